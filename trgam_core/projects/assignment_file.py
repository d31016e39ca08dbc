"""An assignment as a table with the headers name and task: reading one, and writing one.

    name,task
    Ana,Chess
    Bo,Art;Drama
    Cy,

A blank task means that the person has no place. Someone with several tasks may also have a row for
each. A team file, with the headers name and leads, is read as well.
"""

import csv
import io
from collections.abc import Mapping, Sequence
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import NamedTuple

import numpy as np

from trgam_core.common.errors import InputError, located, message_of
from trgam_core.common.messages import Message
from trgam_core.common.text import csv_line
from trgam_core.common.wording import fold
from trgam_core.model.roster import ABSENT, Roster
from trgam_core.projects.team_file import (
    SEARCHED_ROWS,
    as_text,
    csv_file,
    look_up,
    names_candidate,
    read_team,
    row_of,
)
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import DASH
from trgam_core.tables.files.grids import read_grids
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.vocabulary import is_summary, reads_as_footer

# The sheet of a saved workbook that is in this form. The user's own sheet may look like it.
SHEET = "Assignment"


class _Header(NamedTuple):
    """Where a file has its header, its names and its tasks."""

    grid: Grid
    row: int
    name: int
    tasks: list[int]


def assignment_csv(tasks_by_name: Mapping[str, Sequence[str]]) -> bytes:
    """The CSV file that `read_assignment` reads back, and in which a spreadsheet sees only text."""
    lines = ["name,task"]
    for name, tasks in tasks_by_name.items():
        lines.append(csv_line([as_text(name), csv_line(map(as_text, tasks), ";")]))
    return csv_file(lines)


def read_assignment(path: str | PathLike[str], roster: Roster) -> None:
    """Add the people in a file who have a task to a roster.

    Raises:
        InputError: The file lacks the headers or gives nobody a task, or has a mistake in a cell.
    """
    grids, _ = read_grids(Path(path), Hints(takes_settings=False), header="task")
    grids.sort(key=lambda grid: grid.sheet != SHEET)
    header = _find_header(grids, "task") or _find_header(grids, "tasks")
    if header is None:
        if _find_header(grids, "leads"):
            return read_team(path, roster)
        raise InputError(
            f"{path} has no row with the headers name and task. Begin the file with the line "
            '"name,task", and put ";" between a person\'s tasks.'
        )

    grid = header.grid
    labels = grid.row_texts(header.row)
    tasks_of: dict[tuple[int, str], list[int]] = {}
    for row in np.flatnonzero(grid.kinds.any(axis=1)).tolist():
        is_repeated_header = grid.row_texts(row) == labels
        if row > header.row and not is_repeated_header:
            _read_row(header, row, roster, tasks_of)
    for (candidate, name), tasks in tasks_of.items():
        roster.add(candidate, name, tasks, (), team=0)
    if not tasks_of and not roster.cancelled:
        raise InputError(f"{grid.source} gives nobody a task under its header.")
    return None


def _find_header(grids: Sequence[Grid], task_label: str) -> _Header | None:
    """The first row that has "name" and this label."""
    for grid in grids:
        for row in np.flatnonzero(grid.kinds.any(axis=1))[:SEARCHED_ROWS].tolist():
            labels = [fold(text) for text in grid.row_texts(row)]
            if "name" not in labels or task_label not in labels:
                continue
            for label in ("name", task_label):
                if labels.count(label) > 1:
                    raise InputError(f"{grid.source} has the header {label!r} twice. Remove one.")
            tasks = [labels.index(task_label)]
            # Unquoted semicolons or commas spill the tasks into cells that have no header.
            while tasks[-1] + 1 < len(labels) and not labels[tasks[-1] + 1]:
                tasks.append(tasks[-1] + 1)
            return _Header(grid, row, labels.index("name"), tasks)
    return None


def _read_row(
    header: _Header, row: int, roster: Roster, tasks_of: dict[tuple[int, str], list[int]]
) -> None:
    """Add a row's tasks to `tasks_of`, under the person's row in the problem and their name."""
    grid = header.grid
    problem = roster.problem
    cells = grid.typed(row, slice(None))
    name = cells[header.name]
    is_known = names_candidate(name, problem)
    columns = [column for column in header.tasks if grid.text(row, column)]
    if not columns:
        return
    # A misspelt name may read like a remark, but it has a task beside it.
    has_task = roster.has_task(cells[columns[0]].partition(";")[0])
    if not is_known and not has_task and (is_summary(name) or reads_as_footer(name)):
        return
    if not name.strip():
        raise InputError(f"{grid.place(row, header.name)} is empty. Give the person's name.")

    candidate = ABSENT
    if is_known or not roster.allow_absent:
        with located(grid.place(row, header.name)):
            candidate = row_of(name, problem)
    name = name.removeprefix("'") if candidate == ABSENT else problem.candidates.names[candidate]
    for column in columns:
        with located(grid.place(row, column)):
            tasks = _tasks(cells[column], name, roster, grid.kinds[row, column] == DASH)
        if tasks:
            tasks_of.setdefault((candidate, name), []).extend(tasks)


def _tasks(text: str, name: str, roster: Roster, may_be_none: bool) -> list[int]:
    """The tasks that a person's cell lists. `may_be_none` is for a cell such as "-" or "n/a"."""
    task_index = roster.problem.task_index
    if ";" not in text or not text.startswith('"'):
        with suppress(InputError):  # one task, whatever signs its name has
            return [look_up(text, task_index)]
    if may_be_none:
        return []

    tasks = []
    try:
        lines = csv.reader(io.StringIO(text, newline=""), delimiter=";", skipinitialspace=True)
        entries = [entry for line in lines for entry in line if entry.strip()]
    except csv.Error as error:
        raise InputError(str(error)) from None
    for entry in entries:
        try:
            tasks.append(look_up(entry, task_index))
        except InputError as error:
            if "," in entry and any(roster.has_task(part) for part in entry.split(",")):
                raise InputError(Message(message_of(error), ' Put ";" between tasks.')) from None
            tasks += roster.tasks(name, [entry.strip().removeprefix("'")])
    return tasks
