"""Where a table lies in a grid."""

from dataclasses import dataclass

from trgam_core.arrays import Indices
from trgam_core.errors import InputError
from trgam_core.reading.cells.grid import Grid, quote
from trgam_core.reading.hints import Orientation
from trgam_core.wording import listed


@dataclass(frozen=True, eq=False)
class Table:
    """A table with a row for each person. One that lay another way has a rearranged grid."""

    grid: Grid
    orientation: Orientation  # how it lies in the file
    header: int
    labels: dict[int, str]  # the header of each column
    name_column: int | None
    score_columns: list[int]
    rows: Indices
    notes: tuple[str, ...] = ()  # what could change the answer if it is wrong
    skipped: tuple[str, ...] = ()  # what is plainly no part of the table, each as a phrase

    @property
    def tasks(self) -> list[str]:
        """The headers of the scores."""
        return [self.labels[column] for column in self.score_columns]

    def repeated_header(self, columns: list[int]) -> InputError:
        """The error for a header that is needed, and stands over all these columns."""
        cells = listed(self.grid.address(self.header, column) for column in columns)
        return InputError(
            f"{self.grid.source}: the header {quote(self.labels[columns[0]])} is in cells {cells}. "
            "Rename or remove all but one."
        )
