"""Rows that share a name: one person entered twice, or two people.

row  Name  Design  Test     by default                    with repeats = "best"
2    Ana   4       2        "Ana (row 2)"                 "Ana", with 4 and 5
3    Ana   4       2        a copy, counted once
4    Ana   1       5        "Ana (row 4)", someone else
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import get_args

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.common.clock import checkpoint
from trgam_core.common.messages import Message, Remedy
from trgam_core.common.wording import counted, fold, listed
from trgam_core.settings.reading import Repeats
from trgam_core.tables.cells.kinds import DASH, NUMBER, Kinds, has
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.table import Table
from trgam_core.tables.refusals import DoubtError

_FOLDED_AT_ONCE = 2_000


def settle_repeats(table: Table, hints: Hints) -> Table:
    """The table with one row for each person, and a different name for each row."""
    names = table.names or []
    suspects = sharing_names(names)
    if not len(suspects):
        return table
    if hints.repeats:
        return _joined(table, names, hints)
    _refuse_merged(table, table.rows[suspects])
    copies, namesakes = _copies_and_namesakes(table, names, suspects)

    notes = list(table.notes)
    if copies:
        copied = (f"{names[person]} in {_cell_of(table, person)}" for person in copies)
        notes.append(
            f"Counted once: {counted(len(copies), 'repeat')} with the same name and the same cells "
            f"({listed(copied, 3)})."
        )
    if namesakes:
        names = told_apart(table, names, namesakes)
        note = Message(
            "Read as different people, since they share a name but not their cells: ",
            listed((names[person] for person in namesakes), 4),
            f", in {listed((_cell_of(table, person) for person in namesakes), 4)}",
            ". If they are one person whose last answer counts, ",
            Remedy({"repeats": "last"}),
            ".",
        )
        notes.append(note)
    kept = np.delete(np.arange(len(names)), copies)
    return replace(table, names=names, notes=tuple(notes)).only(kept)


def _cell_of(table: Table, person: int) -> str:
    """The address of someone's name."""
    return "cell " + table.grid.address(table.rows[person], table.name_columns[0])


def are_answers(table: Table, kinds: Kinds) -> Mask:
    """Which scores replace an earlier one. A blank does so only among choices, as "not chosen"."""
    return (kinds > DASH) | (table.orientation == "choices")


def combined(
    results: Floats, is_answer: Mask, groups: Indices, table: Table, hints: Hints
) -> Floats:
    """Join several results into one, as the setting `repeats` says.

    Args:
        results: Indexed by row and task, with NaN for none.
        is_answer: Which of them count for "last". A word for "unable" does, though it is NaN.
        groups: A number for each row, which is the same for rows that are to be joined.
        table: The table, which tells whether lower is better.
        hints: The user's settings.

    Returns:
        An array by group and task, with the groups in ascending order.
    """
    order = np.argsort(groups, kind="stable")
    results = results[order]
    _, starts = np.unique(groups[order], return_index=True)
    if hints.repeats == "best":
        better = np.fmin if table.lower_is_better(hints) else np.fmax
        return better.reduceat(results, starts)
    if hints.repeats == "last":
        answer_rows = np.where(is_answer[order], np.arange(len(order))[:, None], 0)
        last = np.maximum.reduceat(answer_rows, starts)
        last_or_first = np.maximum(last, starts[:, None])  # for a group with no answer
        return np.take_along_axis(results, last_or_first, axis=0)
    sums = np.add.reduceat(np.nan_to_num(results), starts)
    counts = np.add.reduceat(~np.isnan(results), starts, dtype=float)
    return sums / np.where(counts, counts, np.nan)


def sharing_names(names: list[str]) -> Indices:
    """The indices of the names that may be there more than once."""
    # Sorting hashes is quicker than filling a set. Two that collide merely get a closer look.
    hashes = np.fromiter(map(hash, _folded(names)), np.int64, len(names))
    ordered = np.sort(hashes)
    repeated = ordered[1:][ordered[1:] == ordered[:-1]]
    return np.flatnonzero(np.isin(hashes, repeated))


def _joined(table: Table, names: list[str], hints: Hints) -> Table:
    """The table in which each name's first row has the results of all its rows."""
    _, firsts, groups = np.unique(list(_folded(names)), return_index=True, return_inverse=True)
    scores = combined(table.scores, are_answers(table, table.kinds), firsts[groups], table, hints)
    return replace(table.only(np.sort(firsts)), scores=scores)


def _refuse_merged(table: Table, rows: Indices) -> None:
    """One name that is merged over two rows is surely one person, so they cannot be namesakes."""
    keys = table.grid.keys[rows][:, table.name_columns]
    merged = rows[1:][(keys[1:] == keys[:-1]).all(axis=1)]
    if len(merged):
        name = table.grid.describe(merged[0], table.name_columns[0])
        message = f"{name}, which is one name that is merged over several scores for a task."
        raise DoubtError(message, "repeats", get_args(Repeats))


def _copies_and_namesakes(
    table: Table, names: list[str], suspects: Indices
) -> tuple[list[int], list[int]]:
    """Those of the suspects who repeat an earlier row whole, and those who share only a name."""
    keys = _folded([names[person] for person in suspects.tolist()])
    contents = _contents(table, table.rows[suspects])
    # For each name, the first person to have each content.
    versions: dict[str, dict[bytes, int]] = defaultdict(dict)
    copies = []
    for person, key, content in zip(suspects.tolist(), keys, contents, strict=True):
        if content in versions[key]:
            copies.append(person)
        else:
            versions[key][content] = person

    namesakes: list[int] = []
    for people in versions.values():
        if len(people) > 1:
            namesakes += people.values()
    return copies, namesakes


def told_apart(table: Table, names: list[str], namesakes: list[int]) -> list[str]:
    """The names, with its row after that of each namesake."""
    taken = set(names)
    names = names.copy()
    for person in namesakes:
        while names[person] in taken:  # twice, if someone is called "Ana (row 4)" already
            names[person] += f" ({table.grid.row_name(table.rows[person])})"
    return names


def _folded(texts: list[str]) -> Iterator[str]:
    """Each text's folded form. One call for many texts is far quicker than one for each."""
    starts = range(0, len(texts), _FOLDED_AT_ONCE)
    pieces = ("\0".join(texts[start : start + _FOLDED_AT_ONCE]) for start in starts)
    return chain.from_iterable(fold(piece).split("\0") for piece in pieces)


def _contents(table: Table, rows: Indices) -> Iterator[bytes]:
    """Bytes for each row, which are equal where the cells beside the name mean the same."""
    grid = table.grid
    columns = [column for column in table.labels if column not in table.name_columns]
    cells = np.empty((len(rows), len(columns)))
    for index, column in enumerate(columns):
        checkpoint()
        kinds = grid.kinds[rows, column]
        if column in table.score_columns and has(kinds, NUMBER)[kinds > DASH].all():
            # Equal numbers need equal bytes, which -0 and NaN do not promise.
            cells[:, index] = np.nan_to_num(grid.values[rows, column] + 0.0, nan=np.inf)
        else:
            codes: dict[str, int] = {}
            keys = _folded(grid.texts(rows, column))
            cells[:, index] = [codes.setdefault(key, len(codes)) for key in keys]
    return map(np.ndarray.tobytes, cells)
