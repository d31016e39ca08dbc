"""Comparing teams by a problem's goals, and saying how a team fares on each."""

import math
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from trgam_core.common.text import figure
from trgam_core.common.wording import listed
from trgam_core.model.goal import GoalStrategy
from trgam_core.model.problem import Problem, goals_of, instance_of, value_by
from trgam_core.model.ranking.stages import (
    ExpressionStage,
    Stage,
    ValueStage,
    answering_for,
    stages_of,
    whole_terms,
)
from trgam_core.model.ranking.values import gain
from trgam_core.model.values.role import Team
from trgam_core.model.values.units import units_of


@dataclass(frozen=True)
class GoalResult:
    """How a team fares on one goal.

    Attributes:
        name: The goal's name.
        proven: Whether it is certain that no team is better on this goal or on one before it.
        description: What the team reaches, as a clause in the goal's own words; empty if there is
            no team.
    """

    name: str
    proven: bool
    description: str

    def to_dict(self) -> dict[str, Any]:
        """The goal as it appears in JSON."""
        return {"name": self.name, "proven": self.proven, "description": self.description}


class Difference(NamedTuple):
    """How one team compares with another.

    Attributes:
        sign: 1 if it is better, -1 if it is worse, and 0 if they are tied on every goal.
        goal: The name of the first goal on which they differ; `None` for a tie.
    """

    sign: int
    goal: str | None = None


class _Stated(NamedTuple):
    """What the goals of one problem have said."""

    stages: tuple[Stage, ...]
    notes: tuple[str, ...]


# Kept beside the problems, and not in them, since a goal's stages need not pickle.
_STATED: WeakKeyDictionary[Problem, _Stated] = WeakKeyDictionary()


class Ranking:
    """The order in which a problem's goals put its teams.

    Attributes:
        problem: The problem.
        stages: The stages of all its goals, in order of priority.
        notes: What the goals want the user to know.
    """

    def __init__(self, problem: Problem) -> None:
        """Ask the problem's goals for their stages, unless that has been done before.

        Raises:
            InputError: A goal does not suit the table.
        """
        if problem not in _STATED:
            _STATED[problem] = _ask_goals(problem)
        self.problem = problem
        self.stages, self.notes = _STATED[problem]

    @property
    def is_by_value_alone(self) -> bool:
        """Whether the better of two teams is always the one that is worth more."""
        return len(self.stages) == 1

    def by_goal(self) -> list[tuple[GoalStrategy, list[Stage]]]:
        """Each goal with its stages, in order of priority."""
        runs = groupby(self.stages, key=lambda stage: stage.goal.name)
        stages_by_goal = [list(stages) for _, stages in runs]
        return [(stages[0].goal, stages) for stages in stages_by_goal]

    def compare(self, team: Team, other: Team, other_in: Problem | None = None) -> Difference:
        """Whether one team is better than another, and on which goal.

        Args:
            team: The team that the answer is about.
            other: The team that it is set against.
            other_in: Values `other`, if that comes from a problem with other wishes.
        """
        for stage in self.stages:
            lead = self.lead(stage, team, other, other_in)
            if lead:
                return Difference(1 if lead > 0 else -1, stage.goal.name)
        return Difference(0)

    def lead(self, stage: Stage, team: Team, other: Team, other_in: Problem | None = None) -> float:
        """By how much one team is ahead of another in one stage. It is exactly 0 for a tie."""
        if isinstance(stage, ValueStage):
            return gain(self.problem, team, other, other_in, stage.measure)
        return stage.gain(team, other)

    def results(self, team: Team, proven_goals: int) -> tuple[GoalResult, ...]:
        """How a team, which may be empty, fares on each goal. The first few of them are proven."""
        results = []
        for place, (goal, stages) in enumerate(self.by_goal()):
            description = self.describe(goal, stages, team) if team else ""
            results.append(GoalResult(goal.name, place < proven_goals, description))
        return tuple(results)

    def level(self, stage: Stage, team: Team) -> float:
        """What a team comes to in one stage."""
        if isinstance(stage, ValueStage):
            return value_by(self.problem, team, stage.measure)
        return stage.level(team)

    def describe(self, goal: GoalStrategy, stages: list[Stage], team: Team) -> str:
        """The goal's own clause about a team, or else the words and the number of each stage."""
        reached = [self.level(stage, team) for stage in stages]
        if -math.inf in reached:  # only a team with faults can miss every level of a threshold
            return "not even the lowest level is reached"
        with answering_for(goal):
            own_words = goal.describe(whole_terms(instance_of(self.problem), []), reached)
            if not isinstance(own_words, str):
                raise TypeError(f"`describe` must return text, and not {own_words!r}")
        return own_words or listed(map(self._plain_words, stages, reached))

    def _plain_words(self, stage: Stage, level: float) -> str:
        if isinstance(stage, ExpressionStage) and stage.expression.negative_of:
            return f"{stage.expression.negative_of} is {figure(-level)}"  # which was minimized
        if isinstance(stage, ExpressionStage):
            return f"{stage.expression} is {figure(level)}"
        if not isinstance(stage, ValueStage):
            return f"the level reached is {figure(level)}"
        units = units_of(instance_of(self.problem))
        is_of_one_team = stage.measure == "weakest" and len(self.problem.shape.teams) > 1
        whose = "the weakest team's" if is_of_one_team else "the"
        return f"{whose} {units.name} is {figure(units.level(level))}"


def _ask_goals(problem: Problem) -> _Stated:
    notes: list[str] = []
    stages: list[Stage] = []
    for goal in goals_of(problem):
        stages += stages_of(goal, instance_of(problem), notes)
    return _Stated(tuple(stages), tuple(dict.fromkeys(notes)))
