"""The sections that say what was asked, and how it was answered."""

from collections.abc import Iterator, Sequence

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.common.wording import counted, listed
from trgam_core.model.rules.rule import Rule
from trgam_core.model.solution import StrategiesUsed
from trgam_core.reports.goal_words import goal_words
from trgam_core.reports.section import Cell, Lines, Section
from trgam_core.reports.view import View
from trgam_core.solving.conflict import beside_the_clash


def rules(view: View, only: Sequence[Rule] = ()) -> Section:
    """Each rule that must hold, or `only` these, and whether it is kept, broken or in a clash."""
    rows: list[list[Cell]] = [[_named(rule), _verdict(view, rule)] for rule in only or view.rules]
    return Section("rules", "Rules", headers=("Rule", "Result"), rows=rows)


def method(view: View) -> Section:
    """The size of the problem, the strategies, how a value is worked out, and the notes."""
    solution = view.solution
    candidates = counted(solution.candidates, "candidate")
    tasks = counted(len(view.problem.tasks), "task")
    demands = counted(len(view.rules), "rule")
    wish_count = len(view.problem.rules) - len(view.rules)
    if wish_count:
        demands += f" and {counted(wish_count, 'wish', 'wishes')}"
    used = strategies(solution.pipeline)
    sentences = [
        f"trgam weighed {candidates} for {tasks} under {demands}, with {used}.",
        " ".join(_valuation(view)),
        *beside_the_clash(solution.notes),
    ]
    return Section("method", "About this result", sentences)


def strategies(used: StrategiesUsed) -> str:
    """Such as "the search milp and the refiner dominance"."""
    phrases = [f"the search {used.search}"]
    if used.solver:
        phrases.append(f"the solver {used.solver}")
    for refiner in used.refiners:
        phrases.append(f"the refiner {refiner}")
    return listed(phrases)


def _valuation(view: View) -> Iterator[str]:
    """Sentences that say how the value is worked out from the scores."""
    name = view.units.name
    if view.units.is_total:
        yield "The total is the sum of the members' scores for the tasks that they lead."
    else:
        tasks = "their tasks"
        if not view.is_wide:
            yield "Each member leads one task and may help with others."
            tasks = "those tasks"
        yield (
            f"A member's {name} is, over {tasks}, the sum of "
            "their share of energy times the task's weight times their score."
        )
    if view.has_teams:
        yield f"A team's {name} is the sum of its members'."
    if view.has_goal_list:
        names = [goal.name for goal in view.solution.goals]
        yield f"What is best is decided by {', then by '.join(names)}."
    elif view.has_teams:
        yield f"The goal is to make {goal_words(view).aim} as good as possible."


def _named(rule: Rule) -> Lines:
    """A rule's label if it has one, and under that its name and options."""
    if not rule.label:
        return (str(rule),)
    unlabelled = rule.model_copy(update={"label": None})
    return rule.label, str(unlabelled)


def _verdict(view: View, rule: Rule) -> str:
    if isinstance(view.result, Evaluation):
        return "✗ Broken" if str(rule) in view.result.broken_rules else "✓ Kept"
    solution = view.solution
    if str(rule) in solution.conflict:
        return "✗ Clashes"
    if solution.team:
        return "✓ Kept"
    return "Not part of the clash" if solution.conflict else f"No {view.words.answer} to check"
