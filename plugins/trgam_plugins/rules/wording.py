"""Matching what a user typed, and pieces of the rules' messages."""

import difflib
import unicodedata
from collections.abc import Iterable

_MOST_NAMES = 8


def some_of(names: Iterable[str]) -> str:
    """Names in alphabetical order, as "Ada, Bo and Cy" or as "Ada, Bo and 7 more"."""
    words = sorted(names)
    if len(words) > _MOST_NAMES + 1:
        words[_MOST_NAMES:] = [f"{len(words) - _MOST_NAMES:,} more"]
    if len(words) <= 1:
        return "".join(words)
    return f"{', '.join(words[:-1])} and {words[-1]}"


def folded(text: str) -> str:
    """The form in which two texts match despite letter case, spaces and Unicode form."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def nearest(text: str, choices: Iterable[str], likeness: float) -> str | None:
    """The choice that is most like the text, if difflib's ratio for it is at least `likeness`."""
    by_folded = {folded(choice): choice for choice in choices}
    matches = difflib.get_close_matches(folded(text), by_folded, n=1, cutoff=likeness)
    return by_folded[matches[0]] if matches else None
