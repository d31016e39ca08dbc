"""Bars for losses and for ranges, in per cent of the room that they have."""

import math
from typing import NamedTuple

from trgam_core.analysis.ranges import Sensitivity, StableRange
from trgam_core.reports.section import Figure, Section

# One far break point must not squeeze every other bar to a dot.
_REACH = 3


class RangeBar(NamedTuple):
    low: float
    now: float
    high: float
    runs_on: bool
    proven: bool
    axis_end: float


def magnitudes(section: Section, column: int) -> list[float]:
    """Each number in a column, against the largest."""
    cells = (row[column] for row in section.rows)
    values = [max(cell.value or 0.0, 0.0) if isinstance(cell, Figure) else 0.0 for cell in cells]
    return [100 * value / (max(values) or 1) for value in values]


def ranges(sensitivity: Sensitivity) -> list[RangeBar]:
    """The weights on one shared axis, then the lead shares on an axis from 0 to 1."""
    weights = sensitivity.weights
    if not weights:
        return []
    heaviest = max(each.now for each in weights)
    ends = [each.high.at for each in weights if each.high.at <= _REACH * heaviest]
    axis_end = _round_up(1.1 * max([heaviest, *ends]))
    shares = [_bar(each, 1) for each in sensitivity.lead_shares]
    return [_bar(each, axis_end) for each in weights] + shares


def _bar(stable: StableRange, axis_end: float) -> RangeBar:
    low, now, high = (
        100 * min(at / axis_end, 1.0) for at in (stable.low.at, stable.now, stable.high.at)
    )
    proven = stable.low.proven and stable.high.proven
    return RangeBar(low, now, high, stable.high.at > axis_end, proven, axis_end)


def _round_up(value: float) -> float:
    step = 10.0 ** math.floor(math.log10(value)) / 2
    return math.ceil(value / step) * step
