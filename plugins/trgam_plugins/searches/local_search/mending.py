"""A walk of small changes that judges the rules exactly, where prices only approximate them."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.local_search.board import Board
from trgam_plugins.searches.local_search.moves import Change, Moves

_ROUNDING = 1e-12


class Mender:
    """Takes each random change that breaks the rows less or, at no more, is worth more."""

    def __init__(self, board: Board, units: Floats, moves: Moves) -> None:
        self._board, self._moves = board, moves
        rules = board.people.problem.rule_rows
        self._units = units
        self._lower, self._upper = (rules.lower / units).tolist(), (rules.upper / units).tolist()
        self._first = board.people.person.searchsorted(np.arange(len(board.people) + 1)).tolist()
        self._effect = lru_cache(maxsize=100_000)(self._effect_of)

    def walk(
        self, team: list[Role], steps: int, passes: Callable[[list[Role]], bool] | None = None
    ) -> Iterator[list[Role]]:
        """Each team that it moves to and that keeps the rows. It moves only where `passes`."""
        sums = [0.0] * len(self._lower)
        for role in team:
            for row, amount in self._effect(role)[2]:
                sums[row] += amount
        faults: float = sum(self._effect(role)[1] for role in team)
        faults += sum(self._excess(row, total) for row, total in enumerate(sums))
        for _ in range(steps):
            if not (change := self._moves.draw(team)):
                continue
            gain, harm, shifts = self._judge(team, change, sums)
            if harm < -_ROUNDING or (harm <= _ROUNDING and (gain >= 0 or faults > _ROUNDING)):
                changed = [change.get(index, role) for index, role in enumerate(team)]
                if passes is None or (gain > 0 and passes(changed)):
                    team, faults = changed, faults + harm
                    for row, shift in shifts.items():
                        sums[row] += shift
                    if faults <= _ROUNDING and (gain > 0 or harm < 0):
                        yield team

    def _judge(
        self, team: list[Role], change: Change, sums: list[float]
    ) -> tuple[float, float, dict[int, float]]:
        gain = harm = 0.0
        shifts: dict[int, float] = defaultdict(float)
        for index, new in change.items():
            for sign, role in ((-1, team[index]), (1, new)):
                value, barred, entries = self._effect(role)
                gain, harm = gain + sign * value, harm + sign * barred
                for row, amount in entries:
                    shifts[row] += sign * amount
        for row, shift in shifts.items():
            harm += self._excess(row, sums[row] + shift) - self._excess(row, sums[row])
        return gain, harm, shifts

    def _excess(self, row: int, total: float) -> float:
        return max(self._lower[row] - total, total - self._upper[row], 0.0)

    def _effect_of(self, role: Role) -> tuple[float, int, list[tuple[int, float]]]:
        """A role's value, its number of barred places, and what it adds to rows."""
        board, people = self._board, self._board.people
        places = [role.leads, *(board.tasks + task for task in role.helps)]
        led, *helped = (board.values.item(role.candidate, place) for place in places)
        lead_share, help_share = people.problem.shares(len(helped))
        barred = sum(board.barred.item(role.candidate, place) for place in places)
        own = slice(self._first[role.candidate], self._first[role.candidate + 1])
        columns = (people.slot[own], people.row[own], people.coefficient[own])
        entries = [
            (row, amount / self._units.item(row))
            for slot, row, amount in zip(*(column.tolist() for column in columns), strict=True)
            if slot in places or slot == 2 * board.tasks
        ]
        return lead_share * led + help_share * sum(helped), barred, entries
