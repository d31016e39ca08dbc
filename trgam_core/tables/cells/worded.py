"""Times such as 1:02.35 and answers such as "3. Very well", which a header may look like too."""

import re
from dataclasses import replace

import numpy as np

from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import LEVEL, TEXT, TIME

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
    is_text[:, 0] = False  # which usually holds the names, and never one of these scores
    rows, columns = np.divmod(np.flatnonzero(is_text), is_text.shape[1])
    likely = np.isin(grid.store.initials(grid.keys[rows, columns]), list(b" 0123456789"))
    rows, columns = rows[likely], columns[likely]
    found = np.array([_read(text.strip()) for text in grid.store.take(grid.keys[rows, columns])])
    if not len(found) or not found[:, 0].any():
        return grid
    # The first cell of a row or a column labels it, and a column that stands alone is a legend.
    filled = grid.kinds > 0
    in_table = filled & (filled.sum(axis=1, keepdims=True) > 1)
    inner = (filled.argmax(axis=1)[rows] < columns) & (in_table.argmax(axis=0)[columns] < rows)
    used = np.pad(filled.any(axis=0), 1)
    inner &= (found[:, 0] == TIME) | ((found[:, 0] == LEVEL) & (used[columns] | used[columns + 2]))
    kinds, values, cells = grid.kinds.copy(), grid.values.copy(), (rows[inner], columns[inner])
    kinds[cells], values[cells] = found[inner].T
    return replace(grid, kinds=kinds, values=values)


def _read(text: str) -> tuple[int, float]:
    if time := _TIME.fullmatch(text):
        minutes = 60 * int(time[1] or 0) + int(time[2])
        return TIME, round(60 * minutes + float(time[3].replace(",", ".")), 6)
    return (LEVEL, int(answer[1])) if (answer := _ANSWER.fullmatch(text)) else (0, 0)
