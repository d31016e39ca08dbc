"""One sheet: an array for each fact about its cells."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.tables import limits
from trgam_core.tables.cells.kinds import BLANK, Kinds
from trgam_core.tables.cells.spelling import INVISIBLE
from trgam_core.tables.cells.store import Batch, Keys, TextStore, batched, pack

Cell = tuple[int, int]
Lines = int | slice | Indices

_BLANKS = "".join(filter(str.isspace, map(chr, range(0x3001)))) + INVISIBLE


@dataclass(frozen=True, eq=False)
class Grid:
    """Cells by row and column, counted from 0. A turned or rearranged grid keeps its addresses."""

    source: str  # the file, and the sheet if it has one, as messages name them
    store: TextStore
    keys: Keys  # of each cell's text; the cells of a merged area share one
    kinds: Kinds
    values: Floats
    sheet: str | None = None
    separator: str | None = None  # None in a workbook
    widths: Indices | None = None  # how many cells each line of a text file spells out
    ends_mid_line: bool = False
    turned: bool = False
    origins: tuple[Indices, Indices] | None = None  # once rearranged, each cell's row and column

    @classmethod
    def from_rows(
        cls, source: str, rows: Iterable[Sequence[str]], levels: Mapping[str, float | str]
    ) -> "Grid":
        """A grid of these texts, none of which holds a NUL character. Short rows end in blanks."""
        return cls.from_batches(source, batched(rows), levels)

    @classmethod
    def from_batches(
        cls, source: str, batches: Iterable[Batch], levels: Mapping[str, float | str]
    ) -> "Grid":
        store, kinds, values, widths = pack(batches, levels)
        shape = len(widths), int(widths.max())
        limits.check_cells(source, shape[0] * shape[1])
        keys = np.arange(1, len(kinds) + 1, dtype=np.uint32)

        def laid_out(cells: NDArray[Any], blank: float) -> NDArray[Any]:
            if len(cells) == shape[0] * shape[1]:
                return cells.reshape(shape)
            padded = np.full(shape, blank, cells.dtype)
            padded[np.arange(shape[1]) < widths[:, None]] = cells
            return padded

        arrays = laid_out(keys, 0), laid_out(kinds, BLANK), laid_out(values, np.nan)
        return cls(source, store, *arrays, widths=widths)

    def text(self, row: int, column: int) -> str:
        """A cell as it was typed, less the space around it."""
        return self.texts(row, slice(column, column + 1))[0]

    def texts(self, rows: Lines, columns: Lines) -> list[str]:
        """The cells along one row or one column, less the space around each."""
        texts = list(map(str.strip, self.typed(rows, columns)))
        if any(map("".join(texts).__contains__, INVISIBLE)):
            return [text.strip(_BLANKS) for text in texts]
        return texts

    def joined(self, rows: Indices, columns: Sequence[int]) -> list[str]:
        """Each row's cells in these columns as one text, such as a first and a last name."""
        texts = [self.texts(rows, column) for column in columns]
        joined = (" ".join(words).strip() for words in zip(*texts, strict=True))
        return texts[0] if len(texts) == 1 else list(joined)

    def typed(self, rows: Lines, columns: Lines) -> list[str]:
        """The cells along one row or one column, exactly as they were typed."""
        return self.store.take(self.keys[rows, columns])

    def written(self, rows: Lines, columns: Lines) -> Mask:
        """Which cells have any text, be it a space or a merged cell's."""
        return self.store.sizes(self.keys[rows, columns]) > 0

    def address(self, row: int, column: int) -> str:
        """Where a spreadsheet shows the cell, such as "B7"."""
        row, column = self.origin(row, column)
        return f"{letters(column)}{row + 1}"

    def place(self, row: int, column: int) -> str:
        """The cell's file and address, such as "staff.csv, cell B7"."""
        return f"{self.source}, cell {self.address(row, column)}"

    def row_name(self, row: int) -> str:
        """What the user calls this row: "row 7", or "column G" once the grid is turned."""
        row, column = self.origin(row, 0)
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
        cells = {name: getattr(self, name).T for name in ("keys", "kinds", "values")}
        origins = self.origins and (self.origins[0].T, self.origins[1].T)
        return replace(self, **cells, turned=not self.turned, origins=origins)

    def gather(self, rows: Indices, columns: Indices) -> "Grid":
        """A grid of these cells. Row -1 is a blank, with the address of its row's first cell."""
        rows, columns = np.broadcast_arrays(rows, columns)
        given = rows >= 0
        return replace(
            self,
            keys=self.keys[rows, columns] * given,
            kinds=self.kinds[rows, columns] * given,
            values=np.where(given, self.values[rows, columns], np.nan),
            widths=None,
            origins=self.origin(*(np.where(given, at, at[:, :1]) for at in (rows, columns))),
        )

    def origin(self, rows: Any, columns: Any) -> tuple[Any, Any]:
        """The sheet's own row and column for a cell, or for arrays of cells."""
        if self.origins:
            return self.origins[0][rows, columns], self.origins[1][rows, columns]
        return (columns, rows) if self.turned else (rows, columns)


def letters(column: int) -> str:
    """A spreadsheet's name for a column: A, B, ... Z, AA."""
    higher, last = divmod(column, 26)
    return (letters(higher - 1) if higher else "") + chr(ord("A") + last)


def quote(text: str) -> str:
    """The user's text, short and harmless enough for one line of a message."""
    shown = text if len(text) <= 60 else text[:57] + "..."
    return '"' + "".join(c if c.isprintable() else ascii(c)[1:-1] for c in shown) + '"'


def cell_at(address: str) -> Cell:
    """The row and column of an address such as "B7"."""
    name = address.rstrip("0123456789")
    return int(address[len(name) :]) - 1, _column(name)


@cache
def _column(name: str) -> int:
    return reduce(lambda n, letter: 26 * n + ord(letter) - 64, name.upper().strip("$"), 0) - 1
