"""Calls that a plugin's author may write. `.ci/run` checks them with `mypy --strict`."""

from trgam_core import HelperProblem, Problem, SearchContext


def assigned_leads(problem: Problem, context: SearchContext) -> HelperProblem | None:
    people = context.assign(problem.lead_scores.T)
    if people is None:
        return None
    return HelperProblem.for_line_up(problem, people, range(len(people)), [1] * len(people))
