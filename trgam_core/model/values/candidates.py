"""The pool of people: their names and their attribute columns."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike

from trgam_core.common.arrays import Floats, Indices, frozen
from trgam_core.common.errors import InputError, located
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


class Links(NamedTuple):
    """An entry for each name in a column of names: whose cell it is in, and who is named."""

    rows: Indices
    named: Indices  # -1 for someone who is in the table, but has no score
    names: tuple[str, ...]


class Candidates:
    """Everyone who could be picked. `len` counts them.

    Names, columns and values match whatever their letter case, spaces and Unicode form. One that
    does not exist is an `InputError` that offers the nearest match. Someone who is in the
    table without any score is no candidate, but a rule may name them: they can do nothing.
    """

    def __init__(
        self, names: Sequence[str], columns: Mapping[str, Column], unscored: Sequence[str] = ()
    ) -> None:
        self._names, self._unscored = names, tuple(unscored)
        self._columns = dict(columns)
        self._texts: dict[str, tuple[str, ...]] = {}
        self._groups: dict[str, dict[str, People]] = {}
        self._links: dict[str, Links] = {}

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
        if (row := self._find(name)) < 0:
            raise InputError(f"{name!r} is in the table, but has no score, and so can do nothing.")
        return row

    def texts(self, column: str) -> Sequence[str]:
        """Everyone's cell in a column, as text. A blank is `""`."""
        header = self._header(column)
        if header not in self._texts:
            self._texts[header] = tuple(self._columns[header].texts())
        return self._texts[header]

    def numbers(self, column: str) -> Floats:
        """Everyone's cell in a column, as a number. A blank is an error that names the person."""
        return frozen(numbers_for(self, column, np.arange(len(self))))

    def named(self, *names: str) -> People:
        """The people with these names."""
        found = sorted({(self._find(name), cell_text(name)) for name in names})
        words = dict.fromkeys(
            self._names[row] if row >= 0 else without_score(name) for row, name in found
        )
        rows = np.unique(np.array([row for row, _ in found if row >= 0], np.intp))
        return self._people(rows, f"named {listed(words)}")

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
        header = self._header(column)
        if header not in self._groups:
            self._groups[header] = self._grouped(header)
        return dict(self._groups[header])

    def _grouped(self, column: str) -> dict[str, People]:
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
                f"with {column} {texts[0]}",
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

    def _find(self, name: str) -> int:
        """The row, or -1 for someone without a score."""
        name = cell_text(name)
        if name in self._rows:
            return self._rows[name]
        meanings = self._folded_rows.get(fold(name), [])
        if len(meanings) > 1:
            raise ambiguous(name, [self._known[row] for row in meanings], "candidate")
        row = meanings[0] if meanings else position(name, self._known, "candidate")
        return row if row < len(self) else -1

    def _is_known(self, name: str) -> bool:
        return name in self._rows or fold(name) in self._folded_rows

    def _people(self, rows: Indices, words: str) -> People:
        return People(frozen(rows), len(self), words)

    def _header(self, column: str) -> str:
        return self.columns[position(column, self.columns, "column")]

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {name: row for row, name in enumerate(self._names)}

    @cached_property
    def _known(self) -> list[str]:
        return [*self._names, *self._unscored]

    @cached_property
    def _folded_rows(self) -> dict[str, list[int]]:
        """Namesakes, who are told apart by their row, also stand under the name that they share."""
        rows: dict[str, list[int]] = defaultdict(list)
        namesakes: dict[str, list[int]] = defaultdict(list)
        for row, name in enumerate(self._known):
            rows[fold(name)].append(row)
            if name.endswith(")") and (parts := _NAMESAKE.fullmatch(name)):
                namesakes[fold(parts[1])].append(row)
        return {**rows, **{name: found for name, found in namesakes.items() if len(found) > 1}}


def some_of(pool: Candidates, rows: Indices) -> Candidates:
    columns = {header: PartOfColumn(whole, rows) for header, whole in pool._columns.items()}
    return Candidates(tuple(pool.names[row] for row in rows.tolist()), columns)


def unscored_in(pool: Candidates) -> tuple[str, ...]:
    """The names of the people who are in the table, but have no score."""
    return pool._unscored


def is_candidate(pool: Candidates, name: str) -> bool:
    return pool._is_known(cell_text(name)) and pool._find(name) >= 0


def without_score(name: str) -> str:
    return f"{name} (who has no score)"


def numbers_for(pool: Candidates, column: str, rows: Indices) -> Floats:
    """Some people's numbers in a column. The others' cells may be blank."""
    header = pool._header(column)
    values = pool._columns[header].numbers()[rows]
    if (missing := rows[~np.isfinite(values)]).size:
        raise InputError(
            f"The column {header!r} has no number for "
            f"{listed(repr(pool.names[row]) for row in missing.tolist())}. "
            "Fill it in, with 0 if that is what is meant. "
            "If a row of the table is not a person, leave it out with `skip`."
        )
    return values


def links_in(pool: Candidates, column: str) -> Links:
    """Whom each candidate names in a column. Naming oneself, or someone twice, adds nothing."""
    header = pool._header(column)
    if header not in pool._links:
        found = [
            (row, named, name)
            for row, cell in enumerate(pool.texts(header))
            for named, name in _named_in(pool, header, row, cell)
            if named != row
        ]
        rows, named = (np.array([link[end] for link in found], np.intp) for end in (0, 1))
        pool._links[header] = Links(rows, named, tuple(link[2] for link in found))
    return pool._links[header]


def _named_in(pool: Candidates, header: str, row: int, cell: str) -> list[tuple[int, str]]:
    names = [cell] if cell else []
    # A name may have a comma of its own, as in "Lee, Ann".
    for separator in "\n;,":
        names = [
            part.strip()
            for name in names
            for part in ([name] if pool._is_known(name) else name.split(separator))
            if part.strip()
        ]
    if not names:
        return []
    place = pool._columns[header].address(row) or f"The {header!r} of {pool.names[row]!r}"
    with located(place):
        rows = {fold(name): (pool._find(name), name) for name in names}.values()
    return [(named, pool.names[named] if named >= 0 else name) for named, name in rows]
