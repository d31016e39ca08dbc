"""Breaking a name into lines, since SVG text does not wrap by itself.

>>> wrapped("Anna Smith-Jones", ems=6)
['Anna', 'Smith-', 'Jones']
"""

import unicodedata
from collections.abc import Iterable

from trgam_core.common.text import printable


def wrapped(text: str, ems: float) -> list[str]:
    """Lines that are at most `ems` wide in any common sans-serif font."""
    lines = [""]
    for word in printable(text).split():
        if lines[-1] and _width(f"{lines[-1]} {word}") <= ems:
            lines[-1] += f" {word}"
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            # A letter without width, such as an accent, stays with the one before it.
            if _width(letter) and _width(lines[-1] + letter) > ems:
                lines[-1:] = _broken(lines[-1])
            lines[-1] += letter
    return lines


def widest_word(names: Iterable[str]) -> float:
    """The width in ems that these names need, so that none breaks inside a word."""
    return max((_width(word) for name in names for word in name.split()), default=0)


def _broken(line: str) -> list[str]:
    """A full line as two: it breaks after its last hyphen, or else at its end."""
    before, hyphen, after = line.rpartition("-")
    if before:
        return [before + hyphen, after]
    return [line, ""]


def _width(text: str) -> float:
    return sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    """In ems, as in DejaVu Sans Bold. Many Linux desktops use it, and it is wider than the rest."""
    if unicodedata.category(letter) in ("Mn", "Me", "Cf"):
        return 0
    if unicodedata.east_asian_width(letter) in "WF" or letter in "MWmw@%":
        return 1.11
    if letter in " .,:;'fijlrtI()-":
        return 0.46
    if letter.isascii() and not letter.isupper():
        return 0.72
    return 0.85
