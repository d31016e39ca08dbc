"""Changing the settings in a project file's text, and leaving its comments and layout alone."""

import re
import tomllib
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from trgam_core.projects.project_text import plain, project_text

_STRING_OR_COMMENT = re.compile(
    r""""{3}(?:\\[\s\S]|[^\\])*?"{3,5}|'{3}[\s\S]*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|(#.*)"""
)
_ORPHANS = "# These comments stood at parts that have been changed or removed."


def rewritten(text: str, settings: Mapping[str, Any]) -> str:
    """The text with these settings. A comment that has lost its place goes to the end."""
    document = plain(settings)
    result = project_text(document)
    with suppress(TOMLKitError, tomllib.TOMLDecodeError):
        _update(toml := tomlkit.parse(text), tomllib.loads(text), document)
        # Some layouts, such as dotted keys, cannot take every change. The meaning comes first.
        if text and tomllib.loads(edited := _spaced(tomlkit.dumps(toml), text)) == document:
            result = edited
    lost = list((_comments(text) - _comments(result)).elements())
    return "\n".join([result.rstrip("\n"), *(["", _ORPHANS, *lost] if lost else []), ""])


def _update(table: Any, old: Mapping[str, Any], new: Mapping[str, Any]) -> None:
    for key in old.keys() - new.keys():
        del table[key]
    for key, value in new.items():
        before = old.get(key)
        if before == value:
            continue
        if isinstance(before, dict) and isinstance(value, dict):
            _update(table[key], before, value)
        elif _are_sections(before) and _are_sections(value):
            _update_sections(table[key], old[key], value)
        elif isinstance(table, tomlkit.TOMLDocument):
            table[key] = list(map(_section, value)) if _are_sections(value) else _section(value)
        else:
            table[key] = _inline(value)


def _update_sections(sections: Any, old: list[Any], new: list[Any]) -> None:
    """A task is known by its name, and a rule by what it uses and whom it names."""
    before, after = (
        [repr([s.get(k) for k in ("name", "use", "who")]) for s in x] for x in (old, new)
    )
    runs = SequenceMatcher(None, before, after, autojunk=False).get_opcodes()
    for _, start, end, first, last in reversed(runs):
        shared = min(end - start, last - first)
        for step in range(shared):
            _update(sections[start + step], old[start + step], new[first + step])
        for index in reversed(range(start + shared, end)):
            del sections[index]
        for step in range(shared, last - first):
            sections.insert(start + step, _section(new[first + step]))


def _are_sections(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, dict) for v in value)


def _section(value: Any) -> Any:
    return {key: _inline(each) for key, each in value.items()} if isinstance(value, dict) else value


def _inline(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    table = tomlkit.inline_table()
    table.update(value)
    return table


def _spaced(edited: str, text: str) -> str:
    """A blank line before each heading, if that is the style of the text."""
    crowded = re.compile(r"(?m)^([^#\n].*\n)(?=\[)")
    return edited if crowded.search(text) else crowded.sub("\\1\n", edited)


def _comments(text: str) -> Counter[str]:
    return Counter(filter(None, map(str.rstrip, _STRING_OR_COMMENT.findall(text))))
