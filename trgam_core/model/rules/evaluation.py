"""Expressions and constraints, worked out for one concrete team.

This shares nothing with the linearization, and so is a real check of what a search returns.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.model.rules.expressions import (
    Comparison,
    Condition,
    Counted,
    Junction,
    Linear,
    Negation,
    Subjects,
)
from trgam_core.model.rules.scope import slots_filled
from trgam_core.model.values.role import Team

# Forgives the rounding in 0.1 + 0.2 <= 0.3, relative to the size of the numbers added.
ROUNDING = 1e-13
_NOBODY = np.empty(0, np.intp)


class Amount(NamedTuple):
    """One number, or one for each subject; and the size of the parts that were added up."""

    value: Floats
    magnitude: Floats


class Occupancy:
    """Who fills each slot."""

    def __init__(self, team: Team, task_count: int) -> None:
        holders = defaultdict(list)
        for role in team:
            for slot in slots_filled(role, task_count):
                holders[slot].append(role.candidate)
        self._holders = {slot: np.array(people, np.intp) for slot, people in holders.items()}

    def holders(self, slot: int) -> Indices:
        return self._holders.get(slot, _NOBODY)

    def fills(self, slot: int, candidates: Indices) -> Mask:
        return np.isin(candidates, self.holders(slot))

    def binds(self, subjects: Subjects | None) -> Mask:
        """Which of the subjects are members."""
        if subjects is None:
            return np.ones(1, np.bool_)
        return np.isin(subjects.candidates, np.concatenate([*map(self.holders, subjects.slots)]))

    def amount(self, expression: Linear) -> Amount:
        parts: list[float] = []
        for slot, candidates, coefficients in expression.terms:
            if len(candidates) and slot in self._holders:
                at = candidates.searchsorted(people := self._holders[slot]) % len(candidates)
                parts += coefficients[at[candidates[at] == people]].tolist()
        value = np.atleast_1d(expression.constant + sum(parts))
        magnitude = np.full(len(value), float(sum(map(abs, parts))))
        owns = [term.coefficients * self.fills(*term[:2]) for term in expression.own]
        for own in (*owns, *map(self._count, expression.counts)):
            value, magnitude = value + own, magnitude + abs(own)
        return Amount(value, magnitude)

    def shortfall(self, condition: Condition) -> Floats:
        """The units by which the team misses a condition: one number, or one for each subject."""
        return self._missed(condition) * self.binds(condition.subjects)

    def _count(self, counted: Counted) -> Floats:
        amounts = np.where(self._missed(counted.condition), 0.0, counted.factor)
        if counted.over_members:
            return np.array([(amounts * self.binds(counted.condition.subjects)).sum()])
        return amounts

    def _missed(self, condition: Condition) -> Floats:
        if isinstance(condition, Negation):
            return np.where(self._missed(condition.part), 0.0, 1.0)
        if isinstance(condition, Junction):
            failures = np.broadcast_arrays(*map(self._missed, condition.parts))
            return np.where((np.any if condition.needs_all else np.all)(failures, axis=0), 1.0, 0.0)
        assert isinstance(condition, Comparison)
        left, right = self.amount(condition.left), self.amount(condition.right)
        over = left.value - right.value
        excess = {"at most": over, "at least": -over, "exactly": abs(over)}[condition.sense]
        return np.where(excess > ROUNDING * (left.magnitude + right.magnitude), excess, 0.0)
