"""Legends and remarks: blocks that an empty row or column sets apart, and that are no people.

    Name    Design  Build  Test      Key
    Ana     4       3      2         1   Novice     `legend_columns` finds these two columns
    Bo      3       5      1         5   Expert

    Weak    1                                       `asides` finds these rows, as their only
    Fair    2                                       numbers rise in even steps; under a title
    Good    3                                       such as "Key", `legend_beneath` would

Taking people for a legend loses them, so each test asks for several clues at once.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.common.wording import fold
from trgam_core.tables.cells.blocks import after_gaps, block, count_down, runs
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import BLANK, NUMBER, TEXT, has, rows_having
from trgam_core.tables.cells.spelling import looks_mistyped
from trgam_core.tables.layout.vocabulary import heads_names, opens_legend

_LONGEST = 30  # rows of a legend or of remarks
_MOST_BESIDE_LEGEND = 1_000  # people in columns; nobody would scroll past more to find it
_LAST_BLOCKS = 10  # where those beneath a table are looked for
# A row with one score stands out only among this many tasks or more, and only if the rows with
# several scores outnumber those with one by more than this factor.
_FEWEST_TASKS = 3
_FULL_ROWS_PER_LONE = 4


def legend_columns(grid: Grid, header: int, end: int, wanted: Sequence[str]) -> list[int]:
    """The columns of the blocks beside the table that explain a scale.

    Args:
        grid: The sheet.
        header: The table's first row.
        end: The row after its last.
        wanted: Headers that are known to be tasks, and so to head no legend.
    """
    kinds = grid.kinds[header:end]
    is_used = count_down(kinds > BLANK) > 0
    if grid.sheet:  # the rest of a merged cell is no gap
        cells = grid.keys[header:end][:_LONGEST]
        is_used[1:] |= ((cells[:, 1:] == cells[:, :-1]) & (cells[:, 1:] > 0)).all(axis=0)
    blocks = runs(is_used)
    if len(blocks) < 2:
        return []
    keys = set(map(fold, wanted))
    numbers = count_down(has(kinds, NUMBER))
    main = max(blocks, key=lambda columns: numbers[columns].sum())
    is_table_row = rows_having(kinds[:, main], NUMBER)

    def is_legend(columns: Indices) -> bool:
        rows = header + np.flatnonzero(rows_having(kinds[:, columns]))
        labels = grid.texts(rows[0], columns)
        heads_table = any(fold(label) in keys or heads_names(label) for label in labels)
        numeric = columns[numbers[columns] > 0]
        if heads_table or len(rows) > _LONGEST or len(columns) < 2 or not len(numeric):
            return False
        if _is_titled_legend(grid, rows, columns):
            return True
        # With no title, it is one column of numbers with their meanings, right of the table.
        if columns[0] <= main[0] or len(numeric) > 1:
            return False
        return _is_scale_of_its_own(grid.values[header:end, numeric[0]], is_table_row)

    legends = [columns for columns in blocks if is_legend(columns)]
    if len(legends) == len(blocks):  # then one of them must be the table
        return []
    return [int(column) for columns in legends for column in columns]


def _is_scale_of_its_own(values: Floats, is_table_row: Mask) -> bool:
    """Whether a column is a scale whose numbers are not in just the same rows as the scores."""
    has_number = ~np.isnan(values)
    return bool((has_number != is_table_row).any()) and is_scale(values)


def legend_beneath(grid: Grid, header: int, end: int) -> int:
    """The row where a legend with a title such as "Key" ends the table, or else `end`."""
    filled_rows = np.flatnonzero(rows_having(grid.kinds[header:end]))
    last_rows = header + filled_rows[-_LONGEST:]
    for start in after_gaps(last_rows):
        if _is_titled_legend(grid, last_rows[start:], np.arange(grid.width)):
            return int(last_rows[start])
    return end


def legend_after_turn(grid: Grid, header: int, end: int) -> int:
    """Where people are in columns, the row at which a legend to their right begins, or `end`."""
    if end - header > _MOST_BESIDE_LEGEND:
        return end
    sheet = grid.turn()
    names_row = int((grid.kinds[header] > BLANK).argmax())
    legend = legend_columns(sheet, names_row, sheet.height, ())
    is_last = legend and not grid.kinds[legend[-1] + 1 : end].any()
    return legend[0] if is_last and header < legend[0] < end else end


def asides(grid: Grid, rows: Indices, scores: Indices) -> Iterator[Indices]:
    """The blocks of a table's `rows` that are remarks, or a legend with no title.

    `scores` are the columns of the tasks.
    """
    starts = after_gaps(rows)[-_LAST_BLOCKS:]
    for part in np.split(rows, starts)[1:]:
        if len(part) > _LONGEST:
            continue
        values = block(grid.values, part, scores)
        columns_with_numbers = (~np.isnan(values)).any(axis=0).sum()
        if len(scores) >= _FEWEST_TASKS and columns_with_numbers == 1 and is_scale(values):
            if _mostly_filled(grid, rows[rows < part[0]], scores):
                yield part
        elif _only_remarks(grid, rows[rows >= part[0]], scores):
            yield part


def lone_scores(grid: Grid, rows: Indices, scores: Indices) -> Indices:
    """The last rows, if they have a number in one and the same column and the others have more."""
    no_rows = rows[:0]
    numbers = has(block(grid.kinds, rows[-_LONGEST:], scores), NUMBER)
    if len(scores) < _FEWEST_TASKS or not len(rows) or numbers[-1].sum() != 1:
        return no_rows
    is_like_last = (numbers == numbers[-1]).all(axis=1)
    if is_like_last.all():
        return no_rows
    count = int(is_like_last[::-1].argmin())
    return rows[-count:] if _mostly_filled(grid, rows[:-count], scores) else no_rows


def is_scale(values: Floats) -> bool:
    """Three or more numbers that rise or fall in even steps."""
    steps = np.diff(values[~np.isnan(values)])
    return bool(len(steps) > 1 and steps[0] != 0 and np.allclose(steps, steps[0]))


def _is_titled_legend(grid: Grid, rows: Indices, columns: Indices) -> bool:
    """Whether a block has a legend's title, and its only numbers rise or fall along one line."""
    texts = [text for text in grid.texts(rows[0], columns) if text]
    title = next(filter(opens_legend, texts[:2]), None)  # the sheet's title may come before it
    if not title:
        return False
    kinds = block(grid.kinds, rows, columns)
    is_number = has(kinds, NUMBER) & ~has(kinds, TEXT)  # a legend's words may be levels
    if fold(title) == "key" and is_number[0].any():  # someone with that surname, and their scores
        return False
    in_one_line = is_number.any(axis=0).sum() <= 1 or is_number.any(axis=1).sum() <= 1
    steps = np.diff(block(grid.values, rows, columns)[is_number])
    return bool(in_one_line and ((steps > 0).all() or (steps < 0).all()))


def _mostly_filled(grid: Grid, rows: Indices, scores: Indices) -> bool:
    """Whether a row with a single score would be unusual among these."""
    counts = has(block(grid.kinds, rows, scores), NUMBER).sum(axis=1)
    return bool(np.count_nonzero(counts > 1) > _FULL_ROWS_PER_LONE * np.count_nonzero(counts == 1))


def _only_remarks(grid: Grid, rows: Indices, scores: Indices) -> bool:
    """Whether there are only words. A full row of them, or a mistyped number, is a person's."""
    kinds = block(grid.kinds, rows, scores)
    is_text = kinds == TEXT
    if has(kinds, NUMBER).any() or is_text.all(axis=1).any():
        return False
    texts = [grid.text(rows[row], scores[column]) for row, column in np.argwhere(is_text)]
    return bool(texts) and not any(map(looks_mistyped, texts))
