"""Which sections a result has, and in what order."""

from collections.abc import Iterator

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.explanation import Explanation
from trgam_core.analysis.ranges import Sensitivity
from trgam_core.reports import background_sections, range_sections, team_sections, what_if_sections
from trgam_core.reports.result import Result, members_of, solution_of
from trgam_core.reports.section import Section


def sections(result: Result) -> list[Section]:
    """The status first, then the team, then what the analysis adds."""
    every = (*_team(result), *_analysis(result))
    return [section for section in every if section.rows or not section.headers]


def background(result: Result) -> list[Section]:
    """What a file must also say, since its reader has neither the project nor the terminal."""
    rules = [background_sections.rules(result)] if solution_of(result).problem.rules else []
    return [*rules, background_sections.method(solution_of(result))]


def _team(result: Result) -> Iterator[Section]:
    solution, members = solution_of(result), members_of(result)
    if isinstance(result, Evaluation):
        yield team_sections.verdict(result)
        if result.faults:
            yield Section("faults", "What is wrong", result.faults)
    else:
        yield team_sections.status(solution)
    if members:
        yield team_sections.tasks(solution.problem, members)
        yield team_sections.shares(members)


def _analysis(result: Result) -> Iterator[Section]:
    solution = solution_of(result)
    if solution.alternatives:
        yield what_if_sections.next_best(solution)
    if isinstance(result, Evaluation) and solution.team and (result.loss or result.faults):
        yield what_if_sections.improvement(result)
    if isinstance(result, Explanation):
        yield what_if_sections.absences(result)
        yield what_if_sections.rule_costs(result)
        yield from (what_if_sections.why_not(solution, each) for each in result.why_not)
    if isinstance(result, Sensitivity):
        yield range_sections.ranges(result)
        yield range_sections.takeovers(result)
