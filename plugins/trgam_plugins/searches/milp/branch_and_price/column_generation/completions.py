"""The best ways to complete a role, by dynamic programming over the tasks in their order."""

from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices


class Partial(NamedTuple):
    """Unfinished roles: each one's person, its slots so far, and their profit.

    What is left to choose are `leads` and `helps` more tasks, from the task `start` on.
    """

    person: Indices
    slots: Indices
    profit: Floats
    start: Indices
    leads: Indices
    helps: Indices


class Completions:
    """For some people, from their profits of leading and helping, with a row for each task."""

    def __init__(self, lead: Floats, help_: Floats, leads: int, helps: int) -> None:
        self._tasks, people = lead.shape
        self._profits, self._counts = np.vstack([lead, help_]).T, (leads, helps)
        # best[a, b, t] is the most that a leads and b helps add, among the tasks from t on. The
        # spare last layers stand for a count of -1.
        self._best = best = np.full((leads + 2, helps + 2, self._tasks + 1, people), -np.inf)
        best[0, 0] = 0
        for a, b in list(np.ndindex(leads + 1, helps + 1))[1:-1]:
            first = np.maximum(lead + best[a - 1, b, 1:], help_ + best[a, b - 1, 1:])
            np.maximum.accumulate(first[::-1], axis=0, out=best[a, b, -2::-1])

    def begin(self, people: Indices) -> Partial:
        none = np.zeros(len(people), np.intp)
        leads, helps = (none + count for count in self._counts)
        return Partial(people, none[:, None][:, :0], np.zeros(len(people)), none, leads, helps)

    def prospects(self, roles: Partial) -> Floats:
        """For each role and slot: the profit of its best completion that takes that slot next."""
        best, person = self._best, roles.person
        rest = [
            best[roles.leads - 1, roles.helps, 1:, person],
            best[roles.leads, roles.helps - 1, 1:, person],
        ]
        profits: Floats = roles.profit[:, None] + self._profits[person] + np.hstack(rest)
        profits[np.arange(2 * self._tasks) % self._tasks < roles.start[:, None]] = -np.inf
        return profits

    def extend(self, roles: Partial, parent: Indices, slot: Indices) -> Partial:
        person, (is_help, task) = roles.person[parent], np.divmod(slot, self._tasks)
        return Partial(
            person,
            np.column_stack([roles.slots[parent], slot]),
            roles.profit[parent] + self._profits[person, slot],
            task + 1,
            roles.leads[parent] - 1 + is_help,
            roles.helps[parent] - is_help,
        )
