"""Many roles at once, as arrays.

With three tasks, candidate 7 leading task 1 and helping with task 0, in a table three slots wide:

    >>> roles = Roles.padded(np.array([7]), pattern=0, slots=np.array([[3, 1]]), width=3)
    >>> roles.slots.tolist()
    [[1, 3, -1]]
    >>> [role] = roles.team(SlotLayout(tasks=3))
    >>> role.candidate, role.lead_tasks, role.helps
    (7, (1,), (0,))
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Indices, Mask
from trgam_plugins.searches.slots import SlotLayout

NO_SLOT = -1


@dataclass(frozen=True, eq=False)
class Roles:
    """A list of roles in one team.

    Attributes:
        candidate: Each role's candidate.
        pattern: Each role's position in `RoleModel.patterns`.
        slots: A row for each role: its leads and helps in rising order, and then `NO_SLOT`.
    """

    candidate: Indices
    pattern: Indices
    slots: Indices

    def __len__(self) -> int:
        return len(self.candidate)

    def __getitem__(self, rows: Indices | Mask) -> "Roles":
        return Roles(self.candidate[rows], self.pattern[rows], self.slots[rows])

    @classmethod
    def none(cls, width: int) -> "Roles":
        """An empty list, which can be joined to others of this width."""
        return cls(np.empty(0, np.intp), np.empty(0, np.intp), np.empty((0, width), np.intp))

    @classmethod
    def padded(cls, candidate: Indices, pattern: int, slots: Indices, width: int) -> "Roles":
        """Roles of one pattern, from a row of slots for each, in any order."""
        table = np.full((len(candidate), width), NO_SLOT, np.intp)
        table[:, : slots.shape[1]] = np.sort(slots, axis=1)
        return cls(candidate, np.full(len(candidate), pattern), table)

    @classmethod
    def joined(cls, parts: Sequence["Roles"]) -> "Roles":
        """One list after another."""
        return cls(
            np.concatenate([part.candidate for part in parts]),
            np.concatenate([part.pattern for part in parts]),
            np.concatenate([part.slots for part in parts]),
        )

    def keys(self) -> list[bytes]:
        """A hashable identity for each role."""
        table = np.column_stack([self.candidate, self.slots])
        bytes_per_row = table.itemsize * table.shape[1]
        keys: list[bytes] = table.view(f"V{bytes_per_row}").ravel().tolist()
        return keys

    def distinct(self) -> "Roles":
        """Each role once."""
        row_of_key = {key: row for row, key in enumerate(self.keys())}
        return self[np.fromiter(row_of_key.values(), np.intp)]

    def team(self, layout: SlotLayout) -> list[Role]:
        """The same roles, as the core's objects."""
        return list(map(layout.role, self.candidate.tolist(), self.slots.tolist()))
