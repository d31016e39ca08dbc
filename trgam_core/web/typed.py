"""From what was typed into a field to a project file's value, and back.

>>> number("2,5"), count("1 to 3"), count_text([2, 2]), text_of(True)
(2.5, [1, 3], '2', 'yes')
"""

import math
import re
import tomllib
from contextlib import suppress
from typing import Any

from trgam_core.common.errors import InputError, message_of
from trgam_core.common.messages import Message, Setting
from trgam_core.projects.project_text import toml_line
from trgam_core.web.options import Option

# Above this, a float no longer holds every whole number.
_LARGEST_WHOLE = 1e15
_COUNT = re.compile(r"\s*(?P<least>\d{1,9})(?:\s*(?:-|–|to)\s*(?P<most>\d{1,9}))?\s*")


def number(text: str) -> float:
    """A finite number, as an `int` if it is whole.

    A comma is a decimal mark, unless it could just as well mark thousands.
    """
    if not text.strip():
        raise InputError("Give a number.")
    if re.fullmatch(r"\s*-?[1-9]\d{0,2},\d{3}\s*", text):
        raise InputError(f"{text!r} could mean two numbers. Write it without a comma.")
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"{text!r} is not a number.")
    if value.is_integer() and abs(value) < _LARGEST_WHOLE:
        return int(value)
    return value


def count(text: str) -> int | list[int]:
    """A head count as a project file has it: a whole number, or a range as `[least, most]`."""
    if match := _COUNT.fullmatch(text):
        least = int(match["least"])
        most = int(match["most"] or least)
        if least == most:
            return least
        if least < most:
            return [least, most]
    raise InputError("Give a whole number such as 2, or a range such as 1-3.")


def places(text: str) -> int | list[int]:
    """A task's places. One number is the most, so "4-4" is not the same as "4"."""
    value = count(text)
    if isinstance(value, int) and not text.strip().isdecimal():
        return [value, value]
    return value


def places_text(value: Any) -> str:
    """What a field shows for a task's places."""
    ends = value if isinstance(value, list | tuple) else [value]
    return "–".join(map(text_of, ends))


def count_text(value: Any) -> str:
    """What a field shows for a head count. A range with equal ends is one number."""
    ends = value if isinstance(value, list | tuple) else [value]
    distinct_ends = dict.fromkeys(text_of(end) for end in ends)
    return "–".join(distinct_ends)


def text_of(value: Any) -> str:
    """What a field shows for any one value. It is empty for `None`."""
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.12g}"
    try:
        return _as_toml(value)
    except InputError:  # a plugin's default can be of any type
        return str(getattr(value, "value", value))


def texts_of(option: Option, value: Any) -> list[str]:
    """What the inputs of an option show. A value for each task has inputs of its own."""
    if value is None or (option.by_task and isinstance(value, dict)):
        return []
    if option.picker == "any":
        return [_as_toml(value)]
    if option.is_list and isinstance(value, list):
        return [text_of(item) for item in value]
    return [text_of(value)]


def value_of(option: Option, text: str) -> Any:
    """What one input of an option says. Text that fits nothing is left for the rule to refuse."""
    if option.picker == "choice":
        return next((choice for choice in option.choices if text_of(choice) == text), text)
    if option.picker == "any":
        with suppress(tomllib.TOMLDecodeError):
            return tomllib.loads(f"key = {text}")["key"]
    looks_like_number = re.fullmatch(r"[-\d.,]+", text)
    if option.picker == "number" or (option.picker == "amount" and looks_like_number):
        try:
            return number(text)
        except InputError as error:
            mistake = Message("The option ", Setting(option.key), " is wrong: ", message_of(error))
            raise InputError(mistake) from None
    return text


def _as_toml(value: Any) -> str:
    return toml_line("key", value).removeprefix("key = ")
