"""Reading a column of words, in which a cell may list several, as in "Python; SQL"."""

import re
from collections.abc import Sequence

import numpy as np

from trgam_core import InputError, Mask, People, TeamTerms
from trgam_plugins.rules.wording import folded, nearest, some_of

# How alike, by difflib's ratio, a value must be to the one that was typed, to be offered for it.
_LIKENESS = 0.6


def groups(
    team: TeamTerms, column: str, separator: str | None, value: str | bool | None = None
) -> list[People]:
    """The people who have this value in a column or, with none given, who share each value.

    With a `separator`, a person is in the group of each value in their cell.
    """
    pool = team.candidates
    if separator is None:
        _note_any_lists(team, column)
        if value is not None:
            return [_having_whole_cell(team, column, value)]
        by_value = pool.groups(column)
    else:
        by_value = {}
        for word, has_it in holders_by_value(team, column, separator).items():
            by_value[word] = pool.having(has_it, f"with {column} {word}")
    if not by_value:
        raise InputError(f"The column {column!r} is blank for everyone.")
    if value is None:
        return list(by_value.values())

    for word, people in by_value.items():
        if folded(word) == folded(str(value)):
            return [people]
    values = some_of(map(repr, by_value))
    match = nearest(str(value), by_value, _LIKENESS)
    advice = f"Did you mean {match!r}?" if match else f"The choices are {values}."
    raise InputError(f"Nobody lists {str(value)!r} in the column {column!r}. {advice}")


def holders_by_value(team: TeamTerms, column: str, separator: str | None) -> dict[str, Mask]:
    """For each value in a column, whether each candidate has it. A blank is no value.

    Values match whatever their letter case, spaces and Unicode form. They come in alphabetical
    order, under their first spelling. Without a `separator`, a cell is one value.
    """
    texts = team.candidates.texts(column)
    if separator is None:
        _note_any_lists(team, column)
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


def _having_whole_cell(team: TeamTerms, column: str, value: str | bool) -> People:
    """Those whose cell is the value. If it stands only within lists, the error says so."""
    cells = {folded(text) for text in set(team.candidates.texts(column))}
    wanted = folded(str(value))
    if wanted not in cells:
        for mark in ";,":
            if any(wanted in cell.split(mark) for cell in cells if mark in cell):
                raise InputError(
                    f"In the column {column!r}, {str(value)!r} stands only within lists, and a "
                    f'cell counts as one value. To split them, give the separator "{mark}".'
                )
    return team.candidates.where(column, value)


def _note_any_lists(team: TeamTerms, column: str) -> None:
    if mark := _likely_separator(set(team.candidates.texts(column))):
        team.note(
            f"Some cells of {column!r} look like lists, and each counts as one value. To split "
            f'them, set `separator` to "{mark}".'
        )


def _likely_separator(cells: set[str]) -> str | None:
    """A semicolon is one. A comma is one only if a value stands in two different positions.

    So "Python, SQL" beside "SQL" is a list, and "Salem, OR" beside "Eugene, OR" is not.
    """
    if any(";" in cell for cell in cells):
        return ";"
    if not any("," in cell for cell in cells):
        return None
    firsts = set()
    later = set()
    for cell in cells:
        if re.search(r"[^\W\d]", cell):  # a number may have a decimal comma
            first, *others = folded(cell).split(",")
            firsts.add(first)
            later.update(others)
    return "," if firsts & later - {""} else None
