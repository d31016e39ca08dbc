"""A list of people who need no scores: a class list, bare names, or numbers with no names.

>>> rows = [["Lee", " Ann"], [], ["Bo"], ["Bo"]]
>>> grid = replace(Grid.from_rows("t.txt", rows, {}), separator=",")
>>> read_people([grid], Hints(needs_scores=False)).names
['Lee, Ann', 'Bo (row 3)', 'Bo (row 4)']

`header` finds the header or makes one up, and `rows` tells the people from totals and headings. The
layouts for scores know a person by their numbers. Here nothing does, so a row is a person unless it
plainly is not, and then the user is told.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from trgam_core.common.errors import InputError
from trgam_core.common.messages import Message, Remedy, Setting
from trgam_core.common.wording import fold, listed
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Grid, quote
from trgam_core.tables.cells.worded import with_worded_scores
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.columns import is_serial
from trgam_core.tables.layout.contents import Content, content_of
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.lines import check_lines
from trgam_core.tables.layout.names import name_parts
from trgam_core.tables.layout.parts import cropped
from trgam_core.tables.layout.repeats import sharing_names, told_apart
from trgam_core.tables.layout.table import Table
from trgam_core.tables.people.header import Headed, has_name_header, headed
from trgam_core.tables.people.rows import person_rows
from trgam_core.tables.refusals import DoubtError, about_sheet


def read_people(grids: Sequence[Grid], hints: Hints) -> Table:
    """The people in a file's sheets, as a table with no tasks.

    Raises:
        InputError: There is nobody, or a row has no name.
        DoubtError: Several sheets could be meant.
    """
    _check_settings(hints)
    parts = [cropped(grid, hints.range) if hints.range else grid for grid in grids]
    parts = [part.turn() if hints.orientation == "columns" else part for part in parts]
    filled = [part for part in parts if part.kinds.any()]
    if not filled:
        raise InputError(f"{grids[0].source} has nobody in {hints.range}.")

    grid, notes = _likeliest_sheet(filled, hints)
    with about_sheet(grid.sheet):
        table = _table_under(headed(with_worded_scores(grid), hints), hints)
    table = _with_different_names(table, hints)
    return replace(table, notes=(*notes, *table.notes))


def every_row(grid: Grid, hints: Hints) -> Table:
    """The table of a grid whose first row is known to be the header, and each other a person."""
    frame = Frame(grid, header=0, limit=grid.height)
    rows = np.arange(1, grid.height)
    name_columns = _name_columns(frame, hints)
    names = grid.joined(rows, name_columns) if name_columns else None
    if names and "" in names:
        place = grid.place(rows[names.index("")], name_columns[0])
        raise InputError(f"{place} has no name. Fill it in, or remove its row.")
    scores = np.empty((len(rows), 0))
    table = Table(frame, "rows", name_columns, [], rows, names, scores, (), (), ())
    return _with_different_names(table, hints)


def _check_settings(hints: Hints) -> None:
    """Refuse the choices that only a table of scores has."""
    if hints.orientation in ("long", "choices"):
        setting = Setting("orientation", "candidates")
        raise InputError(Message("For a list of people, ", setting, ' is "rows" or "columns".'))
    if hints.repeats in ("best", "mean"):
        setting = Setting("repeats", "candidates")
        raise InputError(Message("For a list of people, ", setting, ' can only be "last".'))


def _likeliest_sheet(grids: Sequence[Grid], hints: Hints) -> tuple[Grid, list[str]]:
    """The longest list, and a note on any others. One that has a header for names goes first."""
    lists = [grid for grid in grids if has_name_header(grid, hints)] or grids
    lengths = [int(grid.kinds.any(axis=1).sum()) for grid in lists]
    best = lists[int(np.argmax(lengths))]
    others = [str(grid.sheet) for grid in grids if grid is not best]
    if not others:
        return best, []

    pairs = zip(lists, lengths, strict=True)
    rivals = [str(grid.sheet) for grid, n in pairs if grid is not best and 2 * n > max(lengths)]
    if rivals:
        verb = "has" if len(rivals) == 1 else "have"
        message = f"{best.source} has a list of people, and so {verb} {listed(map(repr, rivals))}."
        raise DoubtError(message, "sheet", [str(best.sheet), *rivals])
    choice = f"Read {best.source}, and not {listed(map(repr, others))}. To change that, "
    return best, [Message(choice, Remedy({"sheet": others[0]}), ".")]


def _table_under(top: Headed, hints: Hints) -> Table:
    frame = top.frame
    grid = frame.grid
    limits.check(grid.source, len(frame.rows), limits.CANDIDATES, "people", "Shorten the list.")
    name_columns = _name_columns(frame, hints)
    people = person_rows(frame, name_columns, hints)
    if not len(people.rows):
        raise InputError(f"{grid.source} has a header, but nobody under it.")

    notes = [*top.notes, *people.notes]
    if not grid.turned:
        notes += check_lines(grid, frame.header, people.rows)
    return Table(
        frame=frame,
        orientation=hints.orientation or "rows",
        name_columns=name_columns,
        score_columns=[],
        rows=people.rows,
        names=grid.joined(people.rows, name_columns) if name_columns else None,
        scores=np.empty((len(people.rows), 0)),
        notes=tuple(notes),
        skipped=tuple(people.skipped),
        unscored=(),
        has_header=top.has_header,
    )


def _name_columns(frame: Frame, hints: Hints) -> list[int]:
    """The column of the names, or those of first and last names, or none."""
    if hints.name:
        return frame.named(hints.name)
    column = _likeliest_names(frame)
    if column is None:
        return []
    return name_parts(frame, column, is_long=True) or [column]


def _likeliest_names(frame: Frame) -> int | None:
    """A column that is headed as names, or else the first with names, addresses or IDs for all."""
    grid = frame.grid
    contents = {}
    for column, label in frame.labels.items():
        contents[column] = content_of(grid, frame.rows, column, label)

    labelled = [column for column, label in frame.labels.items() if says.heads_people(label)]
    for content in (Content.NAMES, Content.EMAILS):
        for column in labelled:
            if contents[column] == content:
                return column

    def is_full(column: int) -> bool:
        return bool(5 * np.count_nonzero(grid.kinds[frame.rows, column]) >= 4 * len(frame.rows))

    for content in (Content.NAMES, Content.EMAILS, Content.IDS):
        columns = [column for column in contents if contents[column] == content and is_full(column)]
        # Unlike a serial number, an ID stays with its person when the table is sorted.
        columns.sort(key=lambda column: is_serial(grid.values[frame.rows, column]))
        if columns:
            return columns[0]
    return next((column for column in labelled if frame.is_filled(column)), None)


def _with_different_names(table: Table, hints: Hints) -> Table:
    """The table with a row number after each shared name, or with each name's last row alone.

    Rows that are wholly alike are two people too, since a class may well have two boys called Sam.
    """
    names = table.names or []
    sharers: dict[str, list[int]] = {}
    for person in sharing_names(names).tolist():
        sharers.setdefault(fold(names[person]), []).append(person)
    shared = [people for people in sharers.values() if len(people) > 1]
    if not shared:
        return table
    if hints.repeats:
        earlier = [person for people in shared for person in people[:-1]]
        return table.only(np.delete(np.arange(len(names)), earlier))

    clauses = []
    for people in shared:
        places = listed((table.grid.row_name(table.rows[person]) for person in people), 4)
        clauses.append(f"{quote(names[people[0]])} ({places})")
    note = Message(
        f"Read as different people who share a name: {listed(clauses, 4)}. If each is one person "
        "whose last row counts, ",
        Remedy({"repeats": "last"}),
        ".",
    )
    namesakes = [person for people in shared for person in people]
    return replace(table, names=told_apart(table, names, namesakes), notes=(*table.notes, note))
