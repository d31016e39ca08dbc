r'''Changing one key's value. In an array of several lines, each entry keeps its comments.

>>> print(with_value("""who = [
...     "Ana",  # chair
...     "Bo",  # on leave
... ]
... """, ["Bo", "Cy"]), end="")
who = [
    "Bo",  # on leave
    "Cy",
]
'''

import tomllib
from itertools import groupby
from typing import Any

from trgam_core.projects.project_text import toml_value
from trgam_core.projects.rewriting.matching import origins
from trgam_core.projects.rewriting.statements import (
    Statement,
    around_value,
    statements_of,
    without_comment,
)

_INDENT = "    "


def with_value(code: str, value: Any) -> str:
    """A key's code with this value. If that is what it has, it stays as it was written."""
    key, written, beside = around_value(code)
    if _read(written) == value:
        return code
    is_long_array = written.startswith("[") and "\n" in written
    if is_long_array and isinstance(value, list):
        return key + _long_array(written, value) + beside
    return key + toml_value(value) + beside


def _long_array(written: str, entries: list[Any]) -> str:
    """An array of several lines with these entries, each on its old line if it had one."""
    inside = written[1:-1].rstrip(" \t").removesuffix("\n") + "\n"
    opening, _, rest = inside.partition("\n")
    if opening.strip() and not opening.lstrip().startswith("#"):  # it has entries already
        opening = ""
        rest = _INDENT + inside.lstrip()
    *lines, closing = statements_of(rest)

    old_entries = []
    line_of_entry = []
    for number, line in enumerate(lines):
        for entry in _entries_on(line):
            old_entries.append(entry)
            line_of_entry.append(number)
    line_of_new = {new: line_of_entry[old] for new, old in origins(old_entries, entries).items()}

    indent = _indent_of(lines[0]) if lines else _INDENT
    unused_lines = dict(enumerate(lines))
    text = f"[{opening}\n"
    for old_line, positions in groupby(range(len(entries)), lambda new: line_of_new.get(new, -1)):
        run = [entries[position] for position in positions]
        if old_line in unused_lines:
            text += _with_entries(unused_lines.pop(old_line), run)
        else:
            text += "".join(f"{indent}{toml_value(entry)},\n" for entry in run)
    return f"{text}{closing}]"


def _with_entries(line: Statement, entries: list[Any]) -> str:
    """A line of an array with these entries, its comments, and a comma at the end."""
    _, beside = without_comment(line.code)
    is_same = _entries_on(line) == entries
    written = _bare(line) if is_same else ", ".join(map(toml_value, entries))
    return f"{line.loose}{line.above}{_indent_of(line)}{written},{beside}"


def _entries_on(line: Statement) -> Any:
    return _read(f"[{_bare(line)}]")


def _bare(line: Statement) -> str:
    """A line's entries, with no comma before or after them."""
    code, _ = without_comment(line.code)
    return code.strip(", \t")


def _indent_of(line: Statement) -> str:
    return line.code.removesuffix(line.code.lstrip())


def _read(written: str) -> Any:
    return tomllib.loads(f"value = {written}")["value"]
