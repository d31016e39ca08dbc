"""A part of a report, in the one form that the terminal, the workbook and the page all show."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from trgam_core.common.text import figures

UNPROVEN = "*"


class Figure(NamedTuple):
    """A cell in a column of numbers. A spreadsheet gets the value, if there is one."""

    value: float | None
    text: str


Lines = tuple[str, ...]
Cell = str | Lines | Figure


@dataclass(frozen=True)
class Section:
    """A title, some sentences and a table.

    Attributes:
        key: Names the kind of section.
        has_total: Whether the last row sums up the others.
        unproven: The positions of the rows that lack a proof.
        footnote: What the mark on those rows means.
    """

    key: str
    title: str
    sentences: Sequence[str] = ()
    headers: Sequence[str] = ()
    rows: Sequence[Sequence[Cell]] = ()
    has_total: bool = False
    unproven: frozenset[int] = frozenset()
    footnote: str = "Not proven: a better team may exist, which would change this row."

    def is_numeric(self, column: int) -> bool:
        return any(isinstance(row[column], Figure) for row in self.rows)


def lines(cell: Cell) -> Lines:
    if isinstance(cell, Figure):
        return (cell.text,)
    return (cell,) if isinstance(cell, str) else cell


def column(values: Sequence[float | None]) -> list[Figure]:
    """The cells of a column of numbers, in which `None` is a blank."""
    texts = figures([value or 0.0 for value in values])
    return [
        Figure(value, "" if value is None else text)
        for value, text in zip(values, texts, strict=True)
    ]
