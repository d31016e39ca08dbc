"""The places in one grid where the table could be, and which way it would lie there."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from trgam_core.common.wording import fold
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.headers import (
    guess_header,
    has_name_label,
    row_labels,
    rows_with,
    top_rows,
)
from trgam_core.tables.layout.long import Roles, find_roles
from trgam_core.tables.layout.vocabulary import heads_tasks


@dataclass(frozen=True, eq=False)
class Site:
    """A header, and how many numbers stand under it."""

    frame: Frame
    size: int
    long: Roles | None = None


def find_sites(grid: Grid, wanted: Sequence[str] | None, hints: Hints) -> list[Site]:
    """With `wanted` headers, wherever they all are. Without, the one likeliest place."""
    way = hints.orientation
    if way == "columns":
        return list(_wide_sites(grid.turn(), wanted))
    sites = list(_wide_sites(grid, wanted)) if way != "long" else []
    if way == "rows":
        return sites
    if hints.score or not wanted or not any(site.size for site in sites):
        frame = sites[0].frame if sites and not wanted else _any_frame(grid)
        if frame and len(frame.rows) and (roles := find_roles(frame, wanted, hints)):
            return [Site(frame, int(frame.counts[0][roles.score]), roles)]
    if way == "long":
        return []
    if wanted:
        return [*sites, *_wide_sites(grid.turn(), wanted)]
    if sites and _lists_tasks(sites[0].frame):
        return list(_wide_sites(grid.turn(), None)) or sites
    return sites


def _wide_sites(grid: Grid, wanted: Sequence[str] | None) -> Iterator[Site]:
    if wanted is None:
        if (header := guess_header(grid)) is not None:
            frame = Frame(grid, header, len(grid.kinds))
            yield Site(frame, int(frame.counts[0].sum()))
        return
    count = len(set(map(fold, wanted)))
    headers: list[tuple[int, dict[str, int]]] = []
    for row, columns in rows_with(grid, wanted):
        # The same header again goes on with the table, unless the first was over no names.
        again = headers and headers[-1][1] == columns
        if len(columns) == count and (
            not again or has_name_label(grid, row) > has_name_label(grid, headers[-1][0])
        ):
            headers.append((row, columns))
    for (row, columns), (end, _) in pairwise([*headers, (len(grid.kinds), {})]):
        frame = Frame(grid, row, end, wanted)
        yield Site(frame, int(frame.counts[0][list(columns.values())].sum()))


def _any_frame(grid: Grid) -> Frame | None:
    header = guess_header(grid)
    if header is None:  # the scores may be words that no level explains
        header = next((row for row in top_rows(grid).tolist() if has_name_label(grid, row)), None)
    return None if header is None else Frame(grid, header, len(grid.kinds))


def _lists_tasks(frame: Frame) -> bool:
    """Whether the header says that the rows are tasks, and not that they are people."""
    labels = row_labels(frame.grid, frame.header)
    worded = [label for column, label in labels.items() if not frame.counts[0][column]]
    return any(map(heads_tasks, worded)) and not has_name_label(frame.grid, frame.header)
