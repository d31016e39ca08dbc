"""Messages for someone who has controls before them, and neither flags nor a project file.

>>> note = Message("If lower is better, ", Remedy({"better": "lower"}), ".")
>>> said(note)
'If lower is better, set “Which is better” to “Lower, as for times” in the step Table.'
>>> place = Place("team.toml, [[rule]] number 2", is_in_settings=True)
>>> said(Message(place, "the option ", Setting("max"), " is missing."))
'The option “At most” is missing.'
"""

import re
import tempfile
from collections.abc import Mapping
from typing import Any, NamedTuple

from trgam_core.common.errors import TrgamError, message_of
from trgam_core.common.messages import Advice, Message, Part, Place, Remedy, Setting, Voice
from trgam_core.common.wording import listed
from trgam_core.model.values.words import WORDS
from trgam_core.projects.reading_settings import JobCommand
from trgam_core.settings import setting_for
from trgam_core.settings.declaring import JobName
from trgam_core.web.options import title

# A rule is given the path of a file's private copy, and the user knows the file by its name.
_PRIVATE_FOLDER = re.compile(re.escape(tempfile.gettempdir()) + r"\S*trgam-\w+[/\\]file-\w+[/\\]")
_SECTIONS_OF_RULES = ("rule", "wish")
_STEP_OF_SECTION = {"candidates": "Table", "team": "Job", "task": "Job", "task_table": "Job"}


class _Control(NamedTuple):
    """What a message needs to know of a control.

    Attributes:
        field: Its name, if it is in the form for a rule.
        label: The words beside it.
        choices: The words for each value, if it is a list to choose from.
    """

    field: str
    label: str
    choices: Mapping[str, str] = {}


_CONTROLS_OF_EVERY_RULE = {
    "within": _Control("within", "Where it holds", {"task": "In each task"}),
    "penalty": _Control("price", "Price"),
    "penalty_per_unit": _Control("price", "Price"),
}


class PageVoice(Voice):
    """Words a setting as its control's label, and a remedy as the control to use."""

    def __init__(self, job: JobName = "pick") -> None:
        self._job = job

    def say(self, part: Part) -> str:
        words = _PRIVATE_FOLDER.sub("", super().say(part))
        if _starts_with_hidden_place(part):
            return _as_sentence(words)
        return words

    def setting(self, setting: Setting) -> str:
        label = _control(setting).label
        if setting.section == "team":  # as in "Number of groups"
            label = label.replace("team", WORDS[self._job].team.one)
        return f"“{label}”"

    def remedy(self, remedy: Remedy) -> str:
        actions = listed(
            self._action(Setting(key, remedy.section), value)
            for key, value in remedy.settings.items()
        )
        step = _STEP_OF_SECTION.get(remedy.section)
        return f"{actions} in the step {step}" if step else actions

    def place(self, place: Place) -> str:
        """A mistake in the settings is shown beside its control, which says where it is."""
        return "" if place.is_in_settings else super().place(place)

    def advice(self, advice: Advice) -> str:
        """The page offers a button in its place. The offer of a job still needs its full stop."""
        return "." if isinstance(advice, JobCommand) else ""

    def _action(self, setting: Setting, value: Any) -> str:
        """What to do for one setting. Other values than choices are often only examples."""
        if setting == Setting("skip", "candidates"):
            return "click their name on the sheet"
        if setting == Setting("goal", "team") and self._job == "assign":
            return "choose that under “What is best”"
        if choice := _control(setting).choices.get(str(value)):
            return f"set {self.setting(setting)} to “{choice}”"
        return f"use {self.setting(setting)}"


def said(message: str) -> str:
    """A message in the page's words. Plain text stays as it is."""
    return PageVoice().say(message)


def failure_text(error: Exception) -> str:
    """What to tell the user about any exception, whether it is their mistake or not."""
    if isinstance(error, TrgamError):
        return said(message_of(error))
    if isinstance(error, MemoryError):
        return "There is not enough memory. Close other programs, or use a smaller table."
    if isinstance(error, OSError):
        return f"A file could not be used: {error.strerror or error}."
    return f"trgam itself failed, which is a bug: {type(error).__name__}: {error}"


def field_at_fault(error: Exception) -> str | None:
    """The name of the field in a rule's form that an error is about, if it is about one."""
    setting = message_of(error).about
    if setting is None or setting.section not in _SECTIONS_OF_RULES:
        return None
    return _control(setting).field


def _control(setting: Setting) -> _Control:
    """The control for a setting. One that has none goes by its key, in plain words."""
    if setting.section in _SECTIONS_OF_RULES:
        own_option = _Control(f"option.{setting.key}", title(setting.key))
        return _CONTROLS_OF_EVERY_RULE.get(setting.key, own_option)
    if setting == Setting("file", "task_table"):
        return _Control(setting.key, "A table of tasks")
    declared = setting_for(setting.section, setting.key)
    if declared and declared.label:
        return _Control(setting.key, declared.label, declared.choices)
    return _Control(setting.key, title(setting.key))


def _starts_with_hidden_place(part: Part) -> bool:
    if not isinstance(part, Message) or not part.parts:
        return False
    first = part.parts[0]
    return isinstance(first, Place) and first.is_in_settings


def _as_sentence(clause: str) -> str:
    """With a capital, unless it starts with something like a file's name."""
    first_word = clause.partition(" ")[0]
    return clause[0].upper() + clause[1:] if first_word.isalpha() else clause
