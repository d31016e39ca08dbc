"""One sheet of a workbook, whatever the format, as a grid."""

import datetime
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from trgam_core.common.arrays import Mask
from trgam_core.common.errors import InputError
from trgam_core.tables import limits
from trgam_core.tables.cells.classify import Levels
from trgam_core.tables.cells.grid import Cell, Grid, letters
from trgam_core.tables.cells.kinds import ANYTHING, BLANK, NUMBER, POINT, UNSURE


@dataclass
class Survey:
    """What a sheet holds besides its values, learnt before any memory is taken for them.

    Attributes:
        height: The number of rows, from the first to the last that has a value.
        width: The same for columns.
        filled: How many cells have a value.
        repeated_text: The characters of the texts that the file holds once for many cells.
        lowest: A cell of the last row, to name if the sheet is too large.
        rightmost: A cell of the last column, likewise.
        flaws: The text of each error value, and of each formula that has no saved value.
        merges: The first and the last cell of each merged area.
    """

    height: int = 0
    width: int = 0
    filled: int = 0
    repeated_text: int = 0
    lowest: Cell = (0, 0)
    rightmost: Cell = (0, 0)
    flaws: dict[Cell, str] = field(default_factory=dict)
    merges: list[tuple[Cell, Cell]] = field(default_factory=list)

    def add(self, row: int, column: int, count: int = 1) -> None:
        """Record `count` cells with a value, of which this one is the farthest."""
        self.filled += count
        if row >= self.height:
            self.height = row + 1
            self.lowest = row, column
        if column >= self.width:
            self.width = column + 1
            self.rightmost = row, column

    @property
    def area(self) -> int:
        """How many cells a grid of the sheet would have."""
        return self.height * self.width


def check_size(source: str, surveys: Mapping[str, Survey]) -> None:
    """Refuse sheets that are too large together, or that a stray cell makes so."""
    total = 0
    for name, survey in surveys.items():
        total += survey.area
        is_sparse = survey.area > 10 * survey.filled
        if is_sparse and total > limits.SPARSE_CELLS:
            farthest = dict.fromkeys([survey.lowest, survey.rightmost])
            cells = " and ".join(f"{letters(column)}{row + 1}" for row, column in farthest)
            raise InputError(
                f"{source}, sheet {name!r} reaches as far as {cells}, but is nearly empty; the "
                f"limit for that is {limits.SPARSE_CELLS:,} cells. Delete what lies outside the "
                "table."
            )
    limits.check(source, total, limits.WORKBOOK_CELLS, "cells", "Save the table as CSV.")
    _check_text(source, sum(survey.repeated_text for survey in surveys.values()))


def _check_text(source: str, characters: int) -> None:
    advice = "Delete the long text that many cells repeat."
    limits.check(source, characters, limits.UNPACKED_BYTES, "characters in its cells", advice)


def sheet_grid(
    source: str, name: str, rows: Iterable[Sequence[object]], survey: Survey, levels: Levels
) -> Grid:
    """The grid of one sheet, with its flaws written in and its merged areas filled.

    Args:
        source: The workbook, as messages name it.
        name: The sheet's name.
        rows: Its values from A1 on, as a library gives them.
        survey: What the library does not tell.
        levels: The scores that words stand for.
    """
    true_numbers = np.zeros((survey.height, survey.width), bool)
    texts = _texts(rows, survey, true_numbers)
    grid = Grid.from_rows(f"{source}, sheet {name!r}", texts, levels)
    # These were never typed with a mark, so they neither show nor need the decimal mark.
    grid.kinds[true_numbers] &= ANYTHING ^ (POINT | UNSURE)

    characters = 0
    for (top, left), (bottom, right) in survey.merges:
        if top < survey.height and left < survey.width:
            area = np.s_[top : bottom + 1, left : right + 1]
            characters += len(grid.text(top, left)) * grid.kinds[area].size
            _check_text(source, characters)
            _spread(grid, (top, left), area)
    return replace(grid, sheet=name, widths=None)


def _texts(
    rows: Iterable[Sequence[object]], survey: Survey, true_numbers: Mask
) -> Iterator[list[str]]:
    """Each row as texts. On the way, it marks in `true_numbers` the cells stored as numbers."""
    flaws_by_row: dict[int, dict[int, str]] = {}
    for (row, column), text in survey.flaws.items():
        flaws_by_row.setdefault(row, {})[column] = text

    remaining = iter(rows)
    for row in range(survey.height):
        cells = next(remaining, ())[: survey.width]
        numbers = [type(cell) is float for cell in cells]
        if any(numbers):
            true_numbers[row, : len(cells)] = numbers
        texts = list(map(_text, cells))
        texts += [""] * (survey.width - len(texts))
        for column, text in flaws_by_row.get(row, {}).items():
            texts[column] = text
        yield texts


def _text(cell: object) -> str:
    """A stored value as a spreadsheet would show it."""
    if type(cell) is str:
        return cell.replace("\0", "")
    if type(cell) is float:
        return repr(cell).removesuffix(".0")
    if isinstance(cell, datetime.datetime):
        return str(cell).removesuffix(" 00:00:00")
    if isinstance(cell, datetime.timedelta) and cell.days >= 0:
        minutes, seconds = divmod(round(cell.total_seconds(), 3), 60)
        hours, minutes = divmod(minutes, 60)
        return f"{hours:.0f}:{minutes:02.0f}:{seconds:06.3f}".removesuffix(".000")
    return str(cell).upper() if isinstance(cell, bool) else str(cell)


def _spread(grid: Grid, first: Cell, area: tuple[slice, slice]) -> None:
    """Give a merged cell's content to all of its area.

    Words keep the kind "blank" outside the first cell, so that a title across the table is not
    taken for a header, while a merged office still reads as everyone's.
    """
    kind = grid.kinds[first]
    grid.keys[area] = grid.keys[first]
    grid.values[area] = grid.values[first]
    grid.kinds[area] = kind if kind & NUMBER else BLANK
    grid.kinds[first] = kind
