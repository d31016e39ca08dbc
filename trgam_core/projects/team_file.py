"""Teams as a table with the headers name, leads, helps and team: reading one, and writing one.

    name,leads,helps,team
    Ana,Design,Build;Test,Red
    '007,,Design,Red

An apostrophe keeps a spreadsheet from retyping a name such as 007, and is dropped on reading.
"""

import csv
import io
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from os import PathLike
from pathlib import Path
from typing import NamedTuple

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

SEARCHED_ROWS = 100  # where the header may stand, of the rows that are not empty

# What a spreadsheet would take for a formula, a number, a date or a truth value, or would trim.
_RETYPED = re.compile(
    r"(?!(0|[1-9]\d{0,10})\Z)"
    r"([\s'=+\-@＝＋－＠#]|[(.,$€£]*\d|(true|false)?\Z"
    r"|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/ ]?\d)",
    re.IGNORECASE,
)


def team_csv(members: Sequence[Member], extra: Mapping[str, Sequence[str]] | None = None) -> bytes:
    """The CSV file that `read_team` reads back, and in which a spreadsheet sees only text.

    Args:
        members: A row is written for each. If they have teams, there is a column for those.
        extra: Further columns: for each header, a cell for each member.
    """
    columns: dict[str, Sequence[str]] = {}
    if teams := [member.team for member in members if member.team]:
        columns[TEAM] = teams
    columns.update(extra or {})

    lines = [csv_line([*HEADERS, *columns])]
    for row, member in enumerate(members):
        leads = csv_line(map(as_text, member.lead_tasks), ";")
        helps = csv_line(map(as_text, member.helps), ";")
        further = [as_text(column[row]) if column[row] else "" for column in columns.values()]
        lines.append(csv_line([as_text(member.name), leads, helps, *further]))
    return csv_file(lines)


def csv_file(lines: Sequence[str]) -> bytes:
    """Lines of CSV as the content of a file that any spreadsheet opens."""
    text = "".join(line + "\r\n" for line in lines)
    # Without a byte-order mark, Excel takes UTF-8 for the local code page.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def as_text(name: str) -> str:
    """The name, after an apostrophe if a spreadsheet would not leave it as it is."""
    return "'" + name if _RETYPED.match(name) else name


class _Columns(NamedTuple):
    """Where a team file has each fact. `team` is None if only one team is asked for."""

    name: int
    leads: int
    helps: list[int]
    team: int | None


def read_team(path: str | PathLike[str], roster: Roster, shown_as: str | None = None) -> None:
    """Add the members in a team file to a roster.

    Args:
        path: A text file or a workbook.
        roster: It has the problem whose candidates, tasks and teams the file names.
        shown_as: What messages call the file, in place of its path.

    Raises:
        InputError: The file lacks the headers or any members, or has a mistake in a cell.
    """
    grid, header = _find_header(Path(path), Hints(takes_settings=False, shown_as=shown_as))
    headers = grid.row_texts(header)
    labels = [fold(text) for text in headers]
    columns = _Columns(
        name=labels.index("name"),
        leads=labels.index("leads"),
        helps=_helps_columns(labels),
        team=_team_column(grid, header, labels, roster.problem),
    )
    rows = np.flatnonzero(grid.written(slice(None), slice(None)).any(axis=1))
    for row in rows[rows > header].tolist():
        if grid.row_texts(row) != headers:
            _add_member(grid, row, columns, roster)
    if not roster.roles and not roster.absent:
        raise InputError(f"{grid.source} lists no members under its header.")


def _find_header(path: Path, hints: Hints) -> tuple[Grid, int]:
    """The first sheet and row that have the headers."""
    grids, _ = read_grids(path, hints, header="leads")
    for grid in grids:
        rows = np.flatnonzero(grid.kinds.any(axis=1))
        for row in rows[:SEARCHED_ROWS].tolist():
            if _is_header(grid, row):
                return grid, row
    raise InputError(
        f"{hints.file_name(path)} has no row with the headers name, leads and helps. "
        'Begin the file with the line "name,leads,helps", and put ";" between the tasks that a '
        "member helps with."
    )


def _is_header(grid: Grid, row: int) -> bool:
    labels = [fold(text) for text in grid.row_texts(row)]
    if "name" not in labels or "leads" not in labels:
        return False
    for header in HEADERS:
        if labels.count(header) > 1:
            raise InputError(f"{grid.source} has the header {header!r} twice. Remove one.")
    # Among other columns, a missing `helps` is more likely misspelt than not needed.
    return "helps" in labels or set(labels) <= {"name", "leads", TEAM, ""}


def _helps_columns(labels: list[str]) -> list[int]:
    """The column "helps", those that it spills into, and any such as "helps 2"."""
    columns = []
    if "helps" in labels:
        first = labels.index("helps")
        columns.append(first)
        # Unquoted semicolons or commas spill the tasks into cells that have no header.
        for column in range(first + 1, len(labels)):
            if labels[column]:
                break
            columns.append(column)
    for column, label in enumerate(labels):
        if re.fullmatch(r"helps? ?\d+", label):
            columns.append(column)
    return columns


