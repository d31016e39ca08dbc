"""Errors and notes that carry what they are about, and the settings that would mend them.

Each kind of user gives a setting in their own way: as a flag, as a key of a project file, or with a
control on the page. So a message holds the setting as data, and the last layer before the reader
puts it into words with its own `Voice`:

    >>> note = Message("Two sheets have scores. To choose, ", Remedy({"sheet": "May"}), ".")
    >>> print(note)
    Two sheets have scores. To choose, put sheet = "May" under [candidates].
    >>> class Flags(Voice):
    ...     def remedy(self, remedy):
    ...         return f"add --sheet {remedy.settings['sheet']}"
    >>> print(Flags().say(note))
    Two sheets have scores. To choose, add --sheet May.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Self

from trgam_core.common.wording import listed

# In a remedy, this stands for a number that only the user knows.
UNKNOWN = "?"


@dataclass(frozen=True)
class Setting:
    """A setting, or an option of a rule, that a message names.

    Attributes:
        key: Its key in a project file.
        section: The section that has the key, such as "candidates", "team" or "rule".
    """

    key: str
    section: str = "rule"


@dataclass(frozen=True)
class Remedy:
    """Settings that would mend what a message is about. It is worded as an instruction.

    Attributes:
        settings: The value to give each key.
        section: The section of a project file that has those keys.
    """

    settings: Mapping[str, Any]
    section: str = "candidates"


@dataclass(frozen=True)
class Place:
    """Where a mistake is, at the start of a message.

    Attributes:
        label: Such as "team.toml, [[rule]] number 2".
        is_in_settings: Whether it lies in the settings, and not in a table. A reader who gave the
            settings with controls has no use for such a place.
    """

    label: str
    is_in_settings: bool = False


class Message(str):
    """A text that remembers its parts. As a plain string, it speaks of a project file's keys.

    Joining it to other text with `+` or an f-string keeps only the string, so nest it in a new
    `Message` instead.

    Attributes:
        parts: Text, settings, remedies, places and other messages, in reading order.
    """

    parts: "tuple[Part, ...]"

    def __new__(cls, *parts: "Part") -> Self:
        text = "".join(map(Voice().say, parts))
        message = super().__new__(cls, text)
        message.parts = parts
        return message

    def __getnewargs__(self) -> Any:
        """What `pickle` and `copy` pass to the constructor."""
        return self.parts

    @property
    def about(self) -> Setting | None:
        """The first setting that the message names."""
        settings = (part for part in self._leaves() if isinstance(part, Setting))
        return next(settings, None)

    @property
    def remedies(self) -> list[Remedy]:
        """Each way to mend it that the message offers."""
        return [part for part in self._leaves() if isinstance(part, Remedy)]

    def _leaves(self) -> Iterator["Part"]:
        for part in self.parts:
            if isinstance(part, Message):
                yield from part._leaves()
            else:
                yield part


class Advice(Message):
    """A sentence that only says how to give a setting. A page that offers a button omits it."""


Part = str | Setting | Remedy | Place


class Voice:
    """Puts messages into words for someone with a project file. Subclasses serve other readers."""

    def say(self, part: Part) -> str:
        """The words for a message, or for one part of it. Plain text stays as it is."""
        match part:
            case Advice():
                return self.advice(part)
            case Message():
                return "".join(map(self.say, part.parts))
            case Setting():
                return self.setting(part)
            case Remedy():
                return self.remedy(part)
            case Place():
                return self.place(part)
        return part

    def setting(self, setting: Setting) -> str:
        """The name of a setting."""
        if setting == Setting("tasks", "candidates"):  # a project has sections for these
            return "[[task]] sections"
        if setting.section == "task_table":  # whose keys are those of other sections too
            return f"`{setting.key}` under [task_table]"
        return f"`{setting.key}`"

    def remedy(self, remedy: Remedy) -> str:
        """An instruction that starts with a verb in lower case, and has no full stop."""
        if remedy.section == "rule":
            return f"add {as_keys(remedy.settings)}"
        keys = dict(remedy.settings)
        steps = []
        if tasks := keys.pop("tasks", None):
            steps.append(f"write a [[task]] section for each of {listed(tasks, len(tasks))}")
        if keys:
            steps.append(f"put {as_keys(keys)} under [{remedy.section}]")
        return ", and ".join(steps)

    def place(self, place: Place) -> str:
        """The words that go before a mistake, with their colon."""
        return f"{place.label}: "

    def advice(self, advice: Advice) -> str:
        """A whole sentence of advice."""
        return "".join(map(self.say, advice.parts))


def as_keys(settings: Mapping[str, Any]) -> str:
    """Settings as a project file has them: range = "A1:D6" and orientation = "columns"."""
    return listed(f"{key} = {_as_toml(value)}" for key, value in settings.items())


def _as_toml(value: Any) -> str:
    if isinstance(value, Mapping):
        entries = (f"{_as_toml(key)} = {_as_toml(entry)}" for key, entry in value.items())
        return "{ " + ", ".join(entries) + " }"
    if value == UNKNOWN:
        return UNKNOWN
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return json.dumps(value, ensure_ascii=False)
