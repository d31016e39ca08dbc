"""Small pieces that messages are made of."""

import difflib
import unicodedata
from collections.abc import Iterable
from itertools import islice

# Spelling suggestions compare strings one by one, which is too slow for a million names.
_MOST_COMPARED = 50_000


def fold(text: str) -> str:
    """The form in which two names match despite letter case, spaces and Unicode form."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """A count with its noun: "1 task", "2 tasks"."""
    if count != 1:
        noun = plural or f"{noun}s"
    return f"{count:,} {noun}"


def ordinal(rank: int) -> str:
    """A position in digits: "1st", "2nd", "11th", "23rd"."""
    endings = {1: "st", 2: "nd", 3: "rd"}
    is_teen = 11 <= rank % 100 <= 13
    ending = "th" if is_teen else endings.get(rank % 10, "th")
    return f"{rank:,}{ending}"


def listed(items: Iterable[object], most: int = 8) -> str:
    """Items as a phrase: "a, b and c", or "a, b and 7 more"."""
    words = [str(item) for item in items]
    if len(words) > most + 1:
        words[most:] = [f"{len(words) - most:,} more"]
    if len(words) <= 1:
        return "".join(words)
    return f"{', '.join(words[:-1])} and {words[-1]}"


def sentences(notes: Iterable[str]) -> tuple[str, ...]:
    """Notes as a tuple. A lone string is one note, and not one for each letter."""
    return (notes,) if isinstance(notes, str) else tuple(notes)


def number(value: float, digits: int = 12) -> str:
    """A number without the noise of binary arithmetic: 0.1 + 0.2 reads "0.3"."""
    return f"{value + 0.0:,.{digits}g}"


def nearest(word: str, choices: Iterable[str], likeness: float = 0.85) -> str | None:
    """The choice that is most like the word, if any is like enough."""
    folded = {fold(choice): choice for choice in islice(choices, _MOST_COMPARED)}
    matches = difflib.get_close_matches(fold(word), folded, n=1, cutoff=likeness)
    return folded[matches[0]] if matches else None


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest of the choices, or else lists them."""
    known = list(choices)
    # Someone who is known by a first name alone is more likely meant than a like-spelt stranger.
    longer = [name for name in known[:_MOST_COMPARED] if fold(word) in map(fold, name.split())]
    match = nearest(word, longer, likeness=0) or nearest(word, known, likeness=0.6)
    if match:
        return f"Did you mean {match!r}?"
    if not known:
        return "There are none."
    return f"The choices are {listed(map(repr, known))}."
