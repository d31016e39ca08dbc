"""Sparse matrices, as lists of cells."""

from dataclasses import dataclass

import numpy as np

from trgam_plugins.arrays import Floats, Indices, Mask


@dataclass(frozen=True, eq=False)
class Entries:
    """The nonzero cells of a matrix. Repeated cells add up, and so `+` adds two matrices.

    Attributes:
        row: Each cell's row.
        column: Each cell's column.
        value: Each cell's coefficient.
    """

    row: Indices
    column: Indices
    value: Floats

    @classmethod
    def none(cls) -> "Entries":
        """A matrix of zeros."""
        return cls(np.empty(0, np.intp), np.empty(0, np.intp), np.empty(0))

    @classmethod
    def ones(cls, row: Indices, column: Indices) -> "Entries":
        """A 1 in each of these cells."""
        return cls(row, column, np.ones(len(row)))

    def __getitem__(self, cells: Mask) -> "Entries":
        return Entries(self.row[cells], self.column[cells], self.value[cells])

    def __add__(self, other: "Entries") -> "Entries":
        return Entries(
            np.concatenate([self.row, other.row]),
            np.concatenate([self.column, other.column]),
            np.concatenate([self.value, other.value]),
        )

    def moved(self, rows: int = 0, columns: int = 0) -> "Entries":
        """The same cells, this many rows further down and columns further right."""
        return Entries(self.row + rows, self.column + columns, self.value)

    def priced(self, duals: Floats, columns: int) -> Floats:
        """For each of so many columns, the dual value of its cells."""
        paid = np.bincount(self.column, duals[self.row] * self.value, columns)
        return paid.astype(np.float64, copy=False)


def artificial_columns(to_fill: Indices, to_empty: Indices) -> Entries:
    """A column that adds 1 to each row of `to_fill`, then one that takes 1 from each `to_empty`."""
    rows = np.concatenate([to_fill, to_empty])
    signs = np.repeat([1.0, -1.0], [len(to_fill), len(to_empty)])
    return Entries(rows, np.arange(len(rows)), signs)
