"""Pieces of the rules' messages."""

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
