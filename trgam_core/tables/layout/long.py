"""Recognize a long table: one with a row for each person, task and score.

Its headers may say so. Here they do not, but the people and the words beside them both recur:

>>> rows = [["Who", "Area", "Result"]]
>>> rows += [["Ana", "Art", "4"], ["Ana", "Law", "2"], ["Bo", "Art", "3"], ["Bo", "Law", "5"]]
>>> find_long_columns(Frame(Grid.from_rows("t.csv", rows, {}), 0, 5), None, Hints())
LongColumns(person=0, task=1, score=2, names=[0])
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.clock import checkpoint
from trgam_core.common.errors import InputError
from trgam_core.common.wording import fold, listed
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import BLANK, MONEY, has
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.columns import holds_ids, number_columns, sample_rows
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.names import name_parts
from trgam_core.tables.refusals import DoubtError

_FEWEST_COLUMNS = 3  # the person, the task and the score
_MOST_COLUMNS = 200
_MOST_NUMBERS = 4  # with more columns of them, only its headers can show that a table is long
_SAMPLE = 5_000  # rows that are enough to show what a column is
_CODED_AT_ONCE = 100_000  # rows whose texts are held as Python objects at one time
_BLANK_CODE = -1

# How many tasks the average person must have. A wide table also has a few names twice.
_MANY_TASKS_EACH = 1.5  # which is a clue by itself
_SOME_TASKS_EACH = 1.2  # which is one under headers such as "Name" and "Event"
_FEWEST_ROWS_EACH = 1.25  # to look for the tasks in a column whose header does not tell


class LongColumns(NamedTuple):
    """The columns of a long table.

    Attributes:
        person: The one that tells whose row it is.
        task: The one that names the task.
        score: The one that holds the score.
        names: The person's column, or those of first and last names.
    """

    person: int
    task: int
    score: int
    names: list[int]

    def has(self, column: int) -> bool:
        """Whether a column is one of these, and so no further fact about a person."""
        return column in (*self.names, self.task, self.score)


class _Evidence(NamedTuple):
    """What speaks for a table being long, once its person and task columns are chosen.

    Attributes:
        tasks_each: How many different tasks the average person has.
        headers_suggest: Whether the headers, with a little help from the cells, point that way.
        is_evident: Whether the headers leave no doubt, or the cells recur as a long table's do.
    """

    tasks_each: float
    headers_suggest: bool
    is_evident: bool


def find_long_columns(
    frame: Frame, wanted: Sequence[str] | None, hints: Hints
) -> LongColumns | None:
    """The columns of a long table, or None if the table is not one.

    Raises:
        DoubtError: It is long, but several columns could hold the scores.
    """
    labels = frame.labels
    numeric = number_columns(frame)
    if not _may_be_long(frame, numeric, hints):
        return None
    score = frame.named_one(hints.score) if hints.score else None
    people_and_task = _names_and_task(frame, numeric, score, wanted, hints)
    if people_and_task is None:
        return None
    person, names, task = people_and_task

    rows = frame.rows[frame.grid.kinds[frame.rows, task] != BLANK]
    people = codes(frame.grid, rows, *names)
    tasks = codes(frame.grid, rows, task)
    is_named = says.may_head_names(labels[person]) or labels[person] == hints.name
    evidence = _weigh(people, tasks, is_named, labels[task], has_wanted=bool(wanted))

    options = [score] if score is not None else _score_columns(frame, numeric, rows, people)
    options = [column for column in options if column not in (person, task)]
    if not options and hints.task_column:  # the scores may be words that no level explains
        options = [column for column in labels if column not in (*names, task)][-1:]
    if len(options) == 1:
        # Where nobody has two rows, a "Skill" beside other scores is only a fact about each person.
        is_mere_fact = evidence.tasks_each == 1 and not wanted and _has_task_headers(frame, numeric)
        if _is_told(hints) or (evidence.is_evident and not is_mere_fact):
            return LongColumns(person, task, options[0], names)
    elif options:
        is_plain = evidence.headers_suggest and evidence.tasks_each >= _MANY_TASKS_EACH
        if _is_told(hints) or is_plain:
            headers = [labels[column] for column in options]
            doubt = f"the scores could be {listed(map(repr, headers))}"
            raise DoubtError(f"{frame.grid.source} is a long table, and {doubt}.", "score", headers)
    return None


def codes(grid: Grid, rows: Indices, *columns: int) -> Indices:
    """A number for each row: 0 for the first text in these columns, 1 for the next, and so on.

    Texts match whatever their letter case, and a blank repeats the row before it.

    >>> codes(Grid.from_rows("", [["Ana"], [""], ["Bo"], ["ANA"]], {}), np.arange(4), 0).tolist()
    [0, 0, 1, 0]
    """
    by_key: dict[str, int] = {}
    by_spelling = {"": _BLANK_CODE}  # so that each spelling is folded only once
    row_codes = np.empty(len(rows), np.intp)
    for start in range(0, len(rows), _CODED_AT_ONCE):
        checkpoint()
        part = slice(start, start + _CODED_AT_ONCE)
        texts = grid.joined(rows[part], columns)
        for text in dict.fromkeys(texts):
            if text not in by_spelling:
                by_spelling[text] = by_key.setdefault(fold(text), len(by_key))
        row_codes[part] = list(map(by_spelling.__getitem__, texts))
    filled = np.where(row_codes != _BLANK_CODE, np.arange(len(rows)), 0)
    return row_codes[np.maximum.accumulate(filled)]


def first_of_each(row_codes: Indices) -> Indices:
    """Where each of the `codes` first occurs."""
    return np.unique(row_codes, return_index=True)[1]


def _is_told(hints: Hints) -> bool:
    return hints.orientation == "long" or hints.score is not None


def _may_be_long(frame: Frame, numeric: list[int], hints: Hints) -> bool:
    """A first look, which spares most wide tables a pass over their names."""
    if not _FEWEST_COLUMNS <= len(frame.labels) <= _MOST_COLUMNS:
        return False
    if _is_told(hints) or len(numeric) <= _MOST_NUMBERS:
        return True
    return any(map(says.heads_tasks, frame.labels.values()))


def _names_and_task(
    frame: Frame, numeric: list[int], score: int | None, wanted: Sequence[str] | None, hints: Hints
) -> tuple[int, list[int], int] | None:
    """The `person`, `names` and `task` that the table would have, if it were long."""

    def columns_besides(*taken: int | None) -> list[int]:
        return [column for column in frame.labels if column not in taken]

    names = _named_people(frame, hints)
    person = names[0] if names else None
    if hints.task_column:
        task: int | None = frame.named_one(hints.task_column)
        if task in (score, *names):
            raise InputError(
                f"{frame.grid.source}: the column of tasks cannot hold names or scores too."
            )
    else:
        task = _task_column(frame, columns_besides(score, *names), numeric, wanted)
    if task is None and _is_told(hints) and len(frame.labels) == _FEWEST_COLUMNS:
        task = list(frame.labels)[1]
    if person is None:
        person = _person_column(frame, columns_besides(score, task), numeric)
    if person is None:
        return None

    names = names or [person]
    if not hints.name:
        names = name_parts(frame, person, is_long=True) or names
    if task is None and not wanted:
        task = _varying_column(frame, names, columns_besides(*numeric, *names))
    return None if task is None else (person, names, task)


def _named_people(frame: Frame, hints: Hints) -> list[int]:
    """The columns that `name` gives. If it is mistaken, the table that is found will say so."""
    with suppress(InputError):
        return frame.named(hints.name) if hints.name else []
    return []


def _weigh(
    people: Indices, tasks: Indices, is_named: bool, task_label: str, has_wanted: bool
) -> _Evidence:
    """The evidence in each row's codes. `is_named` is for a header that speaks of people."""
    pairs = _count_pairs(people, tasks)
    tasks_each = pairs / (people.max(initial=0) + 1)
    tasks_recur = pairs > tasks.max(initial=0) + 1

    headers_say = is_named and says.heads_tasks(task_label)
    may_be_tasks = says.may_head_tasks(task_label) and tasks_each > _SOME_TASKS_EACH
    headers_suggest = headers_say or (is_named and (has_wanted or may_be_tasks))
    cells_say = tasks_recur and (tasks_each >= _MANY_TASKS_EACH or headers_suggest)
    return _Evidence(tasks_each, headers_suggest, is_evident=headers_say or cells_say)


