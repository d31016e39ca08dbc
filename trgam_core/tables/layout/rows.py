"""Which rows are people. Each step sets some rows aside, and says so where that could matter.

>>> from trgam_core.tables.cells.grid import Grid
>>> rows = [
...     ["Name", "Design", "Test"],
...     ["Ana", "4", "2"],
...     ["Name", "Design", "Test"],
...     ["Bo", "3", "5"],
...     ["Cy", "", ""],
...     ["Total", "7", "7"],
... ]
>>> people = PersonRows(Frame(Grid.from_rows("t.csv", rows, {}), 0, 6), 0, [1, 2], Hints())
>>> people.names
['Ana', 'Bo']
>>> [(str(reason), rows.tolist()) for reason, rows in people.skipped]
[('the header again', [2]), ('no score', [4]), ('a total or the like', [5])]
"""

from collections.abc import Iterable
from enum import StrEnum
from itertools import compress
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Indices, Mask
from trgam_core.common.clock import checkpoint
from trgam_core.common.errors import InputError
from trgam_core.common.messages import Message, Remedy
from trgam_core.common.wording import did_you_mean, fold, listed
from trgam_core.tables.cells.blocks import block
from trgam_core.tables.cells.grid import quote
from trgam_core.tables.cells.kinds import BLANK, LEVEL, NUMBER, TEXT, rows_having
from trgam_core.tables.cells.spelling import looks_mistyped
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.legends import asides, lone_scores
from trgam_core.tables.layout.summaries import find_summaries
from trgam_core.tables.refusals import DoubtError

_OUTER_ROWS = 3  # at each end of a table


class Reason(StrEnum):
    """What a row was taken for, in place of a person, in the words that the user sees."""

    USER = "left out by skip"
    LEGEND = "a legend"
    HEADER = "the header again"
    REMARK = "a remark"
    FOOTER = "a footer"
    NO_SCORE = "no score"
    SUMMARY = "a total or the like"
    PLACES = "the places"
    TEMPLATE = "zeros with no name"


class Skipped(NamedTuple):
    """Rows that are not people, all for one reason."""

    reason: Reason
    rows: Indices


def doubtful_people(shown: Iterable[str], first_name: str) -> Message:
    """The note on rows that were kept though they may be no people. `shown` names each."""
    doubt = f"Read as people, though they may be summaries or a legend: {listed(shown)}."
    return Message(doubt, _how_to_skip(first_name))


def _how_to_skip(name: str) -> Message:
    return Message(" To leave one out, ", Remedy({"skip": [name]}), ".")


