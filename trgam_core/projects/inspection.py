"""A table as it was understood, for a person to check before anything is solved."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.common.errors import InputError, message_of
from trgam_core.common.messages import UNKNOWN, Message, Voice
from trgam_core.model.job import Job
from trgam_core.model.values.shape import Better
from trgam_core.projects.cell_roles import SheetCell, window
from trgam_core.projects.jobs.scores import columns_of, hints_of, table_of
from trgam_core.projects.pool import Pool, pool_of
from trgam_core.projects.reading_settings import JobCommand
from trgam_core.projects.readings.description import describe
from trgam_core.projects.readings.other_jobs import are_friends
from trgam_core.projects.readings.reader import Reader, Reading
from trgam_core.settings.reading import Orientation
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.files.grids import read_grids
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.table import Table
from trgam_core.tables.refusals import DoubtError, SheetError


@dataclass(frozen=True, eq=False, kw_only=True)
class Inspection:
    """What was read from a file, or why nothing was.

    Attributes:
        source: The file and the sheet, as messages name them.
        sheet: The name of the sheet, or None for a text file.
        sheets: The names of a workbook's visible sheets that are not empty.
        readings: The other likely readings; after an `error`, those that get past it.
        hints: How the file was to be read.
        error: Why the table could not be read. Then there are no people, tasks or scores.
        unknown_words: The words that need a score in `levels`, if they are scores.
        people: The candidates' names.
        tasks: The headers of the scores.
        scores: Indexed by person and task, in the table's own units, with NaN for unable.
        attributes: The headers of the columns that are neither names nor tasks.
        orientation: How the table lies in the sheet.
        better: Which scores are the good ones.
        summary: Sentences on what was read and what was skipped.
        notes: What could change the answer, if it was misunderstood.
        grid: The cells of the whole sheet.
        table: The table in them, unless there is an `error`.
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
        return self.grid.height, self.grid.width

    def cells(
        self, top: int = 0, left: int = 0, height: int = 30, width: int = 30
    ) -> list[list[SheetCell]]:
        """A window of the sheet, row by row. A1 is at 0, 0, and the window ends with the sheet."""
        row_count, column_count = self.shape
        rows = range(row_count)[top:][:height]
        columns = range(column_count)[left:][:width]
        return window(self.grid, self.table, self.hints, rows, columns)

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
        scores = np.where(np.isnan(self.scores), np.array(None), self.scores)
        readings = [
            {"settings": dict(reading.settings), "description": reading.description}
            for reading in self.readings
        ]
        return {
            "people": list(self.people),
            "tasks": list(self.tasks),
            "scores": scores.tolist(),
            "attributes": list(self.attributes),
            "better": self.better,
            "notes": list(self.notes),
            "orientation": self.orientation,
            "sheet": self.sheet,
            "sheets": list(self.sheets),
            "unknown_words": list(self.unknown_words),
            "readings": readings,
            "error": self.error,
        }


def inspect_job(job: Job) -> Inspection:
    """How a job's table is read. Only a file that has no sheet to show raises `InputError`."""
    return inspect_with(Reader(table_of(job), columns_of(job), hints_of(job)))


def inspect_with(reader: Reader) -> Inspection:
    """What this reader makes of its file. A table that it refuses gives an `error`."""
    try:
        pool = pool_of(reader)
    except InputError as error:
        return _failure(reader, error)
    table = pool.table
    grid = next(grid for grid in reader.grids if grid.sheet == table.grid.sheet)
    return replace(
        _sheet_alone(reader, grid, reader.others(table)),
        table=table,
        people=table.names_or_numbers(),
        tasks=table.tasks,
        scores=pool.scores,
        attributes=list(table.facts.values()),
        orientation=table.orientation,
        better=pool.better,
        summary=[*describe(table, reader.hints), *_better_job(pool)],
        notes=pool.notes,
    )


def _better_job(pool: Pool) -> list[str]:
    """The offer of the job `assign`, for a bare table of choices that was read to pick a team."""
    hints = pool.hints
    if (
        not pool.table.choices
        or hints.prefers_choices
        or hints.in_project
        or are_friends(pool.table)
    ):
        return []
    command = JobCommand.of(pool.path, "assign", pool.settings, {})
    return [Message("To place everyone by their choices, use the job assign", command)]


def _failure(reader: Reader, error: InputError) -> Inspection:
    """The sheet that an error is about, or else the largest, with the readings that do work."""
    readings = reader.remedies(error)
    sheet = error.sheet if isinstance(error, SheetError) else None
    named = [grid for grid in reader.grids if grid.sheet == sheet]
    grid = max(named or reader.grids, key=lambda grid: grid.kinds.size)
    inspection = _sheet_alone(reader, grid, readings)

    words = inspection.unknown_words
    if not words and isinstance(error, DoubtError) and error.key == "levels":
        words = error.values
    message = message_of(reader.refusal(error, readings))
    return replace(inspection, error=message, unknown_words=words)


def _sheet_alone(reader: Reader, grid: Grid, readings: list[Reading]) -> Inspection:
    """What can be said of a sheet, whether or not a table was found in it."""
    return Inspection(
        source=grid.source,
        sheet=grid.sheet,
        sheets=_sheet_names(reader, grid),
        readings=readings,
        hints=reader.hints,
        unknown_words=_words_to_score(readings),
        grid=grid,
    )


def _sheet_names(reader: Reader, shown: Grid) -> list[str]:
    grids = reader.grids
    if shown.sheet and reader.hints.sheet:  # then the reader has loaded only that one
        with suppress(InputError):  # another sheet may be too large
            grids, _ = read_grids(reader.path, replace(reader.hints, sheet=None))
    names = [grid.sheet for grid in [*grids, shown] if grid.sheet]
    return list(dict.fromkeys(names))


def _words_to_score(readings: list[Reading]) -> list[str]:
    """The levels to which these readings leave it to the user to give a score."""
    words = []
    for reading in readings:
        levels = reading.settings.get("levels", {})
        words += [word for word, score in levels.items() if score == UNKNOWN]
    return list(dict.fromkeys(words))
