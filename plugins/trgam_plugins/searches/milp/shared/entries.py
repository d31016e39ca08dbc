"""Sparse matrices, as lists of cells."""

from dataclasses import dataclass

import numpy as np

from trgam_plugins.arrays import Floats, Indices, Mask


@dataclass(frozen=True, eq=False)
class Entries:
    """The nonzero cells of a matrix. Repeated cells add up."""

    row: Indices
    column: Indices
    value: Floats

    @classmethod
    def none(cls) -> "Entries":
        return cls(np.empty(0, np.intp), np.empty(0, np.intp), np.empty(0))

    def __getitem__(self, cells: Mask) -> "Entries":
        return Entries(self.row[cells], self.column[cells], self.value[cells])

    def moved(self, rows: int) -> "Entries":
        """The same cells, this many rows further down."""
        return Entries(self.row + rows, self.column, self.value)

    def __add__(self, other: "Entries") -> "Entries":
        return Entries(
            np.concatenate([self.row, other.row]),
            np.concatenate([self.column, other.column]),
            np.concatenate([self.value, other.value]),
        )

    def priced(self, duals: Floats, columns: int) -> Floats:
        """What each column pays for its rows."""
        paid = np.bincount(self.column, duals[self.row] * self.value, columns)
        return paid.astype(np.float64, copy=False)
