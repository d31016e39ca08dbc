"""The stages of a problem's goals, and the level that a team reaches in each."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trgam_core.common.arrays import Floats, frozen
from trgam_core.common.errors import PluginError, blaming, located
from trgam_core.model.criterion import Criterion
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

    @cached_property
    def criterion(self) -> Criterion | None:
        """The stage as plain numbers, if the goal gives those."""
        people, tasks = self.instance.scores.shape
        with answering_for(self.goal):
            if self.threshold.by_role is not None:
                numbers = np.asarray(self.threshold.by_role, np.float64)
                if numbers.shape != (people, tasks):
                    raise ValueError("`by_role` needs a number for each candidate and task")
                if not (np.isfinite(numbers) | np.isnan(self.instance.scores)).all():
                    raise ValueError("`by_role` needs a finite number wherever there is a score")
                return Criterion("by-role", self._down_to_levels(numbers))
            if self.threshold.by_load is not None:
                numbers = np.asarray(self.threshold.by_load, np.float64)
                if numbers.shape != (tasks,) or not (np.diff(numbers) <= 0).all():
                    raise ValueError("`by_load` needs a number for each task, and none may rise")
                return Criterion("by-load", self._down_to_levels(numbers))
        return None

    def rung(self, team: Team) -> int:
        """The position in `levels` of the highest that a team reaches, or -1 if it reaches none."""
        if self.criterion is not None:
            return int(self.levels.searchsorted(_least(self.criterion, team), "right")) - 1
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

    def _down_to_levels(self, numbers: Floats) -> Floats:
        """Each number as the highest level that it reaches. One that reaches none stays as it is.

        Teams at the same level are tied, so a search must not tell their numbers apart.
        """
        levels = self.levels
        is_on_scale = numbers >= levels[0]
        # Looking up sorted numbers is far quicker, and they are nearly always levels already.
        distinct = np.unique(numbers[is_on_scale])
        if (levels[levels.searchsorted(distinct, "right") - 1] == distinct).all():
            return frozen(numbers.view())
        reached = levels[levels.searchsorted(numbers, "right") - 1]
        return frozen(np.where(is_on_scale, reached, numbers))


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


def _least(criterion: Criterion, team: Team) -> float:
    """The least number of any role or member. One that has no number does not count."""
    numbers = criterion.numbers
    if criterion.kind == "by-load":
        most_roles = max((len(role.lead_tasks) + len(role.helps) for role in team), default=0)
        if most_roles > len(numbers):
            return -math.inf
        return numbers.item(most_roles - 1) if most_roles else math.inf
    of_roles = [
        numbers.item(role.candidate, task) for role in team for task in role.lead_tasks + role.helps
    ]
    return float(np.fmin.reduce(of_roles, initial=math.inf))


def _one_number(stage: Expression) -> Linear:
    expression = linear(stage)
    if expression.subjects:
        raise TypeError("a stage is one number: add up over members with team.sum_over_members")
    return expression
