"""Choose the table among all the places in a file where it could be, or say why none is clear."""

from collections.abc import Sequence
from dataclasses import replace

from trgam_core.common.errors import InputError
from trgam_core.common.messages import Message, Remedy
from trgam_core.common.wording import fold, listed
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.hints import DoubtError, Hints
from trgam_core.tables.layout.frame import missing_header
from trgam_core.tables.layout.headers import guess_header, has_name_label, row_labels, rows_with
from trgam_core.tables.layout.pivot import pivot
from trgam_core.tables.layout.sites import Site, find_sites
from trgam_core.tables.layout.table import Table, lay_out, no_scores


def find_table(grids: Sequence[Grid], wanted: Sequence[str] | None, hints: Hints) -> Table:
    """The table that has the `wanted` headers, or with none wanted, the table of scores."""
    sites = [site for grid in grids for site in find_sites(grid, wanted, hints)]
    if not sites:
        raise _nothing_found(grids, wanted, hints)
    best = max(sites, key=lambda site: site.size)
    notes = _rule_out_rivals(best, sites, hints)
    frame = best.frame
    table = pivot(frame, best.long, wanted, hints) if best.long else lay_out(frame, hints)
    if best.ranked:
        table = replace(table, orientation="choices")
    if wanted is None and not (hints.orientation or hints.name or hints.range):
        _refuse_if_lying_down(table)
    if frame.end < frame.limit:
        notes.append(f"The cells from {frame.grid.row_name(frame.end)} on were taken for a legend.")
    return replace(table, notes=(*notes, *table.notes))


def _rule_out_rivals(best: Site, sites: list[Site], hints: Hints) -> list[str]:
    """Refuse to choose between tables of like size. A much smaller one only gets a note."""
    grid, notes = best.frame.grid, list[str]()
    rivals = [site for site in sites if site is not best and site.size]
    sheets = [site for site in rivals if site.frame.grid.sheet != grid.sheet]
    if sheets and grid.sheet:
        others = dict.fromkeys(repr(site.frame.grid.sheet) for site in sheets)
        names, verb = listed(others), "has" if len(others) == 1 else "have"
        if any(2 * site.size > best.size for site in sheets):
            options = (str(site.frame.grid.sheet) for site in (best, *sheets))
            raise DoubtError(f"{grid.source} has a table, and so {verb} {names}.", "sheet", options)
        remedy = Remedy({"sheet": sheets[0].frame.grid.sheet})
        notes.append(
            Message(
                f"Read {grid.source}, and not the smaller {names}. To change that, ", remedy, "."
            )
        )
    for site in rivals:
        if site.frame.grid is grid:
            places = sorted([best.frame.header, site.frame.header])
            if 2 * site.size > best.size or has_name_label(grid, site.frame.header):
                raise DoubtError(
                    f"{grid.source} has two tables with these tasks, under "
                    f"{listed(map(grid.row_name, places))}. Give both one header, or remove one."
                )
            notes.append(f"A smaller table under {grid.row_name(site.frame.header)} was not read.")
    return notes


def _refuse_if_lying_down(table: Table) -> None:
    """A table with few rows and many columns may well have its people in the columns."""
    people, tasks = len(table.rows), len(table.score_columns)
    if table.orientation == "rows" and table.names and 6 <= 2 * people <= tasks:
        ways = f"rows ({listed(table.names, 3)}) or in columns ({listed(table.tasks, 3)})"
        message = f"{table.grid.source} could have its people in {ways}."
        raise DoubtError(message, "orientation", ["columns", "rows"])


def _nothing_found(grids: Sequence[Grid], wanted: Sequence[str] | None, hints: Hints) -> InputError:
    """Name the first header that is missing from the line that comes closest."""
    largest = max(grids, key=lambda grid: grid.kinds.size)
    if hints.orientation == "choices":
        return InputError(f"{largest.source} has no columns of choices that name the tasks.")
    if hints.orientation == "long" or (hints.score and not hints.orientation):
        return DoubtError(
            f"{largest.source} is not a long table, which has a column each for the person, the "
            'task and the score. Head them "Name", "Task" and "Score".'
        )
    if not wanted or largest.kinds.shape[1] == 1:
        return no_scores(largest, hints)
    views = [view for grid in grids for view in (grid, grid.turn())]
    lines = [(view, row, found) for view in views for row, found in rows_with(view, wanted)]
    top = guess_header(largest) or int(largest.kinds.any(axis=1).argmax())
    lines = lines or [(largest, top, {})]
    grid, row, found = max(lines, key=lambda line: (len(line[2]), len(row_labels(*line[:2]))))
    missing = [label for label in wanted if fold(label) not in found]
    if not missing:
        message = f"{grid.source} has its tasks named in {grid.row_name(row)}, so its orientation"
        way = "columns" if grid.turned else "rows"
        return DoubtError(f"{message} is not {hints.orientation!r}.", "orientation", [way])
    return missing_header(grid, missing[0], row_labels(grid, row, True).values())
