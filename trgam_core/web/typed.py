"""From what was typed into a field to a project file's value, and back."""

import math
import re
import tomllib
from contextlib import suppress
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.projects.project_text import toml_line
from trgam_core.web.options import Option


def number(text: str) -> float:
    """A comma is a decimal mark, unless it could just as well mark thousands."""
    if re.fullmatch(r"\s*-?[1-9]\d{0,2},\d{3}\s*", text):
        raise InputError(f"{text!r} could mean two numbers. Write it without a comma.")
    with suppress(ValueError):
        if math.isfinite(value := float(text.replace(",", "."))):
            return int(value) if value.is_integer() and abs(value) < 1e15 else value
    raise InputError(f"{text!r} is not a number." if text.strip() else "Give a number.")


def count(text: str) -> int | list[int]:
    found = re.fullmatch(r"\s*(\d{1,9})(?:\s*(?:-|–|to)\s*(\d{1,9}))?\s*", text)
    if not found or int(found[1]) > int(found[2] or found[1]):
        raise InputError("Give a whole number such as 2, or a range such as 1-3.")
    least, most = int(found[1]), int(found[2] or found[1])
    return least if least == most else [least, most]


def count_text(value: Any) -> str:
    ends = value if isinstance(value, list | tuple) else [value]
    return "–".join(dict.fromkeys(map(text_of, ends)))


def text_of(value: Any) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.12g}"
    try:
        return toml_line("key", value).removeprefix("key = ")
    except InputError:  # a plugin's default can be of any type
        return str(getattr(value, "value", value))


def texts_of(option: Option, value: Any) -> list[str]:
    """What the inputs of an option show."""
    if value is None or (option.by_task and isinstance(value, dict)):
        return []
    if option.picker == "any":
        return [toml_line("key", value).removeprefix("key = ")]
    return list(map(text_of, value if option.is_list and isinstance(value, list) else [value]))


def value_of(option: Option, text: str) -> Any:
    """What one input of an option says."""
    if option.picker == "choice":
        return next((choice for choice in option.choices if text_of(choice) == text), text)
    if option.picker == "any":
        with suppress(tomllib.TOMLDecodeError):
            return tomllib.loads(f"key = {text}")["key"]
    if option.picker == "number" or (option.picker == "amount" and re.fullmatch(r"[-\d.,]+", text)):
        try:
            return number(text)
        except InputError as error:
            raise InputError(f"The option {option.key!r} is wrong: {error}") from None
    return text
