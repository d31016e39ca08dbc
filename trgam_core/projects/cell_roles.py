"""What each cell in a window of a sheet was taken for."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import chain
from typing import Literal

import numpy as np

from trgam_core.common.arrays import Indices, Mask
from trgam_core.common.wording import fold
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import BLANK, DASH
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.headers import row_labels
from trgam_core.tables.layout.long import codes
from trgam_core.tables.layout.parts import corners
from trgam_core.tables.layout.table import Table

Kind = Literal["name", "task", "score", "header", "attribute", "skipped", "unread", "empty"]
_Role = tuple[Kind, str]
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
    """These rows and columns of the sheet, counted from 0."""
    canvas = _Canvas(rows, columns)
    if table:
        _paint_rest(canvas, sheet, table, hints)
        _paint_table(canvas, table)
        if table.orientation == "long":
            _paint_entries(canvas, sheet, table, hints)
        elif hints.repeats and table.names:
            _paint_repeats(canvas, table, hints)
    return [[_cell(canvas, sheet, row, column) for column in columns] for row in rows]


def _cell(canvas: "_Canvas", sheet: Grid, row: int, column: int) -> SheetCell:
    text = sheet.text(row, column)
    if text and canvas.roles.get((row, column), ("",))[0] == "skipped":
        _follow_merge(canvas, sheet, row, column)
    kind, reason = canvas.roles.get((row, column), ("unread", ""))
    if not text and kind != "score":
        kind, reason = "empty", ""
    return SheetCell(sheet.address(row, column), text, kind, reason)


class _Canvas:
    def __init__(self, rows: range, columns: range) -> None:
        self.rows, self.columns = rows, columns
        self.roles: dict[tuple[int, int], _Role] = {}

    def paint(self, grid: Grid, rows: object, columns: object, kind: Kind, why: str = "") -> None:
        """Give a role to each of these rows of `grid`, in each of these columns."""
        down, across = np.array(rows, np.intp)[:, None], np.array(columns, np.intp)[None]
        found = np.broadcast_arrays(*grid.origin(down, across))
        seen = _within(found[0], self.rows) & _within(found[1], self.columns)
        for cell in zip(found[0][seen].tolist(), found[1][seen].tolist(), strict=True):
            self.roles[cell] = kind, why


def _within(lines: Indices, shown: range) -> Mask:
    return (lines >= shown.start) & (lines < shown.stop)


def _follow_merge(canvas: _Canvas, sheet: Grid, row: int, column: int) -> None:
    """A cell that continues a merged area has that area's role."""
    for before in ((row, column - 1), (row - 1, column)):
        if before in canvas.roles and sheet.keys[before] == sheet.keys[row, column]:
            canvas.roles[row, column] = canvas.roles[before]


def _paint_rest(canvas: _Canvas, sheet: Grid, table: Table, hints: Hints) -> None:
    """The cells that the table does not reach, which the rest is painted over."""
    why = "not part of the table"
    if hints.score and table.orientation != "long":
        why = f"not a score under {hints.score}"
    canvas.paint(sheet, canvas.rows, canvas.columns, "skipped", why)
    if hints.range:
        top, left, bottom, right = corners(hints.range)
        for row, column in canvas.roles:
            if not (top <= row <= bottom and left <= column <= right):
                canvas.roles[row, column] = "skipped", "outside the range"


