"""One sheet of a workbook, whatever the format, as a grid."""

import datetime
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from trgam_core.common.arrays import Mask
from trgam_core.common.errors import InputError
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Cell, Grid, letters
from trgam_core.tables.cells.kinds import NUMBER, POINT, UNSURE, has


@dataclass
class Survey:
    """What a sheet holds besides its values, learnt before any memory is taken for them."""

    height: int = 0
    width: int = 0
    filled: int = 0
    repeated_text: int = 0  # characters of the texts that the file holds once for many cells
    lowest: Cell = (0, 0)
    rightmost: Cell = (0, 0)
    flaws: dict[Cell, str] = field(default_factory=dict)  # errors, and formulas with no value
    merges: list[tuple[Cell, Cell]] = field(default_factory=list)  # first and last cell of each

    def add(self, row: int, column: int, count: int = 1) -> None:
        """Record `count` cells with a value, of which this one is the farthest."""
        self.filled += count
        if row >= self.height:
            self.height, self.lowest = row + 1, (row, column)
        if column >= self.width:
            self.width, self.rightmost = column + 1, (row, column)

    @property
    def area(self) -> int:
        return self.height * self.width


def check_size(path: object, surveys: Mapping[str, Survey]) -> None:
    """Refuse sheets that are too large, or that a stray cell makes so."""
    total = 0
    for name, survey in surveys.items():
        total += survey.area
        if total > limits.SPARSE_CELLS and survey.area > 10 * survey.filled:
            far = dict.fromkeys([survey.lowest, survey.rightmost])
            cells = " and ".join(f"{letters(column)}{row + 1}" for row, column in far)
            raise InputError(
                f"{path}, sheet {name!r} reaches as far as {cells}, but is nearly empty; the limit "
                f"for that is {limits.SPARSE_CELLS:,} cells. Delete what lies outside the table."
            )
    limits.check(path, total, limits.WORKBOOK_CELLS, "cells", "Save the table as CSV.")
    _check_text(path, sum(survey.repeated_text for survey in surveys.values()))


def _check_text(path: object, characters: int) -> None:
    advice = "Delete the long text that many cells repeat."
    limits.check(path, characters, limits.UNPACKED_BYTES, "characters in its cells", advice)


def sheet_grid(
    path: object,
    name: str,
    rows: Iterable[Sequence[object]],
    survey: Survey,
    levels: Mapping[str, float | str],
) -> Grid:
    """The grid of a sheet whose `rows` start at A1."""
    true_numbers = np.zeros((survey.height, survey.width), bool)
    texts = _texts(rows, survey, true_numbers)
    grid = Grid.from_rows(f"{path}, sheet {name!r}", texts, levels)
    # These were never typed with a mark, so they neither show nor need the decimal mark.
    grid.kinds[true_numbers] &= 0xFF ^ (POINT | UNSURE)
    characters = 0
    for (top, left), (bottom, right) in survey.merges:
        if top < survey.height and left < survey.width:
            area = np.s_[top : bottom + 1, left : right + 1]
            characters += len(grid.text(top, left)) * grid.kinds[area].size
            _check_text(path, characters)
            _spread(grid, (top, left), area)
    return replace(grid, sheet=name, widths=None)


def _texts(
    rows: Iterable[Sequence[object]], survey: Survey, true_numbers: Mask
) -> Iterator[list[str]]:
    flaws: dict[int, list[tuple[int, str]]] = {}
    for (row, column), text in survey.flaws.items():
        flaws.setdefault(row, []).append((column, text))
    remaining = iter(rows)
    for row in range(survey.height):
        cells = next(remaining, ())[: survey.width]
        numbers = [type(cell) is float for cell in cells]
        if any(numbers):
            true_numbers[row, : len(cells)] = numbers
        texts = list(map(_text, cells))
        texts += [""] * (survey.width - len(texts))
        for column, text in flaws.get(row, ()):
            texts[column] = text
        yield texts


def _text(cell: object) -> str:
    if type(cell) is str:
        return cell.replace("\0", "")
    if type(cell) is float:
        return repr(cell).removesuffix(".0")
    if isinstance(cell, datetime.datetime):
        return str(cell).removesuffix(" 00:00:00")
    if isinstance(cell, datetime.timedelta) and cell.days >= 0:
        minutes, seconds = divmod(round(cell.total_seconds(), 3), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}".removesuffix(".000")
    return str(cell).upper() if isinstance(cell, bool) else str(cell)


def _spread(grid: Grid, first: Cell, area: tuple[slice, slice]) -> None:
    """Give a merged cell's content to all of its area.

    Words keep the kind "blank" outside the first cell, so that a title across the table is not
    taken for a header, while a merged office still reads as everyone's.
    """
    grid.keys[area] = grid.keys[first]
    kind = grid.kinds[first]
    is_number = has(np.array(kind), NUMBER)
    grid.kinds[area], grid.values[area] = kind * is_number, grid.values[first]
    grid.kinds[first] = kind
