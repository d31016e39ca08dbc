"""Repair by small moves that judge the rules exactly, where multipliers only approximate them.

A team's violation is its number of barred places, plus how far each row is past its limit, in units
of the row's largest coefficient. A team that costs 110 under a budget of 100, where the dearest
person costs 40, has a violation of 0.25. Replacing a member by one who costs 6 less leaves 0.1.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.local_search.objective import PenalizedObjective
from trgam_plugins.searches.local_search.role_moves import Move, RoleMoves

_ROUNDING = 1e-12
_MOST_REMEMBERED_ROLES = 100_000


class _RoleEffect(NamedTuple):
    """What one role adds to a team.

    Attributes:
        value: Its value, with no penalties.
        barred: How many of its places the person cannot fill.
        entries: Pairs of a row and the amount that it adds there.
    """

    value: float
    barred: int
    entries: list[tuple[int, float]]


class RepairWalk:
    """A walk that first lowers a team's violation, and then raises its value.

    Args:
        objective: Gives the shortlist and its values.
        units: For each of the rules' rows, the amount that counts as a violation of 1.
        moves: Draws the moves.
    """

    def __init__(self, objective: PenalizedObjective, units: Floats, moves: RoleMoves) -> None:
        people = objective.people
        rules = people.problem.rule_rows
        self._objective = objective
        self._moves = moves
        self._units = units
        self._lower = (rules.lower / units).tolist()
        self._upper = (rules.upper / units).tolist()
        # Each person's entries in the shortlist end where those of the next one start.
        self._first_entry = people.person.searchsorted(np.arange(len(people) + 1)).tolist()
        self._effect = lru_cache(_MOST_REMEMBERED_ROLES)(self._effect_of)

    def walk(
        self, team: list[Role], steps: int, passes: Callable[[list[Role]], bool] | None = None
    ) -> Iterator[list[Role]]:
        """Take each random move that adds no violation and, once there is none, loses no value.

        Args:
            team: Where to start.
            steps: How many moves to draw.
            passes: If given, the walk moves only to teams that are worth more and pass this test.

        Yields:
            Each team on the way that has no violation, and improves on the one before it.
        """
        sums, violation = self._measure(team)
        for _ in range(steps):
            move = self._moves.draw(team)
            if not move:
                continue
            gain, added_violation, shifts = self._evaluate(team, move, sums)
            if added_violation > _ROUNDING:
                continue
            is_repairing = violation > _ROUNDING or added_violation < -_ROUNDING
            if gain < 0 and not is_repairing:
                continue
            moved = [move.get(member, role) for member, role in enumerate(team)]
            if passes is not None and not (gain > 0 and passes(moved)):
                continue

            team = moved
            violation += added_violation
            for row, shift in shifts.items():
                sums[row] += shift
            if violation <= _ROUNDING and (gain > 0 or added_violation < 0):
                yield team

    def _measure(self, team: list[Role]) -> tuple[list[float], float]:
        """The team's sum in each row, and its violation."""
        sums = [0.0] * len(self._lower)
        barred = 0
        for effect in map(self._effect, team):
            barred += effect.barred
            for row, amount in effect.entries:
                sums[row] += amount
        excess = sum(self._excess(row, total) for row, total in enumerate(sums))
        return sums, barred + excess

    def _evaluate(
        self, team: list[Role], move: Move, sums: list[float]
    ) -> tuple[float, float, dict[int, float]]:
        """What a move adds to the value, to the violation, and to each row that it touches."""
        gain = 0.0
        added_violation = 0.0
        shifts: dict[int, float] = defaultdict(float)
        for member, new_role in move.items():
            for sign, role in ((-1, team[member]), (1, new_role)):
                value, barred, entries = self._effect(role)
                gain += sign * value
                added_violation += sign * barred
                for row, amount in entries:
                    shifts[row] += sign * amount
        for row, shift in shifts.items():
            total = sums[row]
            added_violation += self._excess(row, total + shift) - self._excess(row, total)
        return gain, added_violation, shifts

    def _excess(self, row: int, total: float) -> float:
        """How far a sum lies outside the row's limits."""
        return max(self._lower[row] - total, total - self._upper[row], 0.0)

    def _effect_of(self, role: Role) -> _RoleEffect:
        objective = self._objective
        people = objective.people
        person = role.candidate
        slots = objective.slots_of(role)

        led, *helped = (objective.values.item(person, slot) for slot in slots)
        lead_share, help_share = people.problem.shares(len(helped))
        value = lead_share * led + help_share * sum(helped)
        barred = sum(objective.barred.item(person, slot) for slot in slots)

        slots.append(objective.layout.member)
        own = slice(self._first_entry[person], self._first_entry[person + 1])
        own_slots = people.slot[own].tolist()
        own_rows = people.row[own].tolist()
        own_amounts = people.coefficient[own].tolist()
        entries = []
        for slot, row, amount in zip(own_slots, own_rows, own_amounts, strict=True):
            if slot in slots:
                entries.append((row, amount / self._units.item(row)))
        return _RoleEffect(value, barred, entries)
