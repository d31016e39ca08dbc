"""Legends and remarks: blocks that an empty row or column sets apart, and that are no people."""

from collections.abc import Iterator, Sequence

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.common.wording import fold
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import NUMBER, TEXT, count_down, has, rows_having
from trgam_core.tables.cells.numbers import block
from trgam_core.tables.cells.spelling import looks_mistyped
from trgam_core.tables.layout.vocabulary import heads_names, opens_legend

_LONGEST = 30  # rows of a legend or of remarks
_LAST_BLOCKS = 10  # where those beneath a table are looked for


def legend_columns(grid: Grid, header: int, end: int, wanted: Sequence[str]) -> list[int]:
    """The columns of the blocks beside the table that explain a scale."""
    kinds = grid.kinds[header:end]
    blocks = runs(count_down(kinds > 0) > 0)
    if len(blocks) < 2:
        return []
    keys = set(map(fold, wanted))
    numbers = count_down(has(kinds, NUMBER))
    main = max(blocks, key=lambda columns: numbers[columns].sum())
    table_rows = rows_having(kinds[:, main], NUMBER)

    def is_legend(columns: Indices) -> bool:
        rows = np.flatnonzero(rows_having(kinds[:, columns])) + header
        labels = grid.texts(rows[0], columns)
        if len(rows) > _LONGEST or any(fold(text) in keys or heads_names(text) for text in labels):
            return False
        if len(columns) > 1 and numbers[columns].any() and _has_title(grid, rows, columns):
            return True
        scales = [grid.values[header:end, column] for column in columns if numbers[column]]
        return bool(
            columns[0] > main[0]
            and len(columns) > len(scales) == 1
            and (np.isnan(scales[0]) == table_rows).any()  # it has rows of its own
            and is_scale(scales[0])
        )

    legends = [columns for columns in blocks if is_legend(columns)]
    return [int(c) for columns in legends for c in columns] if len(legends) < len(blocks) else []


def legend_beneath(grid: Grid, header: int, end: int) -> int:
    """The row where a legend with a title such as "Key" ends the table, or else `end`."""
    rows = np.flatnonzero(rows_having(grid.kinds[header:end]))[-_LONGEST:] + header
    columns = np.arange(grid.kinds.shape[1])
    starts = np.flatnonzero(np.diff(rows) > 1) + 1
    return next((int(rows[at]) for at in starts if _has_title(grid, rows[at:], columns)), end)


def asides(grid: Grid, rows: Indices, scores: Indices) -> Iterator[Indices]:
    """The blocks of rows beneath the table that are remarks, or a legend with no title."""
    starts = np.flatnonzero(np.diff(rows) > 1)[-_LAST_BLOCKS:] + 1
    for part in np.split(rows, starts)[1:]:
        if len(part) > _LONGEST:
            continue
        values = block(grid.values, part, scores)
        one_scale = (~np.isnan(values)).any(axis=0).sum() == 1 and is_scale(values)
        if one_scale and len(scores) > 2:
            if _mostly_filled(grid, rows[rows < part[0]], scores):
                yield part
        elif _only_remarks(grid, rows[rows >= part[0]], scores):
            yield part


def lone_scores(grid: Grid, rows: Indices, scores: Indices) -> Indices:
    """The last rows, if they have a number in one and the same column and the others have more."""
    numbers = has(block(grid.kinds, rows[-_LONGEST:], scores), NUMBER)
    if len(scores) < 3 or not len(rows) or numbers[-1].sum() != 1:
        return rows[:0]
    count = int((numbers == numbers[-1]).all(axis=1)[::-1].argmin())
    return rows[-count:] if count and _mostly_filled(grid, rows[:-count], scores) else rows[:0]


def _has_title(grid: Grid, rows: Indices, columns: Indices) -> bool:
    """Whether a block has a legend's title, and its only numbers rise or fall along one line."""
    texts = list(filter(None, grid.texts(rows[0], columns)))[:2]  # a title may come before it
    title = next(filter(opens_legend, texts), None)
    kinds = block(grid.kinds, rows, columns)
    numbers = has(kinds, NUMBER) & ~has(kinds, TEXT)  # a legend's words may be levels
    values = np.where(numbers, block(grid.values, rows, columns), np.nan)
    if not title or (numbers[0].any() and fold(title) == "key"):  # which is also a surname
        return False
    return min(numbers.any(axis=0).sum(), numbers.any(axis=1).sum()) <= 1 and _is_ordered(values)


def _is_ordered(values: Floats) -> bool:
    steps = np.diff(values[~np.isnan(values)])
    return bool((steps > 0).all() or (steps < 0).all())


def runs(used: "Mask | np.bool_") -> list[Indices]:
    """The positions of the used rows or columns, split wherever an unused one lies between."""
    indices = np.flatnonzero(used)
    return np.split(indices, np.flatnonzero(np.diff(indices) > 1) + 1)


def is_scale(values: Floats) -> bool:
    """Three or more numbers that rise or fall in even steps."""
    steps = np.diff(values[~np.isnan(values)])
    return bool(len(steps) > 1 and steps[0] and np.allclose(steps, steps[0]))


def _mostly_filled(grid: Grid, rows: Indices, scores: Indices) -> bool:
    counts = has(block(grid.kinds, rows, scores), NUMBER).sum(axis=1)
    return bool(np.count_nonzero(counts > 1) > 4 * np.count_nonzero(counts == 1))


def _only_remarks(grid: Grid, rows: Indices, scores: Indices) -> bool:
    """Whether there are only words. A full row of them, or a mistyped number, is a person's."""
    kinds = block(grid.kinds, rows, scores)
    if has(kinds, NUMBER).any() or (kinds == TEXT).all(axis=1).any():
        return False
    cells = zip(*np.nonzero(kinds == TEXT), strict=True)
    texts = [grid.text(rows[row], scores[column]) for row, column in cells]
    return bool(texts) and not any(map(looks_mistyped, texts))
