"""The places in one grid where the table could be, and which way it would lie there."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from trgam_core.common.wording import fold
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.choices import find_choices
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.headers import guess_header, has_name_label, row_labels, rows_with
from trgam_core.tables.layout.long import Roles, find_roles
from trgam_core.tables.layout.vocabulary import heads_tasks


class Site(NamedTuple):
    """A header, and how many numbers stand under it."""

    frame: Frame
    size: int
    long: Roles | None = None
    ranked: bool = False


def find_sites(grid: Grid, wanted: Sequence[str] | None, hints: Hints) -> list[Site]:
    """With `wanted` headers, wherever they all are. Without, the one likeliest place."""
    way, sites = hints.orientation, list[Site]()
    if way != "choices" and (wanted or way or hints.score):  # which outweigh columns of choices
        sites = _scored_sites(grid, wanted, hints)
    may_choose = way in (None, "choices") and not any(site.size for site in sites)
    if may_choose and (frame := find_choices(grid, wanted, hints)):
        return [Site(frame, int(frame.counts[0].sum()), ranked=True)]
    return sites if wanted or way or hints.score else _scored_sites(grid, wanted, hints)


def _scored_sites(grid: Grid, wanted: Sequence[str] | None, hints: Hints) -> list[Site]:
    way = hints.orientation
    if way in ("rows", "columns"):
        return list(_wide_sites(grid.turn() if way == "columns" else grid, wanted, hints))
    sites = list(_wide_sites(grid, wanted, hints)) if way != "long" else []
    if hints.score or not wanted or not any(site.size for site in sites):
        frame = sites[0].frame if sites and not wanted else _any_frame(grid)
        if frame and len(frame.rows) and (roles := find_roles(frame, wanted, hints)):
            return [Site(frame, int(frame.counts[0][roles.score]), roles)]
    if way == "long" or hints.score:
        return []
    if wanted:
        return [*sites, *_wide_sites(grid.turn(), wanted, hints)]
    if sites and _lists_tasks(sites[0].frame):
        return list(_wide_sites(grid.turn(), None, hints)) or sites
    return sites


def _wide_sites(grid: Grid, wanted: Sequence[str] | None, hints: Hints) -> Iterator[Site]:
    if wanted is None:
        header = guess_header(grid)
        if hints.range:  # which starts at the header, or at headings over groups of headers
            header = int(header == 1 and not grid.kinds[0, 1:].all())
        if header is not None:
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
        header = next((r for r in range(len(grid.kinds))[:200] if has_name_label(grid, r)), None)
    return None if header is None else Frame(grid, header, len(grid.kinds))


def _lists_tasks(frame: Frame) -> bool:
    """Whether the header says that the rows are tasks, and not that they are people."""
    for column, label in row_labels(frame.grid, frame.header).items():
        texts = list(filter(None, frame.grid.texts(frame.rows[:200], column)))
        needed = 2 * len(texts) / 3 if heads_tasks(label) else len(frame.rows[:200]) - 1
        distinct = len(set(texts)) > needed and not frame.counts[0][column]
        if distinct and frame.counts[0][column:].any():  # the first column that labels the rows
            return heads_tasks(label) and not has_name_label(frame.grid, frame.header)
    return False
