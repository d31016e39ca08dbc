"""Rows of totals, averages and the like, known by their label or by their arithmetic.

A plain label such as "Average" is enough. One that could be a name needs numbers that fit it. Here
"Total North" adds up the rows above it, while "Total Recall" does not, and is only doubted:

>>> labels = ["Ana", "Bo", "Total North", "Total Recall", "Average"]
>>> values = np.array([[4.0, 2], [3, 5], [7, 7], [1, 1], [2.7, 2.7]])
>>> is_summary, doubtful = find_summaries(labels, values, after_break=np.zeros(5, bool))
>>> is_summary.tolist(), doubtful
([False, False, True, False, True], [3])
"""

from collections.abc import Sequence

import numpy as np

from trgam_core.common.arrays import Floats, Mask
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.arithmetic import (
    EXTREMES,
    USUAL,
    follows_from,
    group_sums,
    surely_follows_from,
)

_LAST_ROWS = 3  # where a total with an unknown label is looked for
_FEWEST_TOTALLED = 4  # people above such a total; fewer add up to it by chance
_FEWEST_UNDER_EXTREME = 3  # people, without whom a top score in every task is nothing unusual
# These two bound the time that the arithmetic takes.
_MOST_GROUPED = 5_000  # rows of a table in which subtotals are looked for by arithmetic alone
_MOST_CHECKED = 50  # rows that are compared with all those above them


def find_summaries(
    labels: Sequence[str], values: Floats, after_break: Mask
) -> tuple[Mask, list[int]]:
    """Which rows are summaries, and which were taken for people though they may not be.

    Args:
        labels: The name of each row, or "".
        values: Indexed by row and task, with NaN for none.
        after_break: Which rows follow an empty row or a heading.
    """
    rows = _Rows(labels, values, after_break)
    suspects, extremes = rows.mark_by_label()
    rows.mark_statistics(sorted(suspects + _unlabelled(labels)))
    doubtful = suspects + rows.mark_extremes(extremes)
    rows.mark_last_totals()
    rows.mark_subtotals()
    rows.mark_footers()
    return rows.is_summary, sorted({row for row in doubtful if not rows.is_summary[row]})


def _unlabelled(labels: Sequence[str]) -> list[int]:
    """The rows that stand out by having no label."""
    if "" not in labels or not any(labels):
        return []
    return [row for row, label in enumerate(labels) if not label]


class _Rows:
    """The arguments of `find_summaries`. Each clue marks further rows in `is_summary`."""

    def __init__(self, labels: Sequence[str], values: Floats, after_break: Mask) -> None:
        self._labels = labels
        self._values = values
        self._after_break = after_break
        self.is_summary = np.zeros(len(labels), bool)

    def mark_by_label(self) -> tuple[list[int], list[int]]:
        """Mark the plain labels. Return the rows that may be statistics, and those like "Max"."""
        suspects = []
        extremes = []
        for row in says.worth_a_look(self._labels):
            label = self._labels[row]
            if says.is_also_a_name(label) and self._is_among_people(row):
                suspects.append(row)
            elif says.is_summary(label) or says.is_yardstick(label) or label.endswith(":"):
                self.is_summary[row] = True
            elif says.may_be_summary(label):
                suspects.append(row)
            elif says.is_extreme(label):
                extremes.append(row)
        return suspects, extremes

    def _is_among_people(self, row: int) -> bool:
        is_at_an_end = row in (0, len(self._labels) - 1)
        if is_at_an_end or self._after_break[row : row + 2].any():
            return False
        neighbours = self._labels[row - 1], self._labels[row + 1]
        return not any(says.is_summary(label) or says.is_extreme(label) for label in neighbours)

    def mark_statistics(self, suspects: list[int]) -> None:
        """Mark the suspects that are a statistic of their group, or of all the people above."""
        if not suspects:
            return
        group_starts = np.flatnonzero(self._after_break[1:] | self.is_summary[:-1]) + 1
        after_last_marked = 0
        misses = 0
        for row in suspects:
            earlier_starts = group_starts[: group_starts.searchsorted(row)]
            start = int(earlier_starts[-1:].max(initial=after_last_marked))
            if self._is_statistic(row, start) or self._is_statistic(row, 0):
                self.is_summary[row] = True
                after_last_marked = row + 1
                continue
            misses += 1
            if misses == _MOST_CHECKED:
                return

    def _is_statistic(self, row: int, start: int) -> bool:
        """Whether a row follows from the people between `start` and itself."""
        people = self._values[start:row][~self.is_summary[start:row]]
        return len(people) > 1 and follows_from(self._values[row], people, USUAL)

    def mark_extremes(self, extremes: list[int]) -> list[int]:
        """A row "Max" is a summary if it has every top score, and stands apart or next to "Min".

        Returns:
            The rows beneath the people whose numbers fit such a label, marked or not.
        """
        if not extremes:
            return []
        is_person = ~self.is_summary
        is_person[extremes] = False
        if not is_person.any():
            return []
        last_person = np.flatnonzero(is_person)[-1]
        trailing = [row for row in extremes if row > last_person][:_MOST_CHECKED]
        fitting = [
            row
            for row in trailing
            if follows_from(self._values[row], self._values[is_person], EXTREMES)
        ]
        for row in fitting:
            stands_apart = self._after_break[row] or self.is_summary[row - 1]
            self.is_summary[row] = stands_apart or len(fitting) > 1
        return fitting if is_person.sum() >= _FEWEST_UNDER_EXTREME else []

    def mark_last_totals(self) -> None:
        """Mark the last few rows, whatever their labels, if each surely follows from the rest."""
        people = np.flatnonzero(~self.is_summary)
        are_unbroken = len(people) and people[-1] == len(people) - 1  # then a view saves a copy
        values = self._values[: len(people)] if are_unbroken else self._values[people]
        most = min(_LAST_ROWS, len(people) - _FEWEST_TOTALLED)
        for count in range(most, 0, -1):
            if all(surely_follows_from(line, values[:-count]) for line in values[-count:]):
                self.is_summary[people[-count:]] = True
                return

    def mark_subtotals(self) -> None:
        """Mark subtotals, whatever their labels, if they head every group or close every group."""
        if len(self._values) > _MOST_GROUPED:
            return
        people = np.flatnonzero(~self.is_summary)
        for rows in (people, people[::-1]):
            if subtotals := group_sums(self._values[rows]):
                self.is_summary[rows[subtotals]] = True
                return

    def mark_footers(self) -> None:
        """Mark a last row such as "Printed in, 2024", whose one number is no score."""
        row_count, task_count = self._values.shape
        for row in range(row_count)[-_LAST_ROWS:]:
            has_lone_number = task_count > 1 and (~np.isnan(self._values[row])).sum() == 1
            if has_lone_number and says.opens_footer(self._labels[row]):
                self.is_summary[row] = True
