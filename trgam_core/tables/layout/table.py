"""A table with a row for each person: its columns are found first, and then its rows."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.errors import InputError
from trgam_core.common.wording import fold, listed
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import DASH, NUMBER, has
from trgam_core.tables.cells.numbers import read_numbers
from trgam_core.tables.hints import Hints, Orientation
from trgam_core.tables.layout.columns import find_names, find_tasks, name_parts, number_columns
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.lines import check_lines
from trgam_core.tables.layout.rows import PersonRows
from trgam_core.tables.layout.vocabulary import is_summary, reads_as_footer


@dataclass(frozen=True, eq=False)
class Table:
    """Where people and their scores are. A table that lay another way has a rearranged grid."""

    frame: Frame
    orientation: Orientation  # how it lies in the file
    name_columns: list[int]  # none, one, or those of first and last names
    score_columns: list[int]
    rows: Indices
    names: list[str] | None
    notes: tuple[str, ...]  # what could change the answer, if it is wrong
    skipped: tuple[str, ...]  # what is plainly no part of the table, each as a phrase
    unscored: tuple[str, ...]  # the names of the people who were left out for having no score

    @property
    def grid(self) -> Grid:
        return self.frame.grid

    @property
    def labels(self) -> dict[int, str]:
        """The header of each column that has one."""
        return {column: label for column, label in self.frame.labels.items() if label}

    @property
    def tasks(self) -> list[str]:
        """The headers of the scores."""
        return [self.frame.labels[column] for column in self.score_columns]

    @cached_property
    def attributes(self) -> dict[str, list[int]]:
        """Every header but that of the names, with the columns that it stands over."""
        alike: dict[str, list[int]] = {}
        for column, label in self.labels.items():
            if column not in self.name_columns:
                alike.setdefault(fold(label), []).append(column)
        return {self.frame.labels[columns[0]]: columns for columns in alike.values()}

    def attribute(self, header: str) -> int:
        """The one column under a header of `attributes`."""
        columns = self.attributes[header]
        if len(columns) > 1:
            raise self.frame.repeated_header(columns)
        return columns[0]

    def texts(self, column: int) -> list[str]:
        """Everyone's cell in a column, with "" for one that says there is nothing."""
        texts = self.grid.texts(self.rows, column)
        for index in np.flatnonzero(self.grid.kinds[self.rows, column] == DASH).tolist():
            if texts[index] != "NA":  # which may well be North America
                texts[index] = ""
        return texts

    def numbers(self, columns: list[int], hints: Hints) -> Floats:
        """Everyone's numbers in these columns, with NaN for a blank."""
        scores = columns[0] in self.score_columns
        return read_numbers(self.grid, self.rows, np.array(columns), hints, scores=scores)


def lay_out(frame: Frame, hints: Hints, name_column: int | None = None) -> Table:
    """The table under a header."""
    grid = frame.grid
    if not len(frame.rows):
        raise InputError(f"{grid.source} has a header, but nobody under it.")
    name_column, scores = _columns(frame, hints, name_column)
    limits.check(grid.source, len(frame.rows), limits.CANDIDATES, "candidates", "Shorten the list.")
    people = PersonRows(frame, name_column, scores, hints)
    if not len(people.rows):
        tasks = listed(frame.labels[column] for column in scores)
        raise InputError(f"{grid.source}: nobody has a score under {tasks}.")

    if not grid.turned:
        people.notes += check_lines(grid, frame.header, _with_stub(frame, people.rows))
    elif name_column is not None:
        people.notes += check_lines(grid, name_column, np.array(scores))
    people.notes += _unheaded_scores(frame, name_column, scores, people.rows)
    parts = [] if hints.name else name_parts(frame, name_column)
    name_columns = parts or ([] if name_column is None else [name_column])
    return Table(
        frame,
        "columns" if grid.turned else "rows",
        name_columns,
        scores,
        people.rows,
        None if name_column is None else _names(grid, people.rows, parts) or people.names,
        tuple(people.notes),
        (*_around(frame, name_column), *people.skipped),
        tuple(_names(grid, people.unscored, name_columns)),
    )


