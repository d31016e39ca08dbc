"""What the user has said about a table, and how to ask them for more."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Literal

from trgam_core.common.errors import InputError
from trgam_core.common.wording import fold
from trgam_core.tables.limits import LARGEST

Orientation = Literal["rows", "columns", "long", "choices"]
Repeats = Literal["best", "mean", "last"]
Blank = Literal["unable", "zero"]
DecimalMark = Literal[".", ","]

_BLANK_SCORES = {"unable": math.nan, "zero": 0.0}


class DoubtError(InputError):
    """A refusal that the setting `key` may settle with one of the `values`, or else `range`."""

    def __init__(self, message: str, key: str = "", values: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.key, self.values = key, list(dict.fromkeys(values))


@dataclass(frozen=True, kw_only=True)
class Hints:
    """The settings that a project file's `[candidates]` and the command line's flags share."""

    name: str | None = None
    sheet: str | None = None
    range: str | None = None
    orientation: Orientation | None = None
    score: str | None = None
    repeats: Repeats | None = None
    skip: Sequence[str] = ()
    better: Literal["higher", "lower"] | None = None
    blank: Blank | float = "unable"
    levels: Mapping[str, float | Literal["unable"]] = field(default_factory=dict)
    encoding: str | None = None
    separator: str | None = None
    decimal: DecimalMark | None = None
    keep_unscored: bool = False  # no setting: it follows from the team that is asked for

    def __post_init__(self) -> None:
        is_score = isinstance(self.blank, Real) and not isinstance(self.blank, bool)
        if not (abs(self.blank_score) <= LARGEST if is_score else self.blank in _BLANK_SCORES):
            raise InputError(
                f'blank is {self.blank!r}. Give "unable", "zero" or an ordinary number.'
            )
        scores: dict[str, object] = {}
        for word, score in self.levels.items():
            if not re.search(r"[^\d\s.,]", word):
                raise InputError(f"The level {word!r} is not a word. Numbers are read as they are.")
            if score != "unable" and (isinstance(score, str) or not abs(score) <= LARGEST):
                raise InputError(f'The level {word!r} is {score}. Give it a number, or "unable".')
            if scores.setdefault(fold(word), score) != score:
                raise InputError(f"The level {word!r} has two scores; letter case does not count.")

    @property
    def blank_score(self) -> float:
        """The score that a blank counts as. NaN means unable."""
        return _BLANK_SCORES[self.blank] if isinstance(self.blank, str) else float(self.blank)

    def advice(self, key: str, value: str) -> str:
        """What to do to give a setting: the words that follow "To settle it,"."""
        return f"add --{key} " + (value if value.isalnum() else f'"{value}"')


class ProjectHints(Hints):
    """Hints from a project file, where settings are keys."""

    def advice(self, key: str, value: str) -> str:
        written = f'["{value}"]' if key == "skip" else f'"{value}"'
        return f"put {key} = {written} under [candidates]"


class NoHints(Hints):
    """For a file that takes no settings, such as a team or a project file."""

    def advice(self, key: str, value: str) -> str:
        return "save the file as UTF-8"
