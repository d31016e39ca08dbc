"""Charts of how groups compare in a column, with positions in per cent of the room that they have.

One chart for each column sets the groups' means over those of a random split, on one axis. It takes
the same room for any number of groups. In the table of means, each cell has a small chart too.
"""

from typing import NamedTuple

import numpy as np

from trgam_core.analysis.evenness import Evenness
from trgam_core.common.arrays import Floats
from trgam_core.reports.jobs.group.columns import compared, level, shown_word
from trgam_core.reports.view import View

_SHADES = 6  # that the stylesheet has for words


class Strips(NamedTuple):
    """One column's chart.

    Attributes:
        title: The column and, for a mix, the word whose share is drawn.
        groups: Where the groups' means lie. Those that coincide come once.
        random: The same for one random split.
        everyone: Where everyone's mean lies.
        ends: The labels of the two ends of the axis.
    """

    title: str
    groups: list[float]
    random: list[float]
    everyone: float
    ends: tuple[str, str]


class Segment(NamedTuple):
    """A part of a cell's bar, and which of the stylesheet's shades it has."""

    start: float
    width: float
    shade: int = 0


def strips(view: View) -> list[Strips]:
    """A chart for each column in which the groups are compared."""
    charts = []
    for trait in compared(view):
        word = shown_word(trait)
        groups = trait.means[:, word]
        random = trait.shuffled().means[:, word]
        low = float(np.nanmin([groups, random]))
        high = float(np.nanmax([groups, random]))
        title = trait.trait.name
        if trait.trait.words:
            title += f": the share of {trait.trait.words[word]}"
        chart = Strips(
            title,
            groups=_distinct(_positions(groups, low, high)),
            random=_distinct(_positions(random, low, high)),
            everyone=float(_positions(trait.overall, low, high)[word]),
            ends=(level(trait, low), level(trait, high)),
        )
        charts.append(chart)
    return charts


def cell_bars(view: View) -> dict[str, list[list[Segment]]]:
    """For each column's header, the bar of each group and then that of everyone."""
    return {trait.trait.name: _bars(trait) for trait in compared(view)}


def _bars(trait: Evenness) -> list[list[Segment]]:
    """A mean's bar runs from the lowest value of any person, and is full at the highest."""
    means = np.nan_to_num(np.vstack([trait.means, trait.overall]), nan=-np.inf)
    if trait.trait.words:
        return [_stacked(shares) for shares in means.clip(min=0)]
    values = trait.trait.values
    widths = _positions(means[:, 0], float(np.nanmin(values)), float(np.nanmax(values)))
    return [[Segment(0, width)] for width in widths.clip(min=0).tolist()]


def _stacked(shares: Floats) -> list[Segment]:
    widths = 100 * shares / (shares.sum() or 1)
    starts = widths.cumsum() - widths
    words = np.flatnonzero(widths).tolist()
    return [Segment(float(starts[word]), float(widths[word]), word % _SHADES) for word in words]


def _positions(values: Floats, low: float, high: float) -> Floats:
    if low == high:
        return np.where(np.isnan(values), np.nan, 50.0)
    return 100 * (values - low) / (high - low)


def _distinct(positions: Floats) -> list[float]:
    """The positions to the nearest half per cent, at which dots still overlap."""
    rounded: Floats = np.unique(np.round(2 * positions[~np.isnan(positions)]) / 2)
    return list(map(float, rounded))
