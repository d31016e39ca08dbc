"""Writing settings as a project file. `parse_settings` reads them back unchanged."""

import datetime
import json
import os
import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from pydantic import BaseModel

from trgam_core.common.errors import InputError
from trgam_core.projects.project_file import checked_settings
from trgam_core.projects.schema import REPEATED, SECTIONS, ProjectFile, heading
from trgam_core.projects.schema.fields import StrategyTable


def project_text(
    settings: ProjectFile | Mapping[str, Any], comments: Mapping[str, str] | None = None
) -> str:
    """The TOML for these settings, with just the keys that were given.

    Args:
        settings: A dict is laid out as the file is, and is checked first.
        comments: What to say beside the first use of a key, as in `{"team.helps": "..."}`.
    """
    document = plain(settings)
    checked_settings(document)
    unused_comments = dict(comments or {})
    sections = [name for name in SECTIONS if document.get(name, []) != []]

    # TOML needs the keys of the top level before any section.
    blocks = [toml_line(key, value) for key, value in document.items() if key not in sections]
    for name in sections:
        tables = document[name] if name in REPEATED else [document[name]]
        for table in tables:
            lines = [heading(name), *_lines(name, table, unused_comments)]
            blocks.append("\n".join(lines))
    return "\n\n".join(blocks) + "\n"


def plain(value: Any) -> Any:
    """Settings as the values that TOML has, without the keys that are not given or are `None`.

    >>> plain({"team": {"helps": (0, 1), "size": None}})
    {'team': {'helps': [0, 1]}}
    """
    if isinstance(value, StrategyTable) and not value.model_extra:
        return value.use
    if isinstance(value, BaseModel):
        value = {key: entry for key, entry in value if key in value.model_fields_set}
    if isinstance(value, Mapping):
        return {key: plain(entry) for key, entry in value.items() if entry is not None}
    if isinstance(value, list | tuple):
        return list(map(plain, value))
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value


def toml_line(key: str, value: Any) -> str:
    """One key with its value, on one line."""
    return f"{toml_key(key)} = {toml_value(value)}"


def toml_key(key: str) -> str:
    """A key, in quotes if it needs them."""
    is_bare = re.fullmatch(r"[A-Za-z0-9_-]+", key)
    return key if is_bare else toml_value(key)


def toml_comment(text: str) -> str:
    """A comment on one line, whatever characters the text has."""
    return "# " + re.sub(r"[\0-\x1f\x7f]", " ", text)


def _lines(section: str, table: dict[str, Any], unused_comments: dict[str, str]) -> Iterator[str]:
    """A line for each key of a section. It takes the comments that it uses out of the dict."""
    for key, value in table.items():
        line = toml_line(key, value)
        if comment := unused_comments.pop(f"{section}.{key}", None):
            line += f"  {toml_comment(comment)}"
        yield line


def toml_value(value: Any) -> str:
    """A value on one line."""
    match value:
        case str() | bool():
            # JSON escapes all that TOML wants escaped, but for the character DEL.
            return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
        case int() | float():
            return str(value)
        case datetime.date() | datetime.time():
            return value.isoformat()
        case Mapping():
            entries = (toml_line(str(key), entry) for key, entry in value.items())
            return "{ " + ", ".join(entries) + " }"
        case list() | tuple():
            return "[" + ", ".join(map(toml_value, value)) + "]"
    raise InputError(f"A project file cannot hold {value!r}.")
