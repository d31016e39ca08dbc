"""Checking a finished team against its problem, in words that a manager can read."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

from trgam_core.common.wording import counted, number
from trgam_core.model.rules.binding import constraints_of, is_test, passes
from trgam_core.model.rules.expressions import Constraint, Expression
from trgam_core.model.rules.rows import slots_filled, stack_rows
from trgam_core.model.rules.rule import Rule
from trgam_core.model.values.team import Role, Team

if TYPE_CHECKING:
    from trgam_core.model.problem import Problem


def faults(problem: "Problem", team: Team) -> list[str]:
    """Everything that is wrong with a team: a sentence for each head count and each rule."""
    found = list(shape_faults(problem, team))
    for rule in problem.rules:
        if reasons := rule_faults(problem, rule, team):
            found.append(f"The rule {str(rule)!r} is broken: {'; '.join(reasons)}.")
    return found


def shape_faults(problem: "Problem", team: Team) -> Iterator[str]:
    """Wrong head counts, and roles that the model does not allow."""
    for candidate, times in Counter(role.candidate for role in team).items():
        if times > 1:
            yield f"{problem.candidates.names[candidate]} is on the team {times} times."
    for role in team:
        yield from _role_faults(problem, role)
    leads = Counter(role.leads for role in team)
    helpers = Counter(task for role in team for task in role.helps)
    for index, task in enumerate(problem.tasks):
        if leads[index] != task.leads:
            yield f"{task.name} has {counted(leads[index], 'lead')}, and needs {task.leads}."
        if not task.helpers.admits(helpers[index]):
            yield f"{task.name} has {counted(helpers[index], 'helper')}, and needs {task.helpers}."


def rule_faults(problem: "Problem", rule: Rule, team: Team) -> list[str]:
    """How a team breaks one rule: a clause for each constraint that fails."""
    constraints = list(constraints_of(rule, problem))
    rows = stack_rows([constraint._as_row() for constraint in constraints], len(problem.tasks))
    broken = [each for each, by in zip(constraints, rows.excess(team), strict=True) if by]
    reasons = [_reason(constraint, team, len(problem.tasks)) for constraint in broken]
    if is_test(rule) and not passes(rule, problem.members(team)):
        reasons.append("its test rejects this team")
    return reasons


def _role_faults(problem: "Problem", role: Role) -> Iterator[str]:
    name, led = problem.candidates.names[role.candidate], problem.tasks[role.leads]
    if role.leads in role.helps:
        yield f"{name} both leads and helps with {led.name}."
    if len(set(role.helps)) < len(role.helps):
        yield f"{name} helps with one task twice."
    if not led.lead_helps.admits(len(role.helps)):
        yield f"{name} helps with {counted(len(role.helps), 'task')}, not {led.lead_helps}."
    for task in dict.fromkeys((role.leads, *role.helps)):
        if math.isnan(problem.scores[role.candidate, task]):
            yield f"{name} has no score for {problem.tasks[task].name}, so cannot do it."


def _reason(constraint: Constraint, team: Team, task_count: int) -> str:
    left, right = constraint._left, constraint._right
    limit = f"{right}, which is {_worth(right, team, task_count)}" if right._terms else right
    return f"{left} is {_worth(left, team, task_count)}, and must be {constraint._sense} {limit}"


def _worth(expression: Expression, team: Team, task_count: int) -> str:
    total = expression._constant
    for role in team:
        filled = slots_filled(role.leads, role.helps, task_count)
        for term in expression._terms:
            if filled[term.slot]:
                total += term.coefficients[term.candidates == role.candidate].sum()
    return number(total, digits=14)
