"""Writing settings as a project file. `parse_settings` reads them back unchanged."""

import datetime
import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel

from trgam_core.common.errors import InputError
from trgam_core.projects.project_file import checked_settings
from trgam_core.projects.schema import SECTIONS, ProjectFile, StrategyTable


def project_text(
    settings: ProjectFile | Mapping[str, Any], comments: Mapping[str, str] | None = None
) -> str:
    """The TOML for these settings, with just the keys that were given.

    Args:
        settings: A dict is laid out as the file is, and is checked first.
        comments: What to say beside the first use of a key, as in `{"team.helps": "..."}`.
    """
    document, unused = plain(settings), dict(comments or {})
    checked_settings(document)
    sections = [name for name in SECTIONS if document.get(name, []) != []]
    blocks = [[toml_line(key, value)] for key, value in document.items() if key not in sections]
    for name in sections:
        is_list = isinstance(document[name], list)
        heading = f"[[{name}]]" if is_list else f"[{name}]"
        for section in document[name] if is_list else [document[name]]:
            blocks.append([heading, *_lines(name, section, unused)])
    return "\n\n".join(map("\n".join, blocks)) + "\n"


def plain(value: Any) -> Any:
    """Settings as dicts, lists and scalars, without the keys that are not given or are `None`."""
    if isinstance(value, StrategyTable) and not value.model_extra:
        return value.use
    if isinstance(value, BaseModel):
        value = {key: each for key, each in value if key in value.model_fields_set}
    if isinstance(value, Mapping):
        return {key: plain(each) for key, each in value.items() if each is not None}
    return list(map(plain, value)) if isinstance(value, list | tuple) else value


def toml_line(key: str, value: Any) -> str:
    name = key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _toml(key)
    return f"{name} = {_toml(value)}"


def toml_comment(text: str) -> str:
    return "# " + re.sub(r"[\0-\x1f\x7f]", " ", text)


def _lines(name: str, section: dict[str, Any], comments: dict[str, str]) -> Iterator[str]:
    for key, value in section.items():
        comment = comments.pop(f"{name}.{key}", None)
        yield toml_line(key, value) + (f"  {toml_comment(comment)}" if comment else "")


def _toml(value: Any) -> str:
    match value:
        case str() | bool():
            return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
        case int() | float():
            return str(value)
        case datetime.date() | datetime.time():
            return value.isoformat()
        case Mapping():
            return "{ " + ", ".join(toml_line(str(k), each) for k, each in value.items()) + " }"
        case list() | tuple():
            return f"[{', '.join(map(_toml, value))}]"
    raise InputError(f"A project file cannot hold {value!r}.")
