"""The part of a grid that lies under a header, before anything is known of its rows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.errors import InputError
from trgam_core.common.wording import did_you_mean, fold, listed
from trgam_core.tables.cells.grid import Grid, quote
from trgam_core.tables.cells.kinds import NUMBER, TEXT, Kinds, count_down, has, rows_having
from trgam_core.tables.cells.numbers import block
from trgam_core.tables.hints import DoubtError
from trgam_core.tables.layout.legends import legend_beneath, legend_columns


@dataclass(frozen=True, eq=False)
class Frame:
    """A header, and the rows under it up to `limit`, less any legend."""

    grid: Grid
    header: int
    limit: int
    wanted: Sequence[str] | None = None

    @cached_property
    def end(self) -> int:
        """The row before which the table stops."""
        return legend_beneath(self.grid, self.header, self.limit)

    @cached_property
    def labels(self) -> dict[int, str]:
        """The header of each of the table's columns; "" where one has cells but no header."""
        grid, header = self.grid, self.header
        texts = grid.texts(header, slice(None))
        # "Name" often stands a row higher, beside the headings of groups of columns.
        stacked = header > 0 and np.count_nonzero(grid.kinds[header - 1]) > 1
        above = grid.texts(header - 1, slice(None)) if stacked else texts
        used = count_down(grid.kinds[header : self.end] > 0) > 0
        used[self.legend] = False
        labels = {
            column: "" if self._comments_on_left(column) else texts[column] or above[column]
            for column in np.flatnonzero(used).tolist()
            if not self._merged_with_left(column)
        }
        firsts: dict[str, int] = {}
        for column, label in list(labels.items()):
            first, body = firsts.setdefault(fold(label), column), slice(header + 1, self.end)
            if label and first != column and grid.texts(body, first) == grid.texts(body, column):
                del labels[column]  # a copy
        return labels

    @cached_property
    def legend(self) -> list[int]:
        """The columns of any legend beside the table."""
        return legend_columns(self.grid, self.header, self.end, self.wanted or ())

    @cached_property
    def rows(self) -> Indices:
        """The rows that have a cell in any of the table's columns."""
        rows, columns = np.arange(self.header + 1, self.end), np.array(list(self.labels), np.intp)
        return rows[rows_having(block(self.grid.kinds, rows, columns))]

    @cached_property
    def counts(self) -> tuple[Indices, Indices]:
        """For each column of the grid, how many numbers and how many other texts it has."""
        kinds: Kinds = self.grid.kinds[self.header + 1 : self.end]
        return count_down(has(kinds, NUMBER)), count_down(kinds == TEXT)

    def column(self, label: str) -> int:
        """The one column with this header, whatever its letter case, spaces and Unicode form."""
        found = self.by_header.get(fold(label), [])
        if len(found) > 1 and sum(fold(w) == fold(label) for w in self.wanted or ()) > 1:
            found = [column for column in found if self.labels[column] == label] or found
        if len(found) > 1:
            raise self.repeated_header(found)
        if not found:
            raise missing_header(self.grid, label, self.labels.values())
        return found[0]

    def repeated_header(self, columns: list[int]) -> InputError:
        """The error for a header that is needed, and stands over all these columns."""
        cells = listed(self.grid.address(self.header, column) for column in columns)
        return DoubtError(
            f"{self.grid.source}: the header {quote(self.labels[columns[0]])} is repeated, in "
            f"cells {cells}. Rename or remove all but one."
        )

    @cached_property
    def by_header(self) -> dict[str, list[int]]:
        """The columns under each header, by its folded form."""
        columns: dict[str, list[int]] = {}
        for column, label in self.labels.items():
            columns.setdefault(fold(label), []).append(column)
        return columns

    def _comments_on_left(self, column: int) -> bool:
        """Whether a header is merged over a column of numbers and this one, which has none."""
        keys = self.grid.keys[self.header]
        if not column or self.grid.kinds[self.header, column] or keys[column] != keys[column - 1]:
            return False
        return bool(self.counts[0][column - 1] and not self.counts[0][column])

    def _merged_with_left(self, column: int) -> bool:
        if not column or self.grid.kinds[self.header, column]:
            return False
        filled = self.grid.kinds[self.header : self.end, column] > 0
        left, own = self.grid.keys[self.header : self.end, column - 1 : column + 1][filled].T
        return bool((left == own).all())


def missing_header(grid: Grid, label: str, labels: Iterable[str]) -> InputError:
    """The error for a header that is not among the table's."""
    advice = did_you_mean(label, filter(None, dict.fromkeys(labels)))
    return InputError(f"{grid.source} has no header {label!r}. {advice}")
