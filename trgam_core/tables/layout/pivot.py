"""Rearrange a long table into one with a row for each person."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import get_args

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.errors import InputError
from trgam_core.common.wording import counted, fold
from trgam_core.settings.reading import Repeats
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Grid, quote
from trgam_core.tables.cells.kinds import BLANK, DASH, NUMBER, TEXT, TIME, has
from trgam_core.tables.cells.numbers import read_numbers
from trgam_core.tables.hints import DoubtError, Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.lines import check_lines
from trgam_core.tables.layout.long import Roles, codes
from trgam_core.tables.layout.repeats import combined
from trgam_core.tables.layout.table import Table, lay_out


def pivot(frame: Frame, roles: Roles, wanted: Sequence[str] | None, hints: Hints) -> Table:
    """The table of people that a long table amounts to."""
    grid, rows = frame.grid, _entries(frame, roles)
    if not len(rows):
        raise InputError(f"{grid.source} has a header, but no task under it.")
    notes = check_lines(grid, frame.header, rows)
    people, tasks = codes(grid, rows, *roles.names), codes(grid, rows, roles.task)
    person_rows, task_rows = (rows[np.unique(c, return_index=True)[1]] for c in (people, tasks))
    cells = len(person_rows) * len(task_rows)
    advice = "Remove the people or the tasks that are not needed."
    limits.check(grid.source, cells, limits.TEXT_CELLS, "pairs of a person and a task", advice)
    notes += _namesakes(frame, roles, rows, people, hints)

    labels = grid.texts(task_rows, roles.task)
    wanted = wanted or [label for label in labels if not says.is_summary(label)]
    entry = np.full((len(person_rows), len(task_rows)), -1)
    # Each pair keeps the row that is assigned last: its first time, or else its first score.
    kinds = grid.kinds[rows, roles.score]
    order = np.lexsort((-rows, kinds == TIME, kinds > DASH))
    entry[people[order], tasks[order]] = rows[order]
    keys, kept = set(map(fold, wanted)), entry[people, tasks]
    needed = np.array([fold(label) in keys for label in labels])
    again = (kept != rows) & needed[tasks]
    if again.any() and not hints.repeats:
        _refuse_conflicts(grid, roles, kept[again], rows[again])
        notes.append(f"Counted once: {counted(int(again.sum()), 'repeat')} of a person's score.")

    missing = (entry < 0) & needed
    if missing.any():  # which is all that shows of a misspelt task or name
        person, task = divmod(int(missing.argmax()), len(labels))
        notes.append(
            f"The table has no row for {counted(int(missing.sum()), 'score')}, such as "
            f"that of {quote(grid.joined(person_rows[[person]], roles.names)[0])} "
            f"for {quote(labels[task])}. A missing row counts as a blank."
        )

    facts = [*roles.names, *_attributes(frame, roles, rows, people, set(map(fold, labels)))]
    taskless = _taskless(frame, roles, rows, person_rows)
    if hints.keep_unscored:
        places = person_rows.searchsorted(taskless)
        entry = np.insert(entry, places, -1, 0)
        person_rows, taskless = np.insert(person_rows, places, taskless), taskless[:0]
    wide = _rearranged(frame, roles, facts, np.append(frame.header, person_rows), task_rows, entry)
    table = lay_out(Frame(wide, 0, len(wide.kinds), wanted), replace(hints, orientation="long"), 0)
    if again.any() and hints.repeats:
        rows, kept, kinds = (cells[needed[tasks]] for cells in (rows, kept, kinds))
        results = read_numbers(grid, rows, np.array([roles.score]), hints, scores=True)
        scores = np.full(len(grid.kinds) + 1, np.nan)  # by the row that was kept for each pair
        scores[np.unique(kept)] = combined(results, kinds[:, None] > DASH, kept, table, hints)[:, 0]
        columns = np.subtract(table.score_columns, len(facts))
        table = replace(table, scores=scores[entry[table.rows - 1][:, columns]])
    unscored = (*table.unscored, *grid.joined(taskless, roles.names))
    table = replace(table, notes=(*notes, *table.notes), unscored=unscored)
    return replace(table, orientation="long", measure=frame.labels[roles.score])


def _taskless(frame: Frame, roles: Roles, entries: Indices, person_rows: Indices) -> Indices:
    """The first row of each person who is listed with neither a task nor a score."""
    grid, rows = frame.grid, frame.rows
    no_task = ~grid.written(rows, roles.task) & (grid.kinds[rows, roles.score] <= DASH)
    rows = rows[no_task & (grid.kinds[rows, roles.person] > DASH)]
    seen = set(map(fold, grid.joined(person_rows, roles.names))) if len(rows) else set()
    found = []
    for row, name in zip(rows.tolist(), grid.joined(rows, roles.names), strict=True):
        if fold(name) not in seen and says.may_be_person(name, row > entries[-1]):
            seen.add(fold(name))
            found.append(row)
    return np.array(found, np.intp)


def _rearranged(
    frame: Frame, roles: Roles, facts: list[int], firsts: Indices, tasks: Indices, entry: Indices
) -> Grid:
    """The wide grid. It has the columns `facts` of the rows `firsts`, and then the scores.

    `tasks` has the row that names each task, and `entry` the row of each person's score for it.
    """
    rows = np.hstack([np.tile(firsts[:, None], len(facts)), np.vstack([tasks, entry])])
    columns = np.tile([*facts, *[roles.score] * len(tasks)], (len(rows), 1))
    columns[0, len(facts) :] = roles.task
    return frame.grid.gather(rows, columns)


def _entries(frame: Frame, roles: Roles) -> Indices:
    """The rows that give a score, without repeated headers, totals and footers."""
    grid = frame.grid
    rows: Indices = frame.rows
    has_task = grid.written(rows, roles.task)
    for row in rows[~has_task & has(grid.kinds[rows, roles.score], NUMBER)].tolist():
        if not any(map(says.is_summary, grid.texts(row, slice(None)))):
            raise InputError(
                f"{grid.describe(row, roles.score)}, but the task in cell "
                f"{grid.address(row, roles.task)} is blank. Fill it in, or remove the score."
            )
    no_footer = (grid.kinds[rows, roles.person] | grid.kinds[rows, roles.score]) > 0
    rows = np.compress(has_task & no_footer, rows)
    worded = grid.kinds[rows, roles.score] == TEXT
    header = fold(frame.labels[roles.score])
    worded[worded] = [fold(text) == header for text in grid.texts(rows[worded], roles.score)]
    rows = np.compress(~worded, rows)
    # Under a name, blanks stand for that name again; but not in a table that repeats its names.
    nameless = ~grid.written(rows, roles.person)
    if nameless.any():
        named = codes(grid, rows[~nameless], roles.person)
        if nameless[0] or len(np.unique(named)) < len(named):
            cell = grid.address(rows[nameless][0], roles.person)
            raise InputError(f"{grid.source}: the name in cell {cell} is blank. Fill it in.")
    return rows


def _refuse_conflicts(grid: Grid, roles: Roles, kept: Indices, again: Indices) -> None:
    kinds, values = grid.kinds[again, roles.score], grid.values[:, roles.score]
    differ = has(kinds, NUMBER | TEXT) & (values[kept] != values[again])
    for first, second in zip(kept[differ].tolist(), again[differ].tolist(), strict=True):
        if grid.text(first, roles.score) != grid.text(second, roles.score):
            person, task = (quote(grid.text(first, c)) for c in (roles.person, roles.task))
            other = grid.describe(second, roles.score).removeprefix(f"{grid.source}: ")
            message = f"{grid.describe(first, roles.score)} as the score of {person} for {task}"
            raise DoubtError(f"{message}, but {other}.", "repeats", get_args(Repeats))


def _namesakes(
    frame: Frame, roles: Roles, rows: Indices, people: Indices, hints: Hints
) -> Iterator[str]:
    """Notes on a name that has two ids or offices where most have one: it may be two people."""
    grid = frame.grid
    for column, label in frame.labels.items():
        is_id = says.heads_ids(label)
        if roles.has(column) or not (is_id or says.heads_groups(label) or says.heads_names(label)):
            continue
        filled = grid.kinds[rows, column] > DASH
        given = rows[filled]
        _, firsts, person, counts = np.unique_all(people[filled])
        found = codes(grid, given, column)
        differs = found != found[firsts][person]
        if not 0 < 2 * len(np.unique(person[differs])) <= (counts > 1).sum():
            continue
        name = quote(grid.text(given[firsts[person[differs][0]]], roles.person))
        cell = grid.address(given[differs][0], column)
        doubt = f"{name} has another {label!r} in cell {cell}"
        if is_id and not hints.name:
            raise DoubtError(f"{grid.source}: {doubt}, and so may be two people.", "name", [label])
        yield f"Read as one person, though {doubt}. If they are two, tell their names apart."


def _attributes(
    frame: Frame, roles: Roles, rows: Indices, people: Indices, tasks: set[str]
) -> list[int]:
    """The other columns that say one thing of each person."""
    firsts = np.unique(people, return_index=True)[1][people]
    return [
        column
        for column, label in frame.labels.items()
        if not roles.has(column) and fold(label) not in tasks
        for found in [codes(frame.grid, rows, column)]
        if ((found == found[firsts]) | (frame.grid.kinds[rows, column] == BLANK)).all()
    ]
