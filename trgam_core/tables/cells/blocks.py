"""Quick ways to cut and count arrays that are indexed by row and column."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from trgam_core.common.arrays import Indices, Mask

_ROWS_IN_STRIP = 256


def block(cells: NDArray[Any], rows: Indices, columns: Indices) -> NDArray[Any]:
    """These rows, which ascend, of these columns. Unbroken runs give a view, and cost nothing."""
    rows_are_unbroken = len(rows) > 0 and rows[-1] - rows[0] == len(rows) - 1
    columns_are_unbroken = len(columns) > 0 and (np.diff(columns) == 1).all()
    if columns_are_unbroken:
        cells = cells[:, columns[0] : columns[-1] + 1]
        return cells[rows[0] : rows[-1] + 1] if rows_are_unbroken else cells[rows]
    if rows_are_unbroken:
        return cells[rows[0] : rows[-1] + 1].take(columns, axis=1)
    return cells[np.ix_(rows, columns)]


def runs(used: "Mask | np.bool_") -> list[Indices]:
    """The positions of the used rows or columns, split wherever an unused one lies between.

    >>> [run.tolist() for run in runs(np.array([True, True, False, True]))]
    [[0, 1], [3]]
    """
    positions = np.flatnonzero(used)
    return np.split(positions, after_gaps(positions))


def after_gaps(positions: Indices) -> Indices:
    """The indices at which ascending positions jump by more than one."""
    return np.flatnonzero(np.diff(positions) > 1) + 1


def count_down(cells: Mask) -> Indices:
    """How many cells are true in each column."""
    # NumPy is slow to sum narrow rows, so most are first laid side by side in long strips.
    height, width = cells.shape
    rows_in_strips = height - height % _ROWS_IN_STRIP
    counts: Indices = cells[rows_in_strips:].sum(axis=0)
    if rows_in_strips:
        strips = cells[:rows_in_strips].reshape(-1, _ROWS_IN_STRIP * width)
        sums = strips.sum(axis=0, dtype=np.uint32)
        counts += sums.reshape(_ROWS_IN_STRIP, width).sum(axis=0, dtype=np.intp)
    return counts
