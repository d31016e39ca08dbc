"""Picking the largest of many numbers."""

import numpy as np

from trgam_plugins.arrays import Floats, Indices

_GOLDEN_RATIO = 0.6180339887498949
# With this many columns for each row that is wanted, insertion beats sorting.
_WIDE = 150


def largest(values: Floats, count: int) -> Indices:
    """The positions of the `count` largest values, in no particular order."""
    if len(values) <= count:
        return np.arange(len(values))
    return np.argpartition(values, -count)[-count:]


def top_rows(values: Floats, count: int) -> Floats:
    """The `count` largest values of each column, from the largest down.

    >>> top_rows(np.array([[1, 9], [5, 2], [3, 4]]), 2).tolist()
    [[5, 9], [3, 4]]
    """
    if values.shape[1] < _WIDE * count:
        descending = np.sort(values, axis=0)[::-1]
        return descending[:count]
    # On wide blocks, inserting row by row is several times faster than sorting each column.
    top = np.full((count, values.shape[1]), -np.inf)
    *upper, last = top
    for row in values:
        passed = row
        for rank in upper:
            smaller = np.minimum(rank, passed)
            np.maximum(rank, passed, out=rank)
            passed = smaller
        np.maximum(last, passed, out=last)
    return top


def scatter(keys: Indices) -> Floats:
    """A fixed, evenly spread number from 0 to 1 for each key, to break ties without bias."""
    turns = keys * _GOLDEN_RATIO
    fractions: Floats = turns - np.floor(turns)
    return fractions
