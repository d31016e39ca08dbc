"""Ranked choices: columns such as "1st choice" hold tasks, and a task's score is its rank.

>>> rows = [["Name", "1st choice", "2nd choice"], ["Ana", "Art", "Chess"], ["Bo", "Drama", "Art"]]
>>> from trgam_core.tables.layout.choice_columns import by_headers
>>> ranks = ranked(by_headers(Grid.from_rows("t.csv", rows, {})), None, Hints()).grid
>>> for row in range(3):
...     print(ranks.row_texts(row))
['Name', 'Art', 'Chess', 'Drama']
['Ana', '1', '2', '']
['Bo', '2', '', '1']
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from trgam_core.common.wording import fold
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import DASH, LEVEL, NUMBER
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.choice_columns import ChoiceColumns
from trgam_core.tables.layout.contents import items_of
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.vocabulary import choice_rank, is_summary


class _Choice(NamedTuple):
    """A task that a cell names. Its line is 1 for the frame's first row, and so on."""

    line: int
    column: int
    task: str
    rank: int


class _Form:
    """The columns of a frame, as choices and as other facts about each person.

    Attributes:
        rows: The grid's row for each line, beginning with the header.
        fact_columns: The columns that hold no choices, such as the names.
        facts: Their texts, by line.
        choice_columns: The other columns, the first choice first.
        choices: Every choice, by line and then by rank.
        are_numbered: Whether all choices are whole numbers.
    """

    def __init__(self, columns: ChoiceColumns) -> None:
        frame, ranks = columns.frame, columns.ranks
        grid = frame.grid
        self.rows = np.append(frame.header, frame.rows)
        self.fact_columns = [column for column in frame.labels if column not in ranks]
        fact_columns = np.array(self.fact_columns, int)
        self.facts = [grid.texts(row, fact_columns) for row in self.rows]
        self.choice_columns = sorted(ranks, key=ranks.__getitem__)

        choice_columns = np.array(self.choice_columns, int)
        cells = np.ix_(self.rows, choice_columns)
        kinds = grid.kinds[cells]
        means_unable = (kinds == LEVEL) & np.isnan(grid.values[cells])
        is_choice = (kinds > DASH) & ~means_unable
        is_choice[[self._is_nobody(facts) for facts in self.facts]] = False
        is_choice[0] = False

        lines, places = np.nonzero(is_choice)
        texts = grid.store.take(grid.keys[cells][is_choice])
        self.choices = []
        for line, column, text in zip(
            lines.tolist(), choice_columns[places].tolist(), texts, strict=True
        ):
            for rank, task in enumerate(items_of(text, columns.separator), ranks[column]):
                self.choices.append(_Choice(line, column, task, rank))

        if columns.separator:
            self.are_numbered = all(choice.task.isdecimal() for choice in self.choices)
        else:
            self.are_numbered = bool((kinds[is_choice] == NUMBER).all())

    def tasks(self) -> list[str]:
        """The first spelling of each task that is chosen. Numbers go in order of size."""
        spellings: dict[str, str] = {}
        for choice in self.choices:
            spellings.setdefault(fold(choice.task), choice.task)
        tasks = list(spellings.values())
        if self.are_numbered:
            tasks.sort(key=lambda task: (len(task), task))
        return tasks

    def _is_nobody(self, facts: list[str]) -> bool:
        """Whether a line is the header again, or a total."""
        return bool(facts) and (facts == self.facts[0] or is_summary(facts[0]))


def ranked(columns: ChoiceColumns, wanted: Sequence[str] | None, hints: Hints) -> Frame | None:
    """The frame with a column of ranks for each task, or None if its choices are not the scores."""
    frame = columns.frame
    form = _Form(columns)
    tasks = form.tasks()
    keys = set(map(fold, tasks))
    have_own_scores = not hints.orientation and keys <= set(map(fold, form.facts[0]))
    are_ranks = any(map(choice_rank, tasks))  # so the "header" was a person's row of ranks
    if have_own_scores or are_ranks or keys.isdisjoint(map(fold, wanted or tasks)):
        return None

    tasks += [task for task in wanted or () if fold(task) not in keys]  # which nobody chose
    advice = "Are these columns choices?"
    limits.check(frame.grid.source, len(tasks), limits.TASKS, "tasks", advice)
    grid = _grid_of_ranks(frame.grid, form, tasks, hints)
    return Frame(grid, 0, grid.height, wanted or tasks)


def _grid_of_ranks(grid: Grid, form: _Form, tasks: list[str], hints: Hints) -> Grid:
    """The facts, and then each task's ranks. A rank has the address of the choice that gave it."""
    column_of = {fold(task): column for column, task in enumerate(tasks, len(form.fact_columns))}
    lines = [form.facts[0] + tasks]
    lines += [facts + [""] * len(tasks) for facts in form.facts[1:]]
    # The tasks' headers and the blanks have the address of the first choice.
    sources = np.tile(form.fact_columns + form.choice_columns[:1] * len(tasks), (len(lines), 1))

    # Going backwards, a task that someone chose twice ends with its better rank.
    for choice in reversed(form.choices):
        column = column_of[fold(choice.task)]
        lines[choice.line][column] = str(choice.rank)
        sources[choice.line, column] = choice.column
    return replace(
        Grid.from_rows(grid.source, lines, hints.levels),
        sheet=grid.sheet,
        turned=grid.turned,
        origins=grid.gather(form.rows[:, None], sources).origins,
        widths=None,
    )
