"""The results of the job `pick`: leads, helpers, energy and value."""

from collections.abc import Iterator

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.explanation import Explanation
from trgam_core.analysis.ranges import Sensitivity
from trgam_core.analysis.replanning import Replan
from trgam_core.reports.goal_words import goal_words
from trgam_core.reports.jobs.pick.files import tabs, team_file
from trgam_core.reports.presentation import Headline, Presentation
from trgam_core.reports.section import Section
from trgam_core.reports.sections import goals, plans, ranges, team, what_if
from trgam_core.reports.sections.background import method, rules
from trgam_core.reports.sections.means import mean_scores
from trgam_core.reports.sections.status import status
from trgam_core.reports.sections.wishes import wishes
from trgam_core.reports.view import View


def _sections(view: View) -> Iterator[Section]:
    """The team, and then what the analysis adds."""
    if view.members:
        yield from _about_the_team(view)
    if view.scores:
        yield from _from_the_analysis(view)


def _background(view: View) -> Iterator[Section]:
    if view.rules:
        yield rules(view)
    yield method(view)


def _headline(view: View) -> Headline:
    name = goal_words(view).headline
    if view.subject.wish_value:
        name += ", with wishes"
    if not view.scores or view.subject.value is None:
        return Headline(name, None)
    return Headline(name, view.units.level(view.subject.value))


def _about_the_team(view: View) -> Iterator[Section]:
    result = view.result
    if isinstance(result, Evaluation) and result.faults and view.scores:
        yield Section("faults", "What is wrong", result.faults)
    if view.has_goal_list and view.scores:  # a goal's own words may quote scores
        yield goals.goals(view)
        yield goals.profile(view)
    if isinstance(result, Replan):
        yield plans.changes(view, result)
    if view.has_teams:
        yield team.overview(view)
        if view.problem.shape.everyone and view.scores:
            yield from mean_scores(view)
    else:
        yield team.tasks(view)
        yield team.members(view)
    if view.subject.wishes and view.scores:
        yield wishes(view)
    if view.has_teams:
        yield from team.team_by_team(view)


def _from_the_analysis(view: View) -> Iterator[Section]:
    result = view.result
    has_team = bool(view.solution.team)
    if view.solution.alternatives:
        yield what_if.next_best(view)
    if isinstance(result, Evaluation) and has_team and (result.loses_on or result.faults):
        yield what_if.improvement(view, result)
    if isinstance(result, Explanation):
        yield what_if.absences(view, result)
        yield what_if.rule_costs(view, result)
        for inclusion in result.why_not:
            yield what_if.why_not(view, inclusion)
    if isinstance(result, Sensitivity) and has_team:
        yield ranges.ranges(view, result)
        yield ranges.takeovers(view, result)
    if isinstance(result, Replan) and has_team:
        yield plans.further(view, result)


PRESENTATION = Presentation(
    status=status,
    sections=_sections,
    background=_background,
    headline=_headline,
    tabs=tabs,
    team_file=team_file,
    template="pick.html",
)
