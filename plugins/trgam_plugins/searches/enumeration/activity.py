"""Whether the rules' rows can still hold, once some seats are filled."""

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.lagrangian import Shortlist

# Wider than what the rules forgive, so that they alone decide a close call.
_ROUNDING = 1e-11


class RowActivity:
    """Tracks activity bounds: the least that each row can sum to and, negated, the most."""

    def __init__(self, people: Shortlist, seats: list[int]) -> None:
        self._people, self._tasks = people, len(people.problem.tasks)
        rules, slots = people.problem.rule_rows, 2 * self._tasks + 1
        # One person may have several entries for one slot of one row.
        keys = (people.person * len(rules) + people.row) * slots + people.slot
        keys, merged = np.unique(keys, return_inverse=True)
        self._amount = np.bincount(merged, people.coefficient, len(keys))
        others_bound, self._slot = np.divmod(keys, slots)
        self._person, self._row = np.divmod(others_bound, max(1, len(rules)))
        self._rows = len(rules)

        least = np.full((2, len(rules), slots), np.inf)
        entries = np.zeros((len(rules), slots))
        np.add.at(entries, (self._row, self._slot), 1)
        for side, sign in zip(least, (1, -1), strict=True):
            np.minimum.at(side, (self._row, self._slot), sign * self._amount)
        least = np.where(entries < len(people), np.minimum(least, 0), least)
        helping = np.minimum(least[..., self._tasks : -1], 0).sum(axis=2)
        per_seat = np.array([least[..., task] + least[..., -1] + helping for task in seats])
        later = np.cumsum(per_seat[::-1], axis=0)[::-1] - per_seat
        slack = _ROUNDING * len(seats) * abs(least).sum(axis=(0, 2))
        self._room = np.array([rules.upper, -rules.lower]) + slack - later
        self.start = np.zeros((2, len(rules)))

    def after(
        self, activity: Floats, seat: int, person: int, task: int, load: int
    ) -> Floats | None:
        """The activity bounds with this seat filled too, or `None` if a row can no longer hold."""
        if not self._rows:
            return activity
        own = slice(*self._person.searchsorted([person, person + 1]).tolist())
        activity = activity.copy()
        for slot, row, amount in zip(
            self._slot[own].tolist(), self._row[own].tolist(), self._amount[own], strict=True
        ):
            if slot in (task, 2 * self._tasks):
                activity[0, row] += amount
                activity[1, row] -= amount
            elif load and self._may_help(person, slot - self._tasks, task):
                activity[int(amount > 0), row] -= abs(amount)
        return activity if (activity <= self._room[seat]).all() else None

    def _may_help(self, person: int, task: int, led: int) -> bool:
        return task >= 0 and task != led and self._people.help_values[person, task] > -np.inf
