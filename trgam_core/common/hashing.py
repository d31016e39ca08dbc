"""Hashes of whole arrays at once, which are the same on every machine.

>>> hashes = hash_of_rows(np.array([[1.0, 2.0], [2.0, 1.0], [1.0, 2.0]]), np.arange(2))
>>> print(hashes == hashes[0])
[ True False  True]
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from trgam_core.common.arrays import Floats, Indices

Hashes = NDArray[np.uint64]

# Those of the generator SplitMix64.
_MIXING_FACTORS = (0xBF58476D1CE4E5B9, 0x94D049BB133111EB)
# A table is hashed in blocks of about this many cells, which stay in the processor's cache.
_BLOCK_CELLS = 2**15


def hash_of(*fields: NDArray[Any]) -> Hashes:
    """A hash of each record. Each of the `fields` has one number for each record."""
    hashes = np.ones(len(fields[0]), np.uint64)
    for field in fields:
        hashes += _bits(field)
        for factor in _MIXING_FACTORS:
            hashes ^= hashes >> 31
            hashes *= np.uint64(factor)
        hashes ^= hashes >> 31
    return hashes


def hash_of_rows(table: Floats, column_keys: Indices) -> Hashes:
    """A hash of each row of a table. A column counts by its key, and not by its position."""
    odd_factors = hash_of(column_keys) | 1
    hashes = []
    for block in np.array_split(table, table.size // _BLOCK_CELLS + 1):
        bits = _bits(block)
        # A round number has only high bits, most of which a product would lose.
        bits ^= bits >> 32
        hashes.append(bits @ odd_factors)
    return np.concatenate(hashes)


def _bits(numbers: NDArray[Any]) -> Hashes:
    """A new array with 64 bits for each number. All NaNs get the same, and so do 0.0 and -0.0."""
    if numbers.dtype.kind != "f":
        return numbers.astype(np.uint64)
    plain: Floats = np.fmin(numbers, np.inf, dtype=np.float64)
    plain += 0.0
    return plain.view(np.uint64)
