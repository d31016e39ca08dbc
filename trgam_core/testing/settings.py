"""The settings in which users may put a rule, whatever its author had in mind."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from trgam_core.model.problem import Problem
from trgam_core.model.rules.rule import Rule, Wish, given_scope, has_option
from trgam_core.model.values.task import Range

_NONE = Range(0, 0)
_AT_MOST_ONE = Range(0, 1)


def rebuilt(rule: Rule, **scope: Any) -> Rule:
    """A new rule from this one's options, with its own scope unless another is passed."""
    options = rule.model_dump(exclude_unset=True, by_alias=True)
    return type(rule)(**options, **(scope or given_scope(rule)))


def _as_a_wish(problem: Problem, rule: Rule) -> Problem:
    return problem.with_rules(Wish(rule, penalty=0.3))


def _priced_by_the_unit(problem: Problem, rule: Rule) -> Problem:
    return problem.with_rules(Wish(rule, penalty_per_unit=0.1))


def _within_tasks(problem: Problem, rule: Rule) -> Problem:
    if has_option(type(rule), "within"):  # then the word has the author's meaning
        return problem.with_rules(rule)
    return problem.with_rules(rebuilt(rule, within="task"))


def _with_any_number_of_leads(problem: Problem, rule: Rule) -> Problem:
    return _reshaped(problem, rule, helps=_AT_MOST_ONE, leads_each=Range(0, 2))


def _in_two_teams(problem: Problem, rule: Rule) -> Problem:
    if len(problem.shape.teams) > 1:
        return problem.with_rules(rule)
    return _reshaped(problem, rule, helps=_NONE, teams=("1", "2"), leads_each=Range(1, 2))


def _reshaped(problem: Problem, rule: Rule, helps: Range, **changes: Any) -> Problem:
    """The problem with the rule, and with these changes to its shape.

    Only the first task may have a helper, which keeps the teams few enough to list.
    """
    shape = replace(problem.shape, helps=helps, size=None, everyone=False, **changes)
    teams = tuple(range(len(shape.teams)))
    tasks = [replace(task, helpers=_NONE, lead_helps=helps, teams=teams) for task in problem.tasks]
    tasks[0] = replace(tasks[0], helpers=_AT_MOST_ONE)
    return replace(problem, shape=shape, tasks=tuple(tasks), rules=(*problem.rules, rule))


# Each takes a problem without the rule, and returns one with the rule in that setting.
SETTINGS: dict[str, Callable[[Problem, Rule], Problem]] = {
    "as a wish": _as_a_wish,
    "priced by the unit": _priced_by_the_unit,
    "within each task": _within_tasks,
    "members who lead any number of tasks": _with_any_number_of_leads,
    "two teams": _in_two_teams,
}
