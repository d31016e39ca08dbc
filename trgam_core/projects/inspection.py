"""A table as it was understood, for a person to check before anything is solved."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.common.errors import InputError, message_of
from trgam_core.common.messages import UNKNOWN, Voice
from trgam_core.model.values.shape import Better
from trgam_core.projects.bare import TableOptions
from trgam_core.projects.cell_roles import SheetCell, window
from trgam_core.projects.pool import pool_of
from trgam_core.projects.project_file import read_project_file, table_path
from trgam_core.projects.readings.description import describe, facts
from trgam_core.projects.readings.reader import Reader, Reading
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.files.grids import read_grids
from trgam_core.tables.hints import DoubtError, Hints, Orientation
from trgam_core.tables.layout.table import Table


@dataclass(frozen=True, eq=False, kw_only=True)
class Inspection:
    """What was read from a file, or why nothing was.

    Attributes:
        source: The file and the sheet, as messages name them.
        sheets: The names of a workbook's visible sheets that are not empty.
        readings: The other likely readings; after an `error`, those that get past it.
        error: Why the table could not be read. Then there are no people, tasks or scores.
        unknown_words: The words that need a score in `levels`, if they are scores.
        scores: A row for each person, in the table's own units, with NaN for unable.
        attributes: The headers of the columns that are neither names nor tasks.
    """

    source: str
    sheet: str | None
    sheets: Sequence[str]
    readings: Sequence[Reading]
    hints: Hints
    error: str | None = None
    unknown_words: Sequence[str] = ()
    people: Sequence[str] = ()
    tasks: Sequence[str] = ()
    scores: Floats = field(default_factory=lambda: np.empty((0, 0)))
    attributes: Sequence[str] = ()
    orientation: Orientation | None = None
    better: Better | None = None
    summary: Sequence[str] = ()
    notes: Sequence[str] = ()
    grid: Grid = field(repr=False)
    table: Table | None = field(default=None, repr=False)

    @property
    def shape(self) -> tuple[int, int]:
        """How many rows and columns the sheet has."""
        return len(self.grid.kinds), self.grid.kinds.shape[1]

    def cells(
        self, top: int = 0, left: int = 0, height: int = 30, width: int = 30
    ) -> list[list[SheetCell]]:
        """A window of the sheet, row by row. A1 is at 0, 0, and the window ends with the sheet."""
        rows, columns = map(range, self.shape)
        return window(
            self.grid, self.table, self.hints, rows[top:][:height], columns[left:][:width]
        )

    def worded(self, voice: Voice) -> "Inspection":
        """The same inspection, with its summary, notes and error in this voice."""
        return replace(
            self,
            summary=list(map(voice.say, self.summary)),
            notes=list(map(voice.say, self.notes)),
            error=self.error and voice.say(self.error),
        )

    def to_dict(self) -> dict[str, Any]:
        """What `trgam inspect --json` prints, less the flags of each reading."""
        return {
            "people": list(self.people),
            "tasks": list(self.tasks),
            "scores": np.where(np.isnan(self.scores), np.array(None), self.scores).tolist(),
            "attributes": list(self.attributes),
            "better": self.better,
            "notes": list(self.notes),
            "orientation": self.orientation,
            "sheet": self.sheet,
            "sheets": list(self.sheets),
            "unknown_words": list(self.unknown_words),
            "readings": [
                {"settings": dict(r.settings), "description": r.description} for r in self.readings
            ],
            "error": self.error,
        }


def inspect_table(path: str | PathLike[str], options: TableOptions | None = None) -> Inspection:
    """Read a bare table. Only a file that has no sheet to show raises `InputError`."""
    options = options or TableOptions()
    hints = replace(options, keep_unscored=options.everyone)
    return inspect_with(Reader(Path(path), options.tasks or None, hints))


def inspect_project(path: str | PathLike[str]) -> Inspection:
    """Read the table of a project file. Its tasks are the columns that the project's tasks use."""
    project = read_project_file(Path(path))[0]
    skills = dict.fromkeys(skill for task in project.task for skill in task.skills or [task.name])
    settings = project.candidates.model_dump(exclude={"file"})
    hints = Hints(**settings, in_project=True, keep_unscored=project.team.everyone)
    return inspect_with(
        Reader(table_path(Path(path), project.candidates.file), list(skills), hints)
    )


def inspect_with(reader: Reader) -> Inspection:
    """What this reader makes of its file."""
    try:
        pool = pool_of(reader)
    except InputError as error:
        return _failure(reader, error)
    table, readings = pool.table, reader.others(pool.table)
    grid = next(grid for grid in reader.grids if grid.sheet == table.grid.sheet)
    return replace(
        _bare(reader, grid, readings),
        table=table,
        people=table.names or [str(row + 1) for row in range(len(table.rows))],
        tasks=table.tasks,
        scores=pool.scores,
        attributes=facts(table),
        orientation=table.orientation,
        better=pool.better,
        summary=list(describe(table, reader.hints)),
        notes=pool.notes,
    )


def _failure(reader: Reader, error: InputError) -> Inspection:
    readings = reader.remedies(error)
    named = [grid for grid in reader.grids if str(error).startswith(grid.source)]
    grid = max(named or reader.grids, key=lambda grid: grid.kinds.size)
    found = _bare(reader, grid, readings)
    words = error.values if isinstance(error, DoubtError) and error.key == "levels" else []
    message = message_of(reader.refusal(error, readings))
    return replace(found, error=message, unknown_words=found.unknown_words or words)


def _bare(reader: Reader, grid: Grid, readings: list[Reading]) -> Inspection:
    grids = reader.grids
    if grid.sheet and reader.hints.sheet:
        with suppress(InputError):  # another sheet may be too large
            grids = read_grids(reader.path, replace(reader.hints, sheet=None))[0]
    levels = (item for reading in readings for item in reading.settings.get("levels", {}).items())
    return Inspection(
        source=grid.source,
        sheet=grid.sheet,
        sheets=list(dict.fromkeys(each.sheet for each in [*grids, grid] if each.sheet)),
        readings=readings,
        hints=reader.hints,
        unknown_words=list(dict.fromkeys(word for word, score in levels if score == UNKNOWN)),
        grid=grid,
    )
