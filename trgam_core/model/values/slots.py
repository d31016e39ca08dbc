"""The numbering of the places that a member can fill, which every rule's sums are written in.

Each team has a slot for leading each task, then one for helping with each task, and last one for
being on the team at all. With two tasks and two teams:

    team      lead 0   lead 1   help 0   help 1   member
      0          0        1        2        3        4
      1          5        6        7        8        9

    >>> layout = SlotLayout(task_count=2, team_count=2)
    >>> layout.filled_by(Role(candidate=7, leads=1, helps=(0,), team=1))
    [6, 7, 9]

Plugins see these numbers in `RuleRows` and `MoveEvaluator`, so the layout cannot change.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.model.values.role import Role


class SlotKind(IntEnum):
    """What filling a slot means. The values give the order of the kinds within a team."""

    LEAD = 0
    HELPER = 1
    MEMBER = 2


class SlotLayout(NamedTuple):
    """Turns a team, a kind and a task into the number of a slot, and back."""

    task_count: int
    team_count: int

    @property
    def per_team(self) -> int:
        """How many slots one team has."""
        return 2 * self.task_count + 1

    @property
    def total(self) -> int:
        """How many slots all the teams have."""
        return self.team_count * self.per_team

    def slot(self, team: int, kind: SlotKind, task: int = 0) -> int:
        """The number of one slot. A member slot has no task."""
        return team * self.per_team + kind * self.task_count + task

    def filled_by(self, role: Role) -> list[int]:
        """The slots of the tasks that a member leads, of those helped, and last the member slot."""
        first_lead = role.team * self.per_team
        first_helper = first_lead + self.task_count
        slots = [first_lead + task for task in role.lead_tasks]
        slots += [first_helper + task for task in role.helps]
        slots.append(first_helper + self.task_count)
        return slots

    def in_task_order(self, tasks: Indices) -> Indices:
        """All the slots, in the order that they would have if the tasks stood in this one.

        >>> print(SlotLayout(task_count=2, team_count=1).in_task_order(np.array([1, 0])))
        [1 0 3 2 4]
        """
        of_first_team = np.concatenate([tasks, self.task_count + tasks, [2 * self.task_count]])
        team_starts = self.per_team * np.arange(self.team_count)
        by_team: Indices = np.add.outer(team_starts, of_first_team)
        return by_team.ravel()

    def kinds_and_tasks(self, slots: Indices) -> tuple[Indices, Indices]:
        """The `SlotKind` and the task of each of many slots. A member slot gives the task 0."""
        return np.divmod(slots % self.per_team, self.task_count)