def _count_pairs(people: Indices, tasks: Indices) -> int:
    """How many different pairs of a person and a task the rows have."""
    pairs = np.sort(people * len(people) + tasks)
    return int(np.count_nonzero(np.diff(pairs, prepend=-1)))


def _has_task_headers(frame: Frame, numeric: list[int]) -> bool:
    """Whether some numbers stand under a header that is neither like "ID" nor like "Score"."""
    labels = (frame.labels[column] for column in numeric)
    return any(not says.heads_ids(label) and not says.heads_scores(label) for label in labels)


def _worded(frame: Frame, free: list[int], numeric: list[int]) -> list[int]:
    return [column for column in free if column not in numeric and frame.text_counts[column]]


def _task_column(
    frame: Frame, free: list[int], numeric: list[int], wanted: Sequence[str] | None
) -> int | None:
    """The column that is headed "Task", or has the wanted tasks, or is the second of three."""
    for column in free:
        if says.heads_tasks(frame.labels[column]):
            return column
    worded = _worded(frame, free, numeric)
    if wanted:
        keys = set(map(fold, wanted))
        step = len(frame.rows) // _SAMPLE + 1  # the rows may be sorted by task
        rows = frame.rows[::step]
        for column in worded + free[1:-1]:  # tasks that are numbers stand between the other two
            if not keys.isdisjoint(map(fold, frame.grid.texts(rows, column))):
                return column
    elif len(frame.labels) == _FEWEST_COLUMNS:
        for column in reversed(worded):
            if not says.heads_names(frame.labels[column]):
                return column
    return None


