"""What the settings `range`, `no_header` and `score` make of a sheet, as a grid of its own.

`score` picks one of the sub-columns that stand under each heading:

>>> rows = [
...     ["", "Design", "", "Test", ""],
...     ["Name", "Now", "Goal", "Now", "Goal"],
...     ["Ana", "4", "5", "2", "3"],
...     ["Bo", "3", "4", "1", "5"],
... ]
>>> part = sub_columns(Grid.from_rows("t.csv", rows, {}), "Goal")
>>> part.row_texts(0), part.row_texts(1)
(['Name', 'Design', 'Test'], ['Ana', '5', '3'])
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.errors import InputError
from trgam_core.common.wording import fold
from trgam_core.tables.cells.grid import Grid, cell_at
from trgam_core.tables.cells.kinds import BLANK, NUMBER, TEXT, rows_having
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.headers import TITLE_ROWS, guess_header, row_labels, top_rows
from trgam_core.tables.layout.vocabulary import heads_tasks, may_head_tasks

_CORNER = r"(\$?[A-Za-z]{1,3}\$?[1-9][0-9]{0,8})"
_NO_HEADING = -1
_NO_LINE = -1


class Corners(NamedTuple):
    """The first and last row and column of a range, counted from 0."""

    top: int
    left: int
    bottom: int
    right: int


def corners(area: str) -> Corners:
    """The corners of a range such as "A2:G7". Any other text raises `InputError`."""
    match = re.fullmatch(rf"\s*{_CORNER}\s*:\s*{_CORNER}\s*", area)
    if not match:
        raise InputError(f'The range {area!r} is not two corners of a table, such as "A2:G7".')
    rows, columns = zip(*map(cell_at, match.groups()), strict=True)
    return Corners(min(rows), min(columns), max(rows), max(columns))


def cropped(grid: Grid, area: str) -> Grid:
    """The cells in a range, without its empty rows and columns."""
    top, left, bottom, right = corners(area)
    kinds = grid.kinds[top : bottom + 1, left : right + 1]
    rows = top + np.flatnonzero(kinds.any(axis=1))
    columns = left + np.flatnonzero(kinds.any(axis=0))
    return grid.gather(rows[:, None], columns)


def with_letters_as_header(grid: Grid) -> Grid:
    """The grid under a new first row, with each column's letter, that the sheet does not have."""
    across = grid.turn()
    used = np.flatnonzero(grid.kinds.any(axis=0))
    store, keys = grid.store.extended([across.row_number(column) for column in used.tolist()])

    headed = grid.gather(np.arange(-1, grid.height)[:, None], np.arange(grid.width))
    headed.keys[0, used] = keys
    headed.kinds[0, used] = TEXT
    rows, columns = headed.origin(*np.indices(headed.kinds.shape))
    rows[0], columns[0] = rows[1], columns[1]
    (columns if grid.turned else rows)[0] = _NO_LINE
    return replace(headed, store=store, origins=(rows, columns))


def with_distinct_labels(grid: Grid) -> Grid | None:
    """For people in columns, the grid in which a task that is listed twice is two tasks.

    They are told apart as namesakes are: "Cutting (row 3)". It is None if no task repeats.
    """
    view = grid.turn()
    header = guess_header(view)
    if header is None:
        return None
    frame = Frame(view, header, view.height)
    repeated = []
    for label, columns in frame.by_header.items():
        scored = [column for column in columns if frame.number_counts[column]]
        if label and len(scored) > 1:
            repeated += scored
    if not repeated:
        return None
    labels = [f"{frame.labels[column]} ({grid.row_name(column)})" for column in repeated]
    store, new_keys = grid.store.extended(labels)
    keys = grid.keys.copy()
    keys[repeated, header] = new_keys
    return replace(grid, store=store, keys=keys)


class _SubHeaders(NamedTuple):
    """A row whose labels recur under each heading of the row above it.

    Attributes:
        grid: The sheet, turned if the headings run down a column.
        row: The row of the labels.
        columns: For each folded label, the columns that it heads, each with that of its heading.
    """

    grid: Grid
    row: int
    columns: dict[str, dict[int, int]]


def sub_headers(grid: Grid) -> list[str]:
    """The labels, such as "Now" and "Goal", that stand together under each of several headings."""
    headers = next(_rows_of_sub_headers(grid), None)
    if headers is None:
        return []
    return [headers.grid.text(headers.row, min(columns)) for columns in headers.columns.values()]


def sub_columns(grid: Grid, label: str) -> Grid | None:
    """The grid with only this one of each heading's sub-columns, or None if it has none such."""
    for headers in _rows_of_sub_headers(grid):
        if fold(label) in headers.columns:
            part = _narrowed(headers, fold(label))
            return part.turn() if headers.grid.turned else part
    return None


def _narrowed(headers: _SubHeaders, key: str) -> Grid:
    """The grid from the sub-headers on, with each heading in place of the one that is `key`."""
    grid, header = headers.grid, headers.row
    picked = headers.columns[key]
    rows, columns = np.mgrid[header : grid.height, : grid.width]
    rows[0, grid.kinds[header] == BLANK] = header - 1  # "Name" may stand beside the headings
    rows[0, list(picked)] = header - 1
    columns[0, list(picked)] = list(picked.values())

    is_kept = np.ones(grid.width, bool)
    for other, other_columns in headers.columns.items():
        is_kept[list(other_columns)] = other == key
    return grid.gather(rows[:, is_kept], columns[:, is_kept])


def _rows_of_sub_headers(grid: Grid) -> Iterator[_SubHeaders]:
    for view in (grid, grid.turn()):
        for row in top_rows(view, TITLE_ROWS)[1:].tolist():
            labels = row_labels(view, row)
            columns = _recurring_labels(view, row, labels)
            recurring = sum(map(len, columns.values()))
            if len(columns) < 2 or 2 * recurring <= len(labels):
                continue
            # The tasks of a long table also recur beside each name.
            corner = labels[min(labels)]
            if view.turned and (heads_tasks(corner) or may_head_tasks(corner)):
                continue
            if rows_having(view.kinds[row:], NUMBER).sum() > 1:
                yield _SubHeaders(view, row, columns)


def _recurring_labels(grid: Grid, row: int, labels: dict[int, str]) -> dict[str, dict[int, int]]:
    """The labels that stand once under each of several headings, as in `_SubHeaders.columns`."""
    headings = _headings(grid, row - 1)
    spans = np.bincount(headings + 1)[headings + 1]  # the columns under each column's heading
    is_shared = (headings != _NO_HEADING) & (spans > 1)

    by_label: dict[str, dict[int, int]] = {}
    for column, label in labels.items():
        if is_shared[column] and grid.kinds[row, column] == TEXT:
            by_label.setdefault(fold(label), {})[column] = int(headings[column])
    return {
        key: columns
        for key, columns in by_label.items()
        if len(columns) > 1 and len(set(columns.values())) == len(columns)
    }


def _headings(grid: Grid, row: int) -> Indices:
    """For each column, that of its heading in this row. A heading spans blanks and its repeats."""
    headings = np.full(grid.width, _NO_HEADING)
    first_columns: dict[str, int] = {}
    for column, text in row_labels(grid, row, numbers_too=True).items():
        headings[column] = first_columns.setdefault(text, column)
    return np.maximum.accumulate(headings)
