"""What a sheet offers to try as `range`, when its reading is in doubt.

>>> rows = [["Skills"], ["Name", "Art", "Law"], ["Ana", "Good", "Poor"], ["Bo", "Fair", "Good"]]
>>> grid = Grid.from_rows("t.csv", rows, {})
>>> likely_ranges(grid)[0]
'A2:C4'
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.tables.cells.blocks import runs
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import BLANK, NUMBER, TEXT, has

_MOST_BLOCKS = 3  # each of which costs several trial readings


class _Block(NamedTuple):
    rows: Indices
    columns: Indices


def likely_ranges(grid: Grid) -> list[str]:
    """The largest blocks that empty rows and columns set apart, and then the core of each."""
    blocks = list(_blocks(grid))
    sizes = [np.count_nonzero(grid.kinds[np.ix_(*block)]) for block in blocks]
    top_size = max(sizes, default=0)
    largest = [block for block, size in zip(blocks, sizes, strict=True) if 3 * size > 2 * top_size]
    largest = largest[:_MOST_BLOCKS]
    cores = [_core(grid, block) for block in largest]
    return [_range(grid, block) for block in largest + cores]


def whole_range(grid: Grid) -> str:
    """The range of all the cells that hold something."""
    rows = np.flatnonzero(grid.kinds.any(axis=1))
    columns = np.flatnonzero(grid.kinds.any(axis=0))
    return _range(grid, _Block(rows, columns))


def _blocks(grid: Grid) -> Iterator[_Block]:
    """Each block of two rows or more, less its titles and footers, which have one cell."""
    for columns in runs(grid.kinds.any(axis=0)):
        is_filled = grid.kinds[:, columns] != BLANK
        for rows in runs(is_filled.any(axis=1)):
            full_rows = rows[is_filled[rows].sum(axis=1) > 1]
            if len(full_rows) > 1:
                yield _Block(full_rows, columns[is_filled[full_rows].any(axis=0)])


def _core(grid: Grid, block: _Block) -> _Block:
    """A block less a legend that touches its right side, and less categories on its left."""
    rows, columns = block
    kinds = grid.kinds[np.ix_(rows[1:], columns)]
    is_worded = (kinds == TEXT).sum(axis=0) > has(kinds, NUMBER).sum(axis=0)
    leading = int(is_worded.argmin())  # columns of words before the first numbers

    # A legend has words after the numbers, and ends before the table does.
    is_legend = is_worded & (kinds[-1] == BLANK)
    is_legend[:leading] = False
    if leading and is_legend.any():
        columns = columns[: is_legend.argmax()]

    first_texts = grid.texts(rows[1:], columns[0])
    if leading == 2 and len(set(first_texts)) < len(first_texts):
        columns = columns[1:]
    return _Block(rows, columns)


def _range(grid: Grid, block: _Block) -> str:
    rows, columns = block
    return f"{grid.address(rows[0], columns[0])}:{grid.address(rows[-1], columns[-1])}"
