"""Recognize a long table: one with a row for each person, task and score."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.errors import InputError
from trgam_core.common.wording import fold, listed
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import MONEY, has
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.columns import holds_ids, number_columns, sample_rows
from trgam_core.tables.layout.frame import Frame

_MOST_NUMBER_COLUMNS = 4  # with more, only its headers can show that a table is long
_MOST_COLUMNS = 200
_SAMPLE = 5_000


@dataclass(frozen=True)
class Roles:
    """The three columns of a long table."""

    person: int
    task: int
    score: int


def find_roles(frame: Frame, wanted: Sequence[str] | None, hints: Hints) -> Roles | None:
    """The columns of a long table, or None if the table is not one."""
    told = hints.orientation == "long" or hints.score is not None
    numeric, labels = number_columns(frame), frame.labels
    headed = any(map(says.heads_tasks, labels.values()))
    if not 3 <= len(labels) <= _MOST_COLUMNS or not (
        told or headed or len(numeric) <= _MOST_NUMBER_COLUMNS
    ):
        return _unless_told(frame, told)
    score = frame.column(hints.score) if hints.score else None
    person = frame.column(hints.name) if hints.name and _has(frame, hints.name) else None
    task = _task_column(frame, [c for c in labels if c not in (score, person)], numeric, wanted)
    if task is None and told and len(labels) == 3:
        task = list(labels)[1]
    if task is not None and person is None:
        person = _person_column(frame, [c for c in labels if c not in (score, task)], numeric)
    if task is None or person is None:
        return _unless_told(frame, told)

    rows = frame.rows[frame.grid.kinds[frame.rows, task] > 0]
    people, tasks = codes(frame.grid, rows, person), codes(frame.grid, rows, task)
    pairs = np.count_nonzero(np.diff(np.sort(people * len(rows) + tasks), prepend=-1))
    people_recur = 3 * (people.max(initial=0) + 1) <= 2 * pairs
    tasks_recur = tasks.max(initial=0) + 1 < pairs
    named = says.heads_names(labels[person]) or labels[person] == hints.name
    plainly = named and (says.heads_tasks(labels[task]) or wanted is not None)
    options = [score] if score is not None else _score_columns(frame, numeric, rows, people)
    options = [column for column in options if column not in (person, task)]
    evident = (named and says.heads_tasks(labels[task])) or (
        tasks_recur and (people_recur or plainly)
    )
    if len(options) == 1 and (told or evident):
        return Roles(person, task, options[0])
    if len(options) > 1 and (told or (plainly and people_recur)):
        raise InputError(
            f"{frame.grid.source} has a row for each person and task, and the scores could be "
            f"{listed(repr(labels[column]) for column in options)}. To say which, "
            f"{hints.advice('score', labels[options[0]])}."
        )
    return _unless_told(frame, told)


def codes(grid: Grid, rows: Indices, column: int) -> Indices:
    """A number for each different cell, in order of appearance. A blank repeats the last."""
    known: dict[str, int] = {}
    spellings: dict[str, int] = {"": -1}
    found = np.empty(len(rows), np.intp)
    for first in range(0, len(rows), 20 * _SAMPLE):
        texts = grid.texts(rows[first : first + 20 * _SAMPLE], column)
        for text in dict.fromkeys(texts):
            if text not in spellings:
                spellings[text] = known.setdefault(fold(text), len(known))
        found[first : first + len(texts)] = list(map(spellings.__getitem__, texts))
    return found[np.maximum.accumulate(np.where(found >= 0, np.arange(len(rows)), 0))]


def _has(frame: Frame, label: str) -> bool:
    return fold(label) in map(fold, frame.labels.values())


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


def _person_column(frame: Frame, free: list[int], numeric: list[int]) -> int | None:
    labels = frame.labels
    headed = [column for column in free if says.heads_names(labels[column])]
    worded = [column for column in free if column not in numeric and frame.counts[1][column]]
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


def _unless_told(frame: Frame, told: bool) -> Roles | None:
    if told:
        raise InputError(
            f"{frame.grid.source} is not a long table: that needs a column each for the person, "
            'the task and the score. Head them "Name", "Task" and "Score".'
        )
    return None
