"""The people of a table: their names, their scores and their other cells."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.common.errors import InputError, message_of
from trgam_core.common.messages import Message, Remedy
from trgam_core.common.wording import counted, fold, listed
from trgam_core.model.arguments import check_all_can_be_placed
from trgam_core.model.problem import Problem
from trgam_core.model.rules.rule import Rule
from trgam_core.model.values.candidates import Candidates, RowNumbers
from trgam_core.model.values.columns import Column
from trgam_core.model.values.shape import Better
from trgam_core.projects.reading_settings import Settings, given
from trgam_core.projects.readings.reader import Reader
from trgam_core.tables.cells.kinds import DASH
from trgam_core.tables.hints import DoubtError, Hints
from trgam_core.tables.layout.table import Table


@dataclass(frozen=True, eq=False)
class Pool:
    """The candidates that a table holds."""

    table: Table
    hints: Hints
    scores: Floats
    notes: tuple[str, ...]
    path: Path
    settings: Settings  # those that the user gave for reading it

    @property
    def better(self) -> Better:
        """Which scores are the good ones."""
        return "lower" if self.table.lower_is_better(self.hints) else "higher"

    @property
    def columns(self) -> dict[str, Column]:
        """Every column but the names, for the rules to read."""
        table = self.table
        return {header: TableColumn(table, header, self.hints) for header in table.attributes}

    @property
    def unscored(self) -> tuple[str, ...]:
        """The names of those left out for having no score, or for lacking a skill of every task."""
        absent = {fold(name): name for name in self.table.unscored}
        for name in (self.table.names or ()) if absent else ():  # it may have a second row
            absent.pop(fold(name), None)
        return tuple(absent.values())

    def problem(
        self, rules: Sequence[Rule] = (), notes: Sequence[str] = (), **team: Any
    ) -> Problem:
        """The problem of picking from this pool. `team` goes to `Problem.from_scores`."""
        # These names are known to be distinct texts, and checking a million again is slow.
        names = tuple(self.table.names) if self.table.names else RowNumbers(len(self.scores))
        people = Candidates(names, self.columns, self.unscored)
        if team.get("everyone"):
            check_all_can_be_placed(self.scores, people)
        notes = [*notes, *self.notes]
        nameless = Problem.from_scores(self.scores, better=self.better, notes=notes, **team)
        return replace(nameless, candidates=people, rules=tuple(rules))

    def rescored(self, scores: Floats) -> "Pool":
        """The pool with these scores. Whoever has none is left out, unless `keep_unscored`."""
        able = np.asarray(~np.isnan(scores).all(axis=1))
        if able.all() or self.hints.keep_unscored:
            return replace(self, scores=scores)
        if not able.any():
            raise InputError(f"{self.table.grid.source}: nobody has all the skills of any task.")
        names = self.table.names or [str(row + 1) for row in range(len(able))]
        lacking = tuple(compress(names, ~able))
        note = f"Left out for lacking a skill of every task: {listed(lacking)}."
        table = replace(self.table, names=names, unscored=self.table.unscored + lacking)
        table = table.only(np.flatnonzero(able))
        return replace(self, table=table, scores=scores[able], notes=(*self.notes, note))


@dataclass(frozen=True, eq=False)
class TableColumn(Column):
    """A column of a file, which is read only if a rule asks for it."""

    table: Table
    header: str
    hints: Hints

    def texts(self) -> list[str]:
        return self.table.texts(self.table.attribute(self.header))

    def numbers(self) -> Floats:
        table, column = self.table, self.table.attribute(self.header)
        try:
            return table.numbers(column, self.hints)
        except DoubtError as error:
            if error.key != "decimal":
                raise
            remedy = Remedy({"decimal": ","})
            message = Message(message_of(error), " To say which, ", remedy, ' (or ".").')
            raise InputError(message) from None

    def address(self, row: int) -> str:
        """Where the cell of the candidate in this row is, such as "staff.csv, cell D7"."""
        return self.table.grid.place(self.table.rows[row], self.table.attribute(self.header))


def read_pool(path: Path, wanted: Sequence[str] | None, hints: Hints) -> Pool:
    """The people in a file, with their scores under the `wanted` headers, or else under all."""
    reader = Reader(path, wanted, hints)
    try:
        return pool_of(reader)
    except InputError as error:
        raise reader.refusal(error, reader.remedies(error)) from None


def pool_of(reader: Reader) -> Pool:
    table, hints = reader.table(), reader.hints
    pool = Pool(table, hints, table.scores, table.notes, reader.path, given(reader.wanted, hints))
    return pool if hints.blank == "unable" else _with_blanks_filled(pool)


def _with_blanks_filled(pool: Pool) -> Pool:
    hints, notes = pool.hints, pool.notes
    is_blank = np.isnan(pool.scores) & (pool.table.kinds <= DASH)  # and not a word for "unable"
    blanks = int(is_blank.sum())
    if blanks and pool.better == "lower" and hints.blank_score == 0:
        notes += (
            Message(
                f"A blank counts as 0 and lower is better, so a missing score beats any real one "
                f"({counted(blanks, 'blank')}). To bar people from the tasks that they have no "
                "score for, ",
                Remedy({"blank": "unable"}),
                "; or give a poor score in place of zero.",
            ),
        )
    return replace(pool, scores=np.where(is_blank, hints.blank_score, pool.scores), notes=notes)
