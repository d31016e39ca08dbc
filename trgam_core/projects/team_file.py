"""Teams as a table with the headers name, leads, helps and team: reading one, and writing one."""

import csv
import io
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain
from os import PathLike
from pathlib import Path

import numpy as np

from trgam_core.common.errors import InputError, located, message_of
from trgam_core.common.messages import Message
from trgam_core.common.text import csv_line
from trgam_core.common.wording import fold
from trgam_core.model.problem import Problem
from trgam_core.model.roster import Roster
from trgam_core.model.values.member import Member
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import DASH
from trgam_core.tables.files.grids import read_grids
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.vocabulary import is_summary, reads_as_footer

HEADERS = ("name", "leads", "helps")
TEAM = "team"

# What a spreadsheet would take for a formula, a number, a date or a truth value, or would trim.
_RETYPED = re.compile(
    r"(?!(0|[1-9]\d{0,10})\Z)"
    r"([\s'=+\-@＝＋－＠#]|[(.,$€£]*\d|(true|false)?\Z"
    r"|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/ ]?\d)",
    re.IGNORECASE,
)


def team_csv(members: Sequence[Member], extra: Mapping[str, Sequence[str]] | None = None) -> bytes:
    """The CSV file that `read_team` reads back, and in which a spreadsheet sees only text.

    `extra` has further columns: for each header, a cell for each member.
    """
    teams = {TEAM: [member.team for member in members if member.team]}
    more = {**(teams if teams[TEAM] else {}), **(extra or {})}
    lines = [csv_line([*HEADERS, *more])]
    for row, member in enumerate(members):
        leads = csv_line(map(_as_text, member.lead_tasks), ";")
        helps = csv_line(map(_as_text, member.helps), ";")
        cells = (column[row] and _as_text(column[row]) for column in more.values())
        lines.append(csv_line([_as_text(member.name), leads, helps, *cells]))
    text = "".join(line + "\r\n" for line in lines)
    # Without a byte-order mark, Excel takes UTF-8 for the local code page.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def read_team(path: str | PathLike[str], roster: Roster, shown_as: str | None = None) -> None:
    """Add the members in a team file to a roster. Messages call the file `shown_as`."""
    grid, header, columns = _find_headers(
        Path(path), Hints(takes_settings=False, shown_as=shown_as)
    )
    headers = grid.texts(header, slice(None))
    # Unquoted semicolons or commas spill the tasks of `helps` into cells that have no header.
    helps = columns[2:]
    while helps and helps[-1] + 1 < len(headers) and not headers[helps[-1] + 1]:
        helps.append(helps[-1] + 1)
    helps += [c for c, label in enumerate(headers) if re.fullmatch(r"helps? ?\d+", fold(label))]
    rows = np.flatnonzero(grid.written(slice(None), slice(None)).any(axis=1))
    teams = _team_column(grid, header, roster.problem)
    for row in rows[rows > header].tolist():
        if grid.texts(row, slice(None)) != headers:
            _add_member(grid, row, [*columns[:2], *helps], teams, roster)
    if not roster.roles and not roster.absent:
        raise InputError(f"{grid.source} lists no members under its header.")


def _team_column(grid: Grid, header: int, problem: Problem) -> list[int]:
    columns = [c for c, label in enumerate(grid.texts(header, slice(None))) if fold(label) == TEAM]
    if len(problem.shape.teams) > 1:
        if len(columns) != 1:
            raise InputError(
                f'{grid.source} needs one column "team", since there are several teams.'
            )
        return columns
    # With one team, a column of that name may be the user's own, such as a department.
    rows = range(header + 1, len(grid.kinds))
    names = [name for column in columns[:1] for row in rows if (name := grid.text(row, column))]
    if len(set(names)) > 1 and len(names) > problem.sizes[0].max:
        warnings.warn(
            f'The column "team" of {grid.source} was ignored, since one team is asked for. For '
            "several, give the flags or the project file that formed them.",
            stacklevel=1,
        )
    return []


def _as_text(name: str) -> str:
    return "'" + name if _RETYPED.match(name) else name


def _find_headers(path: Path, hints: Hints) -> tuple[Grid, int, list[int]]:
    """The header row, and the columns of name, leads and (if it is there) helps."""
    for grid in read_grids(path, hints, header="leads")[0]:
        for row in np.flatnonzero(grid.kinds.any(axis=1))[:100].tolist():
            labels = [fold(text) for text in grid.texts(row, slice(None))]
            if "name" not in labels or "leads" not in labels:
                continue
            if repeated := [header for header in HEADERS if labels.count(header) > 1]:
                raise InputError(f"{grid.source} has the header {repeated[0]!r} twice. Remove one.")
            # Among other columns, a missing `helps` is more likely misspelt than not needed.
            if "helps" in labels or sum(label not in ("", TEAM) for label in labels) == 2:
                return grid, row, [labels.index(header) for header in HEADERS if header in labels]
    raise InputError(
        f"{hints.file_name(path)} has no row with the headers name, leads and helps. "
        'Begin the file with the line "name,leads,helps", and put ";" between the tasks that a '
        "member helps with."
    )


def _add_member(grid: Grid, row: int, columns: list[int], teams: list[int], roster: Roster) -> None:
    """A row that is a remark or a total adds nobody."""
    name, *roles = (grid.typed(row, slice(c, c + 1))[0] for c in columns)
    places, problem = [grid.place(row, column) for column in columns], roster.problem
    if not any(text.strip() for text in roles):
        is_remark = is_summary(name) or reads_as_footer(name) or not name.strip()
        if is_remark and not _is_candidate(name, problem):
            return
        if name.strip():
            raise InputError(f"{places[1]} is empty. Give the member a task to lead or help with.")
    if not name.strip():
        raise InputError(f"{places[0]} is empty. Give the member's name.")
    with located(places[0]):
        is_absent = roster.allow_absent and not _is_candidate(name, problem)
        candidate = (
            roster.candidate(name) if is_absent else _look_up(name, partial(_candidate, problem))
        )
    tasks, team = list[list[int]](), 0
    for place, text, column in zip(places[1:], roles, columns[1:], strict=True):
        with located(place):
            read = _tasks if tasks else _lead_tasks
            tasks.append(read(text, problem, may_be_none=grid.kinds[row, column] == DASH))
    for column in teams:
        with located(grid.place(row, column)):
            team = _look_up(grid.typed(row, slice(column, column + 1))[0], roster.team)
    roster.add(candidate, name.removeprefix("'"), tasks[0], chain(*tasks[1:]), team)


def _lead_tasks(text: str, problem: Problem, may_be_none: bool) -> list[int]:
    """A task's own name is that task, whatever signs it has, unless it can list several leads."""
    if text.startswith("'") or text not in (task.name for task in problem.tasks):
        return _tasks(text, problem, may_be_none)
    with suppress(InputError):
        if 1 < len(several := _tasks(text, problem, False)) <= problem.shape.leads_each.max:
            return several
    return [problem.task_index(text)]


def _tasks(text: str, problem: Problem, may_be_none: bool) -> list[int]:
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
        raise InputError(Message(message_of(error), advice)) from None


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
