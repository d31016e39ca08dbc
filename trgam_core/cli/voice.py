"""Messages for someone who gives a bare table, and so gives its settings as flags."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from trgam_core.cli.quoting import quoted, quoted_path
from trgam_core.common.messages import Advice, Remedy, Setting, Voice
from trgam_core.common.text import csv_line
from trgam_core.common.wording import listed
from trgam_core.projects import is_project_file
from trgam_core.projects.reading_settings import InspectCommand, JobCommand
from trgam_core.settings import setting_for


class FlagVoice(Voice):
    """Words settings as flags. A rule's options have none, and stay keys.

    >>> FlagVoice().say(Remedy({"range": "A1:D6", "skip": ["Pass mark"]}))
    'add --range A1:D6 --skip "Pass mark"'
    """

    def setting(self, setting: Setting) -> str:
        if setting.section == "rule":
            return super().setting(setting)
        return _flag(setting.section, setting.key)

    def remedy(self, remedy: Remedy) -> str:
        if remedy.section == "rule":
            return super().remedy(remedy)
        if all(value is False for value in remedy.settings.values()):
            return f"leave out {listed(_flag(remedy.section, key) for key in remedy.settings)}"
        return f"add {as_flags(remedy.settings, remedy.section)}"

    def advice(self, advice: Advice) -> str:
        if isinstance(advice, InspectCommand):
            return f": {inspect_command(advice.path, advice.settings)}"
        if isinstance(advice, JobCommand):
            flags = [as_flags(advice.reading), as_flags(advice.team, "team")]
            words = [": trgam", advice.job, quoted_path(advice.path), *flags]
            return " ".join(filter(None, words))
        return super().advice(advice)


def voice_for(source: Path) -> Voice:
    """The voice for a command with this input: keys for a project file, and else flags."""
    return Voice() if is_project_file(source) else FlagVoice()


def inspect_command(path: Path, settings: Mapping[str, Any]) -> str:
    """The command line that shows how a table reads with these settings."""
    return f"trgam inspect {quoted_path(path)} {as_flags(settings)}".rstrip()


def as_flags(settings: Mapping[str, Any], section: str = "candidates") -> str:
    """Settings as they are typed: --range A1:D6 --levels "Love it=5,Cannot=unable"."""
    flags = []
    for key, value in settings.items():
        if value is True:
            flags.append(_flag(section, key))
            continue
        for argument in _arguments(key, value):
            flags.append(f"{_flag(section, key)} {quoted(argument)}")
    return " ".join(flags)


def _flag(section: str, key: str) -> str:
    """The flag that is declared for a key, or else the key itself."""
    setting = setting_for(section, key)
    if setting and not setting.flag:  # a task's own flag may say it for all of them
        setting = setting_for("task", key)
    return setting.flag if setting and setting.flag else f"`{key}`"


def _arguments(key: str, value: Any) -> list[str]:
    """What follows a setting's flag, for each time that the flag is given."""
    if key == "skip":
        return list(value)
    if key == "tasks" or (key == "goal" and isinstance(value, list)):
        return [csv_line(value)]
    if key == "levels":
        return [csv_line(f"{word}={_plain(score)}" for word, score in value.items())]
    return [_plain(value)]


def _plain(value: Any) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(value)
