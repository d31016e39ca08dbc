"""Columns of attributes, such as a salary or an office, with one cell for each candidate."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats, Indices, ReadOnlyArrays, frozen
from trgam_core.common.errors import InputError


class Column(ABC):
    """A column that a rule may read as text or as numbers."""

    @abstractmethod
    def texts(self) -> list[str]:
        """Each cell as text, with "" for a blank."""

    @abstractmethod
    def numbers(self) -> Floats:
        """Each cell as a number, with NaN for a blank. Any other cell is an `InputError`."""

    def address(self, row: int) -> str | None:
        """Where a candidate's cell is, if it came from a file."""
        return None


class GivenColumn(Column, ReadOnlyArrays):
    """A column that was passed in from Python."""

    def __init__(self, header: str, cells: Any, names: Sequence[str]) -> None:
        self._header = header
        self._names = names
        if hasattr(cells, "dtype"):
            self._cells = frozen(np.array(cells))
        else:
            # Left to choose a type, NumPy would turn the numbers of a mixed list into text.
            self._cells = frozen(np.array(list(cells), object))
        if self._cells.shape != (len(names),):
            raise InputError(
                f"The column {header!r} needs one cell for each of the {len(names)} candidates, "
                f"not {self._cells.size}."
            )

    def texts(self) -> list[str]:
        return [cell_text(cell) for cell in self._cells.tolist()]

    def numbers(self) -> Floats:
        if self._cells.dtype.kind in "biuf":  # booleans, integers and floats
            return self._cells.astype(np.float64)
        return np.array([self._number(row, text) for row, text in enumerate(self.texts())])

    def _number(self, row: int, text: str) -> float:
        try:
            return float(text or "nan")
        except ValueError:
            raise InputError(
                f"The {self._header!r} of {self._names[row]!r} is {text!r}, which is not a number."
            ) from None


class PartOfColumn(Column):
    """Some rows of another column."""

    def __init__(self, whole: Column, rows: Indices) -> None:
        self._whole = whole
        self._rows = rows

    def texts(self) -> list[str]:
        texts = self._whole.texts()
        return [texts[row] for row in self._rows]

    def numbers(self) -> Floats:
        return self._whole.numbers()[self._rows]

    def address(self, row: int) -> str | None:
        return self._whole.address(int(self._rows[row]))


def cell_text(cell: object) -> str:
    """A cell as a person would write it: 3.0 is "3", and a missing value is ""."""
    if isinstance(cell, float):
        if math.isnan(cell):
            return ""
        return str(float(cell)).removesuffix(".0")
    is_pandas_blank = type(cell).__name__ in ("NAType", "NaTType")
    if cell is None or is_pandas_blank:
        return ""
    return str(cell).strip()
