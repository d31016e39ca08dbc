"""Groups as a table with the headers name and team: reading one, and writing one.

    name,team
    Ana,1
    Bo,1
    Cy,2

A user's own file may have the header "group" instead, any names for the groups, and other columns.
"""

import re
from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import NamedTuple

import numpy as np

from trgam_core.common.errors import InputError
from trgam_core.common.text import csv_line
from trgam_core.common.wording import fold
from trgam_core.projects.team_file import SEARCHED_ROWS, as_text, csv_file
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import DASH
from trgam_core.tables.files.grids import read_grids
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says

# The sheet of a saved workbook that is in this form. The user's own sheet may look like it.
SHEET = "Groups"
# Where a sheet has both, "team" is more likely the user's own column, such as a department.
_GROUP_HEADERS = ("group", "team")
_WHOLE = re.compile(r"^(\d+)\.0$")  # as a program may write the group 3
_FILLER = {"name", "no", "nr", "number", "#", "id"}  # as in "Group no."


class Placement(NamedTuple):
    """One person in one group, as the user wrote them, and the cell of the name if there is one."""

    name: str
    group: str
    address: str = ""


class _Header(NamedTuple):
    """Where a file has its header, its names and its groups. A name may be in two columns."""

    grid: Grid
    row: int
    names: list[int]
    group: int


def groups_csv(placements: Iterable[Placement]) -> bytes:
    """The CSV file that `read_groups` reads back, and in which a spreadsheet sees only text."""
    lines = ["name,team"]
    for name, group, _ in placements:
        lines.append(csv_line([as_text(name), as_text(group)]))
    return csv_file(lines)


def group_names(placements: Iterable[Placement]) -> list[str]:
    """The different groups by their first spellings, in the order of the file or of any numbers."""
    spellings: dict[str, str] = {}
    for placement in placements:
        spellings.setdefault(fold(placement.group), placement.group)
    names = list(spellings.values())
    return sorted(names, key=int) if all(map(str.isdecimal, names)) else names


def read_groups(path: str | PathLike[str]) -> list[Placement]:
    """The people in a file who have a group. A name keeps any apostrophe that marks it as text.

    Raises:
        InputError: The file lacks the headers, puts nobody in a group, or has a row with no name.
    """
    hints = Hints(takes_settings=False)
    grids, _ = read_grids(Path(path), hints, header="(?:team|group)")
    grids.sort(key=lambda grid: grid.sheet != SHEET)
    header = _find_header(grids)
    if header is None:
        raise InputError(
            f"{hints.file_name(Path(path))} has no row with the headers name and group, or name "
            'and team. Begin the file with the line "name,group", and give each person a row.'
        )

    grid = header.grid
    rows = np.arange(header.row + 1, grid.height)
    rows = rows[grid.written(rows, header.group) & (grid.kinds[rows, header.group] != DASH)]
    labels = grid.joined(np.array([header.row]), header.names), grid.text(header.row, header.group)
    cells = zip(
        rows.tolist(), grid.joined(rows, header.names), grid.texts(rows, header.group), strict=True
    )
    placements = []
    for row, name, group in cells:
        is_total = says.is_summary(name) and not says.is_also_a_name(name)
        if not group or is_total or ([name], group) == labels:
            continue
        address = grid.place(row, header.names[0])
        if not name:
            raise InputError(f"{address} is empty. Give the person's name.")
        placements.append(Placement(name, _WHOLE.sub(r"\1", group.removeprefix("'")), address))
    if not placements:
        raise InputError(f"{grid.source} puts nobody in a group under its header.")
    return placements


def _find_header(grids: Sequence[Grid]) -> _Header | None:
    """The first row with a label for the people and one for their groups."""
    for grid in grids:
        for row in np.flatnonzero(grid.kinds.any(axis=1))[:SEARCHED_ROWS].tolist():
            labels = [label.rstrip(":") for label in grid.row_texts(row)]
            group = _group_column(grid, labels)
            names = _name_columns(labels)
            if names and group is not None:
                return _Header(grid, row, names, group)
    return None


def _group_column(grid: Grid, labels: list[str]) -> int | None:
    for word in _GROUP_HEADERS:
        columns = []
        for column, label in enumerate(labels):
            if set(says.words(label)) - _FILLER == {word} and not label[-1].isdigit():
                columns.append(column)
        if len(columns) > 1:
            raise InputError(f"{grid.source} has the header {word!r} twice. Remove one.")
        if columns:
            return columns[0]
    return None


def _name_columns(labels: list[str]) -> list[int]:
    """The column "name", or those of first and last names, or else one such as "Pupil"."""
    folded = list(map(fold, labels))
    parts = list(map(says.part_of_name, labels))
    if "name" in folded:
        return [folded.index("name")]
    if "first" in parts and "last" in parts:
        return [parts.index("first"), parts.index("last")]
    return [column for column, label in enumerate(labels) if says.heads_people(label)][:1]
