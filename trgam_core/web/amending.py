"""Correcting a copy of the table. The user's own file is never written to.

A *line* is a row of the sheet or, where people are in the columns, a column. A person has one line,
or in a long table one for each score. The copy is a workbook, since only that can say of a cell
such as "=Ann" or "007" that it is text.
"""

import io
import re
import tempfile
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np
import xlsxwriter

from trgam_core.common.errors import InputError
from trgam_core.common.wording import fold
from trgam_core.model.values.source import SheetRow
from trgam_core.projects.pool import Pool
from trgam_core.projects.source import SheetSource, line_cells
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import cell_at, letters
from trgam_core.tables.files.grids import read_grids
from trgam_core.web.draft import Draft
from trgam_core.web.reading import pool_as_set, table_of

_MOST_CELLS = 1_000_000
_RANGE = re.compile(r"(.+):\$?([A-Za-z]+)\$?(\d+)")


class Lines:
    """The sheet of a draft's table, which can be changed and then saved as a copy.

    Attributes:
        pool: The table as it was read.
        cells: By line, and by position in the line.
        names: The name of each person.
    """

    def __init__(self, draft: Draft) -> None:
        pool = pool_as_set(draft)
        if not pool:
            raise InputError("The table has not been read yet.")
        size = pool.sheet.height * pool.sheet.width
        limits.check("The sheet", size, _MOST_CELLS, "cells", "Correct it in your spreadsheet.")
        self.pool = pool
        self.names = pool.table.names_or_numbers()
        self._draft = draft
        self._source = SheetSource(pool.sheet, pool.table)
        self._is_turned = pool.table.grid.turned
        self._grid = pool.sheet.turn() if self._is_turned else pool.sheet
        self._added_at: int | None = None
        self.cells = [line_cells(self._grid, line) for line in range(self._grid.height)]

    def of(self, name: str) -> list[int]:
        """The numbers of a person's lines."""
        if name not in self.names:
            raise InputError(f"{name} is not in the table.")
        row = self.pool.table.rows[self.names.index(name)]
        lines: list[int] = self._source.lines_of(int(row)).tolist()
        return lines

    def text(self, line: int, position: int) -> str:
        """A cell as it was before any change."""
        return self._grid.text(line, position)

    def position_of(self, column: int) -> int:
        """Where in a line a column of the table is."""
        table = self.pool.table
        row, sheet_column = table.grid.origin(table.rows[0], column)
        return int(row if self._is_turned else sheet_column)

    def headers(self) -> dict[int, str]:
        """The header at each position of a line that belongs to the table."""
        table = self.pool.table
        headers = {}
        if table.orientation in ("rows", "columns"):
            headers = {self.position_of(column): label for column, label in table.labels.items()}
        else:  # the table's own columns are not those of the sheet
            header_line = int(self._source.lines_of(table.frame.header)[0])
            for position, header in enumerate(self._grid.row_texts(header_line)):
                if header:
                    headers[position] = header
        for column in table.name_columns:
            headers.setdefault(self.position_of(column), "Name")
        return dict(sorted(headers.items()))

    def add(self) -> int:
        """Put a blank line after the last person, above any totals, and return its number."""
        table = self.pool.table
        last = max(int(self._source.lines_of(row).max()) for row in table.rows.tolist())
        self._added_at = last + 1
        self.cells.insert(self._added_at, [""] * self._grid.width)
        return self._added_at

    def rename_in(self, positions: Iterable[int], old: str, new: str) -> None:
        """Change a name wherever it is listed at one of these positions, as among friends."""
        for position in positions:
            for cells in self.cells:
                cell = cells[position]
                if isinstance(cell, str):
                    cells[position] = renamed_in(cell, old, new)

    def saved(self) -> Draft:
        """The draft with a copy of the table that has these cells."""
        draft = self._draft
        old = table_of(draft)
        stem = old.stem.removesuffix("-amended")
        folder = tempfile.mkdtemp(prefix="file-", dir=old.parent.parent)
        path = Path(folder) / f"{stem}-amended.xlsx"
        sheets = self._sheets()
        path.write_bytes(_workbook(sheets))

        document = draft.copy()
        candidates = document["candidates"]
        if document["task_table"].get("file") == candidates["file"]:
            document["task_table"]["file"] = path.name
        candidates |= {"file": path.name, "separator": None, "encoding": None}
        candidates["sheet"] = self.pool.sheet.sheet if len(sheets) > 1 else None
        candidates["range"] = self._widened(candidates.get("range"))
        amended = {**draft.amended, path: draft.amended.get(old, old)}
        return replace(draft.edited(document), table=path, amended=amended)

    def _sheets(self) -> dict[str, list[SheetRow]]:
        """The rows of the changed sheet and of the workbook's others, by name."""
        rows = self.cells
        if self._is_turned:
            rows = [list(row) for row in zip(*self.cells, strict=True)]
        name = self.pool.sheet.sheet
        if name is None:
            return {"People": rows}

        hints = replace(self.pool.hints, sheet=None, not_sheet=None)
        grids, _ = read_grids(self.pool.path, hints)
        if task_sheet := self.pool.hints.not_sheet:  # which may be a hidden one
            grids += read_grids(self.pool.path, replace(hints, sheet=task_sheet))[0]
        sheets = {}
        for grid in grids:
            sheets[grid.sheet or ""] = [line_cells(grid, row) for row in range(grid.height)]
        return sheets | {name: rows}

    def _widened(self, cells: str | None) -> str | None:
        """A range such as "A1:D6", with room for any line that was added."""
        match = _RANGE.fullmatch(cells.strip()) if cells else None
        if not match or self._added_at is None:
            return cells
        row, column = cell_at(match[2] + match[3])
        if self._is_turned:
            return f"{match[1]}:{letters(column + 1)}{row + 1}"
        return f"{match[1]}:{letters(column)}{row + 2}"


