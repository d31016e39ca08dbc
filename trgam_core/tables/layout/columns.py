"""Which columns hold numbers, and which of those are tasks.

Of the five columns of numbers here, one counts the rows, one is a fact about each person, and one
is a total:

>>> from trgam_core.tables.cells.grid import Grid
>>> rows = [
...     ["#", "Name", "Age", "Design", "Test", "Total"],
...     ["1", "Ana", "31", "4", "2", "6"],
...     ["2", "Bo", "45", "3", "5", "8"],
... ]
>>> frame = Frame(Grid.from_rows("t.csv", rows, {}), header=0, limit=3)
>>> number_columns(frame), find_tasks(frame, number_columns(frame), name_column=1)
([0, 2, 3, 4, 5], [3, 4])
"""

import re
from collections.abc import Sequence
from itertools import compress

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.common.clock import checkpoint
from trgam_core.tables.cells.blocks import block
from trgam_core.tables.cells.kinds import MONEY, NUMBER, TEXT, TIME, has
from trgam_core.tables.cells.spelling import looks_mistyped
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.arithmetic import SUM_OR_MEAN, follows_from, surely_follows_from
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.legends import is_scale

_SAMPLE = 500  # rows that are enough to show what a column is
_SEARCHED_FOR_SAMPLE = 100 * _SAMPLE  # as the top of a table may have no scores
# A column of scores may have this many words for each number. They are then refused, and not lost.
_MOST_TEXTS_PER_NUMBER = 3
_HEDGED = re.compile(r"\d(\+|-| ?[-–/] ?(\d|10))")  # 4+, 3-4 or 4/5

# In fewer rows than these, scores may run 1, 2, 3, or add up to another column, by chance.
_FEWEST_SERIAL_ROWS = 6
_FEWEST_TOTALLED_ROWS = 5
# How many times as large as the scores a column's numbers must all be, to be something else.
# The first column of numbers needs less, since that is where ids stand.
_SCALE_OF_IDS = 10
_SCALE_OF_FACTS = 20


def number_columns(frame: Frame) -> list[int]:
    """The columns that are meant to hold numbers. Mistakes in one do not make it text."""
    columns = []
    for column in frame.labels:
        checkpoint()
        numbers, texts = frame.number_counts[column], frame.text_counts[column]
        has_enough_numbers = numbers and texts <= _MOST_TEXTS_PER_NUMBER * numbers
        if has_enough_numbers or (texts and _is_mistyped(frame, column)):
            columns.append(column)
    return columns


def _is_mistyped(frame: Frame, column: int) -> bool:
    """Whether most of its words are mistyped numbers. Between scores, one "3-4" is enough."""
    rows = frame.rows[:_SAMPLE]
    texts = frame.grid.texts(rows[frame.grid.kinds[rows, column] == TEXT], column)
    numbers = frame.number_counts
    is_between_scores = 0 < column < len(numbers) - 1 and numbers[[column - 1, column + 1]].all()
    if is_between_scores and any(map(_HEDGED.fullmatch, texts)):
        return True
    return 2 * sum(map(looks_mistyped, texts)) > len(texts)


def sample_rows(frame: Frame, columns: Sequence[int]) -> Indices:
    """The first rows that have numbers in these columns, or else just the first rows."""
    rows = frame.rows[:_SEARCHED_FOR_SAMPLE]
    kinds = block(frame.grid.kinds, rows, np.array(columns, np.intp))
    counts = has(kinds, NUMBER).sum(axis=1)
    scored = rows[counts > 0]
    # Where most rows have several numbers, a serial number alone does not make a person.
    with_several = rows[counts > 1]
    if 2 * len(with_several) > len(scored):
        scored = with_several
    return scored[:_SAMPLE] if len(scored) else rows[:_SAMPLE]


def holds_ids(frame: Frame, column: int, rows: Indices) -> bool:
    """Whether a column's numbers count or identify the people, going by a sample of `rows`."""
    label = frame.labels[column]
    if says.heads_ids(label) or says.heads_names(label):
        return True

    # With any other header, ids are whole numbers that come before all other numbers.
    if any(other < column and frame.number_counts[other] for other in frame.labels):
        return False
    before = [other for other in frame.labels if other < column]
    after = [other for other in frame.labels if other > column and frame.number_counts[other]]
    values = frame.grid.values[rows, column]
    has_fractions = (values[~np.isnan(values)] % 1).any()
    if not after or has_fractions:
        return False

    opens_table = not frame.text_counts[before].any()
    counts_rows = opens_table and len(values) >= _FEWEST_SERIAL_ROWS and is_serial(values)
    is_numbering = opens_table and label.lower().startswith(("n°", "nº", "№"))
    if (
        not label
        or counts_rows
        or is_numbering
        or any(map(_has_leading_zero, frame.grid.texts(rows, column)))
    ):
        return True

    largest_score = np.nanmax(abs(block(frame.grid.values, rows, np.array(after))), initial=1)
    are_distinct = len(np.unique(values)) == len(values)
    dwarf_scores = bool(values.min() > _SCALE_OF_IDS * largest_score)
    return are_distinct and dwarf_scores and not says.heads_attribute(label)


