"""Reading a column of words, in which a cell may list several, as in "Python; SQL"."""

import unicodedata
from collections.abc import Sequence

import numpy as np

from trgam_core import Mask, TeamTerms


def holders_by_value(team: TeamTerms, column: str, separator: str | None) -> dict[str, Mask]:
    """For each value in a column, whether each candidate has it. A blank is no value.

    Values match whatever their letter case, spaces and Unicode form. They come in alphabetical
    order, under their first spelling. Without a `separator`, a cell is one value.
    """
    texts = team.candidates.texts(column)
    if separator is None and any(";" in text for text in texts):
        team.note(
            f"Some cells of {column!r} look like lists, and each counts as one value. To split "
            'them, set `separator` to ";".'
        )
    return holders_among([text.split(separator) if separator else [text] for text in texts])


def holders_among(cells: Sequence[Sequence[str]]) -> dict[str, Mask]:
    """As `holders_by_value`, given the values in each candidate's cell."""
    spellings: dict[str, str] = {}
    holders: dict[str, Mask] = {}
    for row, values in enumerate(cells):
        for value in values:
            key = folded(value)
            if key not in holders:
                spellings[key] = value.strip()
                holders[key] = np.zeros(len(cells), np.bool_)
            holders[key][row] = True
    return {spellings[key]: holders[key] for key in sorted(holders) if key}


def folded(value: str) -> str:
    """The form in which two values match despite letter case, spaces and Unicode form."""
    return "".join(unicodedata.normalize("NFKC", value).casefold().split())