class PersonRows:
    """The rows under a header, narrowed down to those that are people.

    Attributes:
        rows: The row of each person.
        names: The name of each, or "" for all if no column has names.
        unscored: The rows of the people who are left out for having no score.
        skipped: The other rows, by what they are.
        notes: What the user should check.
    """

    def __init__(self, frame: Frame, name_column: int | None, scores: list[int], hints: Hints):
        """Take every step. `scores` are the tasks' columns, and a mistake raises `InputError`."""
        self._frame = frame
        self._grid = frame.grid
        self._hints = hints
        self._name_column = name_column
        self._scores = np.array(scores)

        self.rows = frame.rows
        if name_column is None:
            self.names = [""] * len(self.rows)
        else:
            self.names = self._grid.texts(self.rows, name_column)
        self.notes: list[str] = []
        self.skipped: list[Skipped] = []

        # The surest clues come first, so that the weaker ones are judged among real people.
        self._drop_named_by_user()
        self._drop_places()
        self._drop_merged()
        self._drop_asides()
        self._drop_levels()
        self._drop_repeated_headers()
        self._drop_remarks()
        self.unscored = self._set_aside_unscored()
        self._drop_untitled_legend()
        self._drop_summaries()
        self._refuse_nameless()
        if hints.keep_unscored and len(self.rows):
            self._take_back_unscored()

    def _drop_named_by_user(self) -> None:
        for name in self._hints.skip:
            key = fold(name)
            is_named = np.array([fold(known) == key for known in self.names])
            if not is_named.any():
                suggestion = did_you_mean(name, self.names)
                raise InputError(f"{self._grid.source} has no {name!r} to skip. {suggestion}")
            self._drop(is_named, Reason.USER)

    def _drop_places(self) -> None:
        """Where people are to be placed, a row such as "Capacity" at either end has the places."""
        if not self._hints.prefers_choices or self._hints.orientation == "long":
            return
        indices = range(len(self.rows))
        for index in (*indices[:_OUTER_ROWS], *indices[-_OUTER_ROWS:]):
            is_scored = (self._grid.kinds[self.rows[index], self._scores] & NUMBER).any()
            if is_scored and says.heads_places(self.names[index]):
                self._drop(self.rows == self.rows[index], Reason.PLACES)
                return

    def _drop_merged(self) -> None:
        """A row under a merged name, with nothing of its own, is only the rest of the row above."""
        grid = self._grid
        if self._name_column is None or not grid.sheet:
            return
        columns = np.append(self._name_column, self._scores)
        keys = block(grid.keys, self.rows, columns)
        continues_above = keys == block(grid.keys, self.rows - 1, columns)
        is_blank = block(grid.kinds, self.rows, columns) == BLANK

        has_merged_name = continues_above[:, 0] & (keys[:, 0] > 0)
        adds_nothing = (continues_above | is_blank).all(axis=1)
        self._drop(has_merged_name & adds_nothing, reason=None)

    def _drop_asides(self) -> None:
        for part in list(asides(self._grid, self.rows, self._scores)):
            self._drop_legend(part, " If they are people, remove the gap before them.")

    def _drop_levels(self) -> None:
        """A row that has a level for its name, and that level's score, is a line of a legend."""
        grid = self._grid
        if self._name_column is None or not self._hints.levels:
            return
        is_legend = grid.kinds[self.rows, self._name_column] == LEVEL
        suspects = self.rows[is_legend]
        scores = block(grid.values, suspects, self._scores)
        own_score = grid.values[suspects, self._name_column, None]
        is_legend[is_legend] = ((scores == own_score) | np.isnan(scores)).all(axis=1)
        self._drop(is_legend, Reason.LEGEND)

    def _drop_repeated_headers(self) -> None:
        """A row whose scores spell the tasks' headers begins another page or group."""
        grid, header = self._grid, self._frame.header
        header_kinds = grid.kinds[header]
        columns = self._scores.tolist()
        if not (header_kinds[columns] == TEXT).any():
            # Headers such as 2023 and 2024 could be scores, so the name has to match as well.
            if self._name_column is None:
                return
            columns.append(self._name_column)
        columns.sort(key=lambda column: header_kinds[column] != TEXT)  # words rule out the most

        suspects = self.rows
        for column in columns:
            suspects = suspects[grid.kinds[suspects, column] == header_kinds[column]]
            label = fold(grid.text(header, column))
            matches = [fold(text) == label for text in grid.texts(suspects, column)]
            if not any(matches):
                return
            suspects = suspects[matches]
        self._drop(np.isin(self.rows, suspects), Reason.HEADER)

    def _drop_remarks(self) -> None:
        """Words among the scores are a remark if their row has no name, and otherwise a mistake."""
        kinds = block(self._grid.kinds, self.rows, self._scores)
        is_text = kinds == TEXT
        if not is_text.any():
            return
        is_scored = rows_having(kinds, NUMBER)
        first_scored = int(is_scored.argmax())
        last_scored = len(is_scored) - 1 - int(is_scored[::-1].argmax())

        is_remark = np.zeros(len(self.rows), bool)
        for index in np.flatnonzero(is_text.any(axis=1) & ~is_scored).tolist():
            name, row = self.names[index], self.rows[index]
            if name and not says.opens_footer(name) and not self._in_header(row):
                continue
            texts = self._grid.texts(row, self._scores[is_text[index]])
            labels_each_column = 1 < len(set(texts)) == len(self._scores)
            if labels_each_column and first_scored < index < last_scored:
                continue  # other headers, over scores that are not these tasks'
            if any(map(looks_mistyped, texts)):
                continue
            # Where nobody has a name, only a sentence beneath the table is surely no person.
            is_sentence = " " in texts[0] or says.opens_footer(texts[0])
            is_footnote = is_sentence and index > last_scored
            is_remark[index] = self._name_column is not None or is_footnote
        self._drop(is_remark, Reason.REMARK)

    def _in_header(self, row: int) -> bool:
        """Whether the header of the names is merged down into this row."""
        if self._name_column is None:
            return False
        keys = self._grid.keys[:, self._name_column]
        return bool(keys[row] == keys[self._frame.header])

    def _set_aside_unscored(self) -> Indices:
        """Drop the rows with no score, and return those of them that are people."""
        kinds = block(self._grid.kinds, self.rows, self._scores)
        is_scored = rows_having(kinds, NUMBER | TEXT)
        last_scored = self.rows[is_scored][-1] if is_scored.any() else self.rows.max(initial=0)

        people = []
        footers = []
        left_out = []
        for index in np.flatnonzero(~is_scored).tolist():
            name, row = self.names[index], self.rows[index]
            if self._is_person(name, row, last_scored):
                people.append(row)
                if self._hints.keep_unscored:
                    continue
            if row > last_scored and says.reads_as_footer(name):
                footers.append(row)
            elif name:
                left_out.append(quote(name))
            elif self._name_column is None:
                left_out.append(self._grid.row_name(row))
        if left_out:
            note = f"Left out {len(left_out):,} with no score at all: {listed(left_out)}."
            self.notes.append(note)

        is_footer = np.isin(self.rows, footers)
        self._drop(is_footer, Reason.FOOTER)
        self._drop(~is_scored[~is_footer], Reason.NO_SCORE)
        return np.array(people, np.intp)

    def _is_person(self, name: str, row: int, last_scored: int) -> bool:
        """Whether a row with no score is someone, and not a footer, a heading or an empty total."""
        if not name or self._in_header(row):
            return False
        keys = self._grid.keys[row]
        is_merged_across = keys[self._name_column] in keys[self._scores]
        is_long = self._hints.orientation == "long"  # whose footers are gone already
        below_table = row > last_scored and not is_long
        return not is_merged_across and says.may_be_person(name, below_table)

    def _take_back_unscored(self) -> None:
        """They join last, so that they cannot change which rows pass for totals or a legend."""
        if self._name_column is None or not len(self.unscored):
            return
        names = self._grid.texts(self.unscored, self._name_column)
        doubt = f"Read as people, though they have no score at all: {listed(map(quote, names))}."
        self.notes.append(Message(doubt, _how_to_skip(names[0])))
        self.rows = np.union1d(self.rows, self.unscored)
        self.names = self._grid.texts(self.rows, self._name_column)
        self.unscored = self.unscored[:0]

    def _drop_untitled_legend(self) -> None:
        """Last rows with one number each are a legend if they are named like levels."""
        lone = lone_scores(self._grid, self.rows, self._scores)
        if not len(lone):
            return
        names = self.names[-len(lone) :]
        levels = [index for index, name in enumerate(names) if name and says.names_level(name)]
        if len(levels) > 1:
            self._drop_legend(lone[levels[0] : levels[-1] + 1])

    def _drop_legend(self, part: Indices, advice: str = "") -> None:
        span = self._grid.span(part[0], part[-1])
        self.notes.append(f"The cells in {span} were taken for a legend or remarks.{advice}")
        self._drop(np.isin(self.rows, part), Reason.LEGEND)

    def _drop_summaries(self) -> None:
        """Totals and the like go, with a note. Rows that only may be such stay, with another."""
        if not len(self.rows):
            return
        labels = self._labels()
        values = block(self._grid.values, self.rows, self._scores)
        after_break = np.diff(self.rows, prepend=self.rows[0]) > 1
        is_summary, doubtful = find_summaries(labels, values, after_break)

        def shown(index: int) -> str:
            place = self._grid.row_name(self.rows[index])
            return f"{quote(labels[index])} ({place})" if labels[index] else place

        if is_summary.any():
            totals = listed(map(shown, np.flatnonzero(is_summary).tolist()))
            self.notes.append(f"Not read as people, but as totals or the like: {totals}.")
        doubtful = [index for index in doubtful if labels[index]]
        if doubtful:
            self.notes.append(doubtful_people(map(shown, doubtful), labels[doubtful[0]]))
        self._drop(is_summary, Reason.SUMMARY)

    def _labels(self) -> list[str]:
        """Each row's name, or failing that the words to the left of its scores."""
        labels = self.names
        for column in self._frame.labels:
            checkpoint()
            if column >= self._scores.min() or "" not in labels:
                break
            worded = np.flatnonzero(self._grid.kinds[self.rows, column] == TEXT)
            texts = self._grid.texts(self.rows[worded], column)
            labels = labels.copy()
            for index, text in zip(worded, texts, strict=True):
                labels[index] = labels[index] or text
        return labels

    def _refuse_nameless(self) -> None:
        """A row with no name is a mistake, unless it has only the zeros of unused formulas."""
        grid = self._grid
        if self._name_column is None or "" not in self.names:
            return
        is_nameless = np.array([not name for name in self.names])
        rows = self.rows[is_nameless]
        values = block(grid.values, rows, self._scores)

        has_only_words = np.isnan(values).all(axis=1)
        if has_only_words.any():
            row = rows[has_only_words][0]
            column = self._scores[grid.kinds[row, self._scores] == TEXT][0]
            raise DoubtError(
                f"{grid.describe(row, column)}, which is not a number, and there is no name "
                "beside it. Correct it or, if it heads another table, set a range for this one."
            )
        has_scores = (np.nan_to_num(values) != 0).any(axis=1)
        if has_scores.any():
            row = rows[has_scores][0]
            raise DoubtError(
                f"{grid.source}: {grid.row_name(row)} has scores, but its name in cell "
                f"{grid.address(row, self._name_column)} is blank. Fill it in, or remove the "
                "scores."
            )
        self._drop(is_nameless, Reason.TEMPLATE)

    def _drop(self, unwanted: Mask, reason: Reason | None) -> None:
        """Take rows out, by a mask over `rows`. With no reason, the user is not told of them."""
        if not unwanted.any():
            return
        if reason:
            self.skipped.append(Skipped(reason, self.rows[unwanted]))
        self.rows = self.rows[~unwanted]
        self.names = list(compress(self.names, (~unwanted).tolist()))
