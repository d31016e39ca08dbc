"""Which rows are people. Each step sets some rows aside, and says so where that could matter."""

from itertools import compress

import numpy as np

from trgam_core.common.arrays import Indices, Mask
from trgam_core.common.errors import InputError
from trgam_core.common.messages import Message, Remedy
from trgam_core.common.wording import did_you_mean, fold, listed
from trgam_core.tables.cells.grid import quote
from trgam_core.tables.cells.kinds import LEVEL, NUMBER, TEXT, rows_having
from trgam_core.tables.cells.numbers import block
from trgam_core.tables.cells.spelling import looks_mistyped
from trgam_core.tables.hints import DoubtError, Hints
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.legends import asides, lone_scores
from trgam_core.tables.layout.summaries import find_summaries
from trgam_core.tables.layout.vocabulary import (
    may_be_person,
    names_level,
    opens_footer,
    reads_as_footer,
)

_SHOWN = 8


class PersonRows:
    """The rows under a header, narrowed down to those that are people."""

    def __init__(self, frame: Frame, name_column: int | None, scores: list[int], hints: Hints):
        self._frame, self._grid, self._hints = frame, frame.grid, hints
        self._name_column, self._scores = name_column, np.array(scores)
        self.rows = frame.rows
        self.names = [""] * len(self.rows)
        if name_column is not None:
            self.names = self._grid.texts(self.rows, name_column)
        self.notes: list[str] = []
        self.skipped: list[tuple[str, Indices]] = []  # what the rows are, and the rows

        self._drop_named_by_user()
        self._drop_merged()
        self._drop_asides()
        self._drop_levels()
        self._drop_repeated_headers()
        self._drop_remarks()
        self.unscored = self._set_aside_unscored()  # the rows of people who are left out
        self._drop_untitled_legend()
        self._drop_summaries()
        self._refuse_nameless()
        if hints.keep_unscored and len(self.rows):
            self._take_back_unscored()

    def _drop_named_by_user(self) -> None:
        for name in self._hints.skip:
            found = np.array([fold(known) == fold(name) for known in self.names])
            if not found.any():
                raise InputError(
                    f"{self._grid.source} has no {name!r} to skip. {did_you_mean(name, self.names)}"
                )
            self._drop(found, "left out by skip")

    def _drop_merged(self) -> None:
        """A row under a merged name, with nothing of its own, is only the rest of the row above."""
        if self._name_column is not None and self._grid.sheet:
            cells = np.append(self._name_column, self._scores)
            keys, kinds = (block(a, self.rows, cells) for a in (self._grid.keys, self._grid.kinds))
            same = keys == block(self._grid.keys, self.rows - 1, cells)
            self._drop(same[:, 0] & (same | (kinds == 0)).all(axis=1) & (keys[:, 0] > 0))

    def _drop_asides(self) -> None:
        for part in list(asides(self._grid, self.rows, self._scores)):
            self._drop_legend(part, " If they are people, remove the gap before them.")

    def _drop_levels(self) -> None:
        """A row that has a level for its name, and that level's score, is a line of a legend."""
        if self._name_column is not None and self._hints.levels:
            found = self._grid.kinds[self.rows, self._name_column] == LEVEL
            values = block(self._grid.values, self.rows[found], self._scores)
            level = self._grid.values[self.rows[found], self._name_column, None]
            found[found] = ((values == level) | np.isnan(values)).all(axis=1)
            self._drop(found, "a legend")

    def _drop_repeated_headers(self) -> None:
        grid, header = self._grid, self._frame.header
        columns = self._scores
        if not (grid.kinds[header, columns] == TEXT).any():  # such as 2023 and 2024
            if self._name_column is None:
                return
            columns = np.append(columns, self._name_column)
        repeated = np.ones(len(self.rows), bool)
        for column in sorted(columns.tolist(), key=lambda c: grid.kinds[header, c] != TEXT):
            repeated[repeated] = (
                grid.kinds[self.rows[repeated], column] == grid.kinds[header, column]
            )
            label, texts = fold(grid.text(header, column)), grid.texts(self.rows[repeated], column)
            repeated[repeated] = [fold(text) == label for text in texts]
            if not repeated.any():
                return
        self._drop(repeated, "the header again")

    def _drop_remarks(self) -> None:
        """Words among the scores are a remark if their row has no name, and otherwise a mistake."""
        kinds = block(self._grid.kinds, self.rows, self._scores)
        if not (kinds == TEXT).any():
            return
        scored = rows_having(kinds, NUMBER)
        remarks = (kinds == TEXT).any(axis=1) & ~scored
        first_scored = int(scored.argmax())
        last_scored = len(scored) - 1 - int(scored[::-1].argmax())
        for index in np.flatnonzero(remarks).tolist():
            name = self.names[index]
            if name and not opens_footer(name) and not self._in_header(self.rows[index]):
                remarks[index] = False
                continue
            texts = self._grid.texts(self.rows[index], self._scores[kinds[index] == TEXT])
            if first_scored < index < last_scored and 1 < len(set(texts)) == len(self._scores):
                remarks[index] = False  # other headers, over scores that are not these tasks'
                continue
            sentence = index > last_scored and (" " in texts[0] or opens_footer(texts[0]))
            nobody = self._name_column is not None or sentence
            remarks[index] = nobody and not any(map(looks_mistyped, texts))
        self._drop(remarks, "a remark")

    def _in_header(self, row: int) -> bool:
        """Whether the header of the names is merged down into this row."""
        column, keys = self._name_column, self._grid.keys
        return column is not None and keys[row, column] == keys[self._frame.header, column]

    def _set_aside_unscored(self) -> Indices:
        """Drop the rows with no score, and return those of them that are people."""
        scored = rows_having(block(self._grid.kinds, self.rows, self._scores), NUMBER | TEXT)
        last = self.rows[scored][-1] if scored.any() else self.rows.max(initial=0)
        people, left_out, footers = [], [], []
        for index in np.flatnonzero(~scored).tolist():
            name, row = self.names[index], self.rows[index]
            if self._is_person(name, row, last):
                people.append(row)
                if self._hints.keep_unscored:
                    continue
            if row > last and reads_as_footer(name):
                footers.append(row)
            elif name or self._name_column is None:
                left_out.append(quote(name) if name else self._grid.row_name(row))
        if left_out:
            self.notes.append(
                f"Left out {len(left_out):,} with no score at all: {listed(left_out, _SHOWN)}."
            )
        is_footer = np.isin(self.rows, footers)
        self._drop(is_footer, "a footer")
        self._drop(~scored[~is_footer], "no score")
        return np.array(people, np.intp)

    def _is_person(self, name: str, row: int, last_scored: int) -> bool:
        """Whether a row with no score is someone, and not a footer, a heading or an empty total."""
        if not name or self._in_header(row):
            return False
        keys = self._grid.keys[row]
        merged_across = keys[self._name_column] in keys[self._scores]
        is_long = self._hints.orientation == "long"  # whose footers are gone already
        return not merged_across and may_be_person(name, row > last_scored and not is_long)

    def _take_back_unscored(self) -> None:
        """They join last, so that they cannot change which rows pass for totals or a legend."""
        if self._name_column is None or not len(self.unscored):
            return
        names = self._grid.texts(self.unscored, self._name_column)
        self.notes.append(
            Message(
                "Read as people, though they have no score at all: "
                f"{listed(map(quote, names), _SHOWN)}. To leave one out, ",
                Remedy({"skip": names[:1]}),
                ".",
            )
        )
        self.rows, self.unscored = np.union1d(self.rows, self.unscored), self.unscored[:0]
        self.names = self._grid.texts(self.rows, self._name_column)

    def _drop_untitled_legend(self) -> None:
        """Last rows with one number each are a legend if they are named like levels."""
        lone = lone_scores(self._grid, self.rows, self._scores)
        names = self.names[len(self.names) - len(lone) :]
        levels = lone[[bool(name) and names_level(name) for name in names]] if names else lone
        if len(levels) > 1:
            self._drop_legend(lone[(lone >= levels[0]) & (lone <= levels[-1])])

    def _drop_legend(self, part: Indices, advice: str = "") -> None:
        span = self._grid.span(part[0], part[-1])
        self.notes.append(f"The cells in {span} were taken for a legend or remarks.{advice}")
        self._drop(np.isin(self.rows, part), "a legend")

    def _drop_summaries(self) -> None:
        if not len(self.rows):
            return
        labels = self._labels()
        values = block(self._grid.values, self.rows, self._scores)
        after_break = np.diff(self.rows, prepend=self.rows[0]) > 1
        summary, doubtful = find_summaries(labels, values, after_break)
        if summary.any():
            found = (self._shown(labels, index) for index in np.flatnonzero(summary).tolist())
            self.notes.append(f"Not read as people, but as totals or the like: {listed(found)}.")
        if doubtful := [index for index in doubtful if labels[index]]:
            self.notes.append(
                Message(
                    f"Read as people, though they may be summaries or a legend: "
                    f"{listed(self._shown(labels, index) for index in doubtful)}. "
                    "To leave one out, ",
                    Remedy({"skip": [labels[doubtful[0]]]}),
                    ".",
                )
            )
        self._drop(summary, "a total or the like")

    def _refuse_nameless(self) -> None:
        if self._name_column is None or "" not in self.names:
            return
        nameless = np.array([not name for name in self.names])
        values = block(self._grid.values, self.rows[nameless], self._scores)
        only_words = np.isnan(values).all(axis=1)
        if only_words.any():
            row = self.rows[nameless][only_words][0]
            column = self._scores[self._grid.kinds[row, self._scores] == TEXT][0]
            raise DoubtError(
                f"{self._grid.describe(row, column)}, which is not a number, and there is no name "
                "beside it. Correct it or, if it heads another table, set a range for this one."
            )
        scored = (np.nan_to_num(values) != 0).any(axis=1)
        if scored.any():
            row = self.rows[nameless][scored][0]
            raise DoubtError(
                f"{self._grid.source}: {self._grid.row_name(row)} has scores, but its name in cell "
                f"{self._grid.address(row, self._name_column)} is blank. Fill it in, or remove the "
                "scores."
            )
        self._drop(nameless, "zeros with no name")  # the unused formulas of a template

    def _labels(self) -> list[str]:
        """Each row's name, or failing that the words to the left of its scores."""
        labels = self.names
        for column in self._frame.labels:
            if column < self._scores.min() and "" in labels:
                worded = np.flatnonzero(self._grid.kinds[self.rows, column] == TEXT)
                labels = labels.copy()
                texts = self._grid.texts(self.rows[worded], column)
                for index, text in zip(worded, texts, strict=True):
                    labels[index] = labels[index] or text
        return labels

    def _drop(self, unwanted: Mask, what: str = "") -> None:
        if unwanted.any():
            if what:
                self.skipped.append((what, self.rows[unwanted]))
            self.rows = self.rows[~unwanted]
            self.names = list(compress(self.names, (~unwanted).tolist()))

    def _shown(self, labels: list[str], index: int) -> str:
        place = self._grid.row_name(self.rows[index])
        return f"{quote(labels[index])} ({place})" if labels[index] else place
