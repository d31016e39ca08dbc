"""The best ways to complete a role, by dynamic programming over the tasks in their order.

One person's profits on three tasks are 5, 4 and 0 for leading, and 3, 1 and 2 for helping. A role
has one lead and one help, and its slots are chosen in the order of the tasks:

    >>> leading, helping = np.array([[5.0], [4], [0]]), np.array([[3.0], [1], [2]])
    >>> completions = Completions(leading, helping, leads=1, helps=1)
    >>> completions.prospects(completions.begin(np.array([0]))).tolist()
    [[7.0, 6.0, -inf, 7.0, 1.0, -inf]]

So beginning with the lead of task 0 can reach 5 + 2, and beginning with its help 3 + 4. No role
begins with the last task, since no task is left for its other slot.
"""

from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.slots import SlotLayout


class PartialRoles(NamedTuple):
    """Unfinished roles, which all have the same number of slots so far.

    Attributes:
        person: Each one's person.
        slots: A row for each: its slots so far.
        profit: The sum of those slots' profits.
        next_task: The first task that each may still take.
        leads_left: The leads that each still lacks.
        helps_left: The helps that each still lacks.
    """

    person: Indices
    slots: Indices
    profit: Floats
    next_task: Indices
    leads_left: Indices
    helps_left: Indices


class Completions:
    """Builds the roles of some people, in one pattern, slot by slot."""

    def __init__(self, leading: Floats, helping: Floats, leads: int, helps: int) -> None:
        """`leading` and `helping` are profits by task and person, and the others counts."""
        tasks, people = leading.shape
        self._layout = SlotLayout(tasks)
        self._leads = leads
        self._helps = helps
        self._slot_profits = np.vstack([leading, helping]).T
        _, self._task_of_slot = self._layout.kind_and_task(np.arange(self._layout.member))

        # best[a, b, t] is the most that a leads and b helps add, among the tasks from t on. The
        # spare last layers stand for a count of -1.
        self._best = best = np.full((leads + 2, helps + 2, tasks + 1, people), -np.inf)
        best[0, 0] = 0
        # The full counts are never looked up, since `prospects` always takes a slot first.
        for a, b in list(np.ndindex(leads + 1, helps + 1))[1:-1]:
            starting_at = np.maximum(leading + best[a - 1, b, 1:], helping + best[a, b - 1, 1:])
            np.maximum.accumulate(starting_at[::-1], axis=0, out=best[a, b, -2::-1])

    def begin(self, people: Indices) -> PartialRoles:
        """An empty role for each of these people."""
        count = len(people)
        return PartialRoles(
            person=people,
            slots=np.empty((count, 0), np.intp),
            profit=np.zeros(count),
            next_task=np.zeros(count, np.intp),
            leads_left=np.full(count, self._leads),
            helps_left=np.full(count, self._helps),
        )

    def prospects(self, roles: PartialRoles) -> Floats:
        """By role and slot: the profit of its best completion that takes that slot next."""
        after_leading = self._best[roles.leads_left - 1, roles.helps_left, 1:, roles.person]
        after_helping = self._best[roles.leads_left, roles.helps_left - 1, 1:, roles.person]
        with_slot = roles.profit[:, None] + self._slot_profits[roles.person]
        profits: Floats = with_slot + np.hstack([after_leading, after_helping])
        profits[self._task_of_slot < roles.next_task[:, None]] = -np.inf
        return profits

    def extend(self, roles: PartialRoles, parent: Indices, slot: Indices) -> PartialRoles:
        """New roles, of which the i-th is `roles` number `parent[i]` with `slot[i]` added."""
        person = roles.person[parent]
        new_helps, task = self._layout.kind_and_task(slot)
        new_leads = 1 - new_helps
        return PartialRoles(
            person=person,
            slots=np.column_stack([roles.slots[parent], slot]),
            profit=roles.profit[parent] + self._slot_profits[person, slot],
            next_task=task + 1,
            leads_left=roles.leads_left[parent] - new_leads,
            helps_left=roles.helps_left[parent] - new_helps,
        )
