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
from trgam_core.common.wording import fold, listed
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.worded import with_worded_scores
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.headers import guess_header
from trgam_core.tables.layout.parts import (
    cropped,
    sub_columns,
    sub_headers,
    with_distinct_labels,
    with_letters_as_header,
)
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
    grids, hints = _as_set(grids, hints)

    if hints.in_project:
        # Plain numbers are tried first, so that a time or an answer elsewhere cannot disturb them.
        with suppress(InputError):
            return _table_in(grids, wanted, hints)
    grids = [with_worded_scores(grid) for grid in grids]
    try:
        return _table_in(grids, wanted, hints)
    except InputError:
        if wanted and not hints.in_project and (table := _under_letters(grids, wanted, hints)):
            return table
        _refuse_sub_headers(grids)
        if hints.orientation == "columns" and (table := _with_repeated_tasks(grids, wanted, hints)):
            return table
        raise


def _as_set(grids: Sequence[Grid], hints: Hints) -> tuple[Sequence[Grid], Hints]:
    """The cells that the settings choose, and the hints with the layout that they imply."""
    if hints.range:
        grids = _within_range(grids, hints.range)
    if hints.no_header:
        grids = [_headed(grid, hints) for grid in grids]
    if hints.choices:
        return grids, replace(hints, orientation="choices")
    if hints.task_column:
        return grids, replace(hints, orientation="long")
    if hints.score and (narrowed := _with_one_sub_column(grids, hints.score)):
        return narrowed, replace(hints, score=None)  # or it would be a long table's header
    return grids, hints


def _within_range(grids: Sequence[Grid], area: str) -> list[Grid]:
    """That part of each sheet, where it has two rows and two columns at least."""
    parts = [cropped(grid, area) for grid in grids]
    usable = [part for part in parts if part.height > 1 and part.width > 1]
    if not usable:
        with about_sheet(grids[0].sheet):
            raise InputError(f"{grids[0].source} has no names, headers and scores in {area}.")
    return usable


def _headed(grid: Grid, hints: Hints) -> Grid:
    if hints.orientation == "columns":
        return with_letters_as_header(grid.turn()).turn()
    return with_letters_as_header(grid)


def _under_letters(grids: Sequence[Grid], wanted: Sequence[str], hints: Hints) -> Table | None:
    """The table, if some of the wanted headers are the letters of its columns."""
    for grid in grids:
        header = guess_header(grid)
        if header is None:
            continue
        frame = Frame(grid, header, grid.height)
        # Among headers such as "A" and "B", a "C" is likelier a missing one than a letter.
        if any(len(label) == 1 and label.isupper() for label in frame.labels.values()):
            continue
        with suppress(InputError):
            headers = [frame.labels[frame.named_one(name)] for name in wanted]
            if all(headers) and list(map(fold, headers)) != list(map(fold, wanted)):
                return _table_in(grids, headers, hints)
    return None


def _with_repeated_tasks(
    grids: Sequence[Grid], wanted: Sequence[str] | None, hints: Hints
) -> Table | None:
    """The table, if all that kept it from being read is a skill that is listed twice."""
    relabelled = [grid for grid in map(with_distinct_labels, grids) if grid]
    with suppress(InputError):
        table = _table_in(relabelled, wanted, hints) if relabelled else None
        note = "Tasks that share a name were read as different ones, each with its row."
        return table and replace(table, notes=(*table.notes, note))
    return None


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
