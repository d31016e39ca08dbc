"""The demand that a team is worth at least so much, stated in the rule language.

Only a list that has both `total` and `weakest` needs it, to hold the first while a search maximizes
the second.

What a member is worth depends on their load, which is no sum over slots. Say that Ada is worth 9
if she helps with no task, and 8.4 if she helps with one. Her worth is then the least of

    9 + M x load        and        8.4 + M x (1 - load)

where M is large enough that the line for the wrong load is never the lower one.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np

from trgam_core.model.problem import Problem, bound_rules, instance_of, value_by
from trgam_core.model.ranking.values import ROUNDING, size_of_value
from trgam_core.model.rules.evaluation import value_for_nobody
from trgam_core.model.rules.expressions import Comparison, Condition, Constraint, Expression, linear
from trgam_core.model.rules.rule import Rule, Wish, is_test
from trgam_core.model.rules.statements import Statement
from trgam_core.model.rules.terms import TeamTerms
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.member import Member, role_of
from trgam_core.model.values.role import Team
from trgam_core.model.values.shape import Goal


class _ValueFloor(Rule):
    """The teams of `problem` are worth at least `least`, by this `measure`."""

    name = "value-floor"
    default_within = "all"

    problem: Any
    measure: Goal
    least: float

    def __str__(self) -> str:
        return "the value so far"

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        instance = instance_of(self.problem)
        statements = chain(*bound_rules(self.problem).priced)
        added = team.sum(map(_added_value, statements))
        worths = [_worth(one, number, instance) for number, one in enumerate(team.each_team())]
        if self.measure == "total":
            worths = [team.sum(worths)]
        for worth in worths:
            yield worth + added >= self.least


class _TestedValueFloor(_ValueFloor):
    """The same where a wish is a Python test, whose penalty the constraints cannot state."""

    def allows(self, members: Sequence[Member]) -> bool:
        team = list(map(role_of, members))
        return value_by(self.problem, team, self.measure) >= self.least


def value_floor(problem: Problem, measure: Goal, team: Team) -> Rule:
    """The rule that a team is worth as much as this one, by one measure."""
    least = value_by(problem, team, measure) - 2 * ROUNDING * size_of_value(problem, team)
    has_tested_wish = any(isinstance(rule, Wish) and is_test(rule) for rule in problem.rules)
    kind = _TestedValueFloor if has_tested_wish else _ValueFloor
    return kind(problem=problem, measure=measure, least=least)


def _worth(team: TeamTerms, number: int, instance: Instance) -> Expression:
    """What the members of one team are worth together."""
    weighted = np.nan_to_num(instance.scores * instance.team_weights[number])
    columns = {task: weighted[:, instance.task_index(task)] for task in team.tasks}
    loads = sorted(set(instance.helper_loads).union(*instance.loads))
    if len(loads) == 1:
        lead_share, help_share = instance.shares(loads[0])
        leading = team.sum(team.leads(task, by=column) for task, column in columns.items())
        helping = team.sum(team.helpers(task, by=column) for task, column in columns.items())
        return lead_share * leading + help_share * helping

    member = team.each()
    leading = team.sum(member.leads(task, by=column) for task, column in columns.items())
    helping = team.sum(member.helps(task, by=column) for task, column in columns.items())
    # Shares lie from 0 to 1, so no two loads differ by more than this for anyone.
    big_m = float(abs(weighted).sum(axis=1).max())
    lines = []
    for load in loads:
        lead_share, help_share = instance.shares(load)
        distance = _distance(member.helps(), load, loads)
        lines.append(lead_share * leading + help_share * helping + big_m * distance)
    return team.sum_over_members(team.least(lines))


def _distance(actual: Expression, load: int, loads: Sequence[int]) -> Expression:
    """How far a member's load is from this one. At the ends it needs no 0/1 variable."""
    if load == loads[0]:
        return actual - load
    if load == loads[-1]:
        return load - actual
    return abs(actual - load)


def _added_value(statement: Statement) -> Expression:
    """The rewards less the penalties of one rule or wish in one scope, apart from its test."""
    team = TeamTerms(statement.scope, [])
    wish = statement.rule
    added = team.sum(statement.rewards)
    if isinstance(wish, Wish) and wish.penalty_per_unit is not None:
        units = team.sum(_units_missed(team, condition) for condition in statement.conditions)
        added -= wish.penalty_per_unit * units
    elif isinstance(wish, Wish) and wish.penalty is not None and statement.conditions:
        failures = team.sum(_failures(team, condition) for condition in statement.conditions)
        added -= wish.penalty * team.how_many([failures >= 1])

    if statement.scope.is_optional:  # a task that has nobody neither earns nor pays
        for_nobody = math.fsum(value_for_nobody(linear(added), statement.scope.instance.slots))
        added -= for_nobody * team.how_many([team.members() == 0])
    return added


def _units_missed(team: TeamTerms, condition: Condition) -> Expression:
    if not isinstance(condition, Comparison):
        return _failures(team, condition)
    excesses = [sign * condition.difference() for sign in condition.signs]
    gap = team.greatest([0, *excesses])
    return team.sum_over_members(gap) if condition.subjects else gap


def _failures(team: TeamTerms, condition: Condition) -> Expression:
    """For how many members a condition fails or, if it is about the team, whether it does."""
    if condition.subjects:
        return team.how_many_members(~condition)
    return team.how_many([~condition])
