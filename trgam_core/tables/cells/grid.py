"""One sheet: its text in one block of bytes, and an array for each fact about its cells."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.tables.cells.classify import classify, cut
from trgam_core.tables.cells.kinds import Kinds, Offsets

Cell = tuple[int, int]
Lines = int | slice | Indices

_INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff"
_BLANKS = "".join(filter(str.isspace, map(chr, range(0x3001)))) + _INVISIBLE


@dataclass(frozen=True, eq=False)
class Grid:
    """Cells by row and column, counted from 0. A turned or rearranged grid keeps its addresses."""

    source: str  # the file, and the sheet if it has one, as messages name them
    data: bytes
    starts: Offsets
    ends: Offsets
    kinds: Kinds
    values: Floats
    sheet: str | None = None
    separator: str | None = None  # None in a workbook
    widths: Indices | None = None  # how many cells each line of a text file spells out
    ends_mid_line: bool = False
    doubled_quotes: bool = False
    turned: bool = False
    origin: Callable[[int, int], Cell] = lambda row, column: (row, column)

    @classmethod
    def from_rows(
        cls, source: str, rows: Iterable[Sequence[str]], width: int, levels: Mapping[str, float]
    ) -> "Grid":
        """A grid of these texts, none of which holds a NUL character."""
        lines = (("\0".join(row) + "\0" * (width - max(len(row), 1) + 1)).encode() for row in rows)
        data = b"".join(lines)
        ends = np.flatnonzero(np.frombuffer(data, np.uint8) == 0).astype(np.uint32)
        starts = np.zeros_like(ends)
        starts[1:] = ends[:-1] + 1
        bounds = starts.reshape(-1, width), ends.reshape(-1, width)
        return cls(source, data, *bounds, *classify(data, *bounds, levels))

    def text(self, row: int, column: int) -> str:
        """A cell as it was typed, less the space around it."""
        return self.texts(row, slice(column, column + 1))[0]

    def texts(self, rows: Lines, columns: Lines) -> list[str]:
        """The cells along one row or one column, less the space around each."""
        texts = self.typed(rows, columns)
        texts = list(map(str.strip, texts))
        if any(map("".join(texts).__contains__, _INVISIBLE)):
            return [text.strip(_BLANKS) for text in texts]
        return texts

    def typed(self, rows: Lines, columns: Lines) -> list[str]:
        """The cells along one row or one column, exactly as they were typed."""
        texts = cut(self.data, self.starts[rows, columns], self.ends[rows, columns])
        return [text.replace('""', '"') for text in texts] if self.doubled_quotes else texts

    def address(self, row: int, column: int) -> str:
        """Where a spreadsheet shows the cell, such as "B7"."""
        row, column = self.origin(int(row), int(column))
        return f"{letters(column)}{row + 1}"

    def row_name(self, row: int) -> str:
        """What the user calls this row: "row 7", or "column G" once the grid is turned."""
        row, column = self.origin(int(row), 0)
        return f"column {letters(column)}" if self.turned else f"row {row + 1}"

    def span(self, first: int, last: int) -> str:
        """What the user calls these rows: "rows 1 to 3", or "column K"."""
        if first == last:
            return self.row_name(first)
        return f"{self.row_name(first).replace(' ', 's ')} to {self.row_name(last).split()[1]}"

    def describe(self, row: int, column: int) -> str:
        """The opening of a message about a cell: its file, its address and its content."""
        content = quote(self.text(row, column))
        return f"{self.source}: cell {self.address(row, column)} holds {content}"

    def turn(self) -> "Grid":
        """The same cells with rows and columns exchanged."""
        return replace(
            self,
            starts=self.starts.T,
            ends=self.ends.T,
            kinds=self.kinds.T,
            values=self.values.T,
            turned=not self.turned,
            origin=lambda row, column: self.origin(column, row),
        )


def letters(column: int) -> str:
    """A spreadsheet's name for a column: A, B, ... Z, AA."""
    higher, last = divmod(column, 26)
    return (letters(higher - 1) if higher else "") + chr(ord("A") + last)


def quote(text: str) -> str:
    """The user's text, short and harmless enough for one line of a message."""
    shown = text if len(text) <= 60 else text[:57] + "..."
    return '"' + "".join(c if c.isprintable() else ascii(c)[1:-1] for c in shown) + '"'