def _team_column(grid: Grid, header: int, labels: list[str], problem: Problem) -> int | None:
    """The column "team" if there are several teams. With one, it is ignored."""
    if len(problem.shape.teams) > 1:
        if labels.count(TEAM) != 1:
            raise InputError(
                f'{grid.source} needs one column "team", since there are several teams.'
            )
        return labels.index(TEAM)
    if TEAM not in labels:
        return None

    # It may be the user's own, such as a department, unless it lists too many for one team.
    cells = grid.texts(slice(header + 1, None), labels.index(TEAM))
    teams = [team for team in cells if team]
    if len(set(teams)) > 1 and len(teams) > problem.sizes[0].max:
        warnings.warn(
            f'The column "team" of {grid.source} was ignored, since one team is asked for. For '
            "several, give the flags or the project file that formed them.",
            stacklevel=1,
        )
    return None


def _typed(grid: Grid, row: int, column: int) -> str:
    """A cell with the spaces around it, which may be part of a name."""
    return grid.typed(row, slice(column, column + 1))[0]


def _add_member(grid: Grid, row: int, columns: _Columns, roster: Roster) -> None:
    problem = roster.problem
    if not _lists_member(grid, row, columns, problem):
        return

    name = _typed(grid, row, columns.name)
    with located(grid.place(row, columns.name)):
        if roster.allow_absent and not names_candidate(name, problem):
            candidate = roster.candidate(name)
        else:
            candidate = row_of(name, problem)

    def tasks_in(column: int, read: Callable[[str, Problem, bool], list[int]]) -> list[int]:
        is_dash = grid.kinds[row, column] == DASH
        with located(grid.place(row, column)):
            return read(_typed(grid, row, column), problem, is_dash)

    leads = tasks_in(columns.leads, _lead_tasks)
    helps = []
    for column in columns.helps:
        helps += tasks_in(column, _tasks)

    team = 0
    if columns.team is not None:
        with located(grid.place(row, columns.team)):
            team = look_up(_typed(grid, row, columns.team), roster.team)
    roster.add(candidate, name.removeprefix("'"), leads, helps, team)


def _lists_member(grid: Grid, row: int, columns: _Columns, problem: Problem) -> bool:
    """False for a remark or a total. A row that is half filled in raises `InputError`."""
    name = _typed(grid, row, columns.name)
    has_name = bool(name.strip())
    has_task = any(_typed(grid, row, column).strip() for column in [columns.leads, *columns.helps])
    if not has_task:
        is_remark = not has_name or is_summary(name) or reads_as_footer(name)
        if is_remark and not names_candidate(name, problem):
            return False
        if has_name:
            place = grid.place(row, columns.leads)
            raise InputError(f"{place} is empty. Give the member a task to lead or help with.")
    if not has_name:
        raise InputError(f"{grid.place(row, columns.name)} is empty. Give the member's name.")
    return True


def _lead_tasks(text: str, problem: Problem, may_be_none: bool) -> list[int]:
    """A task's own name is that task, whatever signs it has, unless it can list several leads."""
    is_task_name = any(task.name == text for task in problem.tasks)
    if text.startswith("'") or not is_task_name:
        return _tasks(text, problem, may_be_none)
    with suppress(InputError):
        several = _tasks(text, problem, may_be_none=False)
        if 1 < len(several) <= problem.shape.leads_each.max:
            return several
    return [problem.task_index(text)]


def _tasks(text: str, problem: Problem, may_be_none: bool) -> list[int]:
    """The tasks that a cell lists. `may_be_none` is for a cell such as "-" or "n/a"."""
    try:
        lines = csv.reader(io.StringIO(text, newline=""), delimiter=";", skipinitialspace=True)
        names = [name for line in lines for name in line if name.strip()]
        return [look_up(name, problem.task_index) for name in names]
    except (InputError, csv.Error) as error:
        with suppress(InputError):  # one task with a semicolon in its name, typed by hand
            return [look_up(text, problem.task_index)]
        if may_be_none:
            return []
        advice = ' Put ";" between tasks.' if "," in text else ""
        raise InputError(Message(message_of(error), advice)) from None


def _candidate(problem: Problem, name: str) -> int:
    names = problem.candidates.names
    if name != name.strip() and name in names:  # the tolerant search ignores such spaces
        return names.index(name)
    return problem.candidates.index(name)


def row_of(name: str, problem: Problem) -> int:
    """The row of the candidate whom a cell names. An unknown name is an `InputError`."""
    return look_up(name, partial(_candidate, problem))


def names_candidate(name: str, problem: Problem) -> bool:
    """Whether a cell names one of the candidates."""
    try:
        row_of(name, problem)
    except InputError:
        return False
    return True


def look_up(text: str, find: Callable[[str], int]) -> int:
    """A leading apostrophe is the mark of text, unless the name is only known with it."""
    if text.startswith("'"):
        with suppress(InputError):
            return find(text[1:])
    return find(text)
