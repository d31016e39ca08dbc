"""The mistakes that tomllib and pydantic find in a project file, in plain words."""

import re
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from trgam_core.common.wording import did_you_mean
from trgam_core.projects.schema import REPEATED, SECTIONS, ProjectFile, heading
from trgam_core.tables.cells.grid import quote

BACKSLASH = (
    "Inside double quotes a backslash starts an escape. "
    'Write the path with forward slashes, as in "data/staff.csv".'
)
# What a line that is not TOML may look like, and what to do then. The first that fits is given.
_SYNTAX_ADVICE = {
    r"\\": BACKSLASH,
    "[“”„‘’]": 'Use straight quotes ("), not curly ones.',
    "[\u00a0\u200b\ufeff\u3000]": "Type the line again: it has an invisible character.",
    r"=\s*-?\d+,\d": "Write numbers with a decimal point and no thousands separator.",
    r"=\s*\d+\s*-\s*\d": "Write a range as [1, 2].",
    r"=\s*(?i:true|false|yes|no)\s*(#|$)": "Write true or false, in lower case.",
    r"=\s*0\d|=\s*[^\W\d]": 'Put text in quotes: key = "text".',
    r"^\s*\[(task|rule|wish)\]": "Use double brackets: [[task]], [[rule]] and [[wish]].",
}
# Our words for some of pydantic's types of finding.
_EXPECTED = {
    "string_type": "it must be text, in quotes",
    "string_too_short": "it must not be empty",
    "too_short": "it must not be empty",
    "float_type": "it must be a number, without quotes",
    "int_type": "it must be a whole number, without quotes",
    "bool_type": "it must be true or false, without quotes",
    "dict_type": "it must look like { Word = 1, Other = 2 }",
}


def describe_syntax_mistake(error: ValueError, text: str) -> str:
    """What tomllib found in the text, with the line itself and any advice on it."""
    position = re.search(r"at line (\d+)", str(error))
    # Without a line's number, the text has ended too early.
    line = text.split("\n")[int(position[1]) - 1] if position else text.rstrip().split("\n")[-1]
    mistake = f"{error}, in {quote(line.strip())}."
    for sign, advice in _SYNTAX_ADVICE.items():
        if re.search(sign, line):
            return f"{mistake} {advice}"
    return mistake


def describe_key_mistake(error: ValidationError, document: dict[str, Any]) -> str:
    """The most telling of pydantic's findings about a document. It starts in lower case."""
    finding = _most_telling(error.errors())
    # A finding's location is such as ("task", 2, "skills", "UX").
    section, *keys = map(str, finding["loc"])
    title = heading(section)
    if section in REPEATED and keys:
        index = int(keys.pop(0))
        table = document[section][index]
        name = table.get("name") if isinstance(table, dict) else None
        title += f" {name!r}" if name else f" number {index + 1}"

    if keys:
        return _about_key(finding, section, keys, f" in {title}")
    if section in SECTIONS:
        return _about_section(finding, section, title)
    return _about_key(finding, None, [section], "")


def no_section(section: str) -> str:
    """The words for a section that is needed and missing."""
    return f"there is no {heading(section)}. `trgam init TABLE` writes a file to start from."


def _most_telling(findings: list[ErrorDetails]) -> ErrorDetails:
    # A misspelt key explains the rest.
    misspelt = [finding for finding in findings if finding["type"] == "extra_forbidden"]
    first = (misspelt or findings)[0]
    if first["type"] == "float_type" and isinstance(first["input"], list):
        # The key takes a number or a list, and the next finding says what is wrong with the list.
        same_key = (later for later in findings[1:] if later["loc"][:2] == first["loc"][:2])
        return next(same_key, first)
    return first


def _about_section(finding: ErrorDetails, section: str, title: str) -> str:
    if finding["type"] in ("missing", "too_short"):
        return no_section(section)
    if finding["type"] == "value_error":
        return f"in {title}, {_reason(finding)}."
    return f"{section} must be a section under the heading {title}."


def _about_key(finding: ErrorDetails, section: str | None, keys: list[str], where: str) -> str:
    """A sentence about one key.

    Args:
        finding: What is wrong.
        section: The section that has the key, or `None` at the top level.
        keys: The key, and then the way to the part of its value that is wrong.
        where: The words that name the section.
    """
    key, *inside = keys
    if finding["type"] == "extra_forbidden":
        return f"there is no key {key!r}{where}. {_right_key(key, section)}"
    if section == "pipeline" and inside and inside[0].isdigit():
        key = f"{key} number {int(inside[0]) + 1}"
    if finding["type"] == "missing":
        if section == "pipeline" and inside[-1:] == ["use"]:
            return f"the key 'use' is missing from {key}{where}."
        return f"the key {key!r} is missing{where}."
    if key in ("levels", "skills") and inside:
        key = f"{key}.{inside[0]}"
    return f"{key}{where} cannot be {finding['input']!r}: {_reason(finding)}."


def _reason(finding: ErrorDetails) -> str:
    if finding["type"] in _EXPECTED:
        return _EXPECTED[finding["type"]]
    return finding["msg"].removeprefix("Value error, ").replace("Input should", "it must")


def _right_key(key: str, section: str | None) -> str:
    """A sentence or two on what may have been meant by a key that the section does not have."""
    if (section, key) == ("team", "teams"):
        return "Write count for the number of teams, or names for their names."
    known = SECTIONS[section] if section else ProjectFile
    advice = did_you_mean(key, known.model_fields)
    for name, other in SECTIONS.items():
        if key in other.model_fields:
            return f"It belongs under {heading(name)}. {advice}"
    return advice
