"""A part of a report, in the one form that the terminal, the workbook and the page all show.

A section's table is built column by column:

    >>> headers, rows = table({"Member": ["Ann", "Bo"], "Value": column([2.5, None])})
    >>> headers, rows[0]
    (['Member', 'Value'], ['Ann', Figure(value=2.5, text='2.5')])
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from trgam_core.common.text import figures

# The mark on a row that lacks a proof.
UNPROVEN = "*"


class Figure(NamedTuple):
    """A cell in a column of numbers. A spreadsheet gets the value, if there is one."""

    value: float | None
    text: str


Lines = tuple[str, ...]
Cell = str | Lines | Figure
# A table's cells under their headers, from left to right.
Columns = dict[str, Sequence[Cell]]


@dataclass(frozen=True)
class Section:
    """A title, some sentences and a table.

    Attributes:
        key: Names the kind of section, by which a page lays it out.
        title: Its heading.
        sentences: What is said before the table, each as a paragraph.
        headers: The table's headers; empty if there is no table.
        rows: The table's rows, each with a cell for each header.
        has_total: Whether the last row sums up the others.
        unproven: The positions of the rows that lack a proof.
        footnote: What the mark on those rows means.
        team: The position of the team that it sets out, if it is about just one.
        layout: How a page shows its table: as a `table`; as `bars` for its second column; or as
            `cards`, each with a row's first cell as its title, and its last as a list.
    """

    key: str
    title: str
    sentences: Sequence[str] = ()
    headers: Sequence[str] = ()
    rows: Sequence[Sequence[Cell]] = ()
    has_total: bool = False
    unproven: frozenset[int] = frozenset()
    footnote: str = "Not proven: a better team may exist, which would change this row."
    team: int | None = None
    layout: Literal["table", "bars", "cards"] = "table"

    def is_numeric(self, column: int) -> bool:
        """Whether a column has figures, and so is aligned to the right."""
        return column in self._numeric_columns

    @cached_property
    def _numeric_columns(self) -> set[int]:
        columns: set[int] = set()
        for row in self.rows:
            columns.update(index for index, cell in enumerate(row) if isinstance(cell, Figure))
        return columns


def lines(cell: Cell) -> Lines:
    """Any kind of cell as its lines of text."""
    if isinstance(cell, Figure):
        return (cell.text,)
    if isinstance(cell, str):
        return (cell,)
    return cell


def table(columns: Mapping[str, Sequence[Cell]]) -> tuple[list[str], list[list[Cell]]]:
    """The headers and the rows of a table that is given column by column."""
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    return list(columns), rows


def column(values: Sequence[float | None]) -> list[Figure]:
    """The cells of a column of numbers, all with the same decimals. `None` is a blank."""
    texts = figures([value or 0.0 for value in values])
    return [
        Figure(value, "" if value is None else text)
        for value, text in zip(values, texts, strict=True)
    ]
