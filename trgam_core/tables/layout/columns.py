"""What each column is: the names, a task, or an attribute."""

import re
from collections.abc import Sequence
from itertools import compress

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.tables.cells.kinds import MONEY, NUMBER, TEXT, TIME, has
from trgam_core.tables.cells.numbers import block
from trgam_core.tables.cells.spelling import looks_mistyped
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.arithmetic import USUAL, follows_from, surely_follows_from
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.legends import is_scale

_SAMPLE = 500  # rows that are enough to show what a column is
_HEDGED = re.compile(r"\d(\+|-| ?[-–/] ?(\d|10))")  # 4+, 3-4 or 4/5


def number_columns(frame: Frame) -> list[int]:
    """The columns that are meant to hold numbers. Mistakes in one do not make it text."""
    numbers, texts = frame.counts
    return [
        column
        for column in frame.labels
        if (numbers[column] and 3 * numbers[column] >= texts[column])
        or (texts[column] and _mistyped(frame, column))
    ]


def sample_rows(frame: Frame, columns: Sequence[int]) -> Indices:
    """The first rows that have numbers in these columns."""
    rows = frame.rows[: 100 * _SAMPLE]
    counts = has(block(frame.grid.kinds, rows, np.array(columns, np.intp)), NUMBER).sum(axis=1)
    # A serial number alone does not make a person.
    scored = rows[counts > 1] if 2 * (counts > 1).sum() > (counts > 0).sum() else rows[counts > 0]
    return (scored if len(scored) else rows)[:_SAMPLE]


def find_names(frame: Frame, numeric: list[int], taken: Sequence[int], hints: Hints) -> int | None:
    """The column that tells people apart: by its header, else by its words, else by its ids."""
    rows = sample_rows(frame, taken or numeric)
    free = [column for column in frame.labels if column not in taken]
    variety = {
        column: len(set(frame.grid.texts(rows, column)) - {""})
        for column in free
        if column not in numeric or says.heads_names(frame.labels[column])
    }
    headed = [c for c in variety if variety[c] and says.heads_names(frame.labels[c])]
    ids = [column for column in free if column in numeric and holds_ids(frame, column, rows)]
    own_ids = [column for column in ids if not _is_serial(frame.grid.values[rows, column])]
    if headed:
        names = max(headed, key=lambda column: (column not in numeric, variety[column]))
        leading = [column for column in own_ids if column < names]
        return leading[0] if leading and _has_namesakes(frame, names, leading[0]) else names

    # Names differ where the scores do. An office or a grade does not, and follows the scores.
    scores = [column for column in taken or numeric if column not in ids]
    people = len(
        np.unique(np.nan_to_num(block(frame.grid.values, rows, np.array(scores, int))), axis=0)
    )
    variety = {
        column: count
        for column, count in variety.items()
        if count and (_is_corner(frame, column) or not says.heads_groups(frame.labels[column]))
    }
    before = [column for column in variety if column < min(scores, default=0)]
    worded = [c for c in before if 3 * variety[c] > 2 * people or _is_corner(frame, c)]
    # A form's question goes before its e-mail addresses, except where rules may name those.
    asked = [
        c for c in worded if says.asks_name(frame.labels[c]) and frame.grid.kinds[rows, c].all()
    ]
    if asked and not hints.in_project:
        return asked[0]
    if worded:
        return max(worded, key=lambda c: (variety[c], not says.heads_groups(frame.labels[c])))
    after = [column for column in variety if variety[column] >= max(people, 3)]
    return next(iter(own_ids or ids or after), None)


def name_parts(frame: Frame, name_column: int | None, is_long: bool) -> list[int]:
    """The columns of first and last names, if the names that were found are only one of the two."""
    parts = {says.part_of_name(label): column for column, label in frame.labels.items()}
    if is_long:  # where half a name would make two people one, a bare "First" and "Last" will do
        parts = {says.part_of_name(f"{label} name"): c for c, label in frame.labels.items()} | parts
    both = [parts[part] for part in (0, 1) if part in parts]
    return both if len(both) == 2 and name_column in both else []


