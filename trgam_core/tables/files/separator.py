"""Which character separates the cells of a text file."""

import csv
import io
import re
from collections import Counter

from trgam_core.common.errors import InputError
from trgam_core.tables.cells.grid import quote
from trgam_core.tables.cells.kinds import NUMBER
from trgam_core.tables.cells.spelling import read_cell

_USUAL = "\t;|,"  # a tie goes to the first: commas turn up inside cells far more than tabs do
_SPELLED_OUT = {"tab": "\t", "\\t": "\t", "space": " "}


def named_separator(name: str, source: str) -> str:
    """The character that a setting stands for."""
    separator = _SPELLED_OUT.get(name.lower(), name)
    if len(separator) != 1 or not separator.isascii() or separator in '"\r\n\0':
        raise InputError(
            f'{source}: {quote(name)} cannot be a separator. Give one character, or "tab".'
        )
    return separator


def find_separator(data: bytes, header: str) -> str:
    """The separator beside a known header, or else the one that cuts the text most cleanly."""
    lines = data[:100_000].decode(errors="ignore").split("\n")
    sample = "\n".join(lines[: min(200, max(len(lines) - 1, 1))])
    beside = rf'([{_USUAL}])[" ]*{header}\b|\b{header}[" ]*([{_USUAL}])'
    if header and (match := re.search(beside, sample, re.IGNORECASE)):
        return match[1] or match[2]
    present = [separator for separator in _USUAL if separator in sample] or [","]
    if len(present) == 1:
        return present[0]
    return max(present, key=lambda separator: _fit(sample, separator))


def _fit(sample: str, separator: str) -> int:
    """The right separator leaves numbers standing alone, in rows of one length."""
    lines = io.StringIO(sample, newline="")
    rows = [r for r in csv.reader(lines, delimiter=separator, skipinitialspace=True) if len(r) > 1]
    even_rows = max(Counter(map(len, rows)).values(), default=0)
    numbers = sum(bool(read_cell(cell)[0] & NUMBER) for row in rows for cell in row[:30])
    return even_rows + numbers
