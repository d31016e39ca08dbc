"""What the edits share."""

from typing import TypeVar

from werkzeug.datastructures import MultiDict

from trgam_core.common.errors import InputError
from trgam_core.web.draft import Draft
from trgam_core.web.loading import loaded

_Value = TypeVar("_Value")

Form = MultiDict[str, str]


def is_ticked(form: Form) -> bool:
    return form.get("value") == "true"


def chosen(choices: dict[str, _Value], key: str) -> _Value:
    if key not in choices:
        raise InputError(f"{key!r} is none of the choices.")
    return choices[key]


def sound(before: Draft, after: Draft) -> Draft:
    """A change that spoils a good draft is refused, so that its error stands beside its control."""
    if loaded(after).error and not loaded(before).error:
        raise InputError(loaded(after).error)
    return after
