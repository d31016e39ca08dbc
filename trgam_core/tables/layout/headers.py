"""Find the header: the row that has the tasks' names, or else the words that top the numbers.

Here rows 0 and 1 both have words over numbers. The labels of row 1 stand over four numbers, and
those of row 0 over only two:

>>> rows = [["Team", "North", ""], ["Name", "Design", "Test"], ["Ana", "4", "2"], ["Bo", "3", "5"]]
>>> guess_header(Grid.from_rows("t.csv", rows, {}))
1
"""

from collections.abc import Iterator, Sequence

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.wording import fold
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import BLANK, DASH, NUMBER, TEXT, has
from trgam_core.tables.cells.spelling import is_number, looks_mistyped
from trgam_core.tables.layout.contents import SAMPLED_ROWS
from trgam_core.tables.layout.frame import Frame, headers_in
from trgam_core.tables.layout.vocabulary import heads_names, heads_tasks

SEARCHED_ROWS = 200  # where a header may stand, of the rows that are not empty
TITLE_ROWS = 12  # the same, for the rarer layouts that each need a closer look at every row
_COUNTED_ROWS = 5 * SEARCHED_ROWS  # so that even the lowest header has many numbers under it
_SEARCHED_COLUMNS = slice(3 * limits.TASKS)
# A row with a label such as "Name" wins against one that stands over this many times its numbers.
_WEIGHT_OF_NAME_LABEL = 8


def top_rows(grid: Grid, count: int = SEARCHED_ROWS) -> Indices:
    """The first rows that are not empty."""
    # The top of the sheet nearly always has enough, which saves a pass over all of it.
    rows = np.flatnonzero(grid.kinds[: 2 * count, _SEARCHED_COLUMNS].any(axis=1))
    if len(rows) < count:
        rows = np.flatnonzero(grid.kinds[:, _SEARCHED_COLUMNS].any(axis=1))
    return rows[:count]


def full_rows(grid: Grid) -> list[int]:
    """Those of the first rows that have more than one cell, as a title does not."""
    return [row for row in top_rows(grid).tolist() if np.count_nonzero(grid.kinds[row]) > 1]


def row_labels(
    grid: Grid, row: int, numbers_too: bool = False, most: int | None = None
) -> dict[int, str]:
    """The words in a row, by column: all, or the first `most`."""
    kinds = grid.kinds[row, _SEARCHED_COLUMNS]
    is_label = kinds != BLANK if numbers_too else has(kinds, TEXT) | (kinds == DASH)
    columns = np.flatnonzero(is_label)[:most]
    return dict(zip(columns.tolist(), grid.texts(row, columns), strict=True))


def has_name_label(grid: Grid, row: int) -> bool:
    """Whether a row has a label such as "Name"."""
    return any(map(heads_names, row_labels(grid, row).values()))


def worded_header(grid: Grid) -> int:
    """The header of a table that may have no numbers: the first row about as full as any other.

    If one of the rows that follow is the first to have a label such as "Name", it is that one.
    """
    rows = top_rows(grid, TITLE_ROWS)
    if not len(rows):
        return 0
    filled = np.count_nonzero(grid.kinds[rows], axis=1)
    is_full = (2 * filled >= filled.max()) & (filled >= min(2, filled.max()))
    full = rows[is_full].tolist()
    return int(next((row for row in full[:3] if has_name_label(grid, row)), full[0]))


def top_frame(grid: Grid) -> Frame:
    """The `worded_header` and the first rows under it, which is cheap however long the sheet is."""
    header = worded_header(grid)
    return Frame(grid, header, min(grid.height, header + 1 + SAMPLED_ROWS))


def header_with(grid: Grid, setting: str) -> int | None:
    """The first row with the most of the headers that a setting names, if any row has one."""
    keys = {fold(setting), *map(fold, headers_in(setting))}
    # A letter may stand for a column, so a cell that holds it shows no header.
    keys = {key for key in keys if len(key) > 2 or not key.isascii()}
    counts = {row: len(_columns_of(keys, row_labels(grid, row))) for row in top_rows(grid).tolist()}
    return max(counts, key=counts.__getitem__) if any(counts.values()) else None


def rows_with(grid: Grid, wanted: Sequence[str]) -> Iterator[tuple[int, dict[str, int]]]:
    """Each row that has some of the wanted headers, with the column of each by its folded form."""
    keys = {fold(label) for label in wanted}
    numeric = [is_number(label) for label in wanted]
    if all(numeric):
        # Any row of scores might hold 1, 2 and 3, so such headers count only where a header is due.
        rows = [*_unworded_headers(grid), *full_rows(grid)][:1]
    else:
        rows = top_rows(grid).tolist()
    for row in rows:
        columns = _columns_of(keys, row_labels(grid, row, numbers_too=any(numeric)))
        if not columns:
            continue
        if len(columns) < len(keys):
            columns = _columns_of(keys, _labels_a_row_higher(grid, row)) | columns
        yield row, columns


def _labels_a_row_higher(grid: Grid, row: int) -> dict[int, str]:
    """The labels over a header's blanks: one that belongs to no group of columns stands there."""
    if row == 0 or has(grid.kinds[row], NUMBER).any():
        return {}
    above = row_labels(grid, row - 1)
    if len(above) < 2:  # a title
        return {}
    return {column: label for column, label in above.items() if not grid.kinds[row, column]}


