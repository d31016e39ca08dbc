"""The results of the job `group`: people, groups, means and friends."""

from collections.abc import Iterator

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.explanation import Explanation
from trgam_core.analysis.replanning import Replan
from trgam_core.model.problem import bound_rules
from trgam_core.model.rules.rule import is_test
from trgam_core.reports.jobs.group import columns, moves
from trgam_core.reports.jobs.group.files import lists, tabs, team_file
from trgam_core.reports.jobs.group.opening import method, status
from trgam_core.reports.jobs.group.wishes import wishes
from trgam_core.reports.presentation import Headline, Presentation
from trgam_core.reports.section import Section
from trgam_core.reports.sections.background import rules
from trgam_core.reports.view import View


def _sections(view: View) -> Iterator[Section]:
    result = view.result
    if view.members:
        if isinstance(result, Evaluation) and result.faults and view.scores:
            yield Section("faults", "What is wrong", result.faults)
        if isinstance(result, Replan):
            yield moves.changes(view, result)
        yield lists(view)
    if not view.scores:
        return
    if view.members:
        yield from columns.means(view)
        yield columns.against_chance(view)
        yield from wishes(view)
    yield from _from_the_analysis(view)


def _from_the_analysis(view: View) -> Iterator[Section]:
    result = view.result
    has_answer = bool(view.solution.team)
    if view.solution.alternatives:
        yield moves.next_best(view)
    if isinstance(result, Evaluation) and has_answer and (result.loses_on or result.faults):
        yield moves.improvement(view, result)
    if isinstance(result, Explanation):
        yield moves.rule_costs(view, result)
        for inclusion in result.why_not:
            yield moves.whereabouts(view, inclusion.name)
    if isinstance(result, Replan) and has_answer:
        yield moves.further(view, result)


def _background(view: View) -> Iterator[Section]:
    # A rule that only gives rewards, as one that balances does, cannot be kept or broken.
    stated = (statements[0] for statements in bound_rules(view.problem).statements)
    only_rewards = [first.rule for first in stated if not first.conditions and first.rewards]
    demands = [rule for rule in view.rules if rule not in only_rewards or is_test(rule)]
    if demands:
        yield rules(view, demands)
    yield method(view)


def _headline(view: View) -> Headline:
    return Headline("Groups", len(view.problem.shape.teams) if view.members else None)


PRESENTATION = Presentation(
    status=status,
    sections=_sections,
    background=_background,
    headline=_headline,
    tabs=tabs,
    team_file=team_file,
    template="group.html",
)
