"""A project file's text, checked against the schema, with each mistake in plain words."""

import os.path
import re
import tomllib
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from trgam_core.common.errors import InputError
from trgam_core.common.wording import did_you_mean
from trgam_core.projects.schema import FORMAT, SECTIONS, ProjectFile
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import quote
from trgam_core.tables.files.encoding import to_utf8
from trgam_core.tables.files.source import read_bytes
from trgam_core.tables.hints import Hints

_BACKSLASH = (
    "Inside double quotes a backslash starts an escape. "
    'Write the path with forward slashes, as in "data/staff.csv".'
)
_EXPECTED = {
    "string_type": "it must be text, in quotes",
    "string_too_short": "it must not be empty",
    "too_short": "it must not be empty",
    "float_type": "it must be a number, without quotes",
    "int_type": "it must be a whole number, without quotes",
    "bool_type": "it must be true or false, without quotes",
    "dict_type": "it must look like { Word = 1, Other = 2 }",
}


def read_project_file(path: Path) -> tuple[ProjectFile, list[str]]:
    """The file's settings, and any notes about reading it."""
    data, notes = to_utf8(
        read_bytes(path, limits.PROJECT_BYTES), str(path), Hints(takes_settings=False)
    )
    return parse_settings(data.decode(), path), notes


def parse_settings(text: str, source: object = "The project") -> ProjectFile:
    """The settings in a project file's text. Messages call it `source`."""
    return checked_settings(_parse(re.sub(r"\r+\n|\r", "\n", text), source), source)


def checked_settings(document: dict[str, Any], source: object = "The project") -> ProjectFile:
    """The settings in a dict of plain values, laid out as a project file is."""
    version = document.get("format")
    if isinstance(version, int | float) and version > FORMAT:
        raise InputError(
            f"{source} has format = {version}, and this trgam reads up to format {FORMAT}. "
            "Upgrade trgam."
        )
    try:
        project = ProjectFile.model_validate(document)
    except ValidationError as error:
        raise InputError(f"{source}: {_describe(error, document)}") from None
    limits.check(source, len(project.task), limits.TASKS, "tasks", "Split the project.")
    return project


def table_path(path: Path, written: str) -> Path:
    """Where the `file` of the project at `path` points."""
    if re.search(r"[\0-\x1f]", written):  # "data\team.csv" is valid TOML, with a tab in it
        raise InputError(f"{path}: file = {quote(written)} has a control character. {_BACKSLASH}")
    if written.startswith("~/"):
        return Path.home() / written[2:]
    # A project that was written on Windows keeps working elsewhere.
    as_written = path.parent / written
    if "\\" in written and not os.path.lexists(as_written):
        return path.parent / written.replace("\\", "/")
    return as_written


def _parse(text: str, path: object) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{path} is nested too deeply to be a project file.") from None
    except ValueError as error:
        at = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(at[1]) - 1] if at else text.rstrip().rpartition("\n")[2]
        raise InputError(
            f"{path} is not valid TOML: {error}, in {quote(line.strip())}.{_remedy(line)}"
        ) from None


def _remedy(line: str) -> str:
    remedies = {
        r"\\": _BACKSLASH,
        "[“”„‘’]": 'Use straight quotes ("), not curly ones.',
        "[\u00a0\u200b\ufeff\u3000]": "Type the line again: it has an invisible character.",
        r"=\s*-?\d+,\d": "Write numbers with a decimal point and no thousands separator.",
        r"=\s*\d+\s*-\s*\d": "Write a range as [1, 2].",
        r"=\s*(?i:true|false|yes|no)\s*(#|$)": "Write true or false, in lower case.",
        r"=\s*0\d|=\s*[^\W\d]": 'Put text in quotes: key = "text".',
        r"^\s*\[(task|rule|wish)\]": "Use double brackets: [[task]], [[rule]] and [[wish]].",
    }
    return next((f" {text}" for sign, text in remedies.items() if re.search(sign, line)), "")


def _describe(error: ValidationError, document: dict[str, Any]) -> str:
    """The first mistake. A misspelt key comes first, as it explains the rest."""
    findings = error.errors()
    finding = min(findings, key=lambda finding: finding["type"] != "extra_forbidden")
    if finding["type"] == "float_type" and isinstance(finding["input"], list):
        finding = next((f for f in findings[1:] if f["loc"][:2] == finding["loc"][:2]), finding)
    kind, (top, *rest) = finding["type"], map(str, finding["loc"])
    listed = top in ("task", "rule", "wish")
    heading = f"[[{top}]]" if listed else f"[{top}]"
    if listed and rest:
        index = int(rest.pop(0))
        entry = document[top][index]
        named = entry.get("name") if isinstance(entry, dict) else None
        heading += f" {named!r}" if named else f" number {index + 1}"
    if not rest and top in SECTIONS:
        if kind in ("missing", "too_short"):
            return f"there is no {heading}. `trgam init TABLE` writes a file to start from."
        if kind == "value_error":
            return f"in {heading}, {finding['msg'].removeprefix('Value error, ')}."
        return f"{top} must be a section under the heading {heading}."
    return _describe_key(finding, top, rest, heading)


def _describe_key(finding: ErrorDetails, top: str, rest: list[str], heading: str) -> str:
    kind = finding["type"]
    key, where = (rest[0], f" in {heading}") if rest else (top, "")
    if kind == "extra_forbidden":
        return f"there is no key {key!r}{where}. {_right_key(key, top if rest else None)}"
    if top == "pipeline" and rest[1:] and rest[1].isdigit():
        key = f"{key} number {int(rest[1]) + 1}"
    if kind == "missing" and rest[-1:] == ["use"] and top == "pipeline":
        return f"the key 'use' is missing from {key}{where}."
    if kind == "missing":
        return f"the key {key!r} is missing{where}."
    if key in ("levels", "skills") and rest[1:]:
        key = f"{key}.{rest[1]}"
    reason = finding["msg"].removeprefix("Value error, ").replace("Input should", "it must")
    return f"{key}{where} cannot be {finding['input']!r}: {_EXPECTED.get(kind, reason)}."


def _right_key(key: str, section: str | None) -> str:
    advice = did_you_mean(key, (SECTIONS[section] if section else ProjectFile).model_fields)
    if (section, key) == ("team", "teams"):
        return "Write count for the number of teams, or names for their names."
    homes = [name for name, model in SECTIONS.items() if key in model.model_fields]
    if homes:
        heading = f"[[{homes[0]}]]" if homes[0] in ("task", "rule", "wish") else f"[{homes[0]}]"
        return f"It belongs under {heading}. {advice}"
    return advice
