"""Many roles at once, as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Indices, Mask

NO_SLOT = -1


@dataclass(frozen=True, eq=False)
class Roles:
    """Row r is `candidate[r]` in `slots[r]`, which is sorted and then padded with `NO_SLOT`.

    `pattern[r]` is the position in `Model.patterns` of how many tasks they lead and help with.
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
        return cls(np.empty(0, np.intp), np.empty(0, np.intp), np.empty((0, width), np.intp))

    @classmethod
    def padded(cls, candidate: Indices, pattern: int, slots: Indices, width: int) -> "Roles":
        table = np.full((len(candidate), width), NO_SLOT, np.intp)
        table[:, : slots.shape[1]] = np.sort(slots, axis=1)
        return cls(candidate, np.full(len(candidate), pattern), table)

    @classmethod
    def joined(cls, parts: Sequence["Roles"]) -> "Roles":
        return cls(
            np.concatenate([part.candidate for part in parts]),
            np.concatenate([part.pattern for part in parts]),
            np.concatenate([part.slots for part in parts]),
        )

    def keys(self) -> list[bytes]:
        """A hashable identity for each role."""
        table = np.column_stack([self.candidate, self.slots])
        keys: list[bytes] = table.view(f"V{table.itemsize * table.shape[1]}").ravel().tolist()
        return keys

    def distinct(self) -> "Roles":
        return self[
            np.fromiter({key: row for row, key in enumerate(self.keys())}.values(), np.intp)
        ]

    def team(self, tasks: int) -> list[Role]:
        return [
            Role(
                candidate,
                tuple(slot for slot in slots if NO_SLOT < slot < tasks),
                tuple(slot - tasks for slot in slots if slot >= tasks),
            )
            for candidate, slots in zip(self.candidate.tolist(), self.slots.tolist(), strict=True)
        ]
