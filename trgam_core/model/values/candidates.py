"""The pool of people: their names and their attribute columns."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from trgam_core.common.arrays import Floats, Indices, frozen
from trgam_core.common.errors import InputError
from trgam_core.common.lookup import ambiguous, position
from trgam_core.common.wording import counted, did_you_mean, fold, listed
from trgam_core.model.values.columns import Column, PartOfColumn, cell_text
from trgam_core.model.values.people import People

_NAMESAKE = re.compile(r"(.*) \((?:row \d+|column [A-Z]+)\)", re.DOTALL)


class RowNumbers(Sequence[str]):
    """The names "1", "2" and so on, without a million strings in memory."""

    def __init__(self, count: int) -> None:
        self._numbers = range(1, count + 1)

    def __len__(self) -> int:
        return len(self._numbers)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[str]: ...
    def __getitem__(self, index: int | slice) -> str | Sequence[str]:
        if isinstance(index, slice):
            return tuple(map(str, self._numbers[index]))
        return str(self._numbers[index])


class Candidates:
    """Everyone who could be picked. `len` counts them.

    Names, columns and values match whatever their letter case, spaces and Unicode form. One that
    does not exist is an `InputError` that offers the nearest match.
    """

    def __init__(self, names: Sequence[str], columns: Mapping[str, Column]) -> None:
        self._names = names
        self._columns = dict(columns)
        self._texts: dict[str, tuple[str, ...]] = {}

    def __len__(self) -> int:
        return len(self._names)

    @property
    def names(self) -> Sequence[str]:
        """Their names, in the order of the rows of scores."""
        return self._names

    @property
    def columns(self) -> tuple[str, ...]:
        """The headers of the attribute columns."""
        return tuple(self._columns)

    def index(self, name: str) -> int:
        """The row of the candidate with this name."""
        name = cell_text(name)
        if name in self._rows:
            return self._rows[name]
        parts = (_NAMESAKE.fullmatch(known) for known in self._names if known.endswith(")"))
        namesakes = [part[0] for part in parts if part and fold(part[1]) == fold(name)]
        if len(namesakes) > 1:
            raise ambiguous(name, namesakes, "candidate")
        return position(name, self._names, "candidate")

    def texts(self, column: str) -> Sequence[str]:
        """Everyone's cell in a column, as text. A blank is `""`."""
        header = self._header(column)
        if header not in self._texts:
            self._texts[header] = tuple(self._columns[header].texts())
        return self._texts[header]

    def numbers(self, column: str) -> Floats:
        """Everyone's cell in a column, as a number. A blank is an error that names the person."""
        header = self._header(column)
        values = self._columns[header].numbers()
        missing = np.flatnonzero(~np.isfinite(values))
        if missing.size:
            raise InputError(
                f"The column {header!r} has no number for "
                f"{listed(repr(self._names[row]) for row in missing.tolist())}. "
                "Fill it in, with 0 if that is what is meant."
            )
        return frozen(values.view())

    def named(self, *names: str) -> People:
        """The people with these names."""
        rows = np.unique(np.array([self.index(name) for name in names], np.intp))
        return self._people(rows, f"named {listed(self._names[row] for row in rows)}")

    def where(self, column: str, value: str | float) -> People:
        """The people who have this value in a column. A value that nobody has is an error."""
        groups, text = self.groups(column), cell_text(value)
        for known, people in groups.items():
            if fold(known) == fold(text):
                return people
        raise InputError(
            f"Nobody has {text!r} in the column {column!r}. {did_you_mean(text, groups)}"
        )

    def groups(self, column: str) -> dict[str, People]:
        """The people who share each value of a column. A blank is no group."""
        spellings: dict[str, list[int]] = defaultdict(list)
        for row, text in enumerate(self.texts(column)):
            spellings[text].append(row)
        alike: dict[str, list[str]] = defaultdict(list)
        for text in spellings:
            alike[fold(text)].append(text)
        alike.pop("", None)
        return {
            texts[0]: self._people(
                np.sort(np.concatenate([spellings[text] for text in texts])),
                f"with {self._header(column)} {texts[0]}",
            )
            for texts in alike.values()
        }

    def having(self, condition: ArrayLike, words: str = "") -> People:
        """The people for whom an array of booleans is true, such as `numbers("Age") < 30`.

        `words` describes them in messages, and follows a noun: "under 30".
        """
        mask = np.asarray(condition)
        if mask.dtype != np.bool_ or mask.shape != (len(self),):
            raise InputError(f"A condition needs one boolean for each of {len(self)} candidates.")
        rows = np.flatnonzero(mask)
        return self._people(rows, words or f"from a group of {counted(len(rows), 'candidate')}")

    def _only(self, rows: Indices) -> "Candidates":
        columns = {header: PartOfColumn(whole, rows) for header, whole in self._columns.items()}
        return Candidates(tuple(self._names[row] for row in rows.tolist()), columns)

    def _people(self, rows: Indices, words: str) -> People:
        return People(frozen(rows), len(self), words)

    def _header(self, column: str) -> str:
        return self.columns[position(column, self.columns, "column")]

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {name: row for row, name in enumerate(self._names)}
