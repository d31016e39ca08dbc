"""Settings for reading a table, spelt as flags or as the keys of a project file."""

import json
import re
import shlex
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

from trgam_core.common.text import csv_line
from trgam_core.common.wording import fold, listed
from trgam_core.tables.hints import Hints, ProjectHints

Settings = Mapping[str, Any]
UNKNOWN = "?"  # the score of a level that the user has yet to give
_MOST_LEVELS = 30


def given(wanted: Sequence[str] | None, hints: Hints) -> dict[str, Any]:
    """The settings that differ from their defaults. A project's tasks are no setting."""
    keys = [field.name for field in fields(Hints) if field.name != "keep_unscored"]
    settings = {key: getattr(hints, key) for key in keys}
    if wanted and not isinstance(hints, ProjectHints):
        settings["tasks"] = list(wanted)
    return {k: v for k, v in settings.items() if v not in (None, (), [], {}) and v != "unable"}


def to_fill_in(words: Iterable[str]) -> dict[str, str]:
    """Levels for these words, with one spelling of each and no scores yet."""
    spellings: dict[str, str] = {}
    for word in words:
        spellings.setdefault(fold(word), word)
    return dict.fromkeys(list(spellings.values())[:_MOST_LEVELS], UNKNOWN)


def spelt(settings: Settings, hints: Hints) -> str:
    """The settings in the form in which this user gives them."""
    return as_keys(settings) if isinstance(hints, ProjectHints) else as_flags(settings)


def advice(settings: Settings, hints: Hints) -> str:
    """What to do to give these settings: the words that follow "To settle it,"."""
    words = spelt(settings, hints)
    return f"put {words} under [candidates]" if isinstance(hints, ProjectHints) else f"add {words}"


def inspect_command(path: Path, settings: Settings) -> str:
    return f"trgam inspect {_quoted(str(path))} {as_flags(settings)}".rstrip()


def as_flags(settings: Settings) -> str:
    """Such as: --range A1:D6 --levels "Love it=5,Cannot=unable"."""
    flags = []
    for key, value in settings.items():
        if key == "levels":
            value = csv_line(f"{word}={_plain(score)}" for word, score in value.items())
        elif key == "tasks":
            value = csv_line(value)
        flags += [f"--{key} {_quoted(_plain(v))}" for v in (value if key == "skip" else [value])]
    return " ".join(flags)


def as_keys(settings: Settings) -> str:
    """Such as: range = "A1:D6" and orientation = "columns"."""
    return listed(f"{key} = {_toml(value)}" for key, value in settings.items())


def _quoted(word: str) -> str:
    """One word for a shell. Double quotes serve where they can, as Windows knows no others."""
    if re.fullmatch(r"\w[\w.,:/-]*|[./][\w./-]+", word):
        return word
    return shlex.quote(word) if re.search(r'["$`!\\]', word) else f'"{word}"'


def _plain(value: Any) -> str:
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _toml(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{_toml(k)} = {_toml(v)}" for k, v in value.items()) + " }"
    if value == UNKNOWN or isinstance(value, float):
        return _plain(value)
    return json.dumps(value, ensure_ascii=False)
