"""The ordinary problems that stand for the stages of a goal."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from pydantic import SkipValidation

from trgam_core.model.problem import Problem, for_reward, for_value
from trgam_core.model.ranking.stages import ExpressionStage
from trgam_core.model.rules.expressions import Condition, Constraint, Linear
from trgam_core.model.rules.linearizing.program import Program
from trgam_core.model.rules.rule import Rule
from trgam_core.model.rules.statements import statements_of
from trgam_core.model.rules.sums import Sums
from trgam_core.model.rules.terms import TeamTerms
from trgam_core.model.values.shape import Goal


class _Goals(Rule):
    """Conditions that goals have stated already, and perhaps an expression to maximize."""

    name = "goals"
    default_within = "all"

    conditions: SkipValidation[tuple[Any, ...]] = ()
    objective: Any = None

    def __str__(self) -> str:
        return "the goals so far"

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        yield from self.conditions
        if self.objective is not None:
            yield team.reward(self.objective)


@dataclass(frozen=True)
class Questions:
    """Makes problems that have the user's head counts and rules, and hold some conditions too.

    Attributes:
        problem: The user's problem.
        held: The conditions.
        floors: Rules that hold a measure of the value.
    """

    problem: Problem
    held: tuple[Condition, ...] = ()
    floors: tuple[Rule, ...] = ()

    def holding(self, conditions: Iterable[Condition]) -> "Questions":
        """The questions that hold these conditions as well."""
        return replace(self, held=(*self.held, *conditions))

    def best_value(self, measure: Goal) -> Problem:
        """The problem of maximizing the value, with all its rewards and penalties."""
        rules = (*self.floors, _Goals(conditions=self.held)) if self.held else self.floors
        return for_value(self.problem, measure, rules)

    def best_level(self, expression: Linear) -> Problem:
        """The problem in which a team is worth this expression, and nothing else."""
        return for_reward(self.problem, _Goals(conditions=self.held, objective=expression))

    def any_team(self) -> Problem:
        """The problem in which every team is worth 0."""
        return for_reward(self.problem, _Goals(conditions=self.held))


class Span(NamedTuple):
    """What the head counts alone say of an expression.

    Attributes:
        ceiling: No team comes to more.
        step: It changes only by multiples of this. It is 0 if no such number is known.
        finest: The size of its smallest coefficient, other than 0.
    """

    ceiling: float
    step: float
    finest: float


def span_of(stage: ExpressionStage) -> Span:
    """How far a stage's expression can rise, and by what steps."""
    statements = statements_of(_Goals(objective=stage.expression), stage.instance)
    program = Program(stage.instance, statements)
    sums = Sums.added(program.value_parts).merged()
    ceiling = program.variables.highest(sums)[0]
    step = program.variables.step(sums)[0]
    sizes = abs(sums.coefficient)
    finest = sizes.min(where=sizes > 0, initial=math.inf)
    return Span(float(ceiling), float(step), float(finest))
