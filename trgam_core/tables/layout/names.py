"""Which column tells the people apart. The clues, from the surest on:

1. a header such as "Name";
2. words before the scores that differ about as often as the scores do;
3. ids;
4. words after the scores that differ for everyone;
5. a first column that differs for everyone, though its header is such as "Team".

Here no header helps. The first column has two texts for three people, and the second has three:

>>> from trgam_core.tables.cells.grid import Grid
>>> rows = [["Base", "Login", "Art"], ["Rom", "ana", "4"], ["Rom", "bo", "3"], ["Ulm", "cy", "5"]]
>>> find_names(Frame(Grid.from_rows("t.csv", rows, {}), 0, 4), [2], [], Hints())
1
"""

from collections.abc import Sequence

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.tables.cells.blocks import block
from trgam_core.tables.cells.kinds import NUMBER, has
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.columns import holds_ids, is_serial, sample_rows
from trgam_core.tables.layout.contents import Content
from trgam_core.tables.layout.frame import Frame

# After the scores, fewer different words than this are more likely remarks than names.
_FEWEST_TRAILING_NAMES = 3


def find_names(frame: Frame, numeric: list[int], taken: Sequence[int], hints: Hints) -> int | None:
    """The column of the names, or None if the people can only be numbered.

    Args:
        frame: The header, and the cells under it.
        numeric: The columns of numbers.
        taken: The columns that are known to hold scores, if any are.
        hints: The user's settings.
    """
    rows = sample_rows(frame, taken or numeric)
    of_scores = set(taken)
    of_numbers = set(numeric)
    free = [column for column in frame.labels if column not in of_scores]
    variety = _variety(frame, free, of_numbers, rows)
    ids = [column for column in free if column in of_numbers and holds_ids(frame, column, rows)]
    # Unlike a serial number, such an id stays with its person when the table is sorted.
    own_ids = [column for column in ids if not is_serial(frame.grid.values[rows, column])]

    headed = [column for column in variety if says.heads_names(frame.labels[column])]
    if headed:
        names = max(headed, key=lambda column: (column not in numeric, variety[column]))
        if own_ids and own_ids[0] < names and _has_namesakes(frame, names, own_ids[0]):
            return own_ids[0]
        return names

    # Names differ where the scores do. An office or a grade does not, and follows the scores.
    scores = [column for column in taken or numeric if column not in ids]
    people = _different_rows(frame, rows, scores)
    worded = [
        column
        for column in variety
        if _is_corner(frame, column) or not says.heads_groups(frame.labels[column])
    ]
    leading = [
        column
        for column in worded
        if column < min(scores, default=0)
        and (3 * variety[column] > 2 * people or _is_corner(frame, column))
    ]
    if leading:
        return _likeliest(frame, leading, variety, rows, hints)

    needed = max(people, _FEWEST_TRAILING_NAMES)
    trailing = [column for column in worded if variety[column] >= needed]
    # A project of the job `pick` may have rules on that first column, and on numbered people.
    may_be_teams = not hints.in_project or hints.prefers_choices
    first = list(frame.labels)[:1] if may_be_teams else []
    teams = [column for column in first if variety.get(column) == len(rows) > 1]
    return next(iter(own_ids or ids or trailing or teams), None)


def roster(frame: Frame) -> int | None:
    """The column of the names, in a table whose scores are not known yet and may be words."""
    labels, samples = frame.labels, frame.samples
    for column in samples.with_text:
        label = labels[column]
        is_headed = says.heads_people(label) and not says.speaks_of_choices(label)
        if is_headed and len(samples[column].counts) > 1:
            return column
    # Names stand before any full column with which they share words.
    later = set()
    for first, *others in samples.word_sets():
        if all(samples[first].keys):
            later.update(others)
    for column in samples.worded:
        is_choice = column in later or says.speaks_of_choices(labels[column])
        if samples[column].tells_rows_apart and not is_choice:
            return column
    return None


def name_parts(frame: Frame, name_column: int, is_long: bool) -> list[int]:
    """The columns of first and last names, if `name_column` is one of the two; or else none."""
    columns = {}
    if is_long:  # where half a name would make two people one, a bare "First" and "Last" will do
        for column, label in frame.labels.items():
            columns[says.part_of_name(f"{label} name")] = column
    for column, label in frame.labels.items():
        columns[says.part_of_name(label)] = column
    if "first" not in columns or "last" not in columns:
        return []
    both = [columns["first"], columns["last"]]
    return both if name_column in both else []


def _variety(frame: Frame, free: list[int], numeric: set[int], rows: Indices) -> dict[int, int]:
    """How many different texts there are in each of the columns that could hold names."""
    variety = {}
    for column in free:
        if column not in numeric or says.heads_names(frame.labels[column]):
            texts = set(frame.grid.texts(rows, column)) - {""}
            if texts:
                variety[column] = len(texts)
    return variety


def _different_rows(frame: Frame, rows: Indices, scores: list[int]) -> int:
    """How many rows differ in their scores: the fewest people that there can be."""
    values = block(frame.grid.values, rows, np.array(scores, int))
    return len(np.unique(np.nan_to_num(values), axis=0))


def _likeliest(
    frame: Frame, columns: list[int], variety: dict[int, int], rows: Indices, hints: Hints
) -> int:
    """Of several columns of words before the scores, the one that most likely holds the names."""
    # A form's question goes before its e-mail addresses, except where rules may name those.
    if not hints.in_project:
        for column in columns:
            if says.asks_name(frame.labels[column]) and frame.grid.kinds[rows, column].all():
                return column

    def likelihood(column: int) -> tuple[bool, int, bool]:
        is_no_date = frame.samples[column].content != Content.DATES
        return is_no_date, variety[column], not says.heads_groups(frame.labels[column])

    return max(columns, key=likelihood)


def _is_corner(frame: Frame, column: int) -> bool:
    """The first column, if it has no header or one that names the row of headers."""
    if any(frame.is_filled(other) for other in frame.labels if other < column):
        return False
    label = frame.labels[column]
    return not label or says.heads_tasks(label) or frame.grid.turned


def _has_namesakes(frame: Frame, names: int, ids: int) -> bool:
    """Whether the column `ids` tells more people apart than the column `names`."""
    grid = frame.grid
    rows = frame.rows[has(grid.kinds[frame.rows, ids], NUMBER)]
    texts = grid.texts(rows, names)
    named = rows[[bool(text) for text in texts]]
    return len(set(texts) - {""}) < len(np.unique(grid.values[named, ids]))