def renamed_in(cell: str, old: str, new: str, separators: str = "\n;,") -> str:
    """A list of names, with one of them changed.

    >>> renamed_in("Ann Lee; ann, Bo", "Ann", "Anne"), renamed_in("Lee, Ann; Bo", "Lee, Ann", "Al")
    ('Ann Lee; Anne, Bo', 'Al; Bo')
    """
    if fold(cell) == fold(old):
        return cell.replace(cell.strip(), new)
    if not separators:
        return cell
    parts = cell.split(separators[0])
    return separators[0].join(renamed_in(part, old, new, separators[1:]) for part in parts)


def check_rest_is_unchanged(before: Pool, after: Pool, names: Iterable[str]) -> None:
    """Refuse a copy in which these people are missing, or have other scores than they had."""
    old_rows = {name: row for row, name in enumerate(before.table.names_or_numbers())}
    new_rows = {name: row for row, name in enumerate(after.table.names_or_numbers())}
    tasks = [task for task in before.table.tasks if task in after.table.tasks]
    old_columns = list(map(before.table.tasks.index, tasks))
    new_columns = list(map(after.table.tasks.index, tasks))
    for name in names:
        is_same = name in new_rows and np.array_equal(
            before.scores[old_rows[name], old_columns],
            after.scores[new_rows[name], new_columns],
            equal_nan=True,
        )
        if not is_same:
            raise InputError(
                f"This would change how {name} is read, too. If the name is taken, choose "
                "another. Otherwise make the change in your spreadsheet."
            )


def _workbook(sheets: dict[str, list[SheetRow]]) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if not isinstance(cell, str):
                        sheet.write_number(row, column, cell)
                    elif cell.startswith("<r>") and cell.endswith("</r>"):
                        # XlsxWriter would take this for its own XML, and store it unescaped.
                        sheet.write_rich_string(row, column, cell[0], cell[1], cell[2:])
                    elif cell:
                        sheet.write_string(row, column, cell)
    return file.getvalue()