def _paint_table(canvas: _Canvas, table: Table) -> None:
    grid, frame = table.grid, table.frame
    height, every = len(grid.kinds), range(grid.kinds.shape[1])
    labels = set(map(fold, table.labels.values()))
    headers = row_labels(grid, frame.header).items()
    copies = [c for c, text in headers if fold(text) in labels and c not in frame.labels]
    canvas.paint(grid, np.append(frame.header, table.rows), copies, "skipped", "a copy")
    canvas.paint(grid, frame.rows, list(frame.labels), "skipped", "a copy")
    canvas.paint(grid, range(frame.header), every, "skipped", "before the header")
    canvas.paint(grid, range(frame.end, frame.limit), every, "skipped", "a legend")
    for what, rows in table.skipped:
        canvas.paint(grid, rows, list(frame.labels), "skipped", what)
    canvas.paint(grid, range(frame.header, height), frame.legend, "skipped", "a legend")
    unheaded = [column for column, label in frame.labels.items() if not label]
    canvas.paint(grid, table.rows, unheaded, "skipped", "no header")
    canvas.paint(grid, [frame.header], list(table.labels), "header")
    canvas.paint(grid, table.rows, list(table.labels), "attribute")
    canvas.paint(grid, table.rows, table.score_columns, "score")
    canvas.paint(grid, table.rows, table.name_columns, "name")
    if table.orientation == "choices":  # whose headers stand over the cells that gave ranks
        top, left = grid.origin(frame.header, table.score_columns[0])
        for (row, column), (kind, _) in list(canvas.roles.items()):
            if kind == "score":
                canvas.roles[(row, left) if grid.turned else (top, column)] = "header", ""
    else:
        canvas.paint(grid, [frame.header], table.score_columns, "task")
        above = [c for c in table.score_columns if not grid.kinds[frame.header, c]]
        canvas.paint(grid, [frame.header - 1], above, "task")  # in a header of two rows


def _paint_repeats(canvas: _Canvas, table: Table, hints: Hints) -> None:
    """Rows that `repeats` has joined all give scores, unless a later result replaces them."""
    grid, scores = table.grid, np.array(table.score_columns)
    skipped = [row for _, rows in table.skipped for row in rows.tolist()]
    rows = np.setdiff1d(table.frame.rows, skipped).astype(np.intp)
    people = defaultdict(list)
    for row, name in zip(rows.tolist(), grid.joined(rows, table.name_columns), strict=True):
        people[fold(name)].append(row)
    for own in (own for own in people.values() if own[1:]):
        canvas.paint(grid, own[1:], list(table.labels), "skipped", "read from the first row")
        canvas.paint(grid, own, table.name_columns, "name")
        canvas.paint(grid, own, scores, "score")
        if hints.repeats == "last":
            given = (grid.kinds[np.ix_(own, scores)] > DASH) | (table.orientation == "choices")
            for index, row in enumerate(own[:-1]):
                replaced = scores[given[index + 1 :].any(axis=0)]
                canvas.paint(grid, [row], replaced, "skipped", _REPLACED)


def _paint_entries(canvas: _Canvas, sheet: Grid, table: Table, hints: Hints) -> None:
    """A long table names a person and a task again in each of its rows."""
    grid, tasks = table.grid, set(map(fold, table.tasks))
    header, task = grid.origin(0, 0)[0], grid.origin(0, table.score_columns[0])[1]
    sources = grid.origin(table.rows[:, None], np.array(table.score_columns))
    score, last = sources[1][table.kinds > BLANK][0], sources[0].max()
    names = [grid.origin(0, column)[1] for column in table.name_columns]
    facts = [grid.origin(0, c)[1] for c in table.labels if c not in table.score_columns]
    left_out = (grid.joined(rows, table.name_columns) for _, rows in table.skipped)
    absent = set(map(fold, chain.from_iterable(left_out)))
    canvas.paint(sheet, [header], [task, score], "header")
    for row in canvas.rows:
        in_table = header < row and (row <= last or sheet.kinds[row, score])
        name = sheet.joined(np.array([row]), names)[0]
        if in_table and fold(sheet.text(row, task)) in tasks and fold(name) not in absent:
            canvas.paint(sheet, [row], facts, "attribute")
            canvas.paint(sheet, [row], names, "name")
            canvas.paint(sheet, [row], [task], "task")
            canvas.paint(sheet, [row], [score], "score")
    if hints.repeats == "last":
        end = corners(hints.range)[2] + 1 if hints.range else None
        rows = np.flatnonzero(sheet.kinds[header + 1 : end, score] > DASH) + header + 1
        pairs = codes(sheet, rows, *names) * len(rows) + codes(sheet, rows, task)
        lasts = np.unique(pairs[::-1], return_index=True)[1]
        canvas.paint(sheet, np.delete(rows[::-1], lasts), [score], "skipped", _REPLACED)
