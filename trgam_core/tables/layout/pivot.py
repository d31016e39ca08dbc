"""Rearrange a long table into one with a row for each person.

    row  Name  Site  Task    Score            Name  Site  Design  Test
    1    Ana   Rome  Design  4          ->    Ana   Rome  4       2
    2    Ana   Rome  Test    2                Bo    Oslo          5
    3    Bo    Oslo  Test    5

No cell is copied by value. The rearranging is an array of the row that holds each person's score
for each task, here [[1, 2], [-1, 3]], so every cell keeps its address for messages.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import get_args

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.common.errors import InputError
from trgam_core.common.wording import counted, fold
from trgam_core.settings.reading import Repeats
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Grid, quote
from trgam_core.tables.cells.kinds import BLANK, DASH, NUMBER, TEXT, TIME, has
from trgam_core.tables.cells.numbers import read_numbers
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.lines import check_lines
from trgam_core.tables.layout.long import LongColumns, codes, first_of_each
from trgam_core.tables.layout.repeats import combined
from trgam_core.tables.layout.table import Table, lay_out
from trgam_core.tables.refusals import DoubtError

_NO_ROW = -1  # which `Grid.gather` turns into a blank


class _Entries:
    """The rows of a long table that give a score, and whose and which task's each is.

    Attributes:
        frame: The long table.
        columns: What its columns hold.
        rows: The grid's row for each entry.
        people: The person of each entry, numbered in order of appearance.
        tasks: Its task, likewise.
        person_rows: The first row of each person.
        task_rows: The first row of each task.
    """

    def __init__(self, frame: Frame, columns: LongColumns, rows: Indices) -> None:
        self.frame = frame
        self.grid = frame.grid
        self.columns = columns
        self.rows = rows
        self.people = codes(self.grid, rows, *columns.names)
        self.tasks = codes(self.grid, rows, columns.task)
        self.person_rows = rows[first_of_each(self.people)]
        self.task_rows = rows[first_of_each(self.tasks)]

    def check_size(self) -> None:
        """Refuse entries whose wide table would be too large, as it is mostly blanks."""
        pairs = len(self.person_rows) * len(self.task_rows)
        what = "pairs of a person and a task"
        advice = "Remove the people or the tasks that are not needed."
        limits.check(self.grid.source, pairs, limits.TEXT_CELLS, what, advice)

    def score_rows(self) -> Indices:
        """By person and task, the row of the first time, or else first score, or else `_NO_ROW`."""
        kinds = self.grid.kinds[self.rows, self.columns.score]
        # Each pair keeps the row that is assigned last, so the preferred ones are sorted last.
        order = np.lexsort((-self.rows, kinds == TIME, kinds > DASH))
        score_rows = np.full((len(self.person_rows), len(self.task_rows)), _NO_ROW)
        score_rows[self.people[order], self.tasks[order]] = self.rows[order]
        return score_rows


def pivot(frame: Frame, columns: LongColumns, wanted: Sequence[str] | None, hints: Hints) -> Table:
    """The table of people that a long table amounts to.

    Raises:
        InputError: A score lacks its name or its task.
        DoubtError: Someone has two scores for a task, or two ids.
    """
    grid = frame.grid
    rows = _entry_rows(frame, columns)
    if not len(rows):
        raise InputError(f"{grid.source} has a header, but no task under it.")
    notes = check_lines(grid, frame.header, rows)
    entries = _Entries(frame, columns, rows)
    entries.check_size()
    notes += _namesakes(entries, hints)

    labels = grid.texts(entries.task_rows, columns.task)
    wanted = wanted or [label for label in labels if not says.is_summary(label)]
    keys = set(map(fold, wanted))
    is_wanted = np.array([fold(label) in keys for label in labels])

    score_rows = entries.score_rows()
    kept = score_rows[entries.people, entries.tasks]  # for each entry, the row of its pair
    is_needed = is_wanted[entries.tasks]
    is_repeat = is_needed & (kept != rows)
    if is_repeat.any() and not hints.repeats:
        _refuse_conflicts(grid, columns, kept[is_repeat], rows[is_repeat])
        repeats = counted(int(is_repeat.sum()), "repeat")
        notes.append(f"Counted once: {repeats} of a person's score.")
    notes += _missing_scores(entries, (score_rows == _NO_ROW) & is_wanted, labels)

    person_rows = entries.person_rows
    taskless = _taskless(entries)
    if hints.keep_unscored:
        places = person_rows.searchsorted(taskless)
        score_rows = np.insert(score_rows, places, _NO_ROW, axis=0)
        person_rows = np.insert(person_rows, places, taskless)
        taskless = taskless[:0]

    facts = [*columns.names, *_attributes(entries, labels)]
    wide = _rearranged(entries, facts, person_rows, score_rows)
    wide_frame = Frame(wide, 0, wide.height, wanted)
    table = lay_out(wide_frame, replace(hints, orientation="long"), name_column=0)

    if is_repeat.any() and hints.repeats:
        by_row = _combined_scores(entries, is_needed, kept, table, hints)
        tasks = np.subtract(table.score_columns, len(facts))
        people = table.rows - 1  # as the wide grid begins with its header
        table = replace(table, scores=by_row[score_rows[people][:, tasks]])
    return replace(
        table,
        orientation="long",
        measure=frame.labels[columns.score],
        notes=(*notes, *table.notes),
        unscored=(*table.unscored, *grid.joined(taskless, columns.names)),
    )


def _entry_rows(frame: Frame, columns: LongColumns) -> Indices:
    """The rows that give a score, without repeated headers, totals and footers."""
    grid = frame.grid
    rows: Indices = frame.rows
    score_kinds = grid.kinds[rows, columns.score]
    has_task = grid.written(rows, columns.task)
    for row in rows[~has_task & has(score_kinds, NUMBER)].tolist():
        if not any(map(says.is_summary, grid.row_texts(row))):
            raise InputError(
                f"{grid.describe(row, columns.score)}, but the task in cell "
                f"{grid.address(row, columns.task)} is blank. Fill it in, or remove the score."
            )
    is_footer = (grid.kinds[rows, columns.person] == BLANK) & (score_kinds == BLANK)
    rows = np.compress(has_task & ~is_footer, rows)

    header = fold(frame.labels[columns.score])
    is_header = grid.kinds[rows, columns.score] == TEXT
    words = grid.texts(rows[is_header], columns.score)
    is_header[is_header] = [fold(word) == header for word in words]
    rows = np.compress(~is_header, rows)

    _refuse_blank_names(grid, rows, columns.person)
    return rows


def _refuse_blank_names(grid: Grid, rows: Indices, column: int) -> None:
    """Under a name, blanks stand for that name again; but not in a table that repeats its names."""
    is_blank = ~grid.written(rows, column)
    if not is_blank.any():
        return
    people = codes(grid, rows[~is_blank], column)
    repeats_names = len(np.unique(people)) < len(people)
    if is_blank[0] or repeats_names:
        cell = grid.address(rows[is_blank][0], column)
        raise InputError(f"{grid.source}: the name in cell {cell} is blank. Fill it in.")


def _namesakes(entries: _Entries, hints: Hints) -> Iterator[str]:
    """Notes on a name that has two ids or offices where most have one: it may be two people."""
    grid = entries.grid
    for column, label in entries.frame.labels.items():
        is_id = says.heads_ids(label)
        identifies = is_id or says.heads_groups(label) or says.heads_names(label)
        if entries.columns.has(column) or not identifies:
            continue
        clash = _rare_clash(entries, column)
        if clash is None:
            continue
        first_row, other_row = clash
        name = quote(grid.text(first_row, entries.columns.person))
        doubt = f"{name} has another {label!r} in cell {grid.address(other_row, column)}"
        if is_id and not hints.name:
            raise DoubtError(f"{grid.source}: {doubt}, and so may be two people.", "name", [label])
        yield f"Read as one person, though {doubt}. If they are two, tell their names apart."


def _rare_clash(entries: _Entries, column: int) -> tuple[int, int] | None:
    """Two rows of one person that differ in a column, unless most people's rows differ there."""
    is_filled = entries.grid.kinds[entries.rows, column] > DASH
    rows = entries.rows[is_filled]
    _, firsts, people, row_counts = np.unique_all(entries.people[is_filled])
    cells = codes(entries.grid, rows, column)
    differs = cells != cells[firsts][people]

    differing_people = len(np.unique(people[differs]))
    people_with_several_rows = (row_counts > 1).sum()
    if not differing_people or 2 * differing_people > people_with_several_rows:
        return None
    clash = differs.argmax()
    return rows[firsts[people[clash]]], rows[clash]


