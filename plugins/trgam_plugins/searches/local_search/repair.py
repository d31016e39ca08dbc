"""Repair by small moves that judge the rules exactly, where multipliers only approximate them."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.local_search.neighbourhood import Move, Neighbourhood
from trgam_plugins.searches.local_search.objective import PenalizedObjective

_ROUNDING = 1e-12


class RepairWalk:
    """Takes each random change that breaks the rows less or, at no more, is worth more."""

    def __init__(
        self, objective: PenalizedObjective, units: Floats, neighbourhood: Neighbourhood
    ) -> None:
        self._objective, self._neighbourhood = objective, neighbourhood
        rules = objective.people.problem.rule_rows
        self._units = units
        self._lower, self._upper = (rules.lower / units).tolist(), (rules.upper / units).tolist()
        self._first = objective.people.person.searchsorted(
            np.arange(len(objective.people) + 1)
        ).tolist()
        self._effect = lru_cache(maxsize=100_000)(self._effect_of)

    def walk(
        self, team: list[Role], steps: int, passes: Callable[[list[Role]], bool] | None = None
    ) -> Iterator[list[Role]]:
        """Each team that it moves to and that keeps the rows. It moves only where `passes`."""
        sums = [0.0] * len(self._lower)
        for role in team:
            for row, amount in self._effect(role)[2]:
                sums[row] += amount
        violation: float = sum(self._effect(role)[1] for role in team)
        violation += sum(self._excess(row, total) for row, total in enumerate(sums))
        for _ in range(steps):
            if not (change := self._neighbourhood.draw(team)):
                continue
            gain, added_violation, shifts = self._evaluate(team, change, sums)
            if added_violation < -_ROUNDING or (
                added_violation <= _ROUNDING and (gain >= 0 or violation > _ROUNDING)
            ):
                changed = [change.get(index, role) for index, role in enumerate(team)]
                if passes is None or (gain > 0 and passes(changed)):
                    team, violation = changed, violation + added_violation
                    for row, shift in shifts.items():
                        sums[row] += shift
                    if violation <= _ROUNDING and (gain > 0 or added_violation < 0):
                        yield team

    def _evaluate(
        self, team: list[Role], change: Move, sums: list[float]
    ) -> tuple[float, float, dict[int, float]]:
        gain = added_violation = 0.0
        shifts: dict[int, float] = defaultdict(float)
        for index, new in change.items():
            for sign, role in ((-1, team[index]), (1, new)):
                value, barred, entries = self._effect(role)
                gain, added_violation = gain + sign * value, added_violation + sign * barred
                for row, amount in entries:
                    shifts[row] += sign * amount
        for row, shift in shifts.items():
            added_violation += self._excess(row, sums[row] + shift) - self._excess(row, sums[row])
        return gain, added_violation, shifts

    def _excess(self, row: int, total: float) -> float:
        return max(self._lower[row] - total, total - self._upper[row], 0.0)

    def _effect_of(self, role: Role) -> tuple[float, int, list[tuple[int, float]]]:
        """A role's value, its number of barred places, and what it adds to rows."""
        objective, people = self._objective, self._objective.people
        places = [role.leads, *(objective.tasks + task for task in role.helps)]
        led, *helped = (objective.values.item(role.candidate, place) for place in places)
        lead_share, help_share = people.problem.shares(len(helped))
        barred = sum(objective.barred.item(role.candidate, place) for place in places)
        own = slice(self._first[role.candidate], self._first[role.candidate + 1])
        columns = (people.slot[own], people.row[own], people.coefficient[own])
        entries = [
            (row, amount / self._units.item(row))
            for slot, row, amount in zip(*(column.tolist() for column in columns), strict=True)
            if slot in places or slot == 2 * objective.tasks
        ]
        return lead_share * led + help_share * sum(helped), barred, entries
