"""Finding each person's own rows again in the sheet that they were read from."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.wording import fold
from trgam_core.model.values.source import SheetRow, Source
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import UNSURE
from trgam_core.tables.layout.table import Table

# What a spreadsheet shows just as it was typed. It gives a longer number an exponent.
_PLAIN_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,10}|-?(0|[1-9][0-9]{0,8})\.[0-9]{0,15}[1-9]")


@dataclass(frozen=True, eq=False)
class SheetSource(Source):
    """A sheet of a file. A *line* is a row or, where people are in the columns, a column.

    Attributes:
        sheet: The cells as they lie in the file.
        table: What was found in them. Its grid may be turned, cropped or rearranged.
    """

    sheet: Grid
    table: Table

    @property
    def filled_cells(self) -> int:
        return int(np.count_nonzero(self.sheet.kinds))

    def with_columns(self, columns: Mapping[str, Sequence[str | float]]) -> list[SheetRow]:
        is_turned = self.table.grid.turned
        grid = self.sheet.turn() if is_turned else self.sheet
        lines = [line_cells(grid, line) for line in range(grid.height)]

        header_line = int(self.lines_of(self.table.frame.header)[0])
        added: dict[int, SheetRow] = {}
        for person, row in enumerate(self.table.rows.tolist()):
            for line in self.lines_of(row).tolist():
                added[line] = [cells[person] for cells in columns.values()]
        headers: SheetRow = [_unused(header, lines[header_line]) for header in columns]
        has_header = header_line not in added
        if has_header:
            added[header_line] = headers

        for line, cells in enumerate(lines):
            cells += added.get(line, [""] * len(columns))
        if not has_header:
            blanks: SheetRow = [""] * grid.width
            lines.insert(0, blanks + headers)
        if is_turned:
            return [list(row) for row in zip(*lines, strict=True)]
        return lines

    def lines_of(self, row: int) -> Indices:
        """The sheet's lines that a row of the table came from. A long table has one for a score."""
        table = self.table
        columns = (table.name_columns or table.score_columns or list(table.frame.labels))[:1]
        if table.orientation == "long" and row != table.frame.header:
            columns = columns + table.score_columns
        rows, sheet_columns = table.grid.origin(max(row, 0), np.array(columns))
        lines: Indices = np.unique(sheet_columns if table.grid.turned else rows)
        return lines


def line_cells(grid: Grid, line: int) -> SheetRow:
    """A line as it was typed, with plain numbers as numbers."""
    cells: SheetRow = []
    for text, kind in zip(grid.typed(line, slice(None)), grid.kinds[line].tolist(), strict=True):
        is_plain = not kind & UNSURE and _PLAIN_NUMBER.fullmatch(text)
        cells.append(float(text) if is_plain else text)
    return cells


def typed_cell(text: str) -> str | float:
    """What a user has typed, as a number only if a spreadsheet would show that just so."""
    return float(text) if _PLAIN_NUMBER.fullmatch(text) else text


def _unused(header: str, taken: SheetRow) -> str:
    """The header, marked as new if the user has a column of that name."""
    known = {fold(str(cell)) for cell in taken}
    while fold(header) in known:
        header += " (new)"
    return header
