"""Which character separates the cells of a text file.

Both commas and semicolons are in this text, but only semicolons leave numbers standing alone:

>>> find_separator(b"Name;Design\\nWu, Li;4,5\\nBo;3\\n", header="")
';'
"""

import csv
import io
import re
from collections import Counter

from trgam_core.common.errors import InputError
from trgam_core.tables.cells.grid import quote
from trgam_core.tables.cells.spelling import is_number

_USUAL = "\t;|,"  # a tie goes to the first: commas turn up inside cells far more than tabs do
_SPELLED_OUT = {"tab": "\t", "\\t": "\t", "space": " "}
_SAMPLE_BYTES = 100_000
_SAMPLE_LINES = 200
_SAMPLE_COLUMNS = 30


def named_separator(name: str, source: str) -> str:
    """The character that a setting stands for. It raises `InputError` if that is unusable."""
    separator = _SPELLED_OUT.get(name.lower(), name)
    if len(separator) != 1 or not separator.isascii() or separator in '"\r\n\0':
        raise InputError(
            f'{source}: {quote(name)} cannot be a separator. Give one character, or "tab".'
        )
    return separator


def find_separator(data: bytes, header: str) -> str:
    """The separator beside a known header, or else the one that cuts the text most cleanly."""
    sample = _first_lines(data)
    if header:
        beside = rf'([{_USUAL}])[" ]*{header}\b|\b{header}[" ]*([{_USUAL}])'
        if match := re.search(beside, sample, re.IGNORECASE):
            return match[1] or match[2]
    present = [separator for separator in _USUAL if separator in sample] or [","]
    if len(present) == 1:
        return present[0]
    # Lists or decimals in the cells may give many points to a mark that the header does not have.
    first_line = sample.lstrip().partition("\n")[0]
    if any(_cuts_evenly(sample, separator) for separator in present):
        present = [separator for separator in present if separator in first_line] or present
    return max(present, key=lambda separator: _fit(sample, separator))


def _first_lines(data: bytes) -> str:
    lines = data[:_SAMPLE_BYTES].decode(errors="ignore").split("\n")
    whole_lines = lines[:-1] or lines  # the sample may end in the middle of the last
    return "\n".join(whole_lines[:_SAMPLE_LINES])


def _cuts_evenly(sample: str, separator: str) -> bool:
    """Whether it cuts several lines, and all that are not empty, into the same number of cells."""
    rows = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
    lengths = [len(row) for row in rows if row]
    return len(lengths) > 1 and min(lengths) == max(lengths) > 1


def _fit(sample: str, separator: str) -> int:
    """Points for a separator: one for each row of the usual length, and one for each number."""
    lines = io.StringIO(sample, newline="")
    rows = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    lengths: Counter[int] = Counter()
    numbers = 0
    for row in rows:
        if len(row) > 1:
            lengths[len(row)] += 1
            numbers += sum(map(is_number, row[:_SAMPLE_COLUMNS]))
    return max(lengths.values(), default=0) + numbers
