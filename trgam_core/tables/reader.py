"""From the grids of a saved file to its labelled table.

>>> rows = [["Skills"], ["Name", "Design", "Test"], ["Ana", "4", "2"], ["Bo", "3", "n/a"]]
>>> table = read_table([Grid.from_rows("staff.csv", rows, {})], None, Hints())
>>> table.names, table.tasks, table.scores.tolist()
(['Ana', 'Bo'], ['Design', 'Test'], [[4.0, 2.0], [3.0, nan]])
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from trgam_core.common.errors import InputError
from trgam_core.common.wording import listed
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.worded import with_worded_scores
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.parts import cropped, sub_columns, sub_headers
from trgam_core.tables.layout.repeats import settle_repeats
from trgam_core.tables.layout.search import find_table
from trgam_core.tables.layout.table import Table
from trgam_core.tables.people import read_people
from trgam_core.tables.refusals import DoubtError, about_sheet


def read_table(grids: Sequence[Grid], wanted: Sequence[str] | None, hints: Hints) -> Table:
    """The one table of people and scores among a file's sheets.

    Args:
        grids: The sheets that may hold it.
        wanted: The headers of the scores, or None for every column that looks like a task.
        hints: The user's settings.

    Raises:
        InputError: There is no such table, or it has a mistake.
        DoubtError: It could be read in several ways.
    """
    if not hints.needs_scores:
        return read_people(grids, hints)
    if hints.range:
        grids = _within_range(grids, hints.range)
    if hints.score and (narrowed := _with_one_sub_column(grids, hints.score)):
        grids = narrowed
        hints = replace(hints, score=None)  # so that it is not taken for a long table's header

    if hints.in_project:
        # Plain numbers are tried first, so that a time or an answer elsewhere cannot disturb them.
        with suppress(InputError):
            return _table_in(grids, wanted, hints)
    grids = [with_worded_scores(grid) for grid in grids]
    try:
        return _table_in(grids, wanted, hints)
    except InputError:
        _refuse_sub_headers(grids)
        raise


def _within_range(grids: Sequence[Grid], area: str) -> list[Grid]:
    """That part of each sheet, where it has two rows and two columns at least."""
    parts = [cropped(grid, area) for grid in grids]
    usable = [part for part in parts if part.height > 1 and part.width > 1]
    if not usable:
        with about_sheet(grids[0].sheet):
            raise InputError(f"{grids[0].source} has no names, headers and scores in {area}.")
    return usable


def _with_one_sub_column(grids: Sequence[Grid], label: str) -> list[Grid]:
    narrowed = (sub_columns(grid, label) for grid in grids)
    return [grid for grid in narrowed if grid is not None]


def _table_in(grids: Sequence[Grid], wanted: Sequence[str] | None, hints: Hints) -> Table:
    table = find_table(grids, wanted, hints)
    with about_sheet(table.grid.sheet):
        return settle_repeats(table, hints)


def _refuse_sub_headers(grids: Sequence[Grid]) -> None:
    """Sub-columns are the likeliest cause of any refusal, so they are asked about in its place."""
    for grid in grids:
        if labels := sub_headers(grid):
            message = (
                f"{grid.source} has {listed(map(repr, labels))} under each heading. "
                "One of them is the score."
            )
            with about_sheet(grid.sheet):
                raise DoubtError(message, "score", labels) from None
