"""Many roles at once, as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Indices, Mask

NO_TASK = -1


@dataclass(frozen=True, eq=False)
class Roles:
    """Row r is `candidate[r]` leading `leads[r]` and helping `helps[r]`, padded with `NO_TASK`."""

    candidate: Indices
    leads: Indices
    helps: Indices

    def __len__(self) -> int:
        return len(self.candidate)

    def __getitem__(self, rows: Indices | Mask) -> "Roles":
        return Roles(self.candidate[rows], self.leads[rows], self.helps[rows])

    @classmethod
    def none(cls, width: int) -> "Roles":
        return cls(np.empty(0, np.intp), np.empty(0, np.intp), np.empty((0, width), np.intp))

    @classmethod
    def padded(cls, candidate: Indices, leads: Indices, helps: Indices, width: int) -> "Roles":
        table = np.full((len(candidate), width), NO_TASK, np.intp)
        table[:, : helps.shape[1]] = np.sort(helps, axis=1)
        return cls(candidate, leads, table)

    @classmethod
    def joined(cls, parts: Sequence["Roles"]) -> "Roles":
        return cls(
            np.concatenate([part.candidate for part in parts]),
            np.concatenate([part.leads for part in parts]),
            np.concatenate([part.helps for part in parts]),
        )

    @property
    def loads(self) -> Indices:
        loads: Indices = (self.helps != NO_TASK).sum(axis=1)
        return loads

    def keys(self) -> list[bytes]:
        """A hashable identity for each role."""
        table = np.column_stack([self.candidate, self.leads, self.helps])
        keys: list[bytes] = table.view(f"V{table.itemsize * table.shape[1]}").ravel().tolist()
        return keys

    def distinct(self) -> "Roles":
        return self[
            np.fromiter({key: row for row, key in enumerate(self.keys())}.values(), np.intp)
        ]

    def team(self) -> list[Role]:
        columns = zip(
            self.candidate.tolist(), self.leads.tolist(), self.helps.tolist(), strict=True
        )
        return [
            Role(candidate, leads, tuple(task for task in helps if task != NO_TASK))
            for candidate, leads, helps in columns
        ]
