"""Find the header: the row that has the tasks' names, or else the words that top the numbers."""

from collections.abc import Iterator, Sequence

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.wording import fold
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import DASH, NUMBER, TEXT, Kinds, has
from trgam_core.tables.cells.spelling import looks_mistyped, read_cell
from trgam_core.tables.layout.vocabulary import heads_names, heads_tasks

SEARCHED_ROWS = 200  # of those that are not empty
_SEARCHED_COLUMNS = slice(3 * limits.TASKS)


def top_rows(grid: Grid, count: int = SEARCHED_ROWS) -> Indices:
    """The first rows that are not empty."""
    rows = np.flatnonzero(grid.kinds[: 2 * count, _SEARCHED_COLUMNS].any(axis=1))
    if len(rows) < count:
        rows = np.flatnonzero(grid.kinds[:, _SEARCHED_COLUMNS].any(axis=1))
    return rows[:count]


def full_rows(grid: Grid) -> list[int]:
    """Those of the first rows that have more than one cell, as a title does not."""
    return [row for row in top_rows(grid).tolist() if np.count_nonzero(grid.kinds[row]) > 1]


def row_labels(grid: Grid, row: int, numbers_too: bool = False) -> dict[int, str]:
    """The words in a row, by column."""
    kinds = grid.kinds[row, _SEARCHED_COLUMNS]
    columns = np.flatnonzero(kinds if numbers_too else has(kinds, TEXT) | (kinds == DASH))
    return dict(zip(columns.tolist(), grid.texts(row, columns), strict=True))


def has_name_label(grid: Grid, row: int) -> bool:
    """Whether a row has a label such as "Name"."""
    return any(map(heads_names, row_labels(grid, row).values()))


def rows_with(grid: Grid, wanted: Sequence[str]) -> Iterator[tuple[int, dict[str, int]]]:
    """Each row that has some of the wanted headers, with the column of each that it has."""
    keys = {fold(label) for label in wanted}
    numeric = [bool(read_cell(label)[0] & NUMBER) for label in wanted]
    # Any row of scores might hold 1, 2 and 3, so such headers count only where a header is due.
    rows = [*_unworded_headers(grid), *full_rows(grid)][:1] if all(numeric) else top_rows(grid)
    for row in map(int, rows):
        if found := _columns_of(keys, row_labels(grid, row, numbers_too=any(numeric))):
            # A header that belongs to no group of columns may stand a row higher.
            above = row_labels(grid, row - 1) if row and len(found) < len(keys) else {}
            over_blanks = {c: label for c, label in above.items() if not grid.kinds[row, c]}
            stacked = len(above) > 1 and not has(grid.kinds[row], NUMBER).any()
            yield row, (_columns_of(keys, over_blanks) if stacked else {}) | found


def _columns_of(keys: set[str], labels: dict[int, str]) -> dict[str, int]:
    found = {fold(label): column for column, label in reversed(labels.items())}
    return {key: column for key, column in found.items() if key in keys}


def guess_header(grid: Grid) -> int | None:
    """The row whose labels stand over the most numbers. A label such as "Name" outweighs that."""
    rows = top_rows(grid, 5 * SEARCHED_ROWS)
    kinds = grid.kinds[rows, _SEARCHED_COLUMNS]
    numbers = has(kinds, NUMBER)
    over_numbers = numbers[::-1].cumsum(axis=0)[::-1] > numbers
    labels = (kinds == TEXT) & over_numbers
    wordy = labels.sum(axis=1) > (numbers & over_numbers).sum(axis=1)
    options = {
        option: has_name_label(grid, rows[option])
        for option in np.flatnonzero(wordy[:SEARCHED_ROWS]).tolist()
        if not _has_slip(grid, rows[option], np.flatnonzero(labels[option]))
    }
    covered = _coverage(rows, kinds, options)
    if not covered:
        return next(_unworded_headers(grid), None)
    best = max(covered, key=lambda o: (covered[o], np.count_nonzero(kinds[o] == TEXT)))
    best = next((o for o in covered if options[o] and 8 * covered[o] >= covered[best]), best)

    # Where the header is repeated for each group of people, the table starts at the first.
    columns = np.flatnonzero(labels[best])
    alike = (int(rows[option]) for option, named in options.items() if named == options[best])
    return next(row for row in alike if grid.texts(row, columns) == grid.texts(rows[best], columns))


def _coverage(rows: Indices, kinds: Kinds, options: dict[int, bool]) -> dict[int, int]:
    """How many numbers each possible header stands over, before another table starts.

    `options` says of each whether it has a label such as "Name".
    """
    numbers, labels = has(kinds, NUMBER), kinds == TEXT
    opens_block = (np.diff(rows, prepend=0) > 1) & (labels.sum(axis=1) > 1)
    covered = {}
    for option, named in options.items():
        rivals = (
            o for o in options if o > option and (options[o] or (opens_block[o] and not named))
        )
        under = numbers[option + 1 : next(rivals, len(rows))].sum(axis=0)
        count = int(under[labels[option]].sum())
        if option - 1 in options and rows[option - 1] == rows[option] - 1:
            # The two rows are one header if each labels numbers that the other does not.
            upper = labels[option - 1] & (under > 0)
            if (labels[option] & (under > 0) & (kinds[option - 1] == 0)).any() and upper.sum() > 1:
                count += int(under[upper & (kinds[option] == 0)].sum())
        if 2 * count > under.sum() or (named and under.any()):
            covered[option] = count
    # Headings of groups of columns give way to the fuller row just beneath them.
    return {o: count for o, count in covered.items() if covered.get(o + 1, 0) <= count}


def _has_slip(grid: Grid, row: int, columns: Indices) -> bool:
    """A person's row whose scores are all mistyped has words over numbers too."""
    return all(map(looks_mistyped, grid.texts(row, columns))) and not has_name_label(grid, row)


def _unworded_headers(grid: Grid) -> Iterator[int]:
    """Headers such as "Name, 2023, 2024", which show themselves only by their corner."""
    full = full_rows(grid)
    for row in full:
        corner = grid.text(row, int((grid.kinds[row] > 0).argmax()))
        if heads_names(corner) or heads_tasks(corner):
            yield row
    if len(full) > 1 and (grid.kinds[full[0]] > 0).argmax() > (grid.kinds[full[1]] > 0).argmax():
        yield full[0]
