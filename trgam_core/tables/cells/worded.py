"""Times such as 1:02.35 and answers such as "3. Very well", which a header may look like too.

They become numbers only where a score could stand. Here "1. Design" stays a header:

>>> rows = [["Name", "1. Design", "Lap"], ["Ana", "3. Very well", "1:02.5"]]
>>> with_worded_scores(Grid.from_rows("t.csv", rows, {})).values.tolist()
[[nan, nan, nan], [nan, 3.0, 62.5]]
"""

import re
from dataclasses import replace

import numpy as np

from trgam_core.common.arrays import Indices, Mask
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import BLANK, LEVEL, TEXT, TIME, Kinds

_OPENINGS = list(b" 0123456789")
_NAMES_SAMPLED = 1_000
_TIME = re.compile(r"(?:(?P<hours>\d{1,4}):)?(?P<minutes>\d{1,4}):(?P<seconds>[0-5]\d(?:[.,]\d+)?)")
_DATE = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\b|\w+\W+\d+$"
# A number and then words, as in "3. Very well" or "2 - about 5 years"; or "2nd choice".
_ANSWER = re.compile(
    rf"(\d\d?)(?:(?:\s*[-–—.:=()]\s*(?!{_DATE})[^\W\d]| [-–—=] \D*\d+\W*[^\W\d]).*"
    r"|(?:st|nd|rd|th)(?: choice| preference)?)",
    re.IGNORECASE | re.DOTALL,
)


def with_worded_scores(grid: Grid) -> Grid:
    """The grid with its times and numbered answers as numbers; the same grid if it has none."""
    rows, columns = _texts_opening_with_digits(grid)
    texts = grid.store.take(grid.keys[rows, columns])
    readings = np.array([_read(text.strip()) for text in texts]).reshape(-1, 2)
    new_kinds, new_values = readings.T
    if (new_kinds == TEXT).all():
        return grid

    kinds = grid.kinds.copy()
    values = grid.values.copy()
    kinds[rows, columns] = new_kinds
    values[rows, columns] = new_values

    stays_text = _labels(kinds) & (kinds != grid.kinds)
    kinds[stays_text] = TEXT
    values[stays_text] = np.nan
    return replace(grid, kinds=kinds, values=values)


def _texts_opening_with_digits(grid: Grid) -> tuple[Indices, Indices]:
    """The rows and the columns of the cells that are worth reading."""
    is_text = grid.kinds == TEXT
    # The first column usually holds the names, and its top shows whether they can be passed over.
    initials = grid.store.initials(grid.keys[:_NAMES_SAMPLED, 0])
    if not np.isin(initials, _OPENINGS).any():
        is_text[:, 0] = False
    rows, columns = np.divmod(np.flatnonzero(is_text), grid.width)
    likely = np.isin(grid.store.initials(grid.keys[rows, columns]), _OPENINGS)
    return rows[likely], columns[likely]


def _labels(kinds: Kinds) -> Mask:
    """The cells that head a column, name a row that has no other words, or are a lone legend."""
    filled = kinds != BLANK
    in_table = filled & (filled.sum(axis=1, keepdims=True) > 1)  # as a title is not
    heads_column = in_table.cumsum(axis=0, dtype=np.int32) <= in_table

    opens_row = filled.cumsum(axis=1, dtype=np.int32) == 1
    row_has_words = (kinds == TEXT).any(axis=1)[:, None]
    names_row = opens_row & ~row_has_words

    column_is_used = np.pad(filled.any(axis=0), 1)
    has_neighbour = column_is_used[:-2] | column_is_used[2:]
    in_legend = ~has_neighbour & (kinds == LEVEL)
    return np.asarray(heads_column | names_row | in_legend)


def _read(text: str) -> tuple[int, float]:
    """The kind and value of a time or a numbered answer. Anything else is TEXT."""
    if time := _TIME.fullmatch(text):
        minutes = 60 * int(time["hours"] or 0) + int(time["minutes"])
        seconds = float(time["seconds"].replace(",", "."))
        return TIME, round(60 * minutes + seconds, 6)
    if answer := _ANSWER.fullmatch(text):
        return LEVEL, int(answer[1])
    return TEXT, np.nan
