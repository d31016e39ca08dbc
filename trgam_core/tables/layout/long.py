"""Recognize a long table: one with a row for each person, task and score."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.wording import fold, listed
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import MONEY, has
from trgam_core.tables.hints import DoubtError, Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.columns import holds_ids, name_parts, number_columns, sample_rows
from trgam_core.tables.layout.frame import Frame

_MOST_NUMBERS = 4  # with more columns of them, only its headers can show that a table is long
_MOST_COLUMNS = 200
_SAMPLE = 5_000


class Roles(NamedTuple):
    """The columns of a long table."""

    person: int
    task: int
    score: int
    names: list[int]  # the person's column, or those of first and last names

    def has(self, column: int) -> bool:
        return column in (*self.names, self.task, self.score)


def find_roles(frame: Frame, wanted: Sequence[str] | None, hints: Hints) -> Roles | None:
    """The columns of a long table, or None if the table is not one."""
    told = hints.orientation == "long" or hints.score is not None
    numeric, labels = number_columns(frame), frame.labels
    possible = told or len(numeric) <= _MOST_NUMBERS or any(map(says.heads_tasks, labels.values()))
    if not possible or not 3 <= len(labels) <= _MOST_COLUMNS:
        return None
    score = frame.column(hints.score) if hints.score else None
    is_named = hints.name and fold(hints.name) in map(fold, labels.values())
    person = frame.column(hints.name) if hints.name and is_named else None
    task = _task_column(frame, [c for c in labels if c not in (score, person)], numeric, wanted)
    if task is None and told and len(labels) == 3:
        task = list(labels)[1]
    if person is None:
        person = _person_column(frame, [c for c in labels if c not in (score, task)], numeric)
    if person is None:
        return None
    names = [person] if hints.name else name_parts(frame, person, is_long=True) or [person]
    if task is None and not wanted:
        task = _varying_column(frame, names, [c for c in labels if c not in (*numeric, *names)])
    if task is None:
        return None

    rows = frame.rows[frame.grid.kinds[frame.rows, task] > 0]
    people, tasks = codes(frame.grid, rows, *names), codes(frame.grid, rows, task)
    pairs = np.count_nonzero(np.diff(np.sort(people * len(rows) + tasks), prepend=-1))
    rows_each, tasks_recur = pairs / (people.max(initial=0) + 1), tasks.max(initial=0) + 1 < pairs
    named = says.may_head_names(labels[person]) or labels[person] == hints.name
    headed = named and says.heads_tasks(labels[task])
    plainly = headed or (
        named and (wanted or (says.may_head_tasks(labels[task]) and rows_each > 1.2))
    )
    options = [score] if score is not None else _score_columns(frame, numeric, rows, people)
    options = [column for column in options if column not in (person, task)]
    # Where nobody has two rows, a "Skill" beside other scores is only a fact about each person.
    others = (labels[column] for column in numeric if not says.heads_ids(labels[column]))
    stray = rows_each == 1 and not all(map(says.heads_scores, others))
    evident = headed or (tasks_recur and (rows_each >= 1.5 or plainly))
    if len(options) == 1 and (told or (evident and (wanted or not stray))):
        return Roles(person, task, options[0], names)
    if len(options) > 1 and (told or (plainly and rows_each >= 1.5)):
        headers = [labels[column] for column in options]
        doubt = f"the scores could be {listed(map(repr, headers))}"
        raise DoubtError(f"{frame.grid.source} is a long table, and {doubt}.", "score", headers)
    return None


def codes(grid: Grid, rows: Indices, *columns: int) -> Indices:
    """A number for each different cell, or set of cells, in order. A blank repeats the last."""
    known: dict[str, int] = {}
    spellings: dict[str, int] = {"": -1}
    found = np.empty(len(rows), np.intp)
    for first in range(0, len(rows), 20 * _SAMPLE):
        texts = grid.joined(rows[first : first + 20 * _SAMPLE], columns)
        for text in dict.fromkeys(texts):
            if text not in spellings:
                spellings[text] = known.setdefault(fold(text), len(known))
        found[first : first + len(texts)] = list(map(spellings.__getitem__, texts))
    return found[np.maximum.accumulate(np.where(found >= 0, np.arange(len(rows)), 0))]


def _task_column(
    frame: Frame, free: list[int], numeric: list[int], wanted: Sequence[str] | None
) -> int | None:
    """The column that has the wanted tasks, or is headed so, or is the second of two of words."""
    headed = [column for column in free if says.heads_tasks(frame.labels[column])]
    worded = [column for column in free if column not in numeric and frame.counts[1][column]]
    if wanted and not headed:
        rows, keys = frame.rows[:: len(frame.rows) // _SAMPLE + 1], set(map(fold, wanted))
        found = [c for c in worded + free[1:-1] if keys & set(map(fold, frame.grid.texts(rows, c)))]
        return next(iter(found), None)
    unnamed = [column for column in worded if not says.heads_names(frame.labels[column])]
    if headed or len(frame.labels) > 3:
        return next(iter(headed), None)
    return next(reversed(unnamed), None)


def _varying_column(frame: Frame, names: list[int], free: list[int]) -> int | None:
    """The column of words that recur and vary within a person: by its header, or the last one."""
    rows, labels = frame.rows[:_SAMPLE], frame.labels
    people, fits = codes(frame.grid, rows, *names), {}
    for column in free if 5 * (people.max() + 1) <= 4 * len(rows) else ():
        tasks, likely = codes(frame.grid, rows, column), says.may_head_tasks(labels[column])
        pairs = len(np.unique(people * len(rows) + tasks))
        is_fact = says.heads_groups(labels[column]) or says.heads_attribute(labels[column])
        if pairs > max(people.max(), tasks.max()) + 1 and (likely or not is_fact):
            fits[column] = likely, frame.counts[0][column:].any(), column
    return max(fits, key=fits.__getitem__, default=None)


def _person_column(frame: Frame, free: list[int], numeric: list[int]) -> int | None:
    labels = frame.labels
    headed = [column for column in free if says.heads_names(labels[column])]
    worded = [column for column in free if column not in numeric and frame.counts[1][column]]
    worded.sort(key=lambda column: not says.may_head_names(labels[column]))
    ids = [column for column in free if says.heads_ids(labels[column])]
    return next(iter(headed or worded or ids[::-1] or free[:-1]), None)


def _score_columns(frame: Frame, numeric: list[int], rows: Indices, people: Indices) -> list[int]:
    """What could be the scores: they differ within a person's rows, as a salary does not."""
    labels, sample = frame.labels, sample_rows(frame, numeric)
    options = [
        column
        for column in numeric
        if not (holds_ids(frame, column, sample) or says.heads_attribute(labels[column]))
        and not has(frame.grid.kinds[sample, column], MONEY).any()
    ]
    headed = [column for column in labels if says.heads_scores(labels[column])]
    first_rows = rows[np.unique(people, return_index=True)[1]][people - people.min(initial=0)]
    values = frame.grid.values
    varying = [
        column
        for column in options
        if not np.array_equal(values[rows, column], values[first_rows, column], equal_nan=True)
    ]
    likely = varying or options
    return [column for column in likely if column in headed] or likely + headed
