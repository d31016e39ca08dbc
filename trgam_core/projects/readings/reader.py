"""Other ways to read a table. Each is tried before it is offered."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from trgam_core.common.errors import InputError, message_of
from trgam_core.common.messages import UNKNOWN, Advice, Message, Part, Remedy
from trgam_core.projects.reading_settings import (
    InspectCommand,
    Settings,
    given,
    to_fill_in,
)
from trgam_core.projects.readings.description import in_brief
from trgam_core.projects.readings.doubts import doubts
from trgam_core.projects.readings.sheet_blocks import likely_levels, likely_ranges, whole_range
from trgam_core.tables.files.grids import read_grids
from trgam_core.tables.hints import DoubtError, Hints
from trgam_core.tables.layout.parts import sub_headers
from trgam_core.tables.layout.table import Table
from trgam_core.tables.reader import read_table

_MOST_CELLS = 1_000_000  # of a file that is read again and again
_MOST_SETTINGS = 4  # that are added to the user's own
_MOST_READINGS = 12

_Trial = tuple[Settings, Table, Hints]


@dataclass(frozen=True)
class Reading:
    """A way to read the file that works.

    Attributes:
        settings: All of its settings, the user's own included, by the names of their flags.
            The score of a level is "?" where the user has to choose it.
        description: Whom and what it finds, such as "3 people (Ana, Bo and Cy) and 2 tasks...".
    """

    settings: Settings
    description: str


class Reader:
    """A file's sheets, which can be read with the user's settings and with others."""

    def __init__(self, path: Path, wanted: Sequence[str] | None, hints: Hints) -> None:
        self.path, self.wanted, self.hints = path, wanted, hints
        self.grids, self._notes = read_grids(path, hints)

    def table(self) -> Table:
        """The table as the user's settings have it, with a note for each doubt."""
        table = read_table(self.grids, self.wanted, self.hints)
        doubted = (doubt.note for doubt in doubts(table, self.hints))
        return replace(table, notes=(*self._notes, *table.notes, *doubted))

    def others(self, table: Table) -> list[Reading]:
        """The other likely readings of a table that did read."""
        changes = [*self._variations(table, self.hints), *self._ranges()]
        for grid in self.grids:
            if grid.sheet != table.grid.sheet:
                changes.append({"sheet": grid.sheet})
            changes += [{"score": s} for s in sub_headers(grid) if s != self.hints.score]
        if table.lower_is_better(self.hints) and not self.hints.better:
            changes.append({"better": "higher"})
        return self._readings(changes, vary=False)

    def remedies(self, error: InputError) -> list[Reading]:
        """The readings that get past a refusal, the likeliest first."""
        if not isinstance(error, DoubtError):
            return []
        changes, ranges = self._answers(error, {}), self._ranges(error.key == "range")
        # Words among the scores are more often a legend than levels, if a range leaves them out.
        first = error.key == "levels" and error.values
        return self._readings([*ranges, *changes] if first else [*changes, *ranges], vary=True)

    def refusal(self, error: InputError, remedies: Sequence[Reading]) -> InputError:
        """The error, with the setting that settles it and a command that reads the file."""
        if not isinstance(error, DoubtError):
            return error
        own = given(self.wanted, self.hints)
        options = [reading.settings for reading in remedies] or self._answers(error, {})
        if not options:
            return InputError(message_of(error))
        change = {key: value for key, value in options[0].items() if own.get(key) != value}
        parts: list[Part] = [" To settle it, ", Remedy(change)]
        if "levels" in change:
            parts.append(f', with a number or "unable" for each {UNKNOWN}')
        elif error.key in change and error.key != "tasks" and error.values[1:]:
            parts.append(f" ({error.key} can also be {' or '.join(map(repr, error.values[1:8]))})")
        if remedies:
            parts.append(f". That reads {remedies[0].description}")
            parts.append(InspectCommand.of(self.path, remedies[0].settings, otherwise="."))
        else:
            parts.append(".")
        return InputError(Message(message_of(error), Advice(*parts)))

    def _variations(self, table: Table, hints: Hints) -> Iterator[Settings]:
        yield from (doubt.settings for doubt in doubts(table, hints) if doubt.settings)
        if table.orientation != "long" and not self.wanted:
            yield {"orientation": "columns" if table.orientation == "rows" else "rows"}

    def _ranges(self, whole_too: bool = False) -> list[Settings]:
        if self.hints.range or not self._is_small():
            return []
        ways = [{"orientation": way} for way in ("rows", "columns")]
        return [
            ({"sheet": grid.sheet} if self.grids[1:] else {}) | {"range": area} | way
            for grid in self.grids
            for area in dict.fromkeys(likely_ranges(grid))
            if whole_too or area != whole_range(grid)
            for way in ([{}] if self.wanted or self.hints.orientation else [*ways, {}])
        ]

    def _answers(self, error: DoubtError, change: Settings) -> list[Settings]:
        """The `change` with each value of the setting that the error asks for."""
        values = [error.values] if error.key == "tasks" else error.values[:6]
        answers: list[Settings] = [
            {**change, error.key: v} for v in values if error.key not in change
        ]
        if error.key not in ("levels", "tasks"):
            return answers
        # Where no column looks like a task, the scores may be words.
        words = error.values if error.key == "levels" else []
        largest = max(self.grids, key=lambda grid: grid.kinds.size)
        words = words or likely_levels(largest, or_one_column=error.key == "levels")
        known = change.get("levels", self.hints.levels)
        levels = {**known, **to_fill_in(words)}
        worded: list[Settings] = [{**change, "levels": levels}] if len(levels) > len(known) else []
        return worded if error.key == "levels" else [*worded, *answers]

    def _readings(self, changes: Iterable[Settings], vary: bool) -> list[Reading]:
        own, found = given(self.wanted, self.hints), dict[str, Reading]()
        for change in changes if self._is_small() else ():
            for settings, table, hints in self._varied(change) if vary else self._tried(change):
                same = repr({**settings, "orientation": table.orientation})
                found.setdefault(same, Reading({**own, **settings}, in_brief(table, hints)))
            if len(found) >= _MOST_READINGS:
                break
        return list(found.values())

    def _varied(self, change: Settings) -> Iterator[_Trial]:
        """Each table that a change gives, with those that its own doubts suggest."""
        for settings, table, hints in self._tried(change):
            more = [v for v in self._variations(table, hints) if v.keys().isdisjoint(settings)]
            # Where lower may be better it usually is. The other doubts are less sure.
            likely = [variation for variation in more if variation == {"better": "lower"}]
            for variation in [*likely, {}, *more]:
                yield from self._tried({**settings, **variation}, 0)

    def _tried(self, change: Settings, more: int = _MOST_SETTINGS) -> Iterator[_Trial]:
        """The table that a change gives, or those that it gives with up to `more` settings."""
        try:
            table, hints = self._read(dict(change))
        except DoubtError as error:
            if more and error.key != "tasks" and (error.key != "levels" or "levels" in change):
                for longer in self._answers(error, change):
                    yield from self._tried(longer, more - 1)
        except InputError:
            return
        else:
            yield change, table, hints

    def _read(self, change: dict[str, Any]) -> tuple[Table, Hints]:
        wanted = change.pop("tasks", self.wanted)
        if levels := change.get("levels"):
            change["levels"] = {w: 1 if s == UNKNOWN else s for w, s in levels.items()}
        hints = replace(self.hints, **change)
        grids = read_grids(self.path, hints)[0] if levels else self.grids
        if "sheet" in change:
            grids = [grid for grid in grids if grid.sheet == hints.sheet]
        return read_table(grids, wanted, hints), hints

    def _is_small(self) -> bool:
        return sum(grid.kinds.size for grid in self.grids) <= _MOST_CELLS
