"""Other ways to read a table. Each is tried, and is offered only if a person could mean it.

Say that a workbook has two sheets of like size, and that a score in the first is "1,250". Reading
it raises a `DoubtError` for `sheet`. The search tries each sheet, and the first then raises one for
`decimal`, whose values are tried in turn. So the readings that work are:

    {"sheet": "May", "decimal": ","}, {"sheet": "May", "decimal": "."}, {"sheet": "June"}

A "change" is such a set of settings, to be added to the user's own.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from trgam_core.common.errors import InputError, message_of
from trgam_core.common.messages import UNKNOWN, Advice, Message, Part, Remedy, Setting
from trgam_core.projects.reading_settings import InspectCommand, Settings, given, to_fill_in
from trgam_core.projects.readings import guesses
from trgam_core.projects.readings.description import in_brief
from trgam_core.projects.readings.doubts import doubts
from trgam_core.projects.readings.other_jobs import job_for_people, job_for_table
from trgam_core.projects.readings.sense import makes_sense
from trgam_core.projects.readings.sheet_blocks import likely_ranges, whole_range
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.files.grids import read_grids
from trgam_core.tables.hints import TASKS, Hints
from trgam_core.tables.layout.headers import top_frame
from trgam_core.tables.layout.parts import sub_headers
from trgam_core.tables.layout.search import lists_tasks_of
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
# A refusal that asks for one of these, with no word in a score's place, found no table at all.
_ABOUT_THE_LAYOUT = ("range", "tasks", "levels")
_BY_HAND = Advice(
    " To name the columns yourself, by header or by letter, give ",
    Setting("name", "candidates"),
    " with ",
    TASKS,
    " for scores, with ",
    Setting("choices", "candidates"),
    " for ranked choices, or with ",
    Setting("task_column", "candidates"),
    " and ",
    Setting("score", "candidates"),
    " for a row for each score.",
)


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
        if offer := job_for_table(self.path, table, self._own):
            doubted.insert(0, offer)
        doubted += self._doubt_of_layout(table)
        return replace(table, notes=(*self._file_notes, *table.notes, *doubted))

    def others(self, table: Table) -> list[Reading]:
        """The other likely readings of a table that did read."""
        changes = [*self._likelier_layouts(table), *self._variations(table, self.hints)]
        if table.orientation in ("rows", "columns"):  # a part of any other would lose a column
            # A range goes first where there is a legend, since it is sure to leave that out.
            ranges = self._ranges()
            changes = ranges + changes if table.frame.legend else changes + ranges
        for grid in self.grids:
            if grid.sheet != table.grid.sheet and not lists_tasks_of(grid, table.tasks):
                changes.append({"sheet": grid.sheet})
            labels = sub_headers(grid)
            changes += [{"score": label} for label in labels if label != self.hints.score]
        if table.timed.any() and not self.hints.better:
            changes.append({"better": "higher"})
        return self._readings(map(self._tried, changes), besides=table)

    def remedies(self, error: InputError) -> list[Reading]:
        """The readings that get past a refusal, the likeliest first."""
        if not isinstance(error, DoubtError):
            return []
        answers = self._answers(error, {})
        layouts = self._layouts(self._sheet_of(error))
        ranges = self._ranges(whole_too=error.key == "range")
        # Words among the scores are more often a legend than levels, if a range leaves them out.
        has_stray_words = error.key == "levels" and error.values
        changes = ranges + answers if has_stray_words else answers + ranges
        if _found_no_table(error) and (readings := self._readings(map(self._tried, layouts))):
            return readings
        return self._readings(map(self._varied, changes + layouts))

    def refusal(self, error: InputError, remedies: Sequence[Reading]) -> InputError:
        """The error for the user: with the first of the `remedies`, or else an untried answer."""
        message = message_of(error)
        if not isinstance(error, DoubtError):
            return InputError(message)
        found_no_table = _found_no_table(error) and self.hints.needs_scores
        offer = None
        if found_no_table:
            offer = job_for_people(self.path, top_frame(self._sheet_of(error)), self._own)
        if remedies:
            settings = remedies[0].settings
            may_be_facts = offer and ("levels" in settings or "tasks" in settings)
            aside = " The job group would need no scores." if may_be_facts else ""
            return InputError(Message(message, aside, self._advice(error, settings, remedies[0])))
        untried = self._answers(error, {})
        if untried and not (found_no_table and self._is_small()):
            return InputError(Message(message, self._advice(error, untried[0], None)))
        if not found_no_table:
            return InputError(message)
        return InputError(Message(message, _BY_HAND, offer or ""))

    @property
    def _own(self) -> Settings:
        return given(self.wanted, self.hints)

    def _sheet_of(self, error: DoubtError) -> Grid:
        """The sheet that an error is about, or else the largest."""
        named = [grid for grid in self.grids if grid.sheet == error.sheet]
        return max(named or self.grids, key=lambda grid: grid.kinds.size)

    def _layouts(self, grid: Grid) -> list[Settings]:
        if not self.hints.needs_scores:
            return []
        sheet = {"sheet": grid.sheet} if len(self.grids) > 1 else {}
        return [{**sheet, **layout} for layout in guesses.layouts(grid, self.hints)]

    def _likelier_layouts(self, table: Table) -> list[Settings]:
        """The layouts that the columns suggest, for a table that was read as one of scores."""
        if table.choices or self.wanted or self.hints.orientation or self.hints.score:
            return []
        if table.orientation != "rows" and makes_sense(table):
            return []
        return self._layouts(next(grid for grid in self.grids if grid.sheet == table.grid.sheet))

    def _doubt_of_layout(self, table: Table) -> Iterator[str]:
        """A note if the table could be one of choices, a long one, or one with no header."""
        for layout in self._likelier_layouts(table):
            if "choices" in layout:
                doubt = f"There may be ranked choices under {layout['choices']}. To read those"
            elif "task_column" in layout:
                doubt = "The table may have a row for each person and task. To read it so"
            elif not self.hints.no_header:
                doubt = "The first row was read as the header. If it is a person's"
            else:
                continue
            yield Message(f"{doubt}, ", Remedy(layout), ".")

    def _advice(self, error: DoubtError, settings: Settings, reading: Reading | None) -> Advice:
        """The sentences that offer these settings, and say what they read if they were tried."""
        change = {key: value for key, value in settings.items() if self._own.get(key) != value}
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
        is_told = hints.choices or hints.no_header or self.wanted
        if table.orientation != "long" and hints.needs_scores and not is_told:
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
            words = error.values or guesses.likely_levels(self._sheet_of(error))
            return self._with_levels(change, words)
        if error.key == "tasks":
            # Where no column looks like a task, the scores may be words.
            answers = self._with_levels(change, guesses.likely_levels(self._sheet_of(error)))
            tasks = guesses.likely_tasks(self._sheet_of(error), error.values)
            return [*answers, {**change, "tasks": tasks}] if tasks else answers
        if error.key in change:
            return []
        return [{**change, error.key: value} for value in error.values[:_MOST_VALUES]]

    def _with_levels(self, change: Settings, words: list[str]) -> list[Settings]:
        """The `change` with these words as further levels, unless all are levels already."""
        known = change.get("levels", self.hints.levels)
        levels = {**known, **to_fill_in(words)}
        return [{**change, "levels": levels}] if len(levels) > len(known) else []

    def _readings(
        self, attempts: Iterable[Iterable[_Trial]], besides: Table | None = None
    ) -> list[Reading]:
        """The different sensible readings among the trials of each change, made as needed."""
        if not self._is_small():
            return []
        seen = {_outcome(besides, self.hints)} if besides else set()
        readings = []
        for trials in attempts:
            for change, table, hints in trials:
                if besides and "sheet" not in change and table.grid.sheet != besides.grid.sheet:
                    continue
                outcome = _outcome(table, hints)
                # These make no other people or tasks of a sheet.
                is_settled = change.keys() <= {"decimal", "better", "skip", "sheet"}
                if outcome not in seen and (is_settled or makes_sense(table)):
                    seen.add(outcome)
                    readings.append(Reading({**self._own, **change}, in_brief(table, hints)))
            if len(readings) >= _MOST_READINGS:
                break
        return readings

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
            takes_levels = "levels" in change and "orientation" not in change
            is_futile = error.key == "tasks" or (error.key == "levels" and not takes_levels)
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


def _found_no_table(error: DoubtError) -> bool:
    has_stray_words = error.key == "levels" and error.values
    return error.key in _ABOUT_THE_LAYOUT and not has_stray_words


def _outcome(table: Table, hints: Hints) -> Hashable:
    """What is equal for two readings that come to the same."""
    labels = table.grid.sheet, tuple(table.names or ()), tuple(table.tasks)
    return labels, table.scores.tobytes(), table.lower_is_better(hints)