def _varying_column(frame: Frame, names: list[int], free: list[int]) -> int | None:
    """The column of words that recur, and that vary within a person's rows.

    Of several, one with a header such as "Event" goes first, and then the last before the numbers.
    """
    rows = frame.rows[:_SAMPLE]
    people = codes(frame.grid, rows, *names)
    if len(rows) < _FEWEST_ROWS_EACH * (people.max() + 1):
        return None
    merits = {}
    for column in free:
        label = frame.labels[column]
        is_likely = says.may_head_tasks(label)
        if not is_likely and (says.heads_groups(label) or says.heads_attribute(label)):
            continue
        tasks = codes(frame.grid, rows, column)
        pairs = len(np.unique(people * len(rows) + tasks))
        if pairs > people.max() + 1 and pairs > tasks.max() + 1:
            is_before_numbers = frame.number_counts[column:].any()
            merits[column] = is_likely, is_before_numbers, column
    return max(merits, key=merits.__getitem__, default=None)


def _person_column(frame: Frame, free: list[int], numeric: list[int]) -> int | None:
    """The column that is headed "Name", or else one of words, or of ids, or else the first."""
    labels = frame.labels
    headed = [column for column in free if says.heads_names(labels[column])]
    worded = _worded(frame, free, numeric)
    worded.sort(key=lambda column: not says.may_head_names(labels[column]))
    ids = [column for column in reversed(free) if says.heads_ids(labels[column])]
    return next(iter(headed or worded or ids or free[:-1]), None)


def _score_columns(frame: Frame, numeric: list[int], rows: Indices, people: Indices) -> list[int]:
    """What could be the scores: they differ within a person's rows, as a salary does not."""
    grid, labels = frame.grid, frame.labels
    sample = sample_rows(frame, numeric)
    options = []
    for column in numeric:
        checkpoint()
        is_money = has(grid.kinds[sample, column], MONEY).any()
        is_fact = is_money or says.heads_attribute(labels[column])
        if not is_fact and not holds_ids(frame, column, sample):
            options.append(column)

    # For each row, its person's first. The codes begin at -1 if the first name is blank.
    first_rows = rows[first_of_each(people)][people - people.min(initial=0)]

    def varies(column: int) -> bool:
        values = grid.values[:, column]
        return not np.array_equal(values[rows], values[first_rows], equal_nan=True)

    likely = [column for column in options if varies(column)] or options
    headed = [column for column in labels if says.heads_scores(labels[column])]
    return [column for column in likely if column in headed] or likely + headed
