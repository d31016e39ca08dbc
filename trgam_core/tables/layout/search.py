"""Choose the table among all the places in a file where it could be, or say why none is clear."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from trgam_core.common.clock import checkpoint
from trgam_core.common.errors import InputError
from trgam_core.common.messages import Message, Remedy
from trgam_core.common.wording import fold, listed
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.frame import missing_header
from trgam_core.tables.layout.headers import (
    guess_header,
    has_name_label,
    row_labels,
    rows_with,
    top_frame,
)
from trgam_core.tables.layout.pivot import pivot
from trgam_core.tables.layout.sites import Site, find_sites
from trgam_core.tables.layout.table import Table, lay_out, no_scores
from trgam_core.tables.layout.vocabulary import heads_places
from trgam_core.tables.refusals import DoubtError, about_sheet

# With fewer rows than this, a wide table is more likely a tiny pool than a list of tasks.
_FEWEST_ROWS_OF_TASKS = 3


def find_table(grids: Sequence[Grid], wanted: Sequence[str] | None, hints: Hints) -> Table:
    """The table that has the `wanted` headers, or with none wanted, the table of scores.

    Of several, it is the one with the most numbers. If another comes close, it raises `DoubtError`.
    """
    sites = []
    errors = []
    for grid in grids:
        checkpoint()
        try:
            with about_sheet(grid.sheet):
                sites += find_sites(grid, wanted, hints)
        except InputError as error:
            if not (hints.choices or hints.task_column):
                raise
            errors.append(error)  # since only one sheet need have the columns that were named
    if errors and not sites:
        raise errors[0]
    if not sites:
        grid, refusal = _nothing_found(grids, wanted, hints)
        with about_sheet(grid.sheet):
            raise refusal

    sites, task_sheets = _without_task_sheets(sites, hints)
    best = max(sites, key=lambda site: site.size)
    rivals = [site for site in sites if site is not best and site.size]
    with about_sheet(best.grid.sheet):
        notes = (
            task_sheets + _rule_out_other_sheets(best, rivals) + _rule_out_neighbours(best, rivals)
        )
        table = _table_at(best, wanted, hints)

    frame = best.frame
    if frame.end < frame.limit:
        notes.append(f"The cells from {frame.grid.row_name(frame.end)} on were taken for a legend.")
    return replace(table, notes=(*notes, *table.notes))


def _table_at(site: Site, wanted: Sequence[str] | None, hints: Hints) -> Table:
    """The table at a site, with a row for each person whatever its layout."""
    if site.long:
        return pivot(site.frame, site.long, wanted, hints)
    table = lay_out(site.frame, hints)
    if site.choices:
        notes = (*site.choices.notes, *table.notes)
        return replace(table, orientation="choices", choices=site.choices, notes=notes)
    if wanted is None and not (hints.orientation or hints.name or hints.range or hints.no_header):
        _refuse_if_lying_down(table)
    return table


def _without_task_sheets(sites: list[Site], hints: Hints) -> tuple[list[Site], list[str]]:
    """The sites less those on a sheet that gives places to another's tasks, and a note on each."""
    kept = []
    notes = {}
    for site in sites:
        others = [other for other in sites if other.grid.sheet != site.grid.sheet]
        sheet = site.grid.turn() if site.grid.turned else site.grid
        headers = (other.frame.wanted or other.frame.labels.values() for other in others)
        if site.choices or not any(lists_tasks_of(sheet, tasks) for tasks in headers):
            kept.append(site)
            continue
        job = "" if hints.prefers_choices else " in the job assign"
        notes[site.grid.sheet] = Message(
            f"The sheet {site.grid.sheet!r} lists the tasks with their places, and was not read. "
            f"To use it{job}, ",
            Remedy({"sheet": site.grid.sheet}, "task_table"),
            ".",
        )
    return (kept, list(notes.values())) if kept else (sites, [])


def lists_tasks_of(grid: Grid, headers: Iterable[str]) -> bool:
    """Whether a sheet has a header such as "Places", and a column of another table's `headers`."""
    frame = top_frame(grid)
    if not any(map(heads_places, frame.labels.values())):
        return False
    tasks = set(map(fold, headers))
    columns = (frame.samples[column].counts.keys() for column in frame.labels)
    return any(2 * len(tasks & names) > max(len(names), 2) or tasks <= names for names in columns)


