"""A team as a table with the headers name, leads and helps: reading one, and writing one."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Protocol

import numpy as np

from trgam_core.common.errors import InputError, located
from trgam_core.common.wording import fold
from trgam_core.model.problem import Problem
from trgam_core.model.values.team import Role
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import DASH
from trgam_core.tables.files.grids import read_grids
from trgam_core.tables.hints import NoHints
from trgam_core.tables.layout.vocabulary import is_summary, reads_as_footer

HEADERS = ("name", "leads", "helps")

# What a spreadsheet would take for a formula, a number, a date or a truth value, or would trim.
_RETYPED = re.compile(
    r"(?!(0|[1-9]\d{0,10})\Z)"
    r"([\s'=+\-@＝＋－＠#]|[(.,$€£]*\d|(true|false)?\Z"
    r"|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/ ]?\d)",
    re.IGNORECASE,
)


class NamedRole(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def leads(self) -> str: ...
    @property
    def helps(self) -> Sequence[str]: ...


def team_csv(members: Iterable[NamedRole]) -> bytes:
    """The CSV file that `read_team` reads back, and in which a spreadsheet sees only text."""
    lines = [_line(HEADERS, ",")]
    for member in members:
        helps = _line(map(_as_text, member.helps), ";")
        lines.append(_line([_as_text(member.name), _as_text(member.leads), helps], ","))
    text = "".join(line + "\r\n" for line in lines)
    # Without a byte-order mark, Excel takes UTF-8 for the local code page.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def read_team(path: str | PathLike[str], problem: Problem) -> tuple[Role, ...]:
    """The roles in a team file. Whether they make a valid team is for the caller to judge."""
    grid, header, columns = _find_headers(Path(path))
    headers = grid.texts(header, slice(None))
    # Unquoted semicolons or commas spill the tasks of `helps` into cells that have no header.
    helps = columns[2:]
    while helps and helps[-1] + 1 < len(headers) and not headers[helps[-1] + 1]:
        helps.append(helps[-1] + 1)
    helps += [c for c, label in enumerate(headers) if re.fullmatch(r"helps? ?\d+", fold(label))]
    rows = np.flatnonzero(grid.written(slice(None), slice(None)).any(axis=1))
    roles = [
        _role(grid, row, [*columns[:2], *helps], problem)
        for row in rows[rows > header].tolist()
        if grid.texts(row, slice(None)) != headers
    ]
    if not any(roles):
        raise InputError(f"{grid.source} lists no members under its header.")
    return tuple(filter(None, roles))


def _as_text(name: str) -> str:
    return "'" + name if _RETYPED.match(name) else name


def _line(cells: Iterable[str], separator: str) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerow(cells)
    return text.getvalue().removesuffix("\r\n")


def _find_headers(path: Path) -> tuple[Grid, int, list[int]]:
    """The header row, and the columns of name, leads and (if it is there) helps."""
    for grid in read_grids(path, NoHints(), header="leads")[0]:
        for row in np.flatnonzero(grid.kinds.any(axis=1))[:100].tolist():
            labels = [fold(text) for text in grid.texts(row, slice(None))]
            if "name" not in labels or "leads" not in labels:
                continue
            if repeated := [header for header in HEADERS if labels.count(header) > 1]:
                raise InputError(f"{grid.source} has the header {repeated[0]!r} twice. Remove one.")
            # Among other columns, a missing `helps` is more likely misspelt than not needed.
            if "helps" in labels or sum(map(bool, labels)) == 2:
                return grid, row, [labels.index(header) for header in HEADERS if header in labels]
    raise InputError(
        f"{path} has no row with the headers name, leads and helps. Begin the file with the line "
        '"name,leads,helps", and put ";" between the tasks that a member helps with.'
    )


def _role(grid: Grid, row: int, columns: list[int], problem: Problem) -> Role | None:
    """The member in a row, or None if the row is a remark or a total."""
    name, leads, *helps = (grid.typed(row, slice(c, c + 1))[0] for c in columns)
    places = [grid.place(row, column) for column in columns]
    if (
        not any(text.strip() for text in (leads, *helps))
        and (is_summary(name) or reads_as_footer(name) or not name.strip())
        and not _is_candidate(name, problem)
    ):
        return None
    for place, text, missing in zip(places, (name, leads), ("name", "task to lead"), strict=False):
        if not text.strip():
            raise InputError(f"{place} is empty. Give the member's {missing}.")
    with located(places[0]):
        candidate = _look_up(name, partial(_candidate, problem))
    with located(places[1]):
        led = _look_up(leads, problem.task_index)
    helped: list[int] = []
    for place, text, column in zip(places[2:], helps, columns[2:], strict=True):
        with located(place):
            helped += _helped(text, problem, may_be_none=grid.kinds[row, column] == DASH)
    return Role(candidate, led, tuple(helped))


def _helped(text: str, problem: Problem, may_be_none: bool) -> list[int]:
    try:
        pieces = csv.reader(io.StringIO(text, newline=""), delimiter=";", skipinitialspace=True)
        names = [name for line in pieces for name in line if name.strip()]
        return [_look_up(name, problem.task_index) for name in names]
    except (InputError, csv.Error) as error:
        with suppress(InputError):  # one task with a semicolon in its name, typed by hand
            return [_look_up(text, problem.task_index)]
        if may_be_none:
            return []
        advice = ' Put ";" between tasks.' if "," in text else ""
        raise InputError(f"{error}{advice}") from None


def _candidate(problem: Problem, name: str) -> int:
    names = problem.candidates.names
    if name != name.strip() and name in names:  # the tolerant search ignores such spaces
        return names.index(name)
    return problem.candidates.index(name)


def _is_candidate(name: str, problem: Problem) -> bool:
    with suppress(InputError):
        return _look_up(name, partial(_candidate, problem)) >= 0
    return False


def _look_up(text: str, find: Callable[[str], int]) -> int:
    """A leading apostrophe is the mark of text, unless the name is only known with it."""
    if text.startswith("'"):
        with suppress(InputError):
            return find(text[1:])
    return find(text)
