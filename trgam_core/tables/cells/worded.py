"""Times such as 1:02.35 and answers such as "3. Very well", which a header may look like too."""

import re
from dataclasses import replace

import numpy as np

from trgam_core.common.arrays import Mask
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import LEVEL, TEXT, TIME, Kinds

_OPENINGS = list(b" 0123456789")
_TIME = re.compile(r"(?:(\d{1,4}):)?(\d{1,4}):([0-5]\d(?:[.,]\d+)?)")
_DATE = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\b|\w+\W+\d+$"
_ANSWER = re.compile(
    rf"(\d\d?)(?:(?:\s*[-–—.:=()]\s*(?!{_DATE})[^\W\d]| [-–—=] \D*\d+\W*[^\W\d]).*"
    r"|(?:st|nd|rd|th)(?: choice| preference)?)",
    re.IGNORECASE | re.DOTALL,
)


def with_worded_scores(grid: Grid) -> Grid:
    """The grid with its times and numbered answers as numbers; the same grid if it has none."""
    is_text = grid.kinds == TEXT
    # The first column usually holds the names, and its top shows whether they can be passed over.
    is_text[:, 0] &= np.isin(grid.store.initials(grid.keys[:1000, 0]), _OPENINGS).any()
    rows, columns = np.divmod(np.flatnonzero(is_text), is_text.shape[1])
    likely = np.isin(grid.store.initials(grid.keys[rows, columns]), _OPENINGS)
    rows, columns = rows[likely], columns[likely]
    found = np.array([_read(text.strip()) for text in grid.store.take(grid.keys[rows, columns])])
    if not len(found) or not found[:, 0].any():
        return grid
    kinds, values, read = grid.kinds.copy(), grid.values.copy(), found[:, 0] > 0
    kinds[rows[read], columns[read]], values[rows[read], columns[read]] = found[read].T
    labels = _labels(kinds) & (kinds != grid.kinds)
    kinds[labels], values[labels] = TEXT, np.nan
    return replace(grid, kinds=kinds, values=values)


def _labels(kinds: Kinds) -> Mask:
    """The cells that head a column, name a row that has no other words, or are a lone legend."""
    filled = kinds > 0
    in_table = filled & (filled.sum(axis=1, keepdims=True) > 1)
    heads = in_table.cumsum(axis=0, dtype=np.int32) <= in_table
    names = (filled.cumsum(axis=1, dtype=np.int32) == 1) & ~(kinds == TEXT).any(axis=1)[:, None]
    used = np.pad(filled.any(axis=0), 1)
    return np.asarray(heads | names | (~(used[:-2] | used[2:]) & (kinds == LEVEL)))


def _read(text: str) -> tuple[int, float]:
    if time := _TIME.fullmatch(text):
        minutes = 60 * int(time[1] or 0) + int(time[2])
        return TIME, round(60 * minutes + float(time[3].replace(",", ".")), 6)
    return (LEVEL, int(answer[1])) if (answer := _ANSWER.fullmatch(text)) else (0, 0)
