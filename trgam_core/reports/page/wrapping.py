"""Breaking a name into lines, since SVG text does not wrap by itself."""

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
        lines += [""] if lines[-1] else []
        for letter in word:
            if _width(letter) and _width(lines[-1] + letter) > ems:
                before, hyphen, after = lines[-1].rpartition("-")
                lines[-1:] = [before + hyphen, after] if before else [lines[-1], ""]
            lines[-1] += letter
    return lines


def widest_word(names: Iterable[str]) -> float:
    """In ems, to give names the room in which they need not break inside a word."""
    return max((_width(word) for name in names for word in name.split()), default=0)


def _width(text: str) -> float:
    return sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    """As in DejaVu Sans Bold, which many Linux desktops use and which is wider than the rest."""
    if unicodedata.category(letter) in ("Mn", "Me", "Cf"):
        return 0
    if unicodedata.east_asian_width(letter) in "WF" or letter in "MWmw@%":
        return 1.11
    if letter in " .,:;'fijlrtI()-":
        return 0.46
    return 0.72 if letter.isascii() and not letter.isupper() else 0.85
