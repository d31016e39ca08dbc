"""What the edits share."""

from typing import TypeVar

from werkzeug.datastructures import MultiDict

from trgam_core.common.errors import InputError
from trgam_core.web.draft import Draft
from trgam_core.web.loading import loaded

_Value = TypeVar("_Value")

Form = MultiDict[str, str]


def is_ticked(form: Form) -> bool:
    """Whether the checkbox that sent this form is now ticked."""
    return form.get("value") == "true"


def chosen(choices: dict[str, _Value], key: str) -> _Value:
    """The entry for a key that the browser sent. An unknown key is refused."""
    if key not in choices:
        raise InputError(f"{key!r} is none of the choices.")
    return choices[key]


def sound(before: Draft, after: Draft) -> Draft:
    """The draft `after`, unless it has a mistake and the one `before` had none.

    Such a change is refused, so that its error stands beside its control.
    """
    error = loaded(after).error
    if error and not loaded(before).error:
        raise InputError(error)
    return after