def _columns_of(keys: set[str], labels: dict[int, str]) -> dict[str, int]:
    """The first column of each key that is the folded form of a label."""
    columns: dict[str, int] = {}
    for column, label in labels.items():
        key = fold(label)
        if key in keys:
            columns.setdefault(key, column)
    return columns


def guess_header(grid: Grid) -> int | None:
    """The row whose labels stand over the most numbers. A label such as "Name" outweighs that."""
    top = _Top(grid)
    coverage = top.coverage()
    if not coverage:
        return next(_unworded_headers(grid), None)

    best = max(coverage, key=lambda line: (coverage[line], top.is_text[line].sum()))
    for line, count in coverage.items():
        if top.is_named[line] and _WEIGHT_OF_NAME_LABEL * count >= coverage[best]:
            return top.first_like(line)
    return top.first_like(best)


class _Top:
    """The first rows of a sheet that are not empty. A "line" is an index into them.

    Attributes:
        rows: The grid's row for each line.
        is_text: By line and column, like `is_number` and `is_blank`.
        is_label: The texts that have a number somewhere beneath them.
        is_named: For each line that could be the header, whether it has a label such as "Name".
    """

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self.rows = top_rows(grid, _COUNTED_ROWS)
        kinds = grid.kinds[self.rows, _SEARCHED_COLUMNS]
        self.is_text = kinds == TEXT
        self.is_number = has(kinds, NUMBER)
        self.is_blank = kinds == BLANK
        if grid.sheet:  # a number that is merged across columns counts once, as its header does
            keys = grid.keys[self.rows, _SEARCHED_COLUMNS]
            self.is_number[:, 1:] &= keys[:, 1:] != keys[:, :-1]

        numbers_from_here = self.is_number[::-1].cumsum(axis=0)[::-1]
        is_over_numbers = numbers_from_here > self.is_number
        self.is_label = self.is_text & is_over_numbers
        is_wordy = self.is_label.sum(axis=1) > (self.is_number & is_over_numbers).sum(axis=1)

        self.is_named: dict[int, bool] = {}
        for line in np.flatnonzero(is_wordy[:SEARCHED_ROWS]).tolist():
            is_named = has_name_label(grid, self.rows[line])
            # A person's row whose scores are all mistyped has words over numbers too.
            if is_named or not all(map(looks_mistyped, self._texts(line, like=line))):
                self.is_named[line] = is_named

        follows_gap = np.diff(self.rows, prepend=0) > 1
        self._opens_block = follows_gap & (self.is_text.sum(axis=1) > 1)

    def coverage(self) -> dict[int, int]:
        """For each line that is still a likely header, how many numbers its labels stand over."""
        coverage = {}
        for line, is_named in self.is_named.items():
            numbers = self.is_number[line + 1 : self._next_table(line)].sum(axis=0)
            count = int(numbers[self._labelled_columns(line, numbers)].sum())
            covers_most = 2 * count > numbers.sum()
            if covers_most or (is_named and numbers.any()):
                coverage[line] = count
        # Headings of groups of columns give way to the fuller row just beneath them.
        return {
            line: count for line, count in coverage.items() if coverage.get(line + 1, 0) <= count
        }

    def first_like(self, best: int) -> int:
        """The row where the table starts, if its header is repeated for each group of people."""
        labels = self._texts(best, like=best)
        alike = (line for line in self.is_named if self.is_named[line] == self.is_named[best])
        first = next(line for line in alike if self._texts(line, like=best) == labels)
        return int(self.rows[first])

    def _texts(self, line: int, like: int) -> list[str]:
        """A line's cells in the columns where the line `like` has its labels."""
        return self._grid.texts(self.rows[line], np.flatnonzero(self.is_label[like]))

    def _next_table(self, header: int) -> int:
        """The line where another table starts. Under "Name", only another "Name" starts one."""
        for line, is_named in self.is_named.items():
            if line <= header:
                continue
            if is_named or (self._opens_block[line] and not self.is_named[header]):
                return line
        return len(self.rows)

    def _labelled_columns(self, line: int, numbers: Indices) -> Indices:
        """The columns that a line labels, alone or with the row just above it.

        `numbers` counts those beneath the line in each column.
        """
        is_labelled = self.is_label[line]
        above = line - 1
        if above in self.is_named and self.rows[above] == self.rows[line] - 1:
            # The two rows are one header if each labels numbers that the other does not.
            upper = self.is_label[above] & (numbers > 0)
            lower_only = is_labelled & (numbers > 0) & self.is_blank[above]
            if lower_only.any() and upper.sum() > 1:
                is_labelled = is_labelled | (upper & self.is_blank[line])
        return np.flatnonzero(is_labelled)


def _unworded_headers(grid: Grid) -> Iterator[int]:
    """Headers such as "Name, 2023, 2024", which show themselves only by their corner."""
    rows = full_rows(grid)
    for row in rows:
        corner = grid.text(row, _first_column(grid, row))
        if heads_names(corner) or heads_tasks(corner):
            yield row
    has_blank_corner = len(rows) > 1 and _first_column(grid, rows[0]) > _first_column(grid, rows[1])
    if has_blank_corner:
        yield rows[0]


def _first_column(grid: Grid, row: int) -> int:
    return int((grid.kinds[row] != BLANK).argmax())
