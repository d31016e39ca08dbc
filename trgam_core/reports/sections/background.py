"""The sections that say what was asked, and how it was answered."""

from collections.abc import Iterator

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.common.wording import counted, listed
from trgam_core.model.rules.rule import Rule
from trgam_core.reports.section import Cell, Lines, Section
from trgam_core.reports.view import View


def rules(view: View) -> Section:
    rows: list[list[Cell]] = [[_named(rule), _verdict(view, rule)] for rule in view.rules]
    return Section("rules", "Rules", headers=("Rule", "Result"), rows=rows)


def method(view: View) -> Section:
    solution, problem, used = view.solution, view.problem, view.solution.pipeline
    strategies = [f"the search {used.search}"]
    strategies += [f"the solver {used.solver}"] if used.solver else []
    strategies += [f"the refiner {refiner}" for refiner in used.refiners]
    demands = counted(len(view.rules), "rule")
    if wishes := len(problem.rules) - len(view.rules):
        demands += f" and {counted(wishes, 'wish', 'wishes')}"
    sentences = [
        f"trgam weighed {counted(solution.candidates, 'candidate')} for "
        f"{counted(len(problem.tasks), 'task')} under {demands}, with {listed(strategies)}.",
        " ".join(_valuation(view)),
        *solution.notes,
    ]
    return Section("method", "About this result", sentences)


def _valuation(view: View) -> Iterator[str]:
    name = view.units.name
    if view.units.is_total:
        yield "The total is the sum of the members' scores for the tasks that they lead."
    else:
        if not view.is_wide:
            yield "Each member leads one task and may help with others."
        yield (
            f"A member's {name} is, over {'their' if view.is_wide else 'those'} tasks, the sum of "
            "their share of energy times the task's weight times their score."
        )
    if view.has_teams:
        goal = "the weakest team" if view.lifts_weakest else "the sum over all teams"
        yield f"A team's {name} is the sum of its members'."
        yield f"The goal is to make {goal} as good as possible."


def _named(rule: Rule) -> Lines:
    return (
        (rule.label, str(rule.model_copy(update={"label": None}))) if rule.label else (str(rule),)
    )


def _verdict(view: View, rule: Rule) -> str:
    if isinstance(view.result, Evaluation):
        return "✗ Broken" if str(rule) in view.result.broken_rules else "✓ Kept"
    solution = view.solution
    if str(rule) in solution.conflict:
        return "✗ Clashes"
    if solution.team:
        return "✓ Kept"
    return "Not part of the clash" if solution.conflict else "No team to check"