def _refuse_conflicts(grid: Grid, columns: LongColumns, kept: Indices, repeats: Indices) -> None:
    """Refuse a row of `repeats` that has another score than the row that was `kept` for it."""
    score = columns.score
    values = grid.values[:, score]
    may_differ = has(grid.kinds[repeats, score], NUMBER | TEXT) & (values[kept] != values[repeats])
    for first, second in zip(kept[may_differ].tolist(), repeats[may_differ].tolist(), strict=True):
        if grid.text(first, score) == grid.text(second, score):  # equal words, whose value is NaN
            continue
        person = quote(grid.text(first, columns.person))
        task = quote(grid.text(first, columns.task))
        message = (
            f"{grid.describe(first, score)} as the score of {person} for {task}, but "
            f"{grid.content(second, score)}."
        )
        raise DoubtError(message, "repeats", get_args(Repeats))


def _missing_scores(entries: _Entries, is_missing: Mask, labels: list[str]) -> list[str]:
    """A note on the pairs with no row, which is all that shows of a misspelt task or name."""
    if not is_missing.any():
        return []
    person, task = divmod(int(is_missing.argmax()), len(labels))
    [name] = entries.grid.joined(entries.person_rows[[person]], entries.columns.names)
    return [
        f"The table has no row for {counted(int(is_missing.sum()), 'score')}, such as that of "
        f"{quote(name)} for {quote(labels[task])}. A missing row counts as a blank."
    ]


