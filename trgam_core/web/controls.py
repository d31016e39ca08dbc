"""The controls that follow from the declared settings: what each shows, and what it sends back.

A template may place a control where it likes. All those that it does not place are drawn together
at the end of their step, so a new setting needs no change to the page.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.common.text import csv_line
from trgam_core.settings import settings_in
from trgam_core.settings.declaring import Declaration, JobName, Kind, SectionName
from trgam_core.web import typed


@dataclass(frozen=True)
class Control:
    """A setting with its present value, as the macro `setting` in `controls.html` draws it."""

    setting: Declaration
    value: Any

    @property
    def is_switch(self) -> bool:
        """Whether it is a checkbox."""
        return self.setting.kind is Kind.SWITCH

    @property
    def text(self) -> str:
        """What its field holds."""
        if _is_places(self.setting):
            return typed.places_text(self.value)
        if self.setting.kind is Kind.COUNT:
            return typed.count_text(self.value)
        if self.setting.kind is Kind.GOALS and isinstance(self.value, list):
            return ", ".join(self.value)
        if self.setting.kind is Kind.COLUMNS and isinstance(self.value, list):
            return csv_line(map(str, self.value))
        if self.setting.kind is Kind.BLANK and self.value == "unable":
            return ""
        return typed.text_of(self.value)

    @property
    def placeholder(self) -> str:
        """What holds while its field is empty."""
        if self.setting.kind is Kind.BLANK:
            return "Cannot do the task"
        if self.setting.section == "candidates":
            return "Automatic" if self.setting.unset else "Not said"
        return self.setting.unset.capitalize()

    @property
    def choices(self) -> list[tuple[str, str]]:
        """Each value of a choice with its words. An empty value takes the setting away."""
        choices = list(self.setting.choices.items())
        if choices and self.setting.default is None:
            choices.insert(0, ("", self.placeholder))
        return choices


def controls_for(section: SectionName, keys: Mapping[str, Any], job: JobName) -> dict[str, Control]:
    """The controls that a job has for a section with these keys, by key."""
    return {
        key: Control(setting, keys.get(key, setting.default))
        for key, setting in _with_controls(section, job).items()
    }


def unplaced(controls: Mapping[str, Control], placed: Collection[str]) -> list[Control]:
    """The controls for which a template has no place of their own."""
    return [control for key, control in controls.items() if key not in placed]


def setting_with_control(section: SectionName, key: str, job: JobName) -> Declaration:
    """The setting for a key that the browser sent. One that has no control is refused."""
    setting = _with_controls(section, job).get(key)
    if setting is None:
        raise InputError(f"{key!r} is none of the choices.")
    return setting


def value_from(setting: Declaration, text: str) -> Any:
    """The value of a setting's key for what its control sent, or `None` to take the key away."""
    if setting.kind not in _READERS:
        raise InputError(f"{setting.label} has a form of its own.")
    if setting.name != "separator":  # which may be a space
        text = text.strip()
    if not text and (setting.default is None or setting.kind is Kind.BLANK):
        return None
    if _is_places(setting):
        return typed.places(text)
    return _READERS[setting.kind](text)


def _is_places(setting: Declaration) -> bool:
    return setting.kind is Kind.COUNT and setting.key == "places"


def _with_controls(section: SectionName, job: JobName) -> dict[str, Declaration]:
    return {each.key: each for each in settings_in(section, job) if each.key and each.label}


def _not_negative(text: str) -> float:
    number = typed.number(text)
    if number < 0:
        raise InputError("This cannot be below 0.")
    return number


def _share(text: str) -> float:
    """The page gives a share in percent."""
    percent = typed.number(text)
    if not 0 <= percent <= 100:
        raise InputError("Give a percentage from 0 to 100.")
    return round(percent / 100, 12)


def _blank_score(text: str) -> str | float:
    return text if text in ("unable", "zero") else typed.number(text)


def _goals(text: str) -> str | list[str]:
    names = [name.strip() for name in text.split(",")]
    return names if len(names) > 1 else names[0]


_READERS: dict[Kind, Callable[[str], Any]] = {
    Kind.TEXT: str,
    Kind.COLUMNS: str,
    Kind.CHOICE: str,
    Kind.SWITCH: lambda text: True if text == "true" else None,
    Kind.NUMBER: _not_negative,
    Kind.WHOLE: _not_negative,
    Kind.COUNT: typed.count,
    Kind.SHARES: _share,
    Kind.BLANK: _blank_score,
    Kind.GOALS: _goals,
}
