"""Changing the settings in a project file's text, and leaving its comments and layout alone."""

import re
import tomllib
from collections import Counter
from collections.abc import Mapping
from difflib import SequenceMatcher
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from trgam_core.projects.project_text import plain, project_text

# Strings are matched too, since a `#` inside one starts no comment. Only a comment is captured.
_STRING_OR_COMMENT = re.compile(
    r"""
      "{3} (?: \\[\s\S] | [^\\] )*? "{3,5}
    | '{3} [\s\S]*? '{3,5}
    | " (?: \\. | [^"\\] )* "
    | ' [^']* '
    | ( \#.* )
    """,
    re.VERBOSE,
)
# A line of keys that has a heading directly below it.
_CROWDED = re.compile(r"(?m)^([^#\n].*\n)(?=\[)")
_ORPHANS = "# These comments stood at parts that have been changed or removed."


def rewritten(text: str, settings: Mapping[str, Any]) -> str:
    """The text with these settings. A comment that has lost its place goes to the end."""
    document = plain(settings)
    written_anew = project_text(document)  # which also checks the settings
    result = _edited(text, document) or written_anew

    lines = [result.rstrip("\n")]
    lost_comments = _comments(text) - _comments(result)
    if lost_comments:
        lines += ["", _ORPHANS, *lost_comments.elements()]
    return "\n".join(lines) + "\n"


def _edited(text: str, document: dict[str, Any]) -> str | None:
    """The text changed in place, or `None` if its layout cannot take the change."""
    if not text:
        return None
    try:
        toml = tomlkit.parse(text)
        _update(toml, tomllib.loads(text), document)
        edited = _spaced_like(text, tomlkit.dumps(toml))
        # Some layouts, such as dotted keys, come out with another meaning.
        return edited if tomllib.loads(edited) == document else None
    except (TOMLKitError, tomllib.TOMLDecodeError):
        return None


def _update(table: Any, old: Mapping[str, Any], new: Mapping[str, Any]) -> None:
    """Change a tomlkit table, whose values are `old`, in just the keys where `new` differs."""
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
        elif not isinstance(table, tomlkit.TOMLDocument):
            table[key] = _inline(value)
        elif _are_sections(value):
            table[key] = list(map(_section, value))
        else:
            table[key] = _section(value)


def _update_sections(sections: Any, old: list[Any], new: list[Any]) -> None:
    """The same for repeated sections, each of which keeps its comments if it is still there."""
    matcher = SequenceMatcher(
        a=list(map(_identity, old)), b=list(map(_identity, new)), autojunk=False
    )
    # From the end, so that the positions still to come do not move.
    for _, old_start, old_end, new_start, new_end in reversed(matcher.get_opcodes()):
        paired = min(old_end - old_start, new_end - new_start)
        for step in range(paired):
            _update(sections[old_start + step], old[old_start + step], new[new_start + step])
        for index in reversed(range(old_start + paired, old_end)):
            del sections[index]
        for step in range(paired, new_end - new_start):
            sections.insert(old_start + step, _section(new[new_start + step]))


def _identity(section: Mapping[str, Any]) -> str:
    """A task is known by its name, and a rule by what it uses and whom it names."""
    return repr([section.get(key) for key in ("name", "use", "who")])


def _are_sections(value: Any) -> bool:
    if not isinstance(value, list) or not value:
        return False
    return all(isinstance(entry, dict) for entry in value)


def _section(value: Any) -> Any:
    """A value for the top level. A section's own tables are written on one line each."""
    if not isinstance(value, dict):
        return value
    return {key: _inline(entry) for key, entry in value.items()}


def _inline(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    table = tomlkit.inline_table()
    table.update(value)
    return table


def _spaced_like(original: str, edited: str) -> str:
    """The edited text with a blank line before each heading, if the original has that style."""
    if _CROWDED.search(original):
        return edited
    return _CROWDED.sub("\\1\n", edited)


def _comments(text: str) -> Counter[str]:
    """How often the text has each comment."""
    matches = _STRING_OR_COMMENT.findall(text)
    return Counter(comment.rstrip() for comment in matches if comment)
