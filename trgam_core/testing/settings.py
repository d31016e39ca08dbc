"""The settings in which users may put a rule, whatever its author had in mind."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from trgam_core.model.problem import Problem
from trgam_core.model.rules.rule import Rule, Wish, given_scope, has_option
from trgam_core.model.values.task import Range

_AT_MOST_ONE = Range(0, 1)


def rebuilt(rule: Rule, **scope: Any) -> Rule:
    options = rule.model_dump(exclude_unset=True, by_alias=True)
    return type(rule)(**options, **(scope or given_scope(rule)))


def _within_tasks(problem: Problem, rule: Rule) -> Problem:
    is_own = has_option(type(rule), "within")
    return problem.with_rules(rule if is_own else rebuilt(rule, within="task"))


def _reshaped(problem: Problem, rule: Rule, helpers: Range, **changes: Any) -> Problem:
    """Few helpers keep the teams few enough to list."""
    shape = replace(problem.shape, helps=helpers, size=None, everyone=False, **changes)
    teams = tuple(range(len(shape.teams)))
    tasks = (
        replace(task, helpers=_AT_MOST_ONE if not index else Range(0, 0), lead_helps=helpers)
        for index, task in enumerate(problem.tasks)
    )
    in_all = tuple(replace(task, teams=teams) for task in tasks)
    return replace(problem, shape=shape, tasks=in_all, rules=(*problem.rules, rule))


def _in_two_teams(problem: Problem, rule: Rule) -> Problem:
    if len(problem.shape.teams) > 1:
        return problem.with_rules(rule)
    return _reshaped(problem, rule, Range(0, 0), teams=("1", "2"), leads_each=Range(1, 2))


SETTINGS: dict[str, Callable[[Problem, Rule], Problem]] = {
    "as a wish": lambda problem, rule: problem.with_rules(Wish(rule, penalty=0.3)),
    "priced by the unit": lambda problem, rule: problem.with_rules(
        Wish(rule, penalty_per_unit=0.1)
    ),
    "within each task": _within_tasks,
    "members who lead any number of tasks": lambda problem, rule: _reshaped(
        problem, rule, _AT_MOST_ONE, leads_each=Range(0, 2)
    ),
    "two teams": _in_two_teams,
}
