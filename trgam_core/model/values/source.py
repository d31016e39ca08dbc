"""The sheet that a problem was read from, so that a result can be written beside its rows."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence

# A cell is a number only where nothing is lost by that, so "007" and "1.50" stay text.
SheetRow = list[str | float]


class Source(ABC):
    """The user's own cells, with titles, totals and all."""

    @property
    @abstractmethod
    def filled_cells(self) -> int:
        """How many cells are not blank."""

    @abstractmethod
    def with_columns(self, columns: Mapping[str, Sequence[str | float]]) -> list[SheetRow]:
        """The sheet's rows as they were, with further cells for each person.

        Args:
            columns: For each new header, a cell for each candidate. They go to the right of the
                sheet or, where it has a column for each person, under it.
        """
