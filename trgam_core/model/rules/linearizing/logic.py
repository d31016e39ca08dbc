"""Rows that make a condition hold: comparisons, either-or, negation and counts of conditions.

Every step keeps all the teams that meet a condition. It admits no other, except that "more than"
becomes "at least" for a sum of irregular numbers. Teams are verified, so that costs only time.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.model.rules.expressions import (
    Comparison,
    Condition,
    Junction,
    Linear,
    Negation,
    Subjects,
    Term,
    total,
)
from trgam_core.model.rules.linearizing.sums import AUXILIARY, Sums
from trgam_core.model.rules.linearizing.variables import Variables

# Past this many entries, a sum that stands in each member's row gets a variable of its own.
_MOST_COPIED = 10_000


class Row(NamedTuple):
    """Sums that must be at most 0, at least 0 or both."""

    sums: Sums
    has_lower: bool
    has_upper: bool


@dataclass(frozen=True)
class Guard:
    """Rows bind only where `is_on` is 1. Where it is 0, the `subjects` or else all hold no role."""

    is_on: Sums
    subjects: Indices | None = None

    @classmethod
    def of(cls, subjects: Subjects) -> "Guard":
        rows = subjects.candidates
        terms = [Term(slot, rows, np.ones(len(rows))) for slot in subjects.slots]
        return cls(Sums.of(np.zeros(len(rows)), terms, are_own=True), rows)

    def when_off(self, sums: Sums) -> Sums:
        if self.subjects is None:
            return sums.entries(sums.candidate == AUXILIARY)
        return sums.entries(sums.candidate != self.subjects[sums.row])


class Linearizer:
    """Collects rows. `height` is 1, or the number of subjects that a condition is about."""

    def __init__(self, variables: Variables) -> None:
        self.variables = variables
        self.rows: list[Row] = []

    def enforce(
        self,
        condition: Condition,
        height: int,
        guard: Guard | None = None,
        waiver: Sums | None = None,
        holds: bool = True,
    ) -> None:
        """Make a condition hold, or fail, except where the waiver is 1 or more."""
        if isinstance(condition, Negation):
            self.enforce(condition.part, height, guard, waiver, not holds)
        elif isinstance(condition, Junction) and condition.needs_all == holds:
            for part in condition.parts:
                self.enforce(part, height, guard, waiver, holds)
        elif holds and guard is None and waiver is None and (row := _plain_row(condition)):
            self.rows.append(row)
        elif isinstance(condition, Comparison) and (holds or condition.sense != "exactly"):
            for excess in self.excesses(condition, height, holds):
                self.at_most_zero(excess, guard, waiver)
        else:
            # One of the options must be as wanted, so each of the others can excuse the last.
            *others, last = sorted(_options(condition), key=lambda part: not self._is_simple(part))
            excuses = [self.indicator(part, height, holds) for part in others]
            waiver = Sums.added(excuses if waiver is None else [waiver, *excuses])
            self.enforce(last, height, guard, waiver, holds)

    def at_most_zero(
        self,
        excess: Sums,
        guard: Guard | None,
        waiver: Sums | None = None,
        slack: Sums | None = None,
    ) -> None:
        highest, parts = self.variables.highest(excess), [excess]
        if guard:
            parts.append((guard.is_on + -1.0) * self.variables.highest(guard.when_off(excess)))
        if waiver is not None:
            parts.append(waiver * -highest)
        if slack is not None:
            parts.append(-slack)
        self.rows.append(Row(Sums.added(parts).rows(highest > 0).merged(), False, True))

    def excesses(self, comparison: Comparison, height: int, holds: bool = True) -> list[Sums]:
        """Sums that are all at most 0 where the comparison holds, or else where it fails."""
        signs = {"at most": [1], "at least": [-1], "exactly": [1, -1]}[comparison.sense]
        difference = total([comparison.left, comparison.right.times(-1)])
        if holds:
            return [self.overestimate(difference.times(sign), height) for sign in signs]
        margin = self.overestimate(difference.times(-signs[0]), height).merged()
        return [margin + self._least_miss(margin)]

    def overestimate(self, expression: Linear, height: int) -> Sums:
        """Sums that are never below the expression, and that can equal it."""
        shared = [Sums.of(np.zeros(1), expression.terms)]
        own = [Sums.of(np.zeros(height) + expression.constant, expression.own, are_own=True)]
        for factor, counted, over_members in expression.counts:
            subjects = counted.subjects
            guard = Guard.of(subjects) if subjects and over_members else None
            count = self.indicator(counted, _height(counted), holds=factor < 0, guard=guard)
            if factor >= 0:
                count = -count + (guard.is_on if guard else 1.0)
            if subjects and not over_members:
                own.append(count * factor)
            else:
                shared.append(count.total() * factor)
        return Sums.added([*own, self.spread(Sums.added(shared), height)])

    def indicator(
        self, condition: Condition, height: int, holds: bool, guard: Guard | None = None
    ) -> Sums:
        """Sums of 0 or 1 that can be 1 just where the condition is as wanted, under the guard."""
        if isinstance(condition, Negation):
            return self.indicator(condition.part, height, not holds, guard)
        if not guard and not condition.subjects and height != 1:
            return self.spread(self.indicator(condition, 1, holds), height)
        if not guard and (truth := self._truth(condition, height)) is not None:
            return truth if holds else -truth + 1.0
        switch = self.variables.new(np.ones(height))
        if guard:
            self.rows.append(Row(switch + -guard.is_on, False, True))
        self.enforce(condition, height, None, -switch + 1.0, holds)
        return switch

    def spread(self, one: Sums, height: int) -> Sums:
        """One sum in each of many rows."""
        if height > 1 and len(one.row) > 1 and len(one.row) * height > _MOST_COPIED:
            lowest, highest = -self.variables.highest(-one), self.variables.highest(one)
            copy = self.variables.new(highest - lowest, self.variables.are_whole(one)) + lowest
            self.rows.append(Row(one + -copy, True, True))
            one = copy
        return one if height == 1 else one.repeated(height)

    def _least_miss(self, margin: Sums) -> Floats:
        """By how much a margin that is below 0 is so, at least."""
        step, constant = self.variables.step(margin), margin.constant
        with np.errstate(divide="ignore", invalid="ignore"):
            steps = np.ceil((-constant - 1e-14 * abs(constant)) / step) - 1
            on_grid = -constant - steps * step
        # A sum of negative parts alone is below 0 by one of them at least.
        smallest = np.full(len(margin), np.inf)
        np.minimum.at(smallest, margin.row, -margin.coefficient * (margin.candidate != AUXILIARY))
        return np.where(step > 0, on_grid, np.where(constant == 0, smallest.clip(0), 0))

    def _is_simple(self, condition: Condition) -> bool:
        while isinstance(condition, Negation):
            condition = condition.part
        return self._truth(condition, _height(condition)) is not None

    def _truth(self, condition: Condition, height: int) -> Sums | None:
        """A comparison of a count that has only two values needs no variable: it is that count."""
        if not isinstance(condition, Comparison) or condition.left.counts or condition.right.counts:
            return None
        difference = total([condition.left, condition.right.times(-1)])
        if height > 1 and difference.terms:
            return None
        sums = self.overestimate(difference, height)
        low, high = -self.variables.highest(-sums), self.variables.highest(sums)
        if not self.variables.are_whole(sums) or (high > low + 1).any():
            return None
        meets = {"at most": np.less_equal, "at least": np.greater_equal, "exactly": np.equal}
        at_low, at_high = (meets[condition.sense](end, 0) * 1.0 for end in (low, high))
        return (sums + -low) * (at_high - at_low) + at_low


def _plain_row(condition: Condition) -> Row | None:
    """A comparison of sums over the team is a row as it stands."""
    if not isinstance(condition, Comparison) or condition.subjects:
        return None
    left, right = condition.left, condition.right
    if left.counts or right.counts:
        return None
    terms = [*left.terms, *(term.times(-1) for term in right.terms)]
    sums = Sums.of(np.array([left.constant - right.constant]), terms)
    return Row(sums, condition.sense != "at most", condition.sense != "at least")


def _height(condition: Condition) -> int:
    return len(condition.subjects.candidates) if condition.subjects else 1


def _options(condition: Condition) -> tuple[Condition, ...]:
    if isinstance(condition, Junction):
        return condition.parts
    assert isinstance(condition, Comparison)
    return replace(condition, sense="at most"), replace(condition, sense="at least")