def _taskless(entries: _Entries) -> Indices:
    """The first row of each person who is listed with neither a task nor a score."""
    grid, columns = entries.grid, entries.columns
    rows = entries.frame.rows
    has_name = grid.kinds[rows, columns.person] > DASH
    has_score = grid.kinds[rows, columns.score] > DASH
    rows = rows[has_name & ~has_score & ~grid.written(rows, columns.task)]
    if not len(rows):
        return np.zeros(0, np.intp)

    seen = set(map(fold, grid.joined(entries.person_rows, columns.names)))
    first_rows = []
    for row, name in zip(rows.tolist(), grid.joined(rows, columns.names), strict=True):
        if fold(name) not in seen and says.may_be_person(name, row > entries.rows[-1]):
            seen.add(fold(name))
            first_rows.append(row)
    return np.array(first_rows, np.intp)


def _attributes(entries: _Entries, tasks: list[str]) -> list[int]:
    """The other columns that say one thing of each person, and are not headed like a task."""
    task_keys = set(map(fold, tasks))
    firsts = first_of_each(entries.people)[entries.people]  # for each entry, its person's first
    attributes = []
    for column, label in entries.frame.labels.items():
        if entries.columns.has(column) or fold(label) in task_keys:
            continue
        cells = codes(entries.grid, entries.rows, column)
        is_blank = entries.grid.kinds[entries.rows, column] == BLANK
        if (is_blank | (cells == cells[firsts])).all():
            attributes.append(column)
    return attributes


def _rearranged(
    entries: _Entries, facts: list[int], person_rows: Indices, score_rows: Indices
) -> Grid:
    """The wide grid: a header and a row for each person, with the facts and then the scores.

    Args:
        entries: The long table.
        facts: The columns to take from each person's first row.
        person_rows: That row, for each person.
        score_rows: The row of each score, by person and task.
    """
    first_rows = np.append(entries.frame.header, person_rows)
    rows_of_facts = np.tile(first_rows[:, None], len(facts))
    rows_of_scores = np.vstack([entries.task_rows, score_rows])
    rows = np.hstack([rows_of_facts, rows_of_scores])

    columns = np.full(rows.shape, entries.columns.score)
    columns[:, : len(facts)] = facts
    columns[0, len(facts) :] = entries.columns.task
    return entries.grid.gather(rows, columns)


def _combined_scores(
    entries: _Entries, is_needed: Mask, kept: Indices, table: Table, hints: Hints
) -> Floats:
    """Each pair's results joined as `repeats` says, by the row that was `kept` for the pair.

    Only the entries that are needed count. The array's last value is NaN, for `_NO_ROW`.
    """
    grid, score = entries.grid, entries.columns.score
    rows = entries.rows[is_needed]
    pairs = kept[is_needed]
    results = read_numbers(grid, rows, np.array([score]), hints, scores=True)
    is_answer = grid.kinds[rows, score, None] > DASH

    by_row = np.full(grid.height + 1, np.nan)
    by_row[np.unique(pairs)] = combined(results, is_answer, pairs, table, hints)[:, 0]
    return by_row
