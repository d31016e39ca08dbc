"""The part of a grid that lies under a header, before anything is known of its rows."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.errors import InputError
from trgam_core.common.wording import did_you_mean, fold, listed
from trgam_core.tables.cells.blocks import block, count_down
from trgam_core.tables.cells.grid import Grid, quote
from trgam_core.tables.cells.kinds import BLANK, NUMBER, TEXT, Kinds, has, rows_having
from trgam_core.tables.layout.contents import Samples
from trgam_core.tables.layout.legends import legend_after_turn, legend_beneath, legend_columns
from trgam_core.tables.refusals import DoubtError

_FEW_COLUMNS = 5


@dataclass(frozen=True, eq=False)
class Frame:
    """A header and the cells under it, less any legend. Each fact is worked out on first use.

    >>> rows = [["Name", "Art", "", "Art"], ["Ana", "4", "new", "4"], [], ["Bo", "3", "", "3"]]
    >>> frame = Frame(Grid.from_rows("t.csv", rows, {}), header=0, limit=4)
    >>> frame.labels, frame.rows.tolist()
    ({0: 'Name', 1: 'Art', 2: ''}, [1, 3])

    Attributes:
        grid: The sheet.
        header: The row of the headers.
        limit: The row where the next table begins, or else the grid's height.
        wanted: The headers of the scores, or None if they are yet to be found.
    """

    grid: Grid
    header: int
    limit: int
    wanted: Sequence[str] | None = None

    @cached_property
    def end(self) -> int:
        """The row before which the table stops."""
        end = legend_beneath(self.grid, self.header, self.limit)
        return legend_after_turn(self.grid, self.header, end) if self.grid.turned else end

    @cached_property
    def legend(self) -> list[int]:
        """The columns of any legend beside the table."""
        return legend_columns(self.grid, self.header, self.end, self.wanted or ())

    @cached_property
    def labels(self) -> dict[int, str]:
        """The header of each of the table's columns; "" where one has cells but no header."""
        is_used = count_down(self.grid.kinds[self.header : self.end] > BLANK) > 0
        is_used[self.legend] = False
        texts = self._header_texts()
        labels = {}
        for column in np.flatnonzero(is_used).tolist():
            if not self._merged_with_left(column):
                labels[column] = "" if self._comments_on_left(column) else texts[column]
        return self._without_copies(labels)

    @cached_property
    def by_header(self) -> dict[str, list[int]]:
        """The columns under each header, by its folded form."""
        columns: dict[str, list[int]] = {}
        for column, label in self.labels.items():
            columns.setdefault(fold(label), []).append(column)
        return columns

    @cached_property
    def rows(self) -> Indices:
        """The rows that have a cell in any of the table's columns."""
        rows = np.arange(self.header + 1, self.end)
        columns = np.array(list(self.labels), np.intp)
        return rows[rows_having(block(self.grid.kinds, rows, columns))]

    @cached_property
    def number_counts(self) -> Indices:
        """For each column of the grid, how many numbers stand under the header."""
        return count_down(has(self._body, NUMBER))

    @cached_property
    def text_counts(self) -> Indices:
        """For each column of the grid, how many texts that are no numbers do."""
        return count_down(self._body == TEXT)

    @cached_property
    def samples(self) -> Samples:
        """What each column holds."""
        return Samples(self.grid, self.rows, self.labels)

    @cached_property
    def is_mostly_numbers(self) -> bool:
        """Whether it has so many columns of numbers that its few of words can only be facts."""
        worded = len(self.samples.with_text)
        numeric = np.count_nonzero(self.number_counts > self.text_counts)
        return int(numeric) > max(_FEW_COLUMNS, 2 * worded)

    def named(self, setting: str) -> list[int]:
        """The columns that a setting names, with commas between them, by header or by letter.

        A real header wins, also one that has a comma of its own.
        """
        if fold(setting) in self.by_header:
            return [self.column(setting)]
        return [self.named_one(name) for name in headers_in(setting)]

    def named_one(self, name: str) -> int:
        """The column with this header, or else with this letter."""
        if fold(name) not in self.by_header:
            for column in self.labels:
                if self.letter(column) == name:
                    return column
        return self.column(name)

    def letter(self, column: int) -> str:
        """A column's letter in the sheet. In a turned grid, that is the number of a row."""
        return self.grid.turn().row_number(column)

    def reference(self, column: int) -> str:
        """How a setting names a column: by its header if that is its own, and else by letter."""
        label = self.labels[column]
        return label if label and len(self.by_header[fold(label)]) == 1 else self.letter(column)

    def is_filled(self, column: int) -> bool:
        """Whether a column has any number or text under the header."""
        return bool(self.number_counts[column] or self.text_counts[column])

    def column(self, label: str) -> int:
        """The one column with this header, whatever its letter case, spaces and Unicode form.

        Raises:
            InputError: There is none, or more than one.
        """
        key = fold(label)
        columns = self.by_header.get(key, [])
        if not columns:
            raise missing_header(self.grid, label, self.labels.values())
        if len(columns) == 1:
            return columns[0]
        # Where both "a" and "A" are wanted, the exact spelling tells their columns apart.
        spellings_wanted = [header for header in self.wanted or () if fold(header) == key]
        if len(spellings_wanted) > 1:
            columns = [column for column in columns if self.labels[column] == label] or columns
        if len(columns) > 1:
            raise self.repeated_header(columns)
        return columns[0]

    def repeated_header(self, columns: list[int]) -> InputError:
        """The error for a header that is needed, and stands over all these columns."""
        cells = listed(self.grid.address(self.header, column) for column in columns)
        return DoubtError(
            f"{self.grid.source}: the header {quote(self.labels[columns[0]])} is repeated, in "
            f"cells {cells}. Rename or remove all but one."
        )

    @property
    def _body(self) -> Kinds:
        return self.grid.kinds[self.header + 1 : self.end]

    def _header_texts(self) -> list[str]:
        """The text over each column of the grid."""
        texts = self.grid.row_texts(self.header)
        # "Name" often stands a row higher, beside the headings of groups of columns.
        is_stacked = self.header > 0 and np.count_nonzero(self.grid.kinds[self.header - 1]) > 1
        if not is_stacked:
            return texts
        above = self.grid.row_texts(self.header - 1)
        return [own or higher for own, higher in zip(texts, above, strict=True)]

    def _without_copies(self, labels: dict[int, str]) -> dict[int, str]:
        """Leave out each column that has the header and the cells of an earlier one."""
        body = slice(self.header + 1, self.end)
        first_columns: dict[str, int] = {}
        kept = {}
        for column, label in labels.items():
            first = first_columns.setdefault(fold(label), column)
            is_repeated = label and first != column
            if not is_repeated or self.grid.texts(body, first) != self.grid.texts(body, column):
                kept[column] = label
        return kept

    def _comments_on_left(self, column: int) -> bool:
        """Whether a header is merged over a column of numbers and this one, which has none."""
        keys = self.grid.keys[self.header]
        if not column or self.grid.kinds[self.header, column] or keys[column] != keys[column - 1]:
            return False
        return bool(self.number_counts[column - 1] and not self.number_counts[column])

    def _merged_with_left(self, column: int) -> bool:
        """Whether all that a column holds is the rest of merged cells that begin to its left."""
        if not column or self.grid.kinds[self.header, column]:
            return False
        rows = slice(self.header, self.end)
        filled = self.grid.kinds[rows, column] > BLANK
        is_merged = self.grid.keys[rows, column] == self.grid.keys[rows, column - 1]
        return bool(is_merged[filled].all())


def headers_in(setting: str) -> list[str]:
    """The items of a setting such as: First name, "Name, family"."""
    # A header may have a line break, which `csv` takes only within quotes. Spaces do not count.
    cells = next(csv.reader([" ".join(setting.splitlines())], skipinitialspace=True), [])
    return [cell.strip() for cell in cells if cell.strip()] or [setting]


def missing_header(grid: Grid, label: str, labels: Iterable[str]) -> InputError:
    """The error for a header that is not among the table's."""
    advice = did_you_mean(label, filter(None, dict.fromkeys(labels)))
    return InputError(f"{grid.source} has no header {label!r}. {advice}")
