"""The places in one grid where the table could be, and which way it would lie there.

These four layouts each say that Ana suits Design best:

    rows                 columns          long                   choices
    Name  Design  Test   Task    Ana      Name  Task    Score    Name  1st choice  2nd choice
    Ana   4       2      Design  4        Ana   Design  4        Ana   Design      Test
                         Test    2        Ana   Test    2

The first two are called wide, and differ only by turning the grid.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from trgam_core.common.wording import fold
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.choices import find_choices
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.headers import (
    SEARCHED_ROWS,
    guess_header,
    has_name_label,
    row_labels,
    rows_with,
)
from trgam_core.tables.layout.long import LongColumns, find_long_columns
from trgam_core.tables.layout.vocabulary import choice_rank, heads_tasks

_SAMPLE = 200  # rows that are enough to show whether a column labels them


class Site(NamedTuple):
    """A place where the table could be.

    Attributes:
        frame: Its header and the cells under that.
        size: How many of those are numbers that could be scores.
        long: What each column holds, if it is a long table.
        ranked: Whether the frame was made from columns of choices.
    """

    frame: Frame
    size: int
    long: LongColumns | None = None
    ranked: bool = False

    @property
    def grid(self) -> Grid:
        """The sheet, turned if the people are in its columns."""
        return self.frame.grid


def find_sites(grid: Grid, wanted: Sequence[str] | None, hints: Hints) -> list[Site]:
    """With `wanted` headers, wherever they all are. Without, the one likeliest place."""
    if hints.orientation == "choices":
        return _ranked_sites(grid, wanted, hints)
    if not (wanted or hints.orientation or hints.score):
        return _ranked_sites(grid, wanted, hints) or _scored_sites(grid, wanted, hints)

    # Scores that the user has pointed to outweigh columns of choices.
    sites = _scored_sites(grid, wanted, hints)
    if hints.orientation or (_have_numbers(sites) and not _is_form(sites[0], hints)):
        return sites
    return _ranked_sites(grid, wanted, hints) or sites


def _is_form(site: Site, hints: Hints) -> bool:
    """Whether a "long table" is just a column such as "1st choice", beside a number such as age."""
    if not site.long or hints.score:
        return False
    return bool(choice_rank(site.frame.labels.get(site.long.task, "")))


def _have_numbers(sites: list[Site]) -> bool:
    return any(site.size for site in sites)


def _ranked_sites(grid: Grid, wanted: Sequence[str] | None, hints: Hints) -> list[Site]:
    frame = find_choices(grid, wanted, hints)
    if frame is None:
        return []
    return [Site(frame, int(frame.number_counts.sum()), ranked=True)]


def _scored_sites(grid: Grid, wanted: Sequence[str] | None, hints: Hints) -> list[Site]:
    """The sites of a wide or a long table."""
    if hints.orientation == "rows":
        return _wide_sites(grid, wanted, hints)
    if hints.orientation == "columns":
        return _wide_sites(grid.turn(), wanted, hints)

    upright = [] if hints.orientation == "long" else _wide_sites(grid, wanted, hints)
    is_surely_wide = wanted and _have_numbers(upright) and not hints.score
    if not is_surely_wide:
        frame = upright[0].frame if upright and not wanted else _any_frame(grid)
        if frame and len(frame.rows) and (columns := find_long_columns(frame, wanted, hints)):
            return [Site(frame, int(frame.number_counts[columns.score]), columns)]
    if hints.orientation == "long" or hints.score:
        return []

    if wanted:
        return upright + _wide_sites(grid.turn(), wanted, hints)
    if upright and _lists_tasks(upright[0].frame):
        return _wide_sites(grid.turn(), None, hints) or upright
    return upright


def _wide_sites(grid: Grid, wanted: Sequence[str] | None, hints: Hints) -> list[Site]:
    """The sites with a row of this grid for each person."""
    if wanted is not None:
        return _sites_under(wanted, grid)
    header = guess_header(grid)
    if hints.range:  # which starts at the header, or at headings over groups of headers
        starts_with_headings = header == 1 and not grid.kinds[0, 1:].all()
        header = 1 if starts_with_headings else 0
    if header is None:
        return []
    frame = Frame(grid, header, grid.height)
    return [Site(frame, int(frame.number_counts.sum()))]


def _sites_under(wanted: Sequence[str], grid: Grid) -> list[Site]:
    """A site for each row that has all the wanted headers. Each ends where the next begins."""
    needed = len(set(map(fold, wanted)))
    headers: dict[int, dict[str, int]] = {}  # for each such row, the column of each header
    for row, columns in rows_with(grid, wanted):
        if len(columns) < needed:
            continue
        # The same header again goes on with the table, unless the first was over no names.
        previous = next(reversed(headers), None)
        if previous is not None and headers[previous] == columns:
            brings_names = has_name_label(grid, row) and not has_name_label(grid, previous)
            if not brings_names:
                continue
        headers[row] = columns

    sites = []
    for row, limit in pairwise([*headers, grid.height]):
        frame = Frame(grid, row, limit, wanted)
        task_columns = list(headers[row].values())
        sites.append(Site(frame, int(frame.number_counts[task_columns].sum())))
    return sites


def _any_frame(grid: Grid) -> Frame | None:
    """The frame under the likeliest header, whatever tasks are wanted."""
    header = guess_header(grid)
    if header is None:  # the scores may be words that no level explains
        rows = range(min(grid.height, SEARCHED_ROWS))
        header = next((row for row in rows if has_name_label(grid, row)), None)
    if header is None:
        return None
    return Frame(grid, header, grid.height)


def _lists_tasks(frame: Frame) -> bool:
    """Whether the first column that labels the rows says that they are tasks, and not people."""
    grid = frame.grid
    rows = frame.rows[:_SAMPLE]
    for column, label in row_labels(grid, frame.header).items():
        texts = [text for text in grid.texts(rows, column) if text]
        distinct = len(set(texts))
        # Under "Task", a few repeats may be headings. Any other column must differ in every row.
        tells_rows_apart = (
            3 * distinct > 2 * len(texts) if heads_tasks(label) else distinct >= len(rows)
        )
        is_before_scores = not frame.number_counts[column] and frame.number_counts[column:].any()
        if tells_rows_apart and is_before_scores:
            return heads_tasks(label) and not has_name_label(grid, frame.header)
    return False