def holds_ids(frame: Frame, column: int, rows: Indices) -> bool:
    """Whether a column's numbers count or identify the rows."""
    label, values = frame.labels[column], frame.grid.values[rows, column]
    if says.heads_ids(label) or says.heads_names(label):
        return True
    numbers = frame.counts[0]
    if any(numbers[other] for other in frame.labels if other < column):
        return False
    others = [other for other in frame.labels if other > column and numbers[other]]
    if not others or (values[~np.isnan(values)] % 1).any():
        return False
    first = not any(frame.counts[1][other] for other in frame.labels if other < column)
    if not label or (first and len(values) > 5 and _is_serial(values)):
        return True
    largest = np.nanmax(abs(block(frame.grid.values, rows, np.array(others))), initial=1)
    padded = any(
        len(text) > 1 and text.isdigit() and text[0] == "0"
        for text in frame.grid.texts(rows, column)
    )
    distinct = len(np.unique(values)) == len(values)
    return padded or bool(
        distinct and values.min() > 10 * largest and not says.heads_attribute(label)
    )


def find_tasks(frame: Frame, numeric: list[int], name_column: int | None) -> list[int]:
    """The columns of numbers, less the ids, the facts about a person and the totals."""
    rows = sample_rows(frame, numeric)
    tasks = [
        column
        for column in numeric
        if column != name_column
        and (label := frame.labels[column])
        and not (says.is_summary(label) or says.is_extreme(label) or says.heads_attribute(label))
        and not says.heads_groups(label)
        and not has(frame.grid.kinds[rows, column], MONEY).any()
        and not (says.opens_legend(label) and is_scale(frame.grid.values[rows, column]))
        and not holds_ids(frame, column, rows)
        and not (column < (name_column or 0) and _is_serial(frame.grid.values[rows, column]))
    ]
    values = block(frame.grid.values, rows, np.array(tasks, np.intp)).T
    timed = (block(frame.grid.kinds, rows, np.array(tasks, np.intp)) == TIME).any(axis=0)
    in_scale = ~_out_of_scale(values, timed)
    tasks, values = list(compress(tasks, in_scale)), values[in_scale]
    return [
        column
        for index, column in enumerate(tasks)
        if not _is_total(frame.labels[column], index, values)
    ]


def _out_of_scale(columns: Floats, timed: Mask) -> Mask:
    """Whole numbers that all dwarf most scores: badges, amounts, or hours beside ratings."""
    if len(columns) < 3 - timed.any() or timed.all():
        return np.zeros(len(columns), bool)
    usual = np.median(np.fmax.reduce(abs(columns[~timed]), axis=1, initial=1))
    whole = np.asarray(~(np.nan_to_num(columns) % 1).any(axis=1))
    whole[timed] = whole[~timed].all()
    return np.asarray(whole & (np.fmin.reduce(columns, axis=1) > 20 * usual))


def _is_total(label: str, index: int, columns: Floats) -> bool:
    if says.may_be_summary(label):
        groups = [columns[first:index] for first in range(index - 1)]
        groups.append(np.delete(columns, index, axis=0))
        return any(follows_from(columns[index], group, USUAL[:2]) for group in groups)
    at_an_end = index in (0, len(columns) - 1) and columns.shape[1] > 4
    return at_an_end and surely_follows_from(columns[index], np.delete(columns, index, axis=0))


def _is_serial(values: Floats) -> bool:
    """1, 2, 3 and so on, perhaps starting again in each group."""
    values = values[~np.isnan(values)]
    steps = np.diff(values) == 1
    if not len(steps) or values[0] not in (0, 1):
        return False
    restarts = values[1:] == values[0]
    return bool((steps | restarts).all() and 4 * restarts.sum() < len(values))


def _is_corner(frame: Frame, column: int) -> bool:
    """The first column, if it has no header or one that names the row of headers."""
    label = frame.labels[column]
    filled = np.add(*frame.counts)
    first = not any(filled[other] for other in frame.labels if other < column)
    return first and (not label or says.heads_tasks(label) or frame.grid.turned)


def _has_namesakes(frame: Frame, names: int, ids: int) -> bool:
    rows = frame.rows[has(frame.grid.kinds[frame.rows, ids], NUMBER)]
    texts = frame.grid.texts(rows, names)
    named = rows[[bool(text) for text in texts]]
    return len(set(texts) - {""}) < len(np.unique(frame.grid.values[named, ids]))


def _mistyped(frame: Frame, column: int) -> bool:
    """Whether most of its words are mistyped numbers. Between scores, one "3-4" is enough."""
    rows = frame.rows[:_SAMPLE]
    texts = frame.grid.texts(rows[frame.grid.kinds[rows, column] == TEXT], column)
    numbers = frame.counts[0]
    between = 0 < column < len(numbers) - 1 and numbers[column - 1] and numbers[column + 1]
    if between and any(map(_HEDGED.fullmatch, texts)):
        return True
    return 2 * sum(map(looks_mistyped, texts)) > len(texts)
