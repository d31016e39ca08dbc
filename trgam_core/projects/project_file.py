"""A project file's text, read and checked against the schema."""

import os.path
import re
import tomllib
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from trgam_core.common.errors import InputError
from trgam_core.common.messages import Message, Place
from trgam_core.projects.mistakes import (
    BACKSLASH,
    describe_key_mistake,
    describe_syntax_mistake,
    no_section,
)
from trgam_core.projects.schema import FORMAT, ProjectFile
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import quote
from trgam_core.tables.files.encoding import to_utf8
from trgam_core.tables.files.source import read_bytes
from trgam_core.tables.hints import Hints

# TOML knows only two of these, but editors and file transfers make the others.
LINE_END = re.compile(r"\r*\n|\r")


def read_project_file(path: Path) -> tuple[ProjectFile, list[str]]:
    """The file's settings, and any notes about reading it."""
    text, notes = decoded(read_bytes(path, limits.PROJECT_BYTES), str(path))
    return parse_settings(text, path), notes


def decoded(content: bytes, source: str) -> tuple[str, list[str]]:
    """A project file's text with its own line ends, and any notes about its encoding."""
    utf8, notes = to_utf8(content, source, Hints(takes_settings=False))
    return utf8.decode(), notes


def parse_settings(text: str, source: object = "The project") -> ProjectFile:
    """The settings in a project file's text. Messages call it `source`."""
    text = LINE_END.sub("\n", text)
    try:
        document = tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{source} is nested too deeply to be a project file.") from None
    except ValueError as error:
        mistake = describe_syntax_mistake(error, text)
        raise InputError(f"{source} is not valid TOML: {mistake}") from None
    return checked_settings(document, source)


def checked_settings(document: dict[str, Any], source: object = "The project") -> ProjectFile:
    """The settings in a dict of plain values that is laid out as a project file is."""
    version = document.get("format")
    if isinstance(version, int | float) and version > FORMAT:
        raise InputError(
            f"{source} has format = {version}, and this trgam reads up to format {FORMAT}. "
            "Upgrade trgam."
        )
    place = Place(str(source), is_in_settings=True)
    try:
        project = ProjectFile.model_validate(document)
    except ValidationError as error:
        raise InputError(Message(place, describe_key_mistake(error, document))) from None
    if dict(project)["job"] == "pick" and not project.task:
        raise InputError(Message(place, no_section("task")))
    limits.check(source, len(project.task), limits.TASKS, "tasks", "Split the project.")
    return project


def table_path(path: Path, written: str) -> Path:
    """Where a file is that the project file at `path` names as `written`."""
    if re.search(r"[\0-\x1f]", written):  # "data\team.csv" is valid TOML, with a tab in it
        raise InputError(f"{path}: file = {quote(written)} has a control character. {BACKSLASH}")
    if written.startswith(("~/", "~\\")):
        return table_path(Path.home() / path.name, written[2:])
    # A project that was written on Windows keeps working elsewhere.
    as_written = path.parent / written
    if "\\" in written and not os.path.lexists(as_written):
        return path.parent / written.replace("\\", "/")
    return as_written
