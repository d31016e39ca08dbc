"""People who are at hand in Python, as a DataFrame or a list, read as a file's cells are.

Unlike a file, such a table has no titles or totals to be found. Every row is a person, so that a
result can be set beside the rows.

>>> _rows_of([{"Name": "Ana", "Mark": 61.0}, {"Name": "Bo", "Pals": ["Ana", "Cy"]}])
[['Name', 'Mark', 'Pals'], ['Ana', '61', ''], ['Bo', '', 'Ana; Cy']]
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from trgam_core.common.errors import InputError
from trgam_core.model.values.columns import cell_text
from trgam_core.projects.jobs.scores import Read
from trgam_core.projects.pool import Pool
from trgam_core.projects.reading_settings import given
from trgam_core.tables.cells.grid import Grid, letters
from trgam_core.tables.hints import Hints
from trgam_core.tables.people import every_row

# Stands for the file of a job whose table is in memory.
IN_MEMORY = Path("The table")

_SETTINGS = ("name", "levels", "decimal")  # the others are about files, or would drop rows


def reader_of(people: Any) -> Read:
    """A reader that gives these people, whatever file it is asked for."""
    rows = _rows_of(people)
    if len(rows) < 2:
        raise InputError("There is nobody to put into groups.")

    def read(path: Path, wanted: Sequence[str] | None, hints: Hints) -> Pool:
        settings = given(wanted, hints)
        for key in settings:
            if key not in _SETTINGS:
                raise InputError(f"`{key}` is for a file. A DataFrame or a list is read whole.")
        grid = replace(Grid.from_rows(str(path), rows, hints.levels), separator=",")
        table = every_row(grid, hints)
        return Pool(table, hints, table.scores, table.notes, path, settings, grid)

    return read


def _rows_of(people: Any) -> list[list[str]]:
    """The header, and then each person's cells."""
    if hasattr(people, "to_frame") and hasattr(people, "iloc"):  # a Series
        unnamed = "Value" if people.dtype.kind in "biuf" else "Name"
        people = people.to_frame(people.name or unnamed)
    if hasattr(people, "columns"):
        columns = _columns_of_frame(people)
    elif isinstance(people, Mapping):
        columns = [(header, _entries(cells)) for header, cells in people.items()]
    else:
        columns = _columns_of_list(_entries(people))
    if len({len(cells) for _, cells in columns}) > 1:
        raise InputError("Every column needs one cell for each person.")
    texts = [[_text(cell) for cell in (header, *cells)] for header, cells in columns]
    return [list(row) for row in zip(*texts, strict=True)]


def _entries(people: Any) -> list[Any]:
    if isinstance(people, str | bytes | set | frozenset) or not isinstance(people, Iterable):
        raise InputError(f"Give a path, a DataFrame or a list, and not {type(people).__name__}.")
    return list(people)


def _columns_of_frame(frame: Any) -> list[tuple[Any, list[Any]]]:
    """Each column's header and cells. An index that is more than row numbers comes first."""
    if not hasattr(frame, "iloc"):  # not from pandas, and so with no index
        return [(header, list(frame[header])) for header in frame.columns]
    columns = [(header, cells.tolist()) for header, cells in frame.items()]
    index = frame.index
    if index.dtype.kind not in "iu" or index.name is not None:
        unnamed = "Index" if "Name" in frame.columns else "Name"
        if index.name is None or index.name not in frame.columns:
            columns.insert(0, (index.name or unnamed, index.tolist()))
    return columns


def _columns_of_list(people: list[Any]) -> list[tuple[Any, list[Any]]]:
    """Each column's header and cells, for a list of dicts, of rows, of numbers or of names."""
    if all(isinstance(person, Mapping) for person in people):
        headers = dict.fromkeys(header for person in people for header in person)
        return [(header, [person.get(header) for person in people]) for header in headers]
    if all(isinstance(person, list | tuple | np.ndarray) for person in people):
        if len(set(map(len, people))) > 1:
            raise InputError("Every row needs the same number of cells.")
        columns = enumerate(zip(*people, strict=True))
        return [(letters(column), list(cells)) for column, cells in columns]
    are_numbers = all(person is None or isinstance(person, Real) for person in people)
    return [("Value" if are_numbers else "Name", people)]


def _text(cell: Any) -> str:
    if isinstance(cell, list | tuple | set | np.ndarray):
        return "; ".join(map(_text, sorted(cell) if isinstance(cell, set) else cell))
    if isinstance(cell, np.floating):
        cell = float(cell)
    return cell_text(cell).replace("\0", "")
