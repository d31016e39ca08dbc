"""Which rows of a list are people. A row is one unless it plainly is not.

Name        Mark
Class 7a:               a heading
Ana         61
Bo                      a person, though he has no mark
Name        Mark        the header again
Average     61          a total or the like
"""

import re
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Indices, Mask
from trgam_core.common.errors import InputError
from trgam_core.common.wording import did_you_mean, fold, listed
from trgam_core.tables.cells.blocks import block
from trgam_core.tables.cells.grid import quote
from trgam_core.tables.cells.kinds import DASH, NUMBER, TEXT, has
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.columns import is_serial, number_columns
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.rows import Reason, Skipped, doubtful_people
from trgam_core.tables.layout.summaries import find_summaries

# Nothing, a ruled line, or the fence around a list that was pasted from a chat.
_NO_NAME = re.compile(r"[-–—_=*. ]*|```\w*")
_FEWEST_ROWS_PER_TITLE = 3


class People(NamedTuple):
    """The rows that are people, the other rows by what they are, and what the user should check."""

    rows: Indices
    skipped: list[Skipped]
    notes: list[str]


def person_rows(frame: Frame, name_columns: list[int], hints: Hints) -> People:
    """Sort the rows under a header.

    Raises:
        InputError: A row has cells but no name, or a name to skip is not there.
    """
    if not len(frame.rows):
        return People(frame.rows, [], [])
    rows = _Rows(frame, name_columns)
    reasons = {
        Reason.USER: rows.named(hints),
        Reason.HEADER: rows.repeated_headers(),
        Reason.TEMPLATE: rows.unused(),
        Reason.REMARK: rows.remarks() | rows.units(),
    }
    is_person = ~np.any(list(reasons.values()), axis=0)
    reasons[Reason.SUMMARY] = rows.summaries(among=is_person)
    is_person &= ~reasons[Reason.SUMMARY]
    rows.refuse_nameless(among=is_person)

    skipped = []
    is_left = np.ones(len(frame.rows), bool)
    for reason, is_such in reasons.items():
        if (is_such & is_left).any():
            skipped.append(Skipped(reason, frame.rows[is_such & is_left]))
        is_left &= ~is_such

    notes = []
    is_told = (reasons[Reason.REMARK] | reasons[Reason.SUMMARY]) & ~reasons[Reason.USER]
    if is_told.any():
        others = listed(map(rows.shown, np.flatnonzero(is_told).tolist()))
        notes.append(f"Not read as people, but as headings, totals or the like: {others}.")
    if doubtful := rows.sentences_at_the_end(among=is_person):
        notes.append(doubtful_people(map(rows.shown, doubtful), rows.names[doubtful[0]]))
    return People(frame.rows[is_person], skipped, notes)


