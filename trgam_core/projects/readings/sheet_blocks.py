"""What a sheet offers to try as `range` or `levels`, when its reading is in doubt."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import compress

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import NUMBER, TEXT, has
from trgam_core.tables.layout.legends import runs
from trgam_core.tables.layout.vocabulary import heads_scores

_SAMPLE = 200


def likely_ranges(grid: Grid) -> list[str]:
    """The largest blocks that empty rows and columns set apart, less their titles and footers."""
    blocks = list(_blocks(grid))
    sizes = [np.count_nonzero(grid.kinds[np.ix_(*block)]) for block in blocks]
    largest = list(compress(blocks, 3 * np.array(sizes) > 2 * max(sizes, default=0)))[:3]
    return [_range(grid, *block) for block in [*largest, *(_core(grid, *b) for b in largest)]]


def _blocks(grid: Grid) -> Iterator[tuple[Indices, Indices]]:
    for columns in runs(grid.kinds.any(axis=0)):
        kinds = grid.kinds[:, columns]
        for rows in runs(kinds.any(axis=1)):
            full = rows[(kinds[rows] > 0).sum(axis=1) > 1]
            if len(full) > 1:
                yield full, columns[kinds[full].any(axis=0)]


def _core(grid: Grid, rows: Indices, columns: Indices) -> tuple[Indices, Indices]:
    """A block less a legend that touches its right side, and less categories on its left."""
    kinds = grid.kinds[np.ix_(rows[1:], columns)]
    worded = (kinds == TEXT).sum(axis=0) > has(kinds, NUMBER).sum(axis=0)
    first = int(worded.argmin())
    legends = np.flatnonzero(worded[first:] & (kinds[-1, first:] == 0)) + first
    categories = grid.texts(rows[1:], columns[0])
    is_category = first == 2 and len(set(categories)) < len(categories)
    return rows, columns[int(is_category) : legends[0] if first and len(legends) else None]


def _range(grid: Grid, rows: Indices, columns: Indices) -> str:
    return f"{grid.address(rows[0], columns[0])}:{grid.address(rows[-1], columns[-1])}"


def whole_range(grid: Grid) -> str:
    """The range of all the cells that hold something."""
    return _range(grid, *(np.flatnonzero(grid.kinds.any(axis=axis)) for axis in (1, 0)))


def likely_levels(grid: Grid, or_one_column: bool) -> list[str]:
    """The words that may be scores: those among words that recur both down and across."""
    rows, columns = np.nonzero(grid.kinds[:_SAMPLE, :_SAMPLE] == TEXT)
    cells = {(r, c): grid.text(r, c) for r, c in zip(rows.tolist(), columns.tolist(), strict=True)}
    places = defaultdict(list)
    for cell, text in cells.items():
        places[text].append(cell)
    seeds = [cell for at in places.values() if min(_spread(at)) > 1 for cell in at]
    if seeds or not or_one_column:
        lines = [{cell[axis] for cell in seeds} for axis in (0, 1)]
        words = [text for (r, c), text in cells.items() if r in lines[0] and c in lines[1]]
        return list(dict.fromkeys(words))
    # A long table has them in one column.
    headed = [cell for cell, text in cells.items() if heads_scores(text)]
    top, column = (headed or sorted(cells, key=lambda cell: -cell[1]) or [(0, 0)])[0]
    words = [text for (r, c), text in cells.items() if c == column and r > top]
    return list(dict.fromkeys(words))


def _spread(cells: list[tuple[int, int]]) -> list[int]:
    return [len(set(line)) for line in zip(*cells, strict=True)]
