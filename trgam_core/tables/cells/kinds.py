"""What a cell holds, as bits of one byte, so that a whole sheet can be looked over at once."""

import numpy as np
from numpy.typing import NDArray

from trgam_core.common.arrays import Indices, Mask

BLANK = 0
DASH = 1  # "-" or "n/a": something is written, and it says that there is nothing
TEXT = 2
NUMBER = 4
LEVEL = TEXT | NUMBER  # a word that stands for a number, or for "unable" if its value is NaN
TIME = DASH | NUMBER  # such as 1:02.35, which is worth its seconds

POINT = 8  # written as by those who use a decimal point: 1.5 or 1,234,567
COMMA = 16  # written as by those who use a decimal comma: 1,5 or 1.234.567
UNSURE = 32  # 1.234 or 1,234: valued as a decimal, though the mark may group thousands
PERCENT = 64
MONEY = 128

Kinds = NDArray[np.uint8]


def has(kinds: Kinds, bits: int) -> Mask:
    """Which cells have any of these bits."""
    return (kinds & bits).astype(np.bool_)


def rows_having(kinds: Kinds, bits: int = 0xFF) -> Mask:
    """Which rows have a cell with any of these bits. One column usually settles most."""
    found = has(kinds[:, kinds.shape[1] // 2], bits)
    found[~found] = has(kinds[~found], bits).any(axis=1)
    return found


def count_down(cells: Mask) -> Indices:
    """How many cells are true in each column."""
    # NumPy is slow to sum narrow rows, so most are first laid side by side.
    height, width = cells.shape
    whole = height - height % 256
    counts: Indices = cells[whole:].sum(axis=0)
    if whole:
        strips = cells[:whole].reshape(-1, 256 * width).sum(axis=0, dtype=np.uint32)
        counts += strips.reshape(256, width).sum(axis=0, dtype=np.intp)
    return counts
