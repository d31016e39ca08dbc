"""The people of a table: their names, their scores and their other cells."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.common.errors import InputError
from trgam_core.common.wording import fold, listed
from trgam_core.model.problem import Problem
from trgam_core.model.rules.rule import Rule
from trgam_core.model.values.candidates import Candidates
from trgam_core.model.values.columns import Column
from trgam_core.tables.cells.kinds import DASH
from trgam_core.tables.cells.numbers import read_numbers
from trgam_core.tables.files.grids import read_grids
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.search import find_table
from trgam_core.tables.layout.table import Table
from trgam_core.tables.repeats import settle_repeats


@dataclass(frozen=True, eq=False)
class Pool:
    """The candidates that a table holds."""

    table: Table
    hints: Hints
    scores: Floats
    notes: tuple[str, ...]

    @property
    def columns(self) -> dict[str, Column]:
        """Every column but the names, for the rules to read."""
        alike: dict[str, list[int]] = defaultdict(list)
        for column, label in self.table.labels.items():
            if column not in self.table.name_columns:
                alike[fold(label)].append(column)
        return {
            self.table.labels[columns[0]]: TableColumn(self.table, columns, self.hints)
            for columns in alike.values()
        }

    def problem(
        self, rules: Sequence[Rule] = (), notes: Sequence[str] = (), **team: Any
    ) -> Problem:
        """The problem of picking from this pool. `team` goes to `Problem.from_scores`."""
        nameless = Problem.from_scores(self.scores, notes=[*notes, *self.notes], **team)
        # These names are known to be distinct texts, and checking a million again is slow.
        names = tuple(self.table.names) if self.table.names else nameless.candidates.names
        return replace(nameless, candidates=Candidates(names, self.columns), rules=tuple(rules))

    def rescored(self, scores: Floats) -> "Pool":
        """The pool with these scores instead, less anyone whom they leave with none."""
        able = np.asarray(~np.isnan(scores).all(axis=1))
        if able.all():
            return replace(self, scores=scores)
        if not able.any():
            raise InputError(f"{self.table.grid.source}: nobody has all the skills of any task.")
        names = self.table.names or [str(row + 1) for row in range(len(able))]
        note = f"Left out for lacking a skill of every task: {listed(compress(names, ~able))}."
        table = replace(self.table, rows=self.table.rows[able], names=list(compress(names, able)))
        return Pool(table, self.hints, scores[able], (*self.notes, note))


class TableColumn(Column):
    """A column of a file, which is read only if a rule asks for it."""

    def __init__(self, table: Table, columns: list[int], hints: Hints) -> None:
        self._table, self._columns, self._hints = table, columns, hints

    def texts(self) -> list[str]:
        grid, rows, column = self._table.grid, self._table.rows, self._only()
        texts = grid.texts(rows, column)
        for index in np.flatnonzero(grid.kinds[rows, column] == DASH).tolist():
            if texts[index] != "NA":  # which may well be North America
                texts[index] = ""
        return texts

    def numbers(self) -> Floats:
        grid, rows, column = self._table.grid, self._table.rows, self._only()
        scores = column in self._table.score_columns
        return read_numbers(grid, rows, np.array([column]), self._hints, scores=scores)[:, 0]

    def _only(self) -> int:
        if len(self._columns) > 1:
            raise self._table.frame.repeated_header(self._columns)
        return self._columns[0]


def read_pool(path: Path, wanted: Sequence[str] | None, hints: Hints) -> Pool:
    """The people in a file, with their scores under the `wanted` headers, or else under all."""
    grids, notes = read_grids(path, hints)
    table = settle_repeats(find_table(grids, wanted, hints))
    scores = read_numbers(table.grid, table.rows, np.array(table.score_columns), hints, scores=True)
    if hints.blank == "zero":
        scores = np.nan_to_num(scores)
    return Pool(table, hints, scores, (*notes, *table.notes))
