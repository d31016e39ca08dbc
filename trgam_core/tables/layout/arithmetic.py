"""Whether a row or a column is worked out from the others.

A mean may have been rounded, so 3.7 passes for that of 4, 3 and 4. But with so few numbers it could
be someone's score as well:

>>> line, parts = np.array([3.7, 3.0]), np.array([[4.0, 2], [3, 5], [4, 2]])
>>> follows_from(line, parts, USUAL), surely_follows_from(line, parts)
(True, False)
"""

import warnings
from collections.abc import Callable

import numpy as np

from trgam_core.common.arrays import Floats

Statistic = Callable[..., Floats]  # of an array, along an `axis`

_LARGEST_GROUP = 200  # rows under one subtotal
_NOISE = 1e-9  # the relative error of binary arithmetic in a spreadsheet's sum
_MOST_DECIMALS = 9

# What it takes to trust arithmetic alone, with no label to confirm it.
_FEWEST_PARTS = 12  # numbers that are summed up
_SUM_OVER_LARGEST = 1.25  # a sum that is not this far above every part could be a score
_SPREAD_OVER_ROUNDING = 30  # parts that lie closer together match a rounded mean by chance
_FEWEST_MEANS = 3  # that are of parts with such a spread
_FIRST_LOOK = 100  # rows that are enough to show that a line is too small to be their sum


def _count(parts: Floats, axis: int) -> Floats:
    counts: Floats = (~np.isnan(parts)).sum(axis=axis).astype(float)
    return counts


SUM_OR_MEAN: tuple[Statistic, ...] = (np.nansum, np.nanmean)
USUAL: tuple[Statistic, ...] = (*SUM_OR_MEAN, np.nanmedian, _count)
EXTREMES: tuple[Statistic, ...] = (np.nanmax, np.nanmin)


def follows_from(line: Floats, parts: Floats, statistics: tuple[Statistic, ...]) -> bool:
    """Whether one of these statistics gives every number in `line` from its column of `parts`.

    Args:
        line: A number for each column. A NaN is passed over.
        parts: Indexed by row and column, with NaN for a blank.
        statistics: Those to try.
    """
    is_given = ~np.isnan(line)
    if not is_given.any() or not len(parts):
        return False
    if not is_given.all():
        line = line[is_given]
        parts = parts[:, is_given]
    with warnings.catch_warnings(action="ignore"):  # of columns that are all blank
        return any(_gives(statistic, line, parts) for statistic in statistics)


def _gives(statistic: Statistic, line: Floats, parts: Floats) -> bool:
    tolerance = _rounding(line) if statistic is np.nanmean else _NOISE * abs(line).max()
    # A column or two rule out nearly every line, at a fraction of the cost.
    for columns in (slice(1), slice(1, 3), slice(3, None)):
        errors = abs(statistic(parts[:, columns], axis=0) - line[columns])
        if not (errors <= tolerance).all():
            return False
    return True


def surely_follows_from(line: Floats, parts: Floats) -> bool:
    """Whether `line` is a sum or a mean of `parts` in too many ways for chance to explain it."""
    if np.isnan(line).any() or min(parts.shape) < 2 or parts.size < _FEWEST_PARTS:
        return False

    may_be_sum = line.max() > _SUM_OVER_LARGEST * np.fmax.reduce(parts[:_FIRST_LOOK], axis=None)
    if may_be_sum and follows_from(line, parts, (np.nansum,)):
        # Zeros, and sums that could pass for scores, add up by chance.
        has_several_terms = (np.nan_to_num(parts) != 0).sum(axis=0) > 1
        is_too_large = line.max() > _SUM_OVER_LARGEST * np.nanmax(parts)
        return bool(is_too_large and 2 * has_several_terms.sum() > len(line))

    may_be_mean = len(line) >= _FEWEST_MEANS and (line % 1).any()
    if may_be_mean and follows_from(line, parts, (np.nanmean,)):
        spread = np.nanmax(parts, axis=0) - np.nanmin(parts, axis=0)
        is_telling = spread >= _SPREAD_OVER_ROUNDING * _rounding(line)
        return bool(is_telling.sum() >= _FEWEST_MEANS)
    return False


def group_sums(values: Floats) -> list[int]:
    """The rows that each add up those that follow, if such groups make up the whole table."""
    values = np.nan_to_num(values)
    heads = []
    row = 0
    while row < len(values):
        running_sums = values[row + 1 : row + 1 + _LARGEST_GROUP].cumsum(axis=0)
        matches = np.isclose(running_sums, values[row], rtol=_NOISE, atol=0).all(axis=1)
        if not matches.any():
            return []
        heads.append(row)
        members = int(np.flatnonzero(matches)[-1]) + 1  # with any rows of zeros at its end
        row += 1 + members

    parts = np.delete(values, heads, axis=0)
    if len(heads) < 2 or values.shape[1] < 2 or parts.size < _FEWEST_PARTS:
        return []
    return heads if values[heads].max() > _SUM_OVER_LARGEST * parts.max() else []


def _rounding(line: Floats) -> float:
    """How far the numbers may be off, going by the decimals that they show."""
    decimals = 0
    while decimals < _MOST_DECIMALS and (np.round(line, decimals) != line).any():
        decimals += 1
    return float(0.5001 * 10.0**-decimals)
