"""Legends and remarks: blocks that an empty row or column sets apart, and that are no people."""

from collections.abc import Iterator, Sequence

import numpy as np

from trgam_core.arrays import Floats, Indices
from trgam_core.reading.cells.grid import Grid
from trgam_core.reading.cells.kinds import NUMBER, TEXT, count_down, has
from trgam_core.reading.cells.numbers import block
from trgam_core.reading.cells.spelling import looks_mistyped
from trgam_core.reading.layout.vocabulary import heads_names, opens_legend
from trgam_core.wording import fold

_LONGEST = 30  # rows of a legend or of remarks
_LAST_BLOCKS = 10  # where those beneath a table are looked for


def legend_columns(grid: Grid, header: int, end: int, wanted: Sequence[str]) -> list[int]:
    """The columns of the blocks beside the table that explain a scale."""
    kinds = grid.kinds[header:end]
    blocks = _runs(np.flatnonzero(count_down(kinds > 0)))
    if len(blocks) < 2:
        return []
    keys = set(map(fold, wanted))
    numbers = count_down(has(kinds, NUMBER))
    main = max(blocks, key=lambda columns: numbers[columns].sum())
    table_rows = has(kinds[:, main], NUMBER).any(axis=1)

    def is_legend(columns: Indices) -> bool:
        rows = np.flatnonzero(kinds[:, columns].any(axis=1))
        labels = grid.texts(header + rows[0], columns)
        if len(rows) > _LONGEST or any(fold(text) in keys or heads_names(text) for text in labels):
            return False
        if opens_legend(labels[0]) and (len(columns) > 1 or numbers[columns].any()):
            return True
        scales = [column for column in columns if numbers[column]]
        return bool(
            columns[0] > main[0]
            and len(columns) > len(scales) == 1
            and _is_scale(grid.values[header:end, scales[0]])
            and (has(kinds[:, scales[0]], NUMBER) != table_rows).any()
        )

    return [
        int(c) for columns in blocks if columns is not main and is_legend(columns) for c in columns
    ]


def asides(grid: Grid, rows: Indices, columns: Indices, scores: Indices) -> Iterator[Indices]:
    """The blocks of rows beneath the table that are legends or remarks."""
    starts = np.flatnonzero(np.diff(rows) > 1)[-_LAST_BLOCKS:] + 1
    titled = False
    for part in np.split(rows, starts)[1:]:
        if len(part) > _LONGEST:
            continue
        numbers = has(block(grid.kinds, part, scores), NUMBER)
        label = next(filter(None, grid.texts(part[0], columns)), "")
        # Key is also a surname.
        titled = titled or (opens_legend(label) and not (numbers[0].any() and fold(label) == "key"))
        one_scale = numbers.any(axis=0).sum() == 1 and _is_scale(block(grid.values, part, scores))
        full_rows = np.count_nonzero(2 * numbers.sum(axis=1) > len(scores))
        legend = titled and (one_scale or full_rows <= 2)
        if one_scale and not titled and len(scores) > 2:
            legend = _mostly_filled(grid, rows[rows < part[0]], scores)
        if legend or _only_remarks(grid, rows[rows >= part[0]], scores):
            yield part
        titled = titled and len(part) == 1 and not numbers.any()


def _runs(indices: Indices) -> list[Indices]:
    return np.split(indices, np.flatnonzero(np.diff(indices) > 1) + 1)


def _is_scale(values: Floats) -> bool:
    """Three or more numbers that rise or fall in even steps."""
    steps = np.diff(values[~np.isnan(values)])
    return bool(len(steps) > 1 and steps[0] and np.allclose(steps, steps[0]))


def _mostly_filled(grid: Grid, rows: Indices, scores: Indices) -> bool:
    counts = has(block(grid.kinds, rows, scores), NUMBER).sum(axis=1)
    return bool(np.count_nonzero(counts > 1) > 4 * np.count_nonzero(counts == 1))


def _only_remarks(grid: Grid, rows: Indices, scores: Indices) -> bool:
    """Words alone, and not a whole row of them or a slip of the finger, as a person's would be."""
    kinds = block(grid.kinds, rows, scores)
    if has(kinds, NUMBER).any() or (kinds == TEXT).all(axis=1).any():
        return False
    cells = zip(*np.nonzero(kinds == TEXT), strict=True)
    texts = [grid.text(rows[row], scores[column]) for row, column in cells]
    return bool(texts) and not any(map(looks_mistyped, texts))
