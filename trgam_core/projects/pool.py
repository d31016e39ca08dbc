"""The people of a table: their names, their scores and their other cells."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from pathlib import Path

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.common.errors import InputError, message_of
from trgam_core.common.messages import Message, Remedy
from trgam_core.common.wording import counted, fold, listed
from trgam_core.model.values.candidates import Candidates, RowNumbers
from trgam_core.model.values.columns import Column
from trgam_core.model.values.shape import Better
from trgam_core.projects.reading_settings import Settings, given
from trgam_core.projects.readings.reader import Reader
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import DASH
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.contents import Content, content_of
from trgam_core.tables.layout.table import Table
from trgam_core.tables.refusals import DoubtError


@dataclass(frozen=True, eq=False)
class Pool:
    """The candidates that a table holds.

    Attributes:
        table: Where their names, scores and other cells are.
        hints: How the table was read.
        scores: Indexed by candidate and task, with NaN for unable. Unlike the table's own scores,
            these have their blanks filled in as the hints say.
        notes: What the user should know about the reading.
        path: The table's file.
        settings: Those that the user gave for reading it.
        sheet: The cells as they lie in the file.
        departed: People who have left, and whom the others' cells may name all the same.
    """

    table: Table
    hints: Hints
    scores: Floats
    notes: tuple[str, ...]
    path: Path
    settings: Settings
    sheet: Grid
    departed: tuple[str, ...] = ()

    @property
    def better(self) -> Better:
        """Which scores are the good ones."""
        return "lower" if self.table.lower_is_better(self.hints) else "higher"

    @property
    def columns(self) -> dict[str, Column]:
        """Every column but the names, for the rules to read."""
        table = self.table
        return {header: TableColumn(table, header, self.hints) for header in table.attributes}

    @cached_property
    def contents(self) -> dict[str, Content]:
        """What each of the `columns` holds, unless its header is repeated."""
        table = self.table
        contents = {}
        for header, columns in table.attributes.items():
            if len(columns) == 1:
                names = table.names or ()
                contents[header] = content_of(table.grid, table.rows, columns[0], header, names)
        return contents

    @property
    def unscored(self) -> tuple[str, ...]:
        """The names of those left out for having no score, or for lacking a skill of every task."""
        absent = {fold(name): name for name in self.table.unscored}
        if absent and self.table.names:
            # Someone with a blank row may have a second row that does hold scores.
            for name in self.table.names:
                absent.pop(fold(name), None)
        return tuple(absent.values())

    @property
    def candidates(self) -> Candidates:
        """The people, with their other columns."""
        # These names are known to be distinct texts, and checking a million again is slow.
        names = tuple(self.table.names) if self.table.names else RowNumbers(len(self.scores))
        away = (*self.hints.skip, *self.departed)
        noun = "candidate" if self.hints.needs_scores else "person"
        return Candidates(names, self.columns, self.unscored, away, noun)

    def rescored(self, scores: Floats) -> "Pool":
        """The pool with other scores, such as weighted sums of its skills.

        Args:
            scores: Indexed by candidate and task. Whoever has only NaN is left out, with a note,
                unless the hints say `keep_unscored`.

        Raises:
            InputError: Nobody would be left.
        """
        is_able = np.asarray(~np.isnan(scores).all(axis=1))
        if is_able.all() or self.hints.keep_unscored:
            return replace(self, scores=scores)
        if not is_able.any():
            raise InputError(f"{self.table.grid.source}: nobody has all the skills of any task.")

        # Those who stay keep the numbers that they had before the others left.
        names = self.table.names_or_numbers()
        lacking = tuple(compress(names, ~is_able))
        table = replace(self.table, names=names, unscored=self.table.unscored + lacking)
        note = f"Left out for lacking a skill of every task: {listed(lacking)}."
        return replace(
            self,
            table=table.only(np.flatnonzero(is_able)),
            scores=scores[is_able],
            notes=(*self.notes, note),
        )


@dataclass(frozen=True, eq=False)
class TableColumn(Column):
    """A column of a file, which is read only if a rule asks for it."""

    table: Table
    header: str
    hints: Hints

    def texts(self) -> list[str]:
        return self.table.texts(self._column)

    def numbers(self) -> Floats:
        try:
            return self.table.numbers(self._column, self.hints)
        except DoubtError as error:
            if error.key != "decimal":
                raise
            remedy = Remedy({"decimal": ","})
            message = Message(message_of(error), " To say which, ", remedy, ' (or ".").')
            raise InputError(message) from None

    def address(self, row: int) -> str:
        """Where the cell of the candidate in this row is, such as "staff.csv, cell D7"."""
        return self.table.grid.place(self.table.rows[row], self._column)

    @property
    def _column(self) -> int:
        return self.table.attribute(self.header)


def read_pool(path: Path, wanted: Sequence[str] | None, hints: Hints) -> Pool:
    """The people in a file.

    Args:
        path: A text file or a workbook.
        wanted: The headers of the scores, or None for every column that looks like a task.
        hints: How to read it.

    Raises:
        InputError: The file cannot be read, or could be read in several ways. If a setting would
            settle it, the message has that as a `Remedy`.
    """
    reader = Reader(path, wanted, hints)
    try:
        return pool_of(reader)
    except InputError as error:
        raise reader.refusal(error, reader.remedies(error)) from None


def pool_of(reader: Reader) -> Pool:
    """The people in a reader's file. Its errors have no remedies yet."""
    table = reader.table()
    settings = given(reader.wanted, reader.hints)
    sheet = next(grid for grid in reader.grids if grid.sheet == table.grid.sheet)
    pool = Pool(table, reader.hints, table.scores, table.notes, reader.path, settings, sheet)
    if reader.hints.blank == "unable":
        return pool
    return _with_blanks_filled(pool)


def _with_blanks_filled(pool: Pool) -> Pool:
    blank_score = pool.hints.blank_score
    is_blank = np.isnan(pool.scores) & (pool.table.kinds <= DASH)  # and not a word for "unable"
    notes = list(pool.notes)
    if is_blank.any() and pool.better == "lower" and blank_score == 0:
        blanks = counted(int(is_blank.sum()), "blank")
        warning = Message(
            "A blank counts as 0 and lower is better, so a missing score beats any real one "
            f"({blanks}). To bar people from the tasks that they have no score for, ",
            Remedy({"blank": "unable"}),
            "; or give a poor score in place of zero.",
        )
        notes.append(warning)
    scores = np.where(is_blank, blank_score, pool.scores)
    return replace(pool, scores=scores, notes=tuple(notes))
