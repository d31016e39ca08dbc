"""Other ways to read a table. Each is tried before it is offered.

Say that a workbook has two sheets of like size, and that a score in the first is "1,250". Reading
it raises a `DoubtError` for `sheet`. The search tries each sheet, and the first then raises one for
`decimal`, whose values are tried in turn. So the readings that work are:

    {"sheet": "May", "decimal": ","}, {"sheet": "May", "decimal": "."}, {"sheet": "June"}

A "change" is such a set of settings, to be added to the user's own.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from trgam_core.common.errors import InputError, message_of
from trgam_core.common.messages import UNKNOWN, Advice, Message, Part, Remedy
from trgam_core.projects.reading_settings import InspectCommand, Settings, given, to_fill_in
from trgam_core.projects.readings.description import in_brief
from trgam_core.projects.readings.doubts import doubts
from trgam_core.projects.readings.sheet_blocks import likely_levels, likely_ranges, whole_range
from trgam_core.tables.files.grids import read_grids
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.parts import sub_headers
from trgam_core.tables.layout.table import Table
from trgam_core.tables.reader import read_table
from trgam_core.tables.refusals import DoubtError

# Each trial reads the table anew, so these bound the time that an error takes.
_MOST_CELLS = 1_000_000  # of a file that is read again and again
_MOST_SETTINGS = 4  # that are added to a change, one doubt after another
_MOST_VALUES = 6  # that are tried for one setting
_MOST_READINGS = 12

_MOST_ALTERNATIVES = 7  # further values that an error lists
_TRIAL_SCORE = 1  # for a level whose score only the user knows


@dataclass(frozen=True)
class Reading:
    """A way to read the file that works.

    Attributes:
        settings: All of its settings, the user's own included. The score of a level is `UNKNOWN`
            where the user has to choose it.
        description: Whom and what it finds, such as "3 people (Ana, Bo and Cy) and 2 tasks...".
    """

    settings: Settings
    description: str


class _Trial(NamedTuple):
    """A change that worked, the table that it gave, and the hints with that change."""

    change: Settings
    table: Table
    hints: Hints


class Reader:
    """A file's sheets, which can be read with the user's settings and with others.

    Attributes:
        path: The file. It is loaded at once, which may raise `InputError`.
        wanted: The headers of the scores, or None for every column that looks like a task.
        hints: The user's settings.
        grids: The sheets that may hold the table.
    """

    def __init__(self, path: Path, wanted: Sequence[str] | None, hints: Hints) -> None:
        self.path = path
        self.wanted = wanted
        self.hints = hints
        self.grids, self._file_notes = read_grids(path, hints)

    def table(self) -> Table:
        """The table as the user's settings have it, with a note for each doubt."""
        table = read_table(self.grids, self.wanted, self.hints)
        doubted = [doubt.note for doubt in doubts(table, self.hints)]
        return replace(table, notes=(*self._file_notes, *table.notes, *doubted))

    def others(self, table: Table) -> list[Reading]:
        """The other likely readings of a table that did read."""
        changes = [*self._variations(table, self.hints), *self._ranges()]
        for grid in self.grids:
            if grid.sheet != table.grid.sheet:
                changes.append({"sheet": grid.sheet})
            labels = sub_headers(grid)
            changes += [{"score": label} for label in labels if label != self.hints.score]
        if table.lower_is_better(self.hints) and not self.hints.better:
            changes.append({"better": "higher"})
        return self._readings(map(self._tried, changes))

    def remedies(self, error: InputError) -> list[Reading]:
        """The readings that get past a refusal, the likeliest first."""
        if not isinstance(error, DoubtError):
            return []
        answers = self._answers(error, {})
        ranges = self._ranges(whole_too=error.key == "range")
        # Words among the scores are more often a legend than levels, if a range leaves them out.
        has_stray_words = error.key == "levels" and error.values
        changes = ranges + answers if has_stray_words else answers + ranges
        return self._readings(map(self._varied, changes))

    def refusal(self, error: InputError, remedies: Sequence[Reading]) -> InputError:
        """The error for the user: with the first of the `remedies`, or else an untried answer."""
        message = message_of(error)
        if isinstance(error, DoubtError):
            options = [reading.settings for reading in remedies] or self._answers(error, {})
            if options:
                advice = self._advice(error, options[0], remedies[0] if remedies else None)
                message = Message(message, advice)
        return InputError(message)

    def _advice(self, error: DoubtError, settings: Settings, reading: Reading | None) -> Advice:
        """The sentences that offer these settings, and say what they read if they were tried."""
        own = given(self.wanted, self.hints)
        change = {key: value for key, value in settings.items() if own.get(key) != value}
        parts: list[Part] = [" To settle it, ", Remedy(change)]

        alternatives = error.values[1:][:_MOST_ALTERNATIVES]
        if "levels" in change:
            parts.append(f', with a number or "unable" for each {UNKNOWN}')
        elif error.key in change and error.key != "tasks" and alternatives:
            parts.append(f" ({error.key} can also be {' or '.join(map(repr, alternatives))})")

        if reading is None or not self.hints.needs_scores:
            return Advice(*parts, ".")
        command = InspectCommand.of(self.path, reading.settings, otherwise=".")
        return Advice(*parts, f". That reads {reading.description}", command)

    def _variations(self, table: Table, hints: Hints) -> Iterator[Settings]:
        """The changes that a table's own doubts suggest, and the one that turns it."""
        for doubt in doubts(table, hints):
            if doubt.settings:
                yield doubt.settings
        if table.orientation != "long" and hints.needs_scores and not self.wanted:
            yield {"orientation": "columns" if table.orientation == "rows" else "rows"}

    def _ranges(self, whole_too: bool = False) -> list[Settings]:
        """A change for each likely block of each sheet, and each way in which it could lie."""
        if self.hints.range or not self.hints.needs_scores or not self._is_small():
            return []
        ways: list[Settings] = [{}]
        if not self.wanted and not self.hints.orientation:
            ways = [{"orientation": "rows"}, {"orientation": "columns"}, {}]

        changes: list[Settings] = []
        for grid in self.grids:
            sheet = {"sheet": grid.sheet} if len(self.grids) > 1 else {}
            for area in dict.fromkeys(likely_ranges(grid)):
                if whole_too or area != whole_range(grid):
                    changes += [{**sheet, "range": area, **way} for way in ways]
        return changes

    def _answers(self, error: DoubtError, change: Settings) -> list[Settings]:
        """The `change` with each value of the setting that the error asks for."""
        if error.key == "levels":
            words = error.values or self._likely_levels(or_one_column=True)
            return self._with_levels(change, words)
        if error.key == "tasks":
            # Where no column looks like a task, the scores may be words.
            answers = self._with_levels(change, self._likely_levels(or_one_column=False))
            return [*answers, {**change, "tasks": error.values}]
        if error.key in change:
            return []
        return [{**change, error.key: value} for value in error.values[:_MOST_VALUES]]

    def _likely_levels(self, or_one_column: bool) -> list[str]:
        largest = max(self.grids, key=lambda grid: grid.kinds.size)
        return likely_levels(largest, or_one_column)

    def _with_levels(self, change: Settings, words: list[str]) -> list[Settings]:
        """The `change` with these words as further levels, unless all are levels already."""
        known = change.get("levels", self.hints.levels)
        levels = {**known, **to_fill_in(words)}
        return [{**change, "levels": levels}] if len(levels) > len(known) else []

    def _readings(self, attempts: Iterable[Iterable[_Trial]]) -> list[Reading]:
        """The different readings among the trials of each change, which are made as needed."""
        if not self._is_small():
            return []
        own = given(self.wanted, self.hints)
        readings: dict[str, Reading] = {}
        for trials in attempts:
            for change, table, hints in trials:
                # Naming the orientation that is found anyway makes no other reading.
                key = repr({**change, "orientation": table.orientation})
                readings.setdefault(key, Reading({**own, **change}, in_brief(table, hints)))
            if len(readings) >= _MOST_READINGS:
                break
        return list(readings.values())

    def _varied(self, change: Settings) -> Iterator[_Trial]:
        """Each table that a change gives, with those that its own doubts suggest."""
        for trial in self._tried(change):
            variations = [
                variation
                for variation in self._variations(trial.table, trial.hints)
                if variation.keys().isdisjoint(trial.change)
            ]
            # Where lower may be better it usually is. The other doubts are less sure.
            likely = [variation for variation in variations if variation == {"better": "lower"}]
            for variation in [*likely, {}, *variations]:
                yield from self._tried({**trial.change, **variation}, more=0)

    def _tried(self, change: Settings, more: int = _MOST_SETTINGS) -> Iterator[_Trial]:
        """The table that a change gives, or those that it gives with up to `more` settings."""
        try:
            trial = self._read(change)
        except DoubtError as error:
            # With any column as a task, or any word as a level, even a wrong change would read.
            is_futile = error.key == "tasks" or (error.key == "levels" and "levels" not in change)
            if more and not is_futile:
                for longer in self._answers(error, change):
                    yield from self._tried(longer, more - 1)
        except InputError:
            return
        else:
            yield trial

    def _read(self, change: Settings) -> _Trial:
        """Read the table with a change. One that does not work raises `InputError`."""
        settings = dict(change)
        wanted = settings.pop("tasks", self.wanted)
        levels = settings.get("levels")
        if levels:
            settings["levels"] = {
                word: _TRIAL_SCORE if score == UNKNOWN else score for word, score in levels.items()
            }
        hints = replace(self.hints, **settings)

        grids = self.grids
        if levels:  # which change the kinds of the cells
            grids, _ = read_grids(self.path, hints)
        if "sheet" in change:
            grids = [grid for grid in grids if grid.sheet == hints.sheet]
        return _Trial(change, read_table(grids, wanted, hints), hints)

    def _is_small(self) -> bool:
        return sum(grid.kinds.size for grid in self.grids) <= _MOST_CELLS
