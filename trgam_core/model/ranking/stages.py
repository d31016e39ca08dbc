"""The stages of a problem's goals, and the level that a team reaches in each."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.common.errors import PluginError, blaming, located
from trgam_core.model.goal import GoalStrategy, Threshold
from trgam_core.model.rules.evaluation import Occupancy
from trgam_core.model.rules.expressions import Condition, Expression, Linear, condition, linear
from trgam_core.model.rules.scope import Scope
from trgam_core.model.rules.terms import TeamTerms
from trgam_core.model.rules.tuning import TOLERANCES
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.role import Team
from trgam_core.model.values.shape import Goal


@dataclass(frozen=True, eq=False)
class ExpressionStage:
    """A stage that maximizes an expression."""

    goal: GoalStrategy
    instance: Instance
    expression: Linear

    def level(self, team: Team) -> float:
        """What the expression comes to in a team."""
        amount = Occupancy(team, self.instance.slots).amount(self.expression)
        return float(amount.value[0]) + 0.0

    def magnitude(self, team: Team) -> float:
        """The size of the numbers that add up to the team's level."""
        amount = Occupancy(team, self.instance.slots).amount(self.expression)
        return max(float(amount.magnitude[0]), abs(float(amount.value[0])))

    def gain(self, team: Team, over: Team) -> float:
        """How much higher one team's level is than another's. It is exactly 0 for a tie."""
        difference = self.level(team) - self.level(over)
        noise = TOLERANCES.fresh_sum * max(self.magnitude(team), self.magnitude(over))
        return difference if abs(difference) > noise else 0.0

    def reaching(self, level: float) -> Condition:
        """The condition that a team reaches this level."""
        return condition(self.expression >= level)


@dataclass(frozen=True, eq=False)
class ThresholdStage:
    """A stage that reaches the highest of some levels."""

    goal: GoalStrategy
    instance: Instance
    threshold: Threshold

    @cached_property
    def levels(self) -> Floats:
        """The levels, each once and in rising order."""
        with answering_for(self.goal):
            levels = np.unique(np.asarray(self.threshold.levels, np.float64))
            if not len(levels) or not np.isfinite(levels).all():
                raise ValueError("a Threshold needs at least one level, and all must be finite")
        return levels

    def rung(self, team: Team) -> int:
        """The position in `levels` of the highest that a team reaches, or -1 if it reaches none."""
        occupancy = Occupancy(team, self.instance.slots)

        def misses(level: float) -> bool:
            return bool(occupancy.shortfall(self.reaching(level)).any())

        return bisect_left(self.levels, True, key=misses) - 1

    def level(self, team: Team) -> float:
        """The highest level that a team reaches. One that breaks the head counts may reach none."""
        rung = self.rung(team)
        return float(self.levels[rung]) if rung >= 0 else -math.inf

    def gain(self, team: Team, over: Team) -> float:
        """By how many levels one team is above another."""
        return self.rung(team) - self.rung(over)

    def reaching(self, level: float) -> Condition:
        """The condition that a team reaches this level."""
        with answering_for(self.goal):
            return condition(self.threshold.reaches(float(level)))


@dataclass(frozen=True, eq=False)
class ValueStage:
    """A stage that maximizes the value itself, with the teams' values combined by `measure`."""

    goal: GoalStrategy
    measure: Goal


Stage = ExpressionStage | ThresholdStage | ValueStage


def stages_of(goal: GoalStrategy, instance: Instance, notes: list[str]) -> list[Stage]:
    """Ask a goal for its stages, of which there is at least one. It may add to the `notes`."""
    stages: list[Stage] = []
    with answering_for(goal):
        stated = goal.stages(whole_terms(instance, notes))
        if stated is None or isinstance(stated, Expression | Threshold):
            raise PluginError(f"The goal {goal.name!r} must `yield` each of its stages.")
        for stage in stated:
            if isinstance(stage, Threshold):
                stages.append(ThresholdStage(goal, instance, stage))
            else:
                stages.append(ExpressionStage(goal, instance, _one_number(stage)))
    if goal.measure:
        stages.append(ValueStage(goal, goal.measure))
    if not stages:
        raise PluginError(f"The goal {goal.name!r} must yield a stage, or have a `measure`.")
    return stages


def whole_terms(instance: Instance, notes: list[str]) -> TeamTerms:
    """The vocabulary over everyone who is placed, in all the teams."""
    all_teams = tuple(range(len(instance.shape.teams)))
    return TeamTerms(Scope(instance, all_teams), notes)


@contextmanager
def answering_for(goal: GoalStrategy) -> Iterator[None]:
    """Name the goal in any error that its code raises."""
    with located(f"Goal {goal.name!r}"), blaming(f"The goal {goal.name!r}"):
        yield


def _one_number(stage: Expression) -> Linear:
    expression = linear(stage)
    if expression.subjects:
        raise TypeError("a stage is one number: add up over members with team.sum_over_members")
    return expression