def _has_leading_zero(text: str) -> bool:
    return len(text) > 1 and text.isdigit() and text[0] == "0"


def is_serial(values: Floats) -> bool:
    """1, 2, 3 and so on, perhaps starting again in each group of four or more."""
    values = values[~np.isnan(values)]
    if len(values) < 2 or values[0] not in (0, 1):
        return False
    goes_on = np.diff(values) == 1
    restarts = values[1:] == values[0]
    return bool((goes_on | restarts).all() and 4 * restarts.sum() < len(values))


def find_tasks(frame: Frame, numeric: list[int], name_column: int | None) -> list[int]:
    """The `numeric` columns, less the ids, the facts about a person and the totals."""
    rows = sample_rows(frame, numeric)
    tasks = [column for column in numeric if _may_be_task(frame, column, rows, name_column)]

    columns = np.array(tasks, np.intp)
    values = block(frame.grid.values, rows, columns).T
    is_timed = (block(frame.grid.kinds, rows, columns) == TIME).any(axis=0)
    in_scale = ~_out_of_scale(values, is_timed)
    tasks = list(compress(tasks, in_scale))
    values = values[in_scale]

    return [
        column
        for index, column in enumerate(tasks)
        if not _is_total(frame.labels[column], index, values)
    ]


def _may_be_task(frame: Frame, column: int, rows: Indices, name_column: int | None) -> bool:
    """Whether nothing in a column's header or in its own cells rules it out."""
    label = frame.labels[column]
    if column == name_column or not label:
        return False
    other_kinds = (says.is_summary, says.is_extreme, says.heads_attribute, says.heads_groups)
    if any(is_such(label) for is_such in other_kinds):
        return False
    if has(frame.grid.kinds[rows, column], MONEY).any():
        return False
    values = frame.grid.values[rows, column]
    if says.opens_legend(label) and is_scale(values) and _has_other_scores(frame, column, rows):
        return False
    is_before_names = name_column is not None and column < name_column
    if is_before_names and is_serial(values):
        return False
    return not holds_ids(frame, column, rows)


def _has_other_scores(frame: Frame, column: int, rows: Indices) -> bool:
    """Whether there are numbers for this column to be the legend of."""
    for other in number_columns(frame):
        is_fact = says.heads_attribute(frame.labels[other]) or holds_ids(frame, other, rows)
        if other != column and not is_fact:
            return True
    return False


def _out_of_scale(values: Floats, is_timed: Mask) -> Mask:
    """Whole numbers that all dwarf most scores: badges, amounts, or hours beside ratings.

    Args:
        values: Indexed by column and person.
        is_timed: Which columns hold times. Those do not set the scale.
    """
    # Of two columns of plain numbers, either could be the odd one.
    fewest_columns = 2 if is_timed.any() else 3
    if len(values) < fewest_columns or is_timed.all():
        return np.zeros(len(values), bool)
    tops = np.fmax.reduce(abs(values[~is_timed]), axis=1, initial=1)
    dwarfs_scores = np.fmin.reduce(values, axis=1) > _SCALE_OF_FACTS * np.median(tops)

    is_whole = np.asarray(~(np.nan_to_num(values) % 1).any(axis=1))
    is_whole[is_timed] = is_whole[~is_timed].all()  # beside fractions, the rest may be seconds too
    return np.asarray(is_whole & dwarfs_scores)


def _is_total(label: str, index: int, values: Floats) -> bool:
    """Whether column `index` is worked out from others. `values` is by column and person."""
    is_doubtful = says.may_be_summary(label)
    could_be_unlabelled = index in (0, len(values) - 1) and values.shape[1] >= _FEWEST_TOTALLED_ROWS
    if not is_doubtful and not could_be_unlabelled:
        return False
    others = np.delete(values, index, axis=0)
    if not is_doubtful:
        return surely_follows_from(values[index], others)
    groups_before = [values[first:index] for first in range(index - 1)]
    return any(
        follows_from(values[index], group, SUM_OR_MEAN) for group in [*groups_before, others]
    )
