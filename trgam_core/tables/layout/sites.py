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
from trgam_core.tables.layout import choice_columns
from trgam_core.tables.layout.choice_columns import ChoiceColumns
from trgam_core.tables.layout.choices import ranked
from trgam_core.tables.layout.columns import find_tasks, number_columns
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.headers import (
    SEARCHED_ROWS,
    guess_header,
    has_name_label,
    header_with,
    row_labels,
    rows_with,
    worded_header,
)
from trgam_core.tables.layout.long import LongColumns, find_long_columns
from trgam_core.tables.layout.names import roster
from trgam_core.tables.layout.vocabulary import heads_tasks

_SAMPLE = 200  # rows that are enough to show whether a column labels them
_MOST_STRAY_NUMBERS = 2  # columns of them beside choices


class Site(NamedTuple):
    """A place where the table could be.

    Attributes:
        frame: Its header and the cells under that.
        size: How many of those are numbers that could be scores.
        long: What each column holds, if it is a long table.
        choices: The columns of choices from which the frame was made, if it was.
    """

    frame: Frame
    size: int
    long: LongColumns | None = None
    choices: ChoiceColumns | None = None

    @property
    def grid(self) -> Grid:
        """The sheet, turned if the people are in its columns."""
        return self.frame.grid


def find_sites(grid: Grid, wanted: Sequence[str] | None, hints: Hints) -> list[Site]:
    """With `wanted` headers, wherever they all are. Without, the one likeliest place."""
    if hints.orientation == "choices":
        return _ranked_sites(choice_columns.as_told(grid, hints), wanted, hints)
    if hints.orientation:
        return _scored_sites(grid, wanted, hints)

    is_pointed_to = wanted or hints.score
    if not is_pointed_to and (sites := _ranked_sites(choice_columns.by_headers(grid), None, hints)):
        return sites
    sites = _scored_sites(grid, wanted, hints)
    if is_pointed_to:
        # Scores that the user has pointed to outweigh choices. But a column of choices has the
        # tasks' names too, and so passes for that of a long or a turned table.
        scored = [site for site in sites if site.size]
        if any(hints.score or not (site.long or site.grid.turned) for site in scored):
            return sites
        if headed := _ranked_sites(choice_columns.by_headers(grid), wanted, hints):
            return headed
    return _ranked_sites(_unheaded_choices(grid, sites, wanted, hints), wanted, hints) or sites


def _unheaded_choices(
    grid: Grid, sites: list[Site], wanted: Sequence[str] | None, hints: Hints
) -> ChoiceColumns | None:
    """The choices that only their cells show, unless the table's scores are likelier meant."""
    header = worded_header(grid)
    same = (site.frame for site in sites if site.grid is grid and site.frame.header == header)
    frame = next(same, None) or Frame(grid, header, grid.height)
    columns = choice_columns.by_content(frame)
    if columns is None:
        return None
    names = roster(frame)
    has_row_each = names is not None and frame.samples[names].tells_rows_apart
    if not has_row_each and any(site.long or site.grid.turned for site in sites):
        return None
    if wanted:
        return columns

    numeric = [column for column in number_columns(frame) if column not in columns.ranks]
    scores = find_tasks(frame, numeric, names) if numeric else []
    if hints.prefers_choices:  # a form often asks for a number too, such as the class
        return columns if len(scores) <= max(len(columns.ranks), _MOST_STRAY_NUMBERS) else None
    is_plain = not columns.separator or choice_columns.is_ranking(frame, *columns.ranks)
    return columns if is_plain and not scores else None


def _have_numbers(sites: list[Site]) -> bool:
    return any(site.size for site in sites)


def _ranked_sites(
    columns: ChoiceColumns | None, wanted: Sequence[str] | None, hints: Hints
) -> list[Site]:
    frame = ranked(columns, wanted, hints) if columns else None
    if frame is None:
        return []
    return [Site(frame, int(frame.number_counts.sum()), choices=columns)]


def _scored_sites(grid: Grid, wanted: Sequence[str] | None, hints: Hints) -> list[Site]:
    """The sites of a wide or a long table."""
    if hints.orientation == "rows":
        return _wide_sites(grid, wanted, hints)
    if hints.orientation == "columns":
        return _wide_sites(grid.turn(), wanted, hints)

    upright = [] if hints.orientation == "long" else _wide_sites(grid, wanted, hints)
    is_surely_wide = wanted and _have_numbers(upright) and not hints.score
    if not is_surely_wide:
        frame = upright[0].frame if upright and not wanted else _any_frame(grid, hints)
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
    if hints.no_header:
        header = 0
    elif hints.range:  # which starts at the header, or at headings over groups of headers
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


def _any_frame(grid: Grid, hints: Hints) -> Frame | None:
    """The frame under the likeliest header, whatever tasks are wanted."""
    if hints.no_header:
        return Frame(grid, 0, grid.height)
    if hints.task_column:
        header = header_with(grid, hints.task_column)
        return Frame(grid, worded_header(grid) if header is None else header, grid.height)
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
