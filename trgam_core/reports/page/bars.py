"""Bars for losses and for ranges, in per cent of the room that they have."""

import math
from typing import NamedTuple

from trgam_core.analysis.ranges import Sensitivity, StableRange
from trgam_core.reports.section import Cell, Figure, Section

# The axis reaches at most so many times the heaviest weight, since one far break point must not
# squeeze every other bar to a dot.
_REACH = 3
_AXIS_MARGIN = 1.1


class RangeBar(NamedTuple):
    """The range of one setting, on an axis that starts at 0.

    Attributes:
        low: Where the range starts, in per cent of the axis.
        now: Where the setting is, likewise.
        high: Where the range ends, likewise.
        runs_on: Whether the range goes on past the end of the axis.
        proven: Whether both of its ends are proven.
        axis_end: The setting's value at the end of the axis.
    """

    low: float
    now: float
    high: float
    runs_on: bool
    proven: bool
    axis_end: float


def magnitudes(section: Section, column: int) -> list[float]:
    """Each number in a column, in per cent of the largest. Blanks and negative numbers give 0."""
    values = [_positive_part(row[column]) for row in section.rows]
    largest = max(values, default=0) or 1
    return [100 * value / largest for value in values]


def ranges(sensitivity: Sensitivity) -> list[RangeBar]:
    """The weights on one shared axis, then the lead shares on an axis from 0 to 1."""
    weights = sensitivity.weights
    if not weights:
        return []
    heaviest = max(weight.now for weight in weights)
    near_ends = [weight.high.at for weight in weights if weight.high.at <= _REACH * heaviest]
    axis_end = _round_up(_AXIS_MARGIN * max([heaviest, *near_ends]))
    weight_bars = [_bar(weight, axis_end) for weight in weights]
    share_bars = [_bar(share, axis_end=1) for share in sensitivity.lead_shares]
    return weight_bars + share_bars


def _positive_part(cell: Cell) -> float:
    if isinstance(cell, Figure) and cell.value:
        return max(cell.value, 0.0)
    return 0.0


def _bar(stable: StableRange, axis_end: float) -> RangeBar:
    def position(value: float) -> float:
        return 100 * min(value / axis_end, 1.0)

    return RangeBar(
        low=position(stable.low.at),
        now=position(stable.now),
        high=position(stable.high.at),
        runs_on=stable.high.at > axis_end,
        proven=stable.low.proven and stable.high.proven,
        axis_end=axis_end,
    )


def _round_up(value: float) -> float:
    """Up to a multiple of half the leading digit's unit: 3.2 gives 3.5, and 41 gives 45."""
    step = 10.0 ** math.floor(math.log10(value)) / 2
    return math.ceil(value / step) * step
