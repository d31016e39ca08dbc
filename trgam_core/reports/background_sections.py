"""The sections that say what was asked, and how it was answered."""

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.common.wording import counted, listed
from trgam_core.model.rules.rule import Rule
from trgam_core.model.solution import Solution
from trgam_core.reports.result import Result, solution_of
from trgam_core.reports.section import Cell, Lines, Section


def rules(result: Result) -> Section:
    rows: list[list[Cell]] = [
        [_named(rule), _verdict(result, rule)] for rule in solution_of(result).problem.rules
    ]
    return Section("rules", "Rules", headers=("Rule", "Result"), rows=rows)


def method(solution: Solution) -> Section:
    problem, used = solution.problem, solution.pipeline
    strategies = [f"the search {used.search}"]
    strategies += [f"the solver {used.solver}"] if used.solver else []
    strategies += [f"the refiner {refiner}" for refiner in used.refiners]
    sentences = [
        f"trgam weighed {counted(solution.candidates, 'candidate')} for "
        f"{counted(len(problem.tasks), 'task')} under {counted(len(problem.rules), 'rule')}, "
        f"with {listed(strategies)}.",
        "Each member leads one task and may help with others. A member's value is, over those "
        "tasks, the sum of their share of energy times the task's weight times their score.",
        *solution.notes,
    ]
    return Section("method", "About this result", sentences)


def _named(rule: Rule) -> Lines:
    return (
        (rule.label, str(rule.model_copy(update={"label": None}))) if rule.label else (str(rule),)
    )


def _verdict(result: Result, rule: Rule) -> str:
    if isinstance(result, Evaluation):
        return "✗ Broken" if str(rule) in result.broken_rules else "✓ Kept"
    solution = solution_of(result)
    if str(rule) in solution.conflict:
        return "✗ Clashes"
    if solution.team:
        return "✓ Kept"
    return "Not part of the clash" if solution.conflict else "No team to check"
