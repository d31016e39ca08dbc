"""Rows of totals, averages and the like, known by their label or by their arithmetic."""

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
_MOST_GROUPED = 5_000  # rows of a table in which subtotals are looked for by arithmetic alone
_MOST_CHECKED = 50  # rows that are compared with all those above them


def find_summaries(
    labels: Sequence[str], values: Floats, after_break: Mask
) -> tuple[Mask, list[int]]:
    """Which rows are summaries, and which were taken for people though they may not be.

    `after_break` marks the rows that follow an empty row or a heading.
    """
    summary = np.zeros(len(labels), bool)
    suspects, extremes = [], []
    for row in says.worth_a_look(labels):
        label = labels[row]
        if says.is_also_a_name(label) and _among_people(labels, row, after_break):
            suspects.append(row)
        elif says.is_summary(label) or says.is_yardstick(label) or label.endswith(":"):
            summary[row] = True
        elif says.may_be_summary(label):
            suspects.append(row)
        elif says.is_extreme(label):
            extremes.append(row)
    unlabelled = [row for row, label in enumerate(labels) if not label] if "" in labels else []
    if len(unlabelled) == len(labels):
        unlabelled = []

    _mark_sums(sorted(suspects + unlabelled), values, summary, after_break)
    doubtful = [row for row in suspects if not summary[row]]
    doubtful += _mark_extremes(extremes, values, summary, after_break)
    _mark_last_rows(values, summary)
    _mark_groups(values, summary)
    for row in range(max(len(labels) - _LAST_ROWS, 0), len(labels)):  # such as: Printed in, 2024
        summary[row] |= (
            says.opens_footer(labels[row])
            and 0 < np.isnan(values[row]).sum() == values.shape[1] - 1
        )
    return summary, sorted({row for row in doubtful if not summary[row]})


def _among_people(labels: Sequence[str], row: int, after_break: Mask) -> bool:
    if not 0 < row < len(labels) - 1 or after_break[row : row + 2].any():
        return False
    neighbours = labels[row - 1], labels[row + 1]
    return not any(says.is_summary(label) or says.is_extreme(label) for label in neighbours)


def _mark_groups(values: Floats, summary: Mask) -> None:
    """Mark subtotals, whatever their labels, if they head every group or close every group."""
    if len(values) <= _MOST_GROUPED:
        people = np.flatnonzero(~summary)
        for rows in (people, people[::-1]):
            if found := group_sums(values[rows]):
                summary[rows[found]] = True
                return


def _mark_sums(rows: list[int], values: Floats, summary: Mask, after_break: Mask) -> None:
    """Mark the rows that are a statistic of their group, or of all the people above them."""
    starts = np.flatnonzero(after_break[1:] | summary[:-1]) + 1 if rows else np.zeros(0, np.intp)
    previous, misses = 0, 0
    for row in rows:
        start = int(starts[: starts.searchsorted(row)][-1:].max(initial=previous))
        groups = (values[first:row][~summary[first:row]] for first in (start, 0))
        if any(len(group) > 1 and follows_from(values[row], group, USUAL) for group in groups):
            summary[row], previous = True, row + 1
        elif (misses := misses + 1) == _MOST_CHECKED:
            return


def _mark_extremes(rows: list[int], values: Floats, summary: Mask, after_break: Mask) -> list[int]:
    """A row "Max" is a summary if it has every top score, and stands apart or next to "Min"."""
    if not rows:
        return []
    people = ~summary
    people[rows] = False
    last = int(np.flatnonzero(people)[-1]) if people.any() else len(people)
    trailing = [row for row in rows if row > last][:_MOST_CHECKED]
    fitting = [row for row in trailing if follows_from(values[row], values[people], EXTREMES)]
    for row in fitting:
        summary[row] = len(fitting) > 1 or after_break[row] or summary[row - 1]
    return fitting if people.sum() > 2 else []


def _mark_last_rows(values: Floats, summary: Mask) -> None:
    people = np.flatnonzero(~summary)
    unbroken = len(people) and people[-1] == len(people) - 1
    others = values[: len(people)] if unbroken else values[people]
    for count in range(min(_LAST_ROWS, len(people) - 4), 0, -1):
        if all(surely_follows_from(line, others[:-count]) for line in others[-count:]):
            summary[people[-count:]] = True
            return
