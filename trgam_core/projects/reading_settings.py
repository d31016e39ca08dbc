"""The settings for reading a table as plain data: a value for each key."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Self

from trgam_core.common.messages import UNKNOWN, Advice
from trgam_core.common.wording import fold
from trgam_core.settings.declaring import JobName, declarations
from trgam_core.settings.reading import ReadingSettings
from trgam_core.tables.hints import Hints

Settings = Mapping[str, Any]

_UNSET: tuple[object, ...] = (None, (), [], {})
_MOST_LEVELS = 30  # more words than this would make a remedy too long to fill in


class InspectCommand(Advice):
    """The end of a sentence, where a terminal can add the command that shows a reading.

    Its text is the ending for every other reader, such as a full stop.

    Attributes:
        path: The table.
        settings: All the settings of the reading.
    """

    path: Path
    settings: Settings

    @classmethod
    def of(cls, path: Path, settings: Settings, otherwise: str) -> Self:
        """The command for this reading, with the text for those who have no terminal."""
        command = cls(otherwise)
        command.path = path
        command.settings = settings
        return command


class JobCommand(Advice):
    """The end of a sentence that offers another job, where a terminal can add its command.

    Attributes:
        path: The table.
        job: The job that suits it.
        reading: The settings that read the table.
        team: The job's own settings.
    """

    path: Path
    job: JobName
    reading: Settings
    team: Settings

    @classmethod
    def of(cls, path: Path, job: JobName, reading: Settings, team: Settings) -> Self:
        """The command for this job. Those who have no terminal get a full stop."""
        command = cls(".")
        command.path = path
        command.job = job
        command.reading = reading
        command.team = team
        return command


def given(wanted: Sequence[str] | None, hints: Hints) -> dict[str, Any]:
    """The settings that differ from their defaults. A project's tasks are no setting."""
    settings = {}
    for setting in declarations(ReadingSettings):
        value = getattr(hints, setting.name)
        if value not in _UNSET and value != setting.default:
            settings[setting.name] = value
    if wanted and not hints.in_project:
        settings["tasks"] = list(wanted)
    return settings


def to_fill_in(words: Iterable[str]) -> dict[str, str]:
    """Levels for these words, with one spelling of each and no scores yet.

    >>> to_fill_in(["Good", "good", "Poor"])
    {'Good': '?', 'Poor': '?'}
    """
    spellings: dict[str, str] = {}
    for word in words:
        spellings.setdefault(fold(word), word)
    distinct = list(spellings.values())
    return dict.fromkeys(distinct[:_MOST_LEVELS], UNKNOWN)
