"""What a cell holds, as bits of one byte, so that a whole sheet can be looked over at once.

    cell        kind                        value
    Ana         TEXT                        NaN
    n/a         DASH                        NaN
    4           NUMBER                      4
    4,5         NUMBER | COMMA              4.5
    1.250       NUMBER | POINT | UNSURE     1.25
    80%         NUMBER | PERCENT            0.8
    Expert      LEVEL                       whatever the setting `levels` says
    1:02        TIME                        62

The order of the values matters too: `kinds > DASH` finds the cells that say something.
"""

import numpy as np
from numpy.typing import NDArray

from trgam_core.common.arrays import Mask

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

ANYTHING = 0xFF

Kinds = NDArray[np.uint8]


def has(kinds: Kinds, bits: int) -> Mask:
    """Which cells have any of these bits."""
    return (kinds & bits).astype(np.bool_)


def rows_having(kinds: Kinds, bits: int = ANYTHING) -> Mask:
    """Which rows of a block have a cell with any of these bits."""
    # One column usually settles most rows, and only the rest need a full look.
    middle = kinds.shape[1] // 2
    having = has(kinds[:, middle], bits)
    unsettled = ~having
    having[unsettled] = has(kinds[unsettled], bits).any(axis=1)
    return having
