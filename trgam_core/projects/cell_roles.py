"""What each cell in a window of a sheet was taken for.

The roles are painted in layers, each over the last. First every cell is skipped. Then come the
table's rows and columns, which find their cells by their addresses in the sheet:

    Skills, May                  skipped
    Name    Design   Age         header   task    header
    Ana     4        31          name     score   attribute
    Total   4                    skipped  skipped
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from trgam_core.common.arrays import Indices, Mask
from trgam_core.common.wording import fold
from trgam_core.tables.cells.grid import Cell, Grid
from trgam_core.tables.cells.kinds import BLANK, DASH
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.headers import row_labels
from trgam_core.tables.layout.long import codes, first_of_each
from trgam_core.tables.layout.parts import corners
from trgam_core.tables.layout.repeats import are_answers
from trgam_core.tables.layout.table import Table

Kind = Literal["name", "task", "score", "header", "attribute", "skipped", "unread", "empty"]

_REPLACED = "replaced by a later result"


@dataclass(frozen=True)
class SheetCell:
    """One cell as it was understood.

    Attributes:
        address: Such as "B7".
        text: What the cell holds. Each cell of a merged area has the area's text.
        kind: A "header" is one of the names or of an attribute; a task's is a "task". A ranked
            choice is a "score". Every filled cell is "unread" if the table could not be read.
        reason: What a "skipped" cell was taken for, such as "a legend".
    """

    address: str
    text: str
    kind: Kind
    reason: str = ""


def window(
    sheet: Grid, table: Table | None, hints: Hints, rows: range, columns: range
) -> list[list[SheetCell]]:
    """Some cells of a sheet with their roles, row by row.

    Args:
        sheet: The cells as they lie in the file.
        table: What was read from them, or None if nothing could be.
        hints: The settings that it was read with.
        rows: The rows to give, counted from 0.
        columns: The columns, likewise.
    """
    canvas = _Canvas(sheet, rows, columns)
    if table:
        _paint_background(canvas, table, hints)
        _paint_skipped(canvas, table)
        _paint_people(canvas, table)
        _paint_task_headers(canvas, table)
        if table.orientation == "long":
            _paint_entries(canvas, table, hints)
        elif hints.repeats and table.names:
            _paint_repeats(canvas, table, hints)
    return [[canvas.cell(row, column) for column in columns] for row in rows]


class _Role(NamedTuple):
    kind: Kind
    reason: str = ""


class _Canvas:
    """The role of each cell in a window, by its row and column in the sheet."""

    def __init__(self, sheet: Grid, rows: range, columns: range) -> None:
        self.sheet = sheet
        self.rows = rows
        self.columns = columns
        self.roles: dict[Cell, _Role] = {}

    def paint(
        self, grid: Grid, rows: ArrayLike, columns: ArrayLike, kind: Kind, reason: str = ""
    ) -> None:
        """Give a role to each of these rows of `grid`, in each of these columns.

        The grid is the sheet or one that was made from it. Cells outside the window are ignored.
        """
        down = np.array(rows, np.intp)[:, None]
        across = np.array(columns, np.intp)[None]
        sheet_rows, sheet_columns = np.broadcast_arrays(*grid.origin(down, across))
        is_shown = _within(sheet_rows, self.rows) & _within(sheet_columns, self.columns)
        cells = zip(sheet_rows[is_shown].tolist(), sheet_columns[is_shown].tolist(), strict=True)
        self.roles.update(dict.fromkeys(cells, _Role(kind, reason)))

    def cell(self, row: int, column: int) -> SheetCell:
        """A finished cell. They must be asked for in reading order, for merged areas to fill."""
        text = self.sheet.text(row, column)
        role = self.roles.get((row, column), _Role("unread"))
        if text and role.kind == "skipped":
            role = self._follow_merge(row, column)
        if not text and role.kind != "score":
            role = _Role("empty")
        return SheetCell(self.sheet.address(row, column), text, role.kind, role.reason)

    def _follow_merge(self, row: int, column: int) -> _Role:
        """A cell that continues a merged area takes that area's role."""
        keys = self.sheet.keys
        for before in ((row, column - 1), (row - 1, column)):
            if before in self.roles and keys[before] == keys[row, column]:
                self.roles[row, column] = self.roles[before]
        return self.roles[row, column]


def _within(lines: Indices, shown: range) -> Mask:
    return (lines >= shown.start) & (lines < shown.stop)


def _paint_background(canvas: _Canvas, table: Table, hints: Hints) -> None:
    """Every cell, with the reason that holds if the table does not reach it."""
    reason = "not part of the table"
    if hints.score and table.orientation != "long":
        reason = f"not a score under {hints.score}"
    canvas.paint(canvas.sheet, canvas.rows, canvas.columns, "skipped", reason)
    if hints.range:
        top, left, bottom, right = corners(hints.range)
        for row, column in canvas.roles:
            if not (top <= row <= bottom and left <= column <= right):
                canvas.roles[row, column] = _Role("skipped", "outside the range")


