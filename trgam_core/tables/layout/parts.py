"""The part of a sheet that the settings `range` and `score` choose, as a grid of its own."""

import re
from collections.abc import Iterator

import numpy as np

from trgam_core.common.errors import InputError
from trgam_core.common.wording import fold
from trgam_core.tables.cells.grid import Grid, cell_at
from trgam_core.tables.cells.kinds import NUMBER, TEXT, rows_having
from trgam_core.tables.layout.headers import row_labels, top_rows
from trgam_core.tables.layout.vocabulary import heads_tasks, may_head_tasks

_CORNER = r"(\$?[A-Za-z]{1,3}\$?[1-9][0-9]{0,8})"
_Split = dict[str, dict[int, int]]  # for each sub-header, its columns and those of their headings


def corners(area: str) -> list[int]:
    """The top, left, bottom and right of a range such as "A2:G7", counted from 0."""
    if not (found := re.fullmatch(rf"\s*{_CORNER}\s*:\s*{_CORNER}\s*", area)):
        raise InputError(f'The range {area!r} is not two corners of a table, such as "A2:G7".')
    return [int(n) for n in np.sort(list(map(cell_at, found.groups())), axis=0).flat]


def cropped(grid: Grid, area: str) -> Grid:
    """The cells in a range, without its empty rows and columns."""
    top, left, bottom, right = corners(area)
    kinds = grid.kinds[top : bottom + 1, left : right + 1]
    rows, columns = (np.flatnonzero(kinds.any(axis=axis)) for axis in (1, 0))
    return grid.gather(top + rows[:, None], left + columns)


def sub_headers(grid: Grid) -> list[str]:
    """The labels, such as "Now" and "Goal", that stand together under each of several headings."""
    found = next(_splits(grid), None)
    return [found[0].text(found[1], min(columns)) for columns in found[2].values()] if found else []


def sub_columns(grid: Grid, label: str) -> Grid | None:
    """The grid with only this one of each heading's sub-columns, if it has such."""
    for view, row, split in _splits(grid):
        if picked := split.get(fold(label)):
            others = [column for part in split.values() for column in part if column not in picked]
            rows, columns = np.mgrid[: len(view.kinds), : view.kinds.shape[1]]
            rows[row, view.kinds[row] == 0] = rows[row, list(picked)] = row - 1
            columns[row, list(picked)] = list(picked.values())
            part = view.gather(*(np.delete(at[row:], others, axis=1) for at in (rows, columns)))
            return part.turn() if view.turned else part
    return None


def _splits(grid: Grid) -> Iterator[tuple[Grid, int, _Split]]:
    for view in (grid, grid.turn()):
        for row in top_rows(view, 12)[1:].tolist():
            above, starts = row_labels(view, row - 1, True), dict[str, int]()
            headings = np.full(view.kinds.shape[1], -1)
            headings[list(above)] = [starts.setdefault(text, c) for c, text in above.items()]
            headings, split = np.maximum.accumulate(headings), _Split()
            shared = (np.bincount(headings + 1)[headings + 1] > 1) & (headings >= 0)
            labels = row_labels(view, row)
            for column, label in labels.items():
                if shared[column] and view.kinds[row, column] == TEXT:
                    split.setdefault(fold(label), {})[column] = int(headings[column])
            split = {k: at for k, at in split.items() if 1 < len(at) == len(set(at.values()))}
            # The tasks of a long table also recur beside each name.
            corner = labels[min(labels)] if split and view.turned else ""
            is_long = heads_tasks(corner) or may_head_tasks(corner)
            fills_row = len(split) > 1 and 2 * sum(map(len, split.values())) > len(labels)
            if fills_row and not is_long and rows_having(view.kinds[row:], NUMBER).sum() > 1:
                yield view, row, split
