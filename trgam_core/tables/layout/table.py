"""A table with a row for each person: its columns are found first, and then its rows."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.common.errors import InputError
from trgam_core.common.messages import Message, Remedy
from trgam_core.common.wording import listed
from trgam_core.settings.reading import Orientation
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import DASH, NUMBER, TIME, Kinds, count_down
from trgam_core.tables.cells.numbers import block, read_numbers
from trgam_core.tables.hints import TASKS, DoubtError, Hints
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
    scores: Floats  # NaN where there is none
    notes: tuple[str, ...]  # what could change the answer, if it is wrong
    skipped: tuple[tuple[str, Indices], ...]  # the rows that are not people, by what they are
    unscored: tuple[str, ...]  # the names of the people who were left out for having no score
    measure: str = ""  # the header of the scores in a long table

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
    def timed(self) -> Mask:
        """Which tasks have a score that is written as a time."""
        possible = np.bitwise_or.reduce(self.grid.kinds, None) & TIME == TIME  # quickly ruled out
        return count_down(self.kinds == TIME) > 0 if possible else np.zeros(len(self.tasks), bool)

    @property
    def kinds(self) -> Kinds:
        """What each score's cell holds."""
        return block(self.grid.kinds, self.rows, np.array(self.score_columns))

    def lower_is_better(self, hints: Hints) -> bool:
        """As the user says, or else whether the scores are times or ranked choices."""
        found = self.orientation == "choices" or self.timed.any()
        return hints.better == "lower" if hints.better else bool(found)

    @cached_property
    def attributes(self) -> dict[str, list[int]]:
        """Every header but that of the names, with the columns that it stands over."""
        alike = (columns for header, columns in self.frame.by_header.items() if header)
        others = sorted([c for c in columns if c not in self.name_columns] for columns in alike)
        return {self.frame.labels[columns[0]]: columns for columns in others if columns}

    def attribute(self, header: str) -> int:
        """The one column under a header of `attributes`."""
        columns = self.attributes[header]
        if len(columns) > 1:
            raise self.frame.repeated_header(columns)
        return columns[0]

    def names_or_numbers(self) -> list[str]:
        """What each person is called: by name, or in a table with no names, "1", "2" and so on."""
        return self.names or [str(index + 1) for index in range(len(self.rows))]

    def only(self, people: Indices) -> "Table":
        """The table of these people alone."""
        names = self.names and [self.names[index] for index in people.tolist()]
        return replace(self, rows=self.rows[people], names=names, scores=self.scores[people])

    def texts(self, column: int) -> list[str]:
        """Everyone's cell in a column, with "" for one that says there is nothing."""
        texts = self.grid.texts(self.rows, column)
        for index in np.flatnonzero(self.grid.kinds[self.rows, column] == DASH).tolist():
            if texts[index] != "NA":  # which may well be North America
                texts[index] = ""
        return texts

    def numbers(self, column: int, hints: Hints) -> Floats:
        """Everyone's number in a column, with NaN for a blank."""
        if column in self.score_columns:
            return self.scores[:, self.score_columns.index(column)]
        return read_numbers(self.grid, self.rows, np.array([column]), hints, scores=False)[:, 0]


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
    parts = [] if hints.name else name_parts(frame, name_column, hints.orientation == "long")
    name_columns = parts or ([] if name_column is None else [name_column])
    return Table(
        frame,
        "columns" if grid.turned else "rows",
        name_columns,
        scores,
        people.rows,
        None if name_column is None else grid.joined(people.rows, parts) or people.names,
        read_numbers(grid, people.rows, np.array(scores), hints, scores=True),
        tuple(people.notes),
        tuple(people.skipped),
        tuple(grid.joined(people.unscored, name_columns)),
    )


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
        name_column = frame.column(hints.name) if hints.name else 0
        if not (hints.name or hints.range):
            name_column = find_names(frame, numeric, scores, hints)
    if name_column in scores:
        raise InputError(f"{frame.grid.source}: the column of names cannot hold scores too.")
    if frame.wanted is None:
        tasks = find_tasks(frame, numeric, name_column)
        scores = [frame.column(frame.labels[column]) for column in tasks]  # refuses a repeat
    others = [frame.labels[c] for c in numeric if c != name_column and frame.labels[c]]
    if not scores and others:
        message = f"has numbers under {listed(others)}, but no column that looks like a task."
        raise DoubtError(f"{frame.grid.source} {message}", "tasks", others)
    if not scores:
        raise no_scores(frame.grid, hints)
    _check_tasks(frame, len(scores), hints)
    return name_column, scores


def _check_tasks(frame: Frame, count: int, hints: Hints) -> None:
    turn = Remedy({"orientation": "columns"})
    advice = Message("Choose some with ", TASKS, ". If they are people, ", turn, ".")
    limits.check(frame.grid.source, count, limits.TASKS, "tasks", advice)


def no_scores(grid: Grid, hints: Hints) -> InputError:
    """The error for a grid in which no header stands over scores."""
    if grid.separator and grid.kinds.shape[0 if grid.turned else 1] == 1:
        return InputError(
            Message(
                f"{grid.source} has no table: its lines are not split by commas, semicolons or "
                "tabs. If another character splits them, ",
                Remedy({"separator": "CHARACTER"}),
                ".",
            )
        )
    if 2 * np.count_nonzero(grid.kinds & NUMBER) > np.count_nonzero(grid.kinds):
        message = "has no column of scores under a header: no row of words stands over its numbers."
        return DoubtError(f"{grid.source} {message}", "range")
    return DoubtError(f"{grid.source} has no numbers that could be scores.", "levels")
