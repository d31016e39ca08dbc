"""Plain decimals such as -12.5, read straight from the file's bytes, a block of cells at a time.

Nearly every cell of a large table is one. Making a Python object of each would take several
times longer than all the rest of the loading.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from trgam_core.common.arrays import Floats, Indices
from trgam_core.tables.cells.kinds import COMMA, NUMBER, POINT, UNSURE, Kinds

WIDEST = 24
_MOST_DIGITS = 19  # what 64 bits hold
_POWERS = np.array([*(float(10**exponent) for exponent in range(255)), np.nan])

Bytes = NDArray[np.uint8]


def read_decimals(data: bytes, starts: Indices, sizes: Bytes) -> tuple[Kinds, Floats]:
    """The kind and value of each cell; they are 0 and NaN where the cell is no plain decimal.

    Cells are at most `WIDEST` bytes long, and `data` goes on that far past each start.
    """
    chars = _characters(data, starts, sizes)
    place = np.arange(len(chars), dtype=np.uint8)[:, None]
    digit = chars - ord("0")
    is_digit = (digit < 10).view(np.uint8)
    is_point, is_comma = ((chars == ord(mark)).view(np.uint8) for mark in ".,")
    negative = chars[0] == ord("-")

    digits, points, commas = (_count(flags) for flags in (is_digit, is_point, is_comma))
    marks = points + commas
    mark_at = _count((is_point | is_comma) * place)
    decimals = (sizes - mark_at - 1) * marks
    plain = (digits + marks + negative == sizes) & (marks < 2) & (digits - 1 < _MOST_DIGITS)

    leading = chars[0] * ~negative + chars[1] * negative
    unsure = (decimals == 3) & (digits - 4 < 3) & (leading != ord("0"))
    kinds = (points * POINT + commas * COMMA + unsure.view(np.uint8) * UNSURE + NUMBER) * plain

    decimals |= ~plain * np.uint8(255)  # the power that is NaN
    values = _divide(_whole_numbers(digit * is_digit, is_digit * 9 + 1), _POWERS.take(decimals))
    if negative.any():
        values *= 1 - 2 * negative.view(np.int8)
    return kinds, values


def _characters(data: bytes, starts: Indices, sizes: Bytes) -> Bytes:
    """One column for each cell, with its bytes from the top down and zeros below them."""
    longest = sizes.max()
    width = next(width for width in (2, 4, 8, 16, WIDEST) if width >= longest)
    windows = np.ndarray((len(data) - width + 1,), f"V{width}", data, strides=(1,))
    chars: Bytes = windows[starts].view(np.uint8).reshape(-1, width).T.copy()
    chars *= np.arange(width, dtype=np.uint8)[:, None] < sizes
    return chars


def _count(flags: Bytes) -> Bytes:
    total: Bytes = flags.sum(axis=0, dtype=np.uint8)
    return total


def _whole_numbers(digits: NDArray[Any], scales: NDArray[Any]) -> NDArray[Any]:
    """Join each column's digits, pair by pair, in the narrowest integers that hold them."""
    for wider in (np.uint8, np.uint16, np.uint32):
        if len(digits) > 1:
            digits = digits[::2].astype(wider) * scales[1::2] + digits[1::2]
            scales = scales[::2].astype(wider) * scales[1::2]
    whole: NDArray[Any] = digits[0].astype(np.uint64) if len(digits) > 1 else digits[0]
    for part, scale in zip(digits[1:], scales[1:], strict=True):
        whole = whole * scale + part
    return whole


def _divide(whole: NDArray[Any], power: Floats) -> Floats:
    """`whole / power`, rounded once, as `float` rounds the same digits."""
    rounded = whole.astype(np.float64)
    quotient = rounded / power
    if whole.dtype != np.uint64:
        return quotient
    long = np.flatnonzero((rounded >= 2.0**53) & (rounded <= 1e19))
    if len(long):
        # These lost their last digits on becoming floats. Dekker's exact product finds
        # the remainder of the division, which then corrects the quotient.
        whole, rounded, power, guess = whole[long], rounded[long], power[long], quotient[long]
        lost = (whole - rounded.astype(np.uint64)).view(np.int64)
        (a, b), (c, d), product = _halves(guess), _halves(power), guess * power
        product_error = a * c - product + a * d + b * c + b * d
        quotient[long] = guess + (rounded - product - product_error + lost) / power
    return quotient


def _halves(values: Floats) -> tuple[Floats, Floats]:
    spread = values * (2.0**27 + 1)
    high = spread - (spread - values)
    return high, values - high
