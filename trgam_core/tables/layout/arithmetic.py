"""Whether a row or a column is worked out from the others."""

import warnings
from collections.abc import Callable

import numpy as np

from trgam_core.common.arrays import Floats

Statistic = Callable[..., Floats]

_LARGEST_GROUP = 200


def _count(parts: Floats, axis: int) -> Floats:
    counts: Floats = (~np.isnan(parts)).sum(axis=axis).astype(float)
    return counts


USUAL: tuple[Statistic, ...] = (np.nansum, np.nanmean, np.nanmedian, _count)
EXTREMES: tuple[Statistic, ...] = (np.nanmax, np.nanmin)


def follows_from(line: Floats, parts: Floats, statistics: tuple[Statistic, ...]) -> bool:
    """Whether each number in `line` is one of these statistics of its column of `parts`."""
    given = ~np.isnan(line)
    if not given.any() or not len(parts):
        return False
    line, parts = line[given], parts if given.all() else parts[:, given]
    tolerance = _rounding(line)
    with warnings.catch_warnings(action="ignore"):  # of columns that are all blank
        return any(
            # A column or two rule out nearly every line, at a fraction of the cost.
            all(
                (abs(statistic(parts[:, some], axis=0) - line[some]) <= slack).all()
                for some in (slice(1), slice(1, 3), slice(3, None))
            )
            for statistic in statistics
            for slack in [tolerance if statistic is np.nanmean else 1e-9 * abs(line).max()]
        )


def surely_follows_from(line: Floats, parts: Floats) -> bool:
    """Whether `line` is a sum or a mean of `parts` in too many ways for chance to explain it."""
    if np.isnan(line).any() or min(parts.shape) < 2 or parts.size < 12:
        return False
    if line.max() > 1.25 * np.fmax.reduce(parts[:100], None) and follows_from(
        line, parts, (np.nansum,)
    ):
        # Zeros, and sums that could pass for scores, add up by chance.
        real_sums = (np.nan_to_num(parts) != 0).sum(axis=0) > 1
        return bool(2 * real_sums.sum() > len(line) and line.max() > 1.25 * np.nanmax(parts))
    if len(line) > 2 and (line % 1).any() and follows_from(line, parts, (np.nanmean,)):
        spread = np.nanmax(parts, axis=0) - np.nanmin(parts, axis=0)
        return bool((spread >= 30 * _rounding(line)).sum() > 2)
    return False


def group_sums(values: Floats) -> list[int]:
    """The rows that each add up those that follow, if such groups make up the whole table."""
    values, heads, row = np.nan_to_num(values), [], 0
    while row < len(values):
        sums = values[row + 1 : row + 1 + _LARGEST_GROUP].cumsum(axis=0)
        ends = np.flatnonzero(np.isclose(sums, values[row], rtol=1e-9, atol=0).all(axis=1))
        if not len(ends):
            return []
        heads.append(row)
        row += int(ends[-1]) + 2
    parts = np.delete(values, heads, axis=0)
    beyond_chance = min(len(heads), values.shape[1]) > 1 and parts.size >= 12
    return heads if beyond_chance and values[heads].max() > 1.25 * parts.max() else []


def _rounding(line: Floats) -> float:
    """How far the numbers may be off, going by the decimals that they show."""
    decimals = next((d for d in range(9) if (np.round(line, d) == line).all()), 9)
    return float(0.5001 * 10.0**-decimals)