class _Rows:
    """The clues about each row under a header. Every mask is indexed like `frame.rows`.

    Attributes:
        names: Each row's name, or "" for all if no column has names.
    """

    def __init__(self, frame: Frame, name_columns: list[int]) -> None:
        self._frame = frame
        self._grid = frame.grid
        self._name_columns = name_columns
        self.names = [""] * len(frame.rows)
        if name_columns:
            self.names = frame.grid.joined(frame.rows, name_columns)
        self._has_name = np.array([not _NO_NAME.fullmatch(name) for name in self.names])

        self._columns = np.array(list(frame.labels), np.intp)
        self._is_filled = block(frame.grid.kinds, frame.rows, self._columns) > DASH
        self._cell_counts = self._is_filled.sum(axis=1)

    def shown(self, index: int) -> str:
        """A row as a note names it."""
        place = self._grid.row_name(self._frame.rows[index])
        label = self._label(index)
        return f"{quote(label)} ({place})" if label else place

    def named(self, hints: Hints) -> Mask:
        """The rows that the user leaves out."""
        is_named = np.zeros(len(self.names), bool)
        for name in hints.skip:
            matches = np.array([fold(known) == fold(name) for known in self.names])
            if not matches.any():
                suggestion = did_you_mean(name, self.names)
                raise InputError(f"{self._grid.source} has no {name!r} to skip. {suggestion}")
            is_named |= matches
        return is_named

    def repeated_headers(self) -> Mask:
        """The rows that begin another page or part."""
        frame = self._frame
        suspects = frame.rows
        for column, label in frame.labels.items():
            texts = self._grid.texts(suspects, column)
            suspects = suspects[np.array([text == label for text in texts], bool)]
        return np.isin(frame.rows, suspects)

    def unused(self) -> Mask:
        """The rows with no name, and with no more than a form's serial number or zeros."""
        if not self._name_columns:
            return np.zeros(len(self.names), bool)
        values = block(self._grid.values, self._frame.rows, self._columns)
        says_something = self._is_filled & (values != 0)
        says_something[:, np.isin(self._columns, self._name_columns)] = False
        if is_serial(values[:, 0]):
            says_something[:, 0] = False
        return np.asarray(~self._has_name & ~says_something.any(axis=1))

    def remarks(self) -> Mask:
        """The lone cells that are titles, headings or footers."""
        is_remark = np.zeros(len(self.names), bool)
        is_last = np.arange(len(self.names)) > np.flatnonzero(self._cell_counts > 1).max(initial=-1)
        titles = []
        for index in np.flatnonzero(self._cell_counts == 1).tolist():
            label = self._label(index)
            if not label:
                continue
            if says.titles_list(label):
                titles.append(index)
            is_plain = says.opens_footer(label) or label.startswith("# ")
            is_stray = not self._has_name[index] and len(self._columns) > 1 and is_last[index]
            is_remark[index] = is_plain or is_stray
        # With more, "Class 1" and "Class 2" are the very things to be divided.
        if _FEWEST_ROWS_PER_TITLE * len(titles) <= len(self.names):
            is_remark[titles] = True
        return is_remark

    def units(self) -> Mask:
        """A first row with no name, and with words such as "kg" over all columns of numbers."""
        frame = self._frame
        numeric = [column for column in number_columns(frame) if column not in self._name_columns]
        kinds = self._grid.kinds[frame.rows[0], numeric]
        is_units = np.zeros(len(self.names), bool)
        has_only_words = (kinds == TEXT).any() and not has(kinds, NUMBER).any()
        may_be_mistyped = len(numeric) == 1 and not self._name_columns
        is_units[0] = has_only_words and not self._has_name[0] and not may_be_mistyped
        return is_units

    def summaries(self, among: Mask) -> Mask:
        """The totals and the like. Numbers alone never make a total of a row that has a name."""
        frame = self._frame
        indices = np.flatnonzero(among)
        is_summary = np.zeros(len(self.names), bool)
        if not len(indices):
            return is_summary
        labels = [self.names[index] or self._label(index) for index in indices.tolist()]
        numeric = [column for column in number_columns(frame) if column not in self._name_columns]
        if not self._name_columns:  # then the words of a row are facts, and label nothing
            labels = [label if says.is_summary(label) else "" for label in labels]

        rows = frame.rows[indices]
        if numeric:
            values = block(self._grid.values, rows, np.array(numeric))
            after_break = np.diff(rows, prepend=rows[0]) > 1
            suspects = np.flatnonzero(find_summaries(labels, values, after_break)[0]).tolist()
        else:
            suspects = [row for row in says.worth_a_look(labels) if says.is_summary(labels[row])]
            suspects = [row for row in suspects if not says.is_also_a_name(labels[row])]
        signs = (says.is_summary, says.may_be_summary, says.is_yardstick, says.is_extreme)
        for suspect in suspects:
            label = labels[suspect]
            if label:
                is_plain = says.opens_footer(label) or any(sign(label) for sign in signs)
            else:  # a single column adds up by chance too often
                is_plain = bool(self._name_columns) or len(numeric) > 1
            is_summary[indices[suspect]] = is_plain
        return is_summary

    def refuse_nameless(self, among: Mask) -> None:
        """A row with facts and no name is someone whom the groups would miss."""
        nameless = self._frame.rows[among & ~self._has_name]
        if self._name_columns and len(nameless):
            place = self._grid.place(nameless[0], self._name_columns[0])
            raise InputError(f"{place} has no name, though its row has other cells. Fill it in.")

    def sentences_at_the_end(self, among: Mask) -> list[int]:
        """The last row, if it stands alone and is long for a name."""
        last: list[int] = np.flatnonzero(among)[-1:].tolist()
        for index in last:
            stands_out = len(self._columns) > 1 or any(map(str.isdigit, self.names[index]))
            is_alone = self._cell_counts[index] == 1
            if stands_out and is_alone and says.reads_as_footer(self.names[index]):
                return last
        return []

    def _label(self, index: int) -> str:
        """A row's name or, failing that, its first cell if that is a word."""
        if self.names[index] or not self._cell_counts[index]:
            return self.names[index]
        row = self._frame.rows[index]
        column = self._columns[self._is_filled[index].argmax()]
        kind = self._grid.kinds[row, column]
        is_word = has(kind, TEXT) and not has(kind, NUMBER)
        return self._grid.text(row, column) if is_word else ""
