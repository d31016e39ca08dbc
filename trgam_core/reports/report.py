"""Which sections a result has, and in what order."""

from collections.abc import Iterator

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.explanation import Explanation
from trgam_core.analysis.ranges import Sensitivity
from trgam_core.analysis.replanning import Replan
from trgam_core.reports.result import Result
from trgam_core.reports.section import Section
from trgam_core.reports.sections import goals, plans, ranges, team, what_if
from trgam_core.reports.sections.background import method, rules
from trgam_core.reports.sections.status import status
from trgam_core.reports.sections.wishes import wishes
from trgam_core.reports.view import View


def sections(result: Result, *, scores: bool = True) -> list[Section]:
    """The status first, then the team, then what the analysis adds. Empty tables are left out.

    Without `scores`, only who does what is left, since all else gives scores or wishes away.
    """
    view = View(result, scores)
    parts = [status(view)]
    if view.members:
        parts += _about_the_team(view)
    if scores:
        parts += _from_the_analysis(view)
    return [section for section in parts if section.rows or not section.headers]


def background(result: Result, *, scores: bool = True) -> list[Section]:
    """What a file must also say, since its reader has neither the project nor the terminal."""
    view = View(result, scores)
    if view.members and not scores:
        return []
    if view.rules:
        return [rules(view), method(view)]
    return [method(view)]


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
