"""Whether the rules' rows can still hold, once some seats are filled.

Take a budget of 10 for three seats, where the cheapest candidate costs 2. After the first seat the
other two need at least 4, so whoever costs more than 6 can be turned away at once.

A row's lower limit is treated as an upper limit on the negated row. So arrays here have an axis
`side`: 0 for the row itself, and 1 for its negation.
"""

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.lagrangian import Shortlist
from trgam_plugins.searches.slots import SlotLayout

# Wider than what the rules forgive, so that they alone decide a close call.
_ROUNDING = 1e-11


class RowActivity:
    """Tracks activity bounds: by side and row, the least that the filled seats can sum to.

    Args:
        people: Those who may take a seat.
        seats: The task of each seat, in the order in which they are filled.

    Attributes:
        start: The activity bounds while no seat is filled.
    """

    def __init__(self, people: Shortlist, seats: list[int]) -> None:
        self._people = people
        self._layout = SlotLayout.of(people.problem)
        self._row_count = len(people.problem.rule_rows)
        self.start = np.zeros((2, self._row_count))

        # One person may have several entries for one slot of one row, which are added up here.
        slots = self._layout.count
        keys = (people.person * self._row_count + people.row) * slots + people.slot
        keys, merged = np.unique(keys, return_inverse=True)
        self._amount = np.bincount(merged, people.coefficient, len(keys))
        person_and_row, self._slot = np.divmod(keys, slots)
        self._person, self._row = np.divmod(person_and_row, max(1, self._row_count))

        self._room = self._room_by_seat(seats)

    def after(
        self, activity: Floats, seat: int, person: int, task: int, load: int
    ) -> Floats | None:
        """The activity bounds with one more seat filled, or `None` if a row can no longer hold.

        Args:
            activity: The bounds for the seats before it.
            seat: The seat's position.
            person: The position in the shortlist of whoever takes it.
            task: The seat's task.
            load: How many tasks they help with.
        """
        if not self._row_count:
            return activity
        first, end = self._person.searchsorted([person, person + 1]).tolist()
        slots = self._slot[first:end].tolist()
        rows = self._row[first:end].tolist()
        activity = activity.copy()
        for slot, row, amount in zip(slots, rows, self._amount[first:end], strict=True):
            if slot in (task, self._layout.member):
                activity[0, row] += amount
                activity[1, row] -= amount
            elif load and self._may_help(person, slot, task):
                # Where they help is still open, so it counts only on the side that it lowers.
                side = 1 if amount > 0 else 0
                activity[side, row] -= abs(amount)
        return activity if (activity <= self._room[seat]).all() else None

    def _may_help(self, person: int, slot: int, led_task: int) -> bool:
        """Whether this is a slot for helping, and one that the person could fill."""
        is_help, task = self._layout.kind_and_task(slot)
        if not is_help or task == led_task:
            return False
        return bool(self._people.help_values[person, task] > -np.inf)

    def _room_by_seat(self, seats: list[int]) -> Floats:
        """By seat, side and row: the most that the seats up to and with that one may sum to."""
        layout = self._layout
        rules = self._people.problem.rule_rows
        least = self._least_by_slot()
        helping = np.minimum(least[..., layout.helps], 0).sum(axis=2)
        membership = least[..., layout.member]
        by_seat = np.array([least[..., task] + membership + helping for task in seats])
        later_seats = np.cumsum(by_seat[::-1], axis=0)[::-1] - by_seat

        slack = _ROUNDING * len(seats) * abs(least).sum(axis=(0, 2))
        limits = np.array([rules.upper, -rules.lower])
        return np.asarray(limits + slack - later_seats)

    def _least_by_slot(self) -> Floats:
        """By side, row and slot: the least that anyone on the shortlist adds there."""
        shape = (self._row_count, self._layout.count)
        cells = (self._row, self._slot)
        least = np.full((2, *shape), np.inf)
        np.minimum.at(least[0], cells, self._amount)
        np.minimum.at(least[1], cells, -self._amount)

        # Whoever has no entry adds 0.
        entries = np.zeros(shape)
        np.add.at(entries, cells, 1)
        return np.where(entries < len(self._people), np.minimum(least, 0), least)