def _paint_skipped(canvas: _Canvas, table: Table) -> None:
    """The rows and columns that were passed over for a reason of their own."""
    grid, frame = table.grid, table.frame

    def skip(rows: ArrayLike, columns: ArrayLike, reason: str) -> None:
        canvas.paint(grid, rows, columns, "skipped", reason)

    keys = set(map(fold, table.labels.values()))
    copied_columns = [
        column
        for column, label in row_labels(grid, frame.header).items()
        if fold(label) in keys and column not in frame.labels
    ]
    skip(np.append(frame.header, table.rows), copied_columns, "a copy")
    skip(frame.rows, list(frame.labels), "a copy")  # which is left only where no layer follows

    skip(range(frame.header), range(grid.width), "before the header")
    skip(range(frame.end, frame.limit), range(grid.width), "a legend")
    for reason, rows in table.skipped:
        skip(rows, list(frame.labels), reason.value)
    skip(range(frame.header, grid.height), frame.legend, "a legend")
    unheaded = [column for column, label in frame.labels.items() if not label]
    skip(table.rows, unheaded, "no header")


def _paint_people(canvas: _Canvas, table: Table) -> None:
    grid = table.grid
    canvas.paint(grid, [table.frame.header], list(table.labels), "header")
    canvas.paint(grid, table.rows, list(table.labels), "attribute")
    canvas.paint(grid, table.rows, table.score_columns, "score")
    canvas.paint(grid, table.rows, table.name_columns, "name")


def _paint_task_headers(canvas: _Canvas, table: Table) -> None:
    grid, header = table.grid, table.frame.header
    if table.orientation != "choices":
        canvas.paint(grid, [header], table.score_columns, "task")
        named_higher = [column for column in table.score_columns if not grid.kinds[header, column]]
        canvas.paint(grid, [header - 1], named_higher, "task")  # in a header of two rows
        return
    # The headers of choices name no tasks, and stand over the cells that gave ranks.
    top, left = grid.origin(header, table.score_columns[0])
    for (row, column), role in list(canvas.roles.items()):
        if role.kind == "score":
            cell = (row, left) if grid.turned else (top, column)
            canvas.roles[cell] = _Role("header")


def _paint_repeats(canvas: _Canvas, table: Table, hints: Hints) -> None:
    """Rows that `repeats` has joined all give scores, unless a later result replaces them."""
    grid = table.grid
    scores = np.array(table.score_columns)
    for rows in _repeated_rows(table):
        canvas.paint(grid, rows[1:], list(table.labels), "skipped", "read from the first row")
        canvas.paint(grid, rows, table.name_columns, "name")
        canvas.paint(grid, rows, scores, "score")
        if hints.repeats == "last":
            is_answer = are_answers(table, grid.kinds[np.ix_(rows, table.score_columns)])
            for index, row in enumerate(rows[:-1]):
                is_answered_later = is_answer[index + 1 :].any(axis=0)
                canvas.paint(grid, [row], scores[is_answered_later], "skipped", _REPLACED)


def _repeated_rows(table: Table) -> list[list[int]]:
    """The rows of each person who has several."""
    rows = table.frame.rows
    for skipped in table.skipped:
        rows = np.setdiff1d(rows, skipped.rows)
    rows_by_name = defaultdict(list)
    for row, name in zip(rows.tolist(), table.grid.joined(rows, table.name_columns), strict=True):
        rows_by_name[fold(name)].append(row)
    return [own for own in rows_by_name.values() if len(own) > 1]


def _paint_entries(canvas: _Canvas, table: Table, hints: Hints) -> None:
    """A long table names a person and a task again in each of its rows."""
    sheet, grid = canvas.sheet, table.grid

    def in_sheet(column: int) -> int:
        """The sheet's column from which the header of a rearranged column came."""
        return int(grid.origin(0, column)[1])

    header, _ = grid.origin(0, 0)
    task = in_sheet(table.score_columns[0])
    names = [in_sheet(column) for column in table.name_columns]
    facts = [in_sheet(column) for column in table.facts]
    score_rows, score_columns = grid.origin(table.rows[:, None], np.array(table.score_columns))
    score = score_columns[table.kinds != BLANK][0]
    last_row = score_rows.max()

    tasks = set(map(fold, table.tasks))
    absent: set[str] = set()
    for skipped in table.skipped:
        absent.update(map(fold, grid.joined(skipped.rows, table.name_columns)))

    canvas.paint(sheet, [header], [task, score], "header")
    for row in canvas.rows:
        is_in_table = row > header and (row <= last_row or sheet.kinds[row, score])
        [name] = sheet.joined(np.array([row]), names)
        if is_in_table and fold(sheet.text(row, task)) in tasks and fold(name) not in absent:
            canvas.paint(sheet, [row], facts, "attribute")
            canvas.paint(sheet, [row], names, "name")
            canvas.paint(sheet, [row], [task], "task")
            canvas.paint(sheet, [row], [score], "score")

    if hints.repeats == "last":
        end = corners(hints.range).bottom + 1 if hints.range else None
        rows = header + 1 + np.flatnonzero(sheet.kinds[header + 1 : end, score] > DASH)
        canvas.paint(sheet, _replaced(sheet, rows, names, task), [score], "skipped", _REPLACED)


def _replaced(sheet: Grid, rows: Indices, names: list[int], task: int) -> Indices:
    """Those of a long table's rows whose person and task a later one has too."""
    pairs = codes(sheet, rows, *names) * len(rows) + codes(sheet, rows, task)
    return np.delete(rows[::-1], first_of_each(pairs[::-1]))
