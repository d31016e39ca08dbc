"""One sheet: an array for each fact about its cells.

A grid can be turned or rearranged, so that every layout is read as if it had a row for each person.
Each cell still knows the address at which the user sees it:

>>> grid = Grid.from_rows("t.csv", [["Name", "Ana", "Bo"], ["Design", "4", "3"]], {}).turn()
>>> grid.texts(2, slice(None)), grid.address(2, 1), grid.row_name(2)
(['Bo', '3'], 'C2', 'column C')
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.tables import limits
from trgam_core.tables.cells.classify import Levels
from trgam_core.tables.cells.kinds import BLANK, Kinds
from trgam_core.tables.cells.spelling import INVISIBLE
from trgam_core.tables.cells.store import Batch, Keys, TextStore, batched, pack

Cell = tuple[int, int]  # a row and a column, counted from 0
Lines = int | slice | Indices  # one row or column, or several

_LAST_SPACE = 0x3000  # in Unicode
_BLANKS = "".join(filter(str.isspace, map(chr, range(_LAST_SPACE + 1)))) + INVISIBLE
_LONGEST_QUOTE = 60


@dataclass(frozen=True, eq=False)
class Grid:
    """The cells of a sheet. Its arrays are indexed by row and column, counted from 0.

    Attributes:
        source: The file, and the sheet if it has one, as messages name them.
        store: The texts.
        keys: The key of each cell's text in the store. The cells of a merged area share one.
        kinds: What each cell holds.
        values: Each cell's number, or NaN.
        sheet: The sheet's name, or None in a text file.
        separator: The character between cells, or None in a workbook.
        widths: How many cells each line of a text file spells out.
        ends_mid_line: Whether a text file lacks its last line break, and so may be cut off.
        turned: Whether its rows are the sheet's columns.
        origins: Once it is rearranged, each cell's row and each cell's column in the sheet.
    """

    source: str
    store: TextStore
    keys: Keys
    kinds: Kinds
    values: Floats
    sheet: str | None = None
    separator: str | None = None
    widths: Indices | None = None
    ends_mid_line: bool = False
    turned: bool = False
    origins: tuple[Indices, Indices] | None = None

    @classmethod
    def from_rows(cls, source: str, rows: Iterable[Sequence[str]], levels: Levels) -> "Grid":
        """A grid of these texts, none of which holds a NUL character. Short rows end in blanks."""
        return cls.from_batches(source, batched(rows), levels)

    @classmethod
    def from_batches(cls, source: str, batches: Iterable[Batch], levels: Levels) -> "Grid":
        """Like `from_rows`, for a caller that can make batches without a list for each row."""
        cells = pack(batches, levels)
        widths = cells.widths
        limits.check_cells(source, len(widths) * int(widths.max()))
        keys = np.arange(1, len(cells.kinds) + 1, dtype=np.uint32)
        return cls(
            source,
            cells.store,
            keys=_in_rows(keys, widths, blank=0),
            kinds=_in_rows(cells.kinds, widths, blank=BLANK),
            values=_in_rows(cells.values, widths, blank=np.nan),
            widths=widths,
        )

    @property
    def height(self) -> int:
        """The number of rows."""
        return len(self.kinds)

    @property
    def width(self) -> int:
        """The number of columns."""
        return int(self.kinds.shape[1])

    def text(self, row: int, column: int) -> str:
        """A cell as it was typed, less the space around it."""
        return self.texts(row, slice(column, column + 1))[0]

    def texts(self, rows: Lines, columns: Lines) -> list[str]:
        """The cells along one row or one column, less the space around each."""
        texts = list(map(str.strip, self.typed(rows, columns)))
        # Stripping invisible characters too is slow, and seldom needed.
        together = "".join(texts)
        if any(character in together for character in INVISIBLE):
            return [text.strip(_BLANKS) for text in texts]
        return texts

    def row_texts(self, row: int) -> list[str]:
        """All cells of a row, less the space around each."""
        return self.texts(row, slice(None))

    def joined(self, rows: Indices, columns: Sequence[int]) -> list[str]:
        """Each row's cells in these columns as one text, such as a first and a last name."""
        texts = [self.texts(rows, column) for column in columns]
        if len(texts) == 1:
            return texts[0]
        return [" ".join(words).strip() for words in zip(*texts, strict=True)]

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
        return f"{self._row_noun} {self.row_number(row)}"

    def row_number(self, row: int) -> str:
        """The same without its noun: "7" or "G"."""
        row, column = self.origin(row, 0)
        return letters(column) if self.turned else str(row + 1)

    def span(self, first: int, last: int) -> str:
        """What the user calls these rows: "rows 1 to 3", or "column K"."""
        if first == last:
            return self.row_name(first)
        return f"{self._row_noun}s {self.row_number(first)} to {self.row_number(last)}"

    def content(self, row: int, column: int) -> str:
        """A clause about a cell, such as: cell B7 holds "x"."""
        return f"cell {self.address(row, column)} holds {quote(self.text(row, column))}"

    def describe(self, row: int, column: int) -> str:
        """The opening of a message about a cell: its file, its address and its content."""
        return f"{self.source}: {self.content(row, column)}"

    def turn(self) -> "Grid":
        """The same cells with rows and columns exchanged."""
        origins = None
        if self.origins:
            origins = self.origins[0].T, self.origins[1].T
        return replace(
            self,
            keys=self.keys.T,
            kinds=self.kinds.T,
            values=self.values.T,
            turned=not self.turned,
            origins=origins,
        )

    def gather(self, rows: Indices, columns: Indices) -> "Grid":
        """A rearranged grid, whose cell [i, j] is this one's at rows[i, j] and columns[i, j].

        The two arrays are broadcast together. Row -1 gives a blank, which has the address of the
        first cell in its new row.
        """
        rows, columns = np.broadcast_arrays(rows, columns)
        exists = rows >= 0
        address_rows = np.where(exists, rows, rows[:, :1])
        address_columns = np.where(exists, columns, columns[:, :1])
        return replace(
            self,
            keys=np.where(exists, self.keys[rows, columns], 0),
            kinds=np.where(exists, self.kinds[rows, columns], BLANK),
            values=np.where(exists, self.values[rows, columns], np.nan),
            widths=None,
            origins=self.origin(address_rows, address_columns),
        )

    def origin(self, rows: Any, columns: Any) -> tuple[Any, Any]:
        """The sheet's own row and column for a cell, or for arrays of cells."""
        if self.origins:
            return self.origins[0][rows, columns], self.origins[1][rows, columns]
        if self.turned:
            return columns, rows
        return rows, columns

    @property
    def _row_noun(self) -> str:
        return "column" if self.turned else "row"


def _in_rows(cells: NDArray[Any], widths: Indices, blank: float) -> NDArray[Any]:
    """Cells in reading order as a rectangle, in which short rows end in blanks."""
    height, width = len(widths), int(widths.max())
    if len(cells) == height * width:
        return cells.reshape(height, width)
    padded = np.full((height, width), blank, cells.dtype)
    padded[np.arange(width) < widths[:, None]] = cells
    return padded


def letters(column: int) -> str:
    """A spreadsheet's name for a column: A, B, ... Z, AA."""
    higher, last = divmod(column, 26)
    letter = chr(ord("A") + last)
    return letters(higher - 1) + letter if higher else letter


def quote(text: str) -> str:
    """The user's text, short and harmless enough for one line of a message."""
    if len(text) > _LONGEST_QUOTE:
        text = text[: _LONGEST_QUOTE - 3] + "..."
    shown = "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)
    return f'"{shown}"'


def cell_at(address: str) -> Cell:
    """The row and column of an address such as "B7"."""
    name = address.rstrip("0123456789")
    return int(address[len(name) :]) - 1, _column(name)


@cache
def _column(name: str) -> int:
    number = 0
    for letter in name.upper().strip("$"):
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1