def _comes_close(rival: Site, best: Site) -> bool:
    """Whether a table has more than half the numbers of the best, so that either may be meant."""
    return 2 * rival.size > best.size


def _rule_out_other_sheets(best: Site, rivals: list[Site]) -> list[str]:
    """Refuse to choose between sheets of like size. A much smaller one only gets a note."""
    grid = best.grid
    rivals = [site for site in rivals if site.grid.sheet != grid.sheet]
    if not rivals or not grid.sheet:
        return []
    sheets = list(dict.fromkeys(str(site.grid.sheet) for site in rivals))
    names = listed(map(repr, sheets))
    if any(_comes_close(site, best) for site in rivals):
        verb = "has" if len(sheets) == 1 else "have"
        message = f"{grid.source} has a table, and so {verb} {names}."
        raise DoubtError(message, "sheet", [grid.sheet, *sheets])
    choice = f"Read {grid.source}, and not the smaller {names}."
    return [Message(choice, " To change that, ", Remedy({"sheet": sheets[0]}), ".")]


def _rule_out_neighbours(best: Site, rivals: list[Site]) -> list[str]:
    """The same for the tables of one sheet. Even a small one counts if it lists people."""
    grid = best.grid
    notes = []
    for site in rivals:
        if site.grid is not grid:
            continue
        header = site.frame.header
        if _comes_close(site, best) or has_name_label(grid, header):
            places = listed(map(grid.row_name, sorted([best.frame.header, header])))
            raise DoubtError(
                f"{grid.source} has two tables with these tasks, under {places}. "
                "Give both one header, or remove one."
            )
        notes.append(f"A smaller table under {grid.row_name(header)} was not read.")
    return notes


def _refuse_if_lying_down(table: Table) -> None:
    """A table with twice as many tasks as people may well have its people in the columns."""
    if table.orientation != "rows" or not table.names:
        return
    people, tasks = table.scores.shape
    if people >= _FEWEST_ROWS_OF_TASKS and tasks >= 2 * people:
        ways = f"rows ({listed(table.names, 3)}) or in columns ({listed(table.tasks, 3)})"
        message = f"{table.grid.source} could have its people in {ways}."
        raise DoubtError(message, "orientation", ["columns", "rows"])


class _Line(NamedTuple):
    """A row or a column of a sheet, and the wanted headers that it has, in their folded form."""

    grid: Grid
    row: int
    headers: set[str]


def _nothing_found(
    grids: Sequence[Grid], wanted: Sequence[str] | None, hints: Hints
) -> tuple[Grid, InputError]:
    """The sheet that comes closest to having the table, and the error that says what it lacks."""
    largest = max(grids, key=lambda grid: grid.kinds.size)
    if hints.orientation == "choices":
        message = f"{largest.source} has no columns of choices that name the tasks."
        return largest, InputError(message)
    if hints.task_column:
        message = f"{largest.source} has no rows that each have a name, a task and a score."
        return largest, InputError(message)
    if hints.orientation == "long" or (hints.score and not hints.orientation):
        return largest, DoubtError(
            f"{largest.source} is not a long table, which has a column each for the person, the "
            'task and the score. Head them "Name", "Task" and "Score".'
        )
    if not wanted or largest.width == 1:
        return largest, no_scores(largest)

    grid, row, headers = _closest_line(grids, wanted) or _likely_header(largest)
    missing = [label for label in wanted if fold(label) not in headers]
    if missing:
        labels = row_labels(grid, row, numbers_too=True)
        return grid, missing_header(grid, missing[0], labels.values())
    message = (
        f"{grid.source} has its tasks named in {grid.row_name(row)}, so its orientation is not "
        f"{hints.orientation!r}."
    )
    return grid, DoubtError(message, "orientation", ["columns" if grid.turned else "rows"])


def _closest_line(grids: Sequence[Grid], wanted: Sequence[str]) -> _Line | None:
    """The line with the most of the wanted headers, and among those, with the most labels."""
    lines = []
    for grid in grids:
        for view in (grid, grid.turn()):
            lines += [_Line(view, row, set(columns)) for row, columns in rows_with(view, wanted)]

    def closeness(line: _Line) -> tuple[int, int]:
        return len(line.headers), len(row_labels(line.grid, line.row))

    return max(lines, key=closeness, default=None)


def _likely_header(grid: Grid) -> _Line:
    first_row = int(grid.kinds.any(axis=1).argmax())
    return _Line(grid, guess_header(grid) or first_row, set())