def _names(grid: Grid, rows: Indices, columns: list[int]) -> list[str]:
    texts = (grid.texts(rows, column) for column in columns)
    return [" ".join(words).strip() for words in zip(*texts, strict=True)]


def _unheaded_scores(
    frame: Frame, name_column: int | None, scores: list[int], rows: Indices
) -> list[str]:
    """A note on numbers right beside a task's, which its header may have been meant to span."""
    places = [
        frame.grid.turn().row_name(column)
        for column, label in frame.labels.items()
        if not label and column != name_column and column - 1 in scores
        if has(frame.grid.kinds[rows, column], NUMBER).any()
    ]
    return [f"Not read, for lack of a header: the numbers in {listed(places)}."] if places else []


def _with_stub(frame: Frame, rows: Indices) -> Indices:
    """The people's rows, and any last line that could be the start of one more."""
    last = frame.rows[-1]
    if not frame.grid.ends_mid_line or last != rows[-1] + 1 or last + 1 < len(frame.grid.kinds):
        return rows
    label = frame.grid.text(last, 0)
    return rows if reads_as_footer(label) or is_summary(label) else np.append(rows, last)


def _columns(frame: Frame, hints: Hints, name_column: int | None) -> tuple[int | None, list[int]]:
    numeric = number_columns(frame)
    scores = [frame.column(label) for label in frame.wanted or ()]
    if not scores and len(numeric) > 2 * limits.TASKS:  # too many to look at one by one
        _check_tasks(frame, len(numeric), hints)
    if name_column is None:
        name_column = frame.column(hints.name) if hints.name else find_names(frame, numeric, scores)
    if name_column in scores:
        raise InputError(f"{frame.grid.source}: {hints.name!r} cannot be both names and scores.")
    if frame.wanted is None:
        tasks = find_tasks(frame, numeric, name_column)
        scores = [frame.column(frame.labels[column]) for column in tasks]  # refuses a repeat
    others = [frame.labels[c] for c in numeric if c != name_column and frame.labels[c]]
    if not scores and others:
        raise InputError(
            f"{frame.grid.source} has no column that looks like a task. To read {listed(others)} "
            "as scores all the same, add --tasks."
        )
    if not scores:
        raise no_scores(frame.grid, hints)
    _check_tasks(frame, len(scores), hints)
    return name_column, scores


def _check_tasks(frame: Frame, count: int, hints: Hints) -> None:
    turn = hints.advice("orientation", "columns")
    advice = f"Choose some with --tasks. If they are people, {turn}."
    limits.check(frame.grid.source, count, limits.TASKS, "tasks", advice)


def no_scores(grid: Grid, hints: Hints) -> InputError:
    """The error for a grid in which no header stands over scores."""
    if grid.separator and grid.kinds.shape[0 if grid.turned else 1] == 1:
        return InputError(
            f"{grid.source} has no table: its lines are not split by commas, semicolons or tabs. "
            f"If another character splits them, {hints.advice('separator', 'CHARACTER')}."
        )
    return InputError(
        f"{grid.source} has no column of scores under a header. Put the tasks' names above the "
        f"scores. If scores are words, {hints.advice('levels', 'Novice')}."
    )


def _around(frame: Frame, name_column: int | None) -> list[str]:
    """Phrases for what lies above and beside the table."""
    grid, phrases = frame.grid, []
    above = np.flatnonzero(grid.kinds[: frame.header].any(axis=1))
    if len(above):
        phrases.append(f"what comes before the header ({grid.span(above[0], above[-1])})")
    if frame.legend:
        phrases.append(f"a legend ({grid.turn().span(frame.legend[0], frame.legend[-1])})")
    phrases += [
        f"{grid.turn().row_name(column)}, which has no header"
        for column, label in frame.labels.items()
        if not label and column != name_column
    ]
    return phrases
