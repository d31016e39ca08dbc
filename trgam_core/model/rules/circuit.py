"""The rules as a circuit, in which each gate is a simple function of a linear sum.

A sum reads who fills which slot, and the outputs of earlier gates. Unlike the rows of the integer
program, a circuit leaves nothing to choose, so a change of team can be traced straight through it.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.model.rules.evaluation import Occupancy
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
from trgam_core.model.rules.rule import Wish
from trgam_core.model.rules.statements import Statement

# Sums that are kept up to date by adding changes gather more rounding than fresh ones.
_ROUNDING = 1e-12


class Gates(NamedTuple):
    """A gate gives 0 unless its sum is above its threshold, and then 1 or else the sum.

    Attributes:
        is_step: Whether it gives 1.
        depth: One more than that of the deepest gate that it reads.
        reach: The largest size of its output.
        unit: The typical size of a change in its output.
        team: The team that it speaks of, or -1 for several.
    """

    threshold: Floats
    is_step: Mask
    depth: Indices
    reach: Floats
    unit: Floats
    team: Indices


class Circuit:
    """An entry of `Sums` that is marked as auxiliary reads a gate here.

    Attributes:
        sums: What each gate reads.
        value: The rewards less the penalties: one sum over gates.
        hard: The gates that give the units by which a hard constraint is missed.
    """

    def __init__(self, statements: Iterable[Statement]) -> None:
        self._sums: list[Sums] = []
        self._gates: list[Gates] = []
        self._depth, self._reach = np.zeros(1, np.intp), np.zeros(1)
        self._count = self._team = 0
        self._values, self._hard = [Sums.of(np.zeros(1))], [np.empty(0, np.intp)]
        self._gate(Sums.of(np.zeros(1)))  # so that no array is empty
        for statement in statements:
            self._add(statement)
        self.sums = Sums.stacked(self._sums)
        self.gates = Gates._make(map(np.concatenate, zip(*self._gates, strict=True)))
        self.value, self.hard = Sums.added(self._values), np.concatenate(self._hard)

    def _add(self, statement: Statement) -> None:
        rule, scope, conditions, rewards, _ = statement
        self._team, runs = -1 if len(scope.teams) > 1 else scope.teams[0], None
        if scope.is_optional:
            everyone = np.arange(len(scope.instance.scores))
            runs = self._is_positive(_is_member(Subjects(everyone, scope.member_slots)).total())
        missed = [
            self._where(_is_member(each.subjects) if each.subjects else runs, excess)
            for each in conditions
            for excess in self._excesses(each, _height(each))
        ]
        if missed:
            units = self._gate(Sums.stacked(missed))
            if not isinstance(rule, Wish):
                self._hard.append(units.slot)
            elif rule.penalty is not None:
                self._values.append(self._is_positive(units.total()) * -rule.penalty)
            else:
                self._values.append(units.total() * -(rule.penalty_per_unit or 0.0))
        for reward in rewards:
            self._values.append(self._gate(self._amount(reward, 1), is_linear=True))
            if runs:  # a task that does not run earns nothing, whatever holds for nobody
                idle = Occupancy((), len(scope.instance.tasks)).amount(reward).value
                self._values.append((runs + -1.0) * idle)

    def _excesses(self, condition: Condition, height: int) -> list[Sums]:
        """Sums whose positive parts add up to the units by which a condition is missed."""
        if not isinstance(condition, Comparison):
            return [self._fails(condition, height)]
        over = self._amount(total([condition.left, condition.right.times(-1)]), height)
        return {"at most": [over], "at least": [-over], "exactly": [over, -over]}[condition.sense]

    def _fails(self, condition: Condition, height: int) -> Sums:
        """Sums that are 1 where a condition fails, and 0 where it holds."""
        if height != 1 and not condition.subjects:
            return self._fails(condition, 1).repeated(height)
        if isinstance(condition, Negation):
            return -self._fails(condition.part, height) + 1.0
        if isinstance(condition, Junction):
            failures = Sums.added([self._fails(part, height) for part in condition.parts])
            forgiven = 0.0 if condition.needs_all else len(condition.parts) - 1.0
            return self._is_positive(failures + -forgiven)
        return Sums.added([*map(self._is_positive, self._excesses(condition, height))])

    def _amount(self, expression: Linear, height: int) -> Sums:
        shared = [Sums.of(np.zeros(1), expression.terms)]
        own = [Sums.of(np.zeros(height) + expression.constant, expression.own, are_own=True)]
        for factor, counted, over_members in expression.counts:
            holds = -self._fails(counted, _height(counted)) + 1.0
            if counted.subjects and over_members:
                holds = self._is_positive(holds + _is_member(counted.subjects) + -1.0).total()
            (own if counted.subjects and not over_members else shared).append(holds * factor)
        common = Sums.added(shared)
        if height > 1 and len(common.row) > 1:  # rather than a copy of it for each subject
            common = self._gate(common, is_linear=True)
        return Sums.added([*own, common.repeated(height)])

    def _where(self, is_on: Sums | None, excess: Sums) -> Sums:
        """The excess where `is_on` is 1, and at most 0 where it is 0."""
        return excess if is_on is None else excess + (is_on + -1.0) * self._reach_of(excess)

    def _is_positive(self, sums: Sums) -> Sums:
        return self._gate(sums, is_step=True)

    def _reach_of(self, sums: Sums) -> Floats:
        read = self._reach[np.where(sums.candidate == AUXILIARY, sums.slot, 0)]
        sizes = abs(sums.coefficient) * np.where(sums.candidate == AUXILIARY, read, 1)
        return abs(sums.constant) + sums.by_row(sizes)

    def _gate(self, sums: Sums, is_step: bool = False, is_linear: bool = False) -> Sums:
        """Add a gate for each sum, and return their outputs."""
        sums, first, height = sums.merged(), self._count, len(sums)
        depth = 1 + self._depth[sums.slot[sums.candidate == AUXILIARY]].max(initial=-1)
        reach, ones = self._reach_of(sums), np.ones(height)
        # The geometric mean pays little heed to the large coefficient that `_where` adds.
        lengths = np.bincount(sums.row, minlength=height).clip(1)
        unit = np.exp(sums.by_row(np.log(abs(sums.coefficient))) / lengths)
        gates = Gates(
            ones * -np.inf if is_linear else _ROUNDING * reach,
            np.full(height, is_step),
            np.full(height, depth),
            ones if is_step else reach,
            ones if is_step else unit,
            np.full(height, self._team),
        )
        self._sums.append(sums)
        self._gates.append(gates)
        self._count += height
        if self._count > len(self._depth):
            self._depth = np.resize(self._depth, 2 * self._count)
            self._reach = np.resize(self._reach, 2 * self._count)
        self._depth[first : self._count], self._reach[first : self._count] = depth, gates.reach
        rows = np.arange(height)
        return Sums(ones * 0, rows, np.full(height, AUXILIARY), first + rows, ones)


def _is_member(subjects: Subjects) -> Sums:
    rows = subjects.candidates
    terms = [Term(slot, rows, np.ones(len(rows))) for slot in subjects.slots]
    return Sums.of(np.zeros(len(rows)), terms, are_own=True)


def _height(condition: Condition) -> int:
    return len(condition.subjects.candidates) if condition.subjects else 1
