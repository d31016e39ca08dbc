"""Rows that share a name: one person entered twice, or two people."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import get_args

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.common.messages import Message, Remedy
from trgam_core.common.wording import counted, fold, listed
from trgam_core.settings.reading import Repeats
from trgam_core.tables.cells.kinds import DASH, NUMBER, has
from trgam_core.tables.hints import DoubtError, Hints
from trgam_core.tables.layout.table import Table


def settle_repeats(table: Table, hints: Hints) -> Table:
    """Count equal rows once, and tell namesakes apart by where they stand."""
    names = table.names or []
    # Sorting hashes is quicker than filling a set. Two that collide merely get a closer look.
    hashes = np.fromiter(map(hash, _folded(names)), np.int64, len(names))
    ordered = np.sort(hashes)
    shared = np.flatnonzero(np.isin(hashes, ordered[1:][ordered[1:] == ordered[:-1]]))
    if not len(shared):
        return table
    if hints.repeats:
        _, firsts, groups = np.unique(list(_folded(names)), return_index=True, return_inverse=True)
        given = (table.kinds > DASH) | (table.orientation == "choices")
        scores = combined(table.scores, given, firsts[groups], table, hints)
        return replace(table.only(np.sort(firsts)), scores=scores)
    _refuse_merged(table, table.rows[shared])
    people: dict[str, dict[bytes, int]] = defaultdict(dict)
    copies = []
    keys = _folded([names[index] for index in shared.tolist()])
    contents = _contents(table, table.rows[shared])
    for index, key, cells in zip(shared.tolist(), keys, contents, strict=True):
        if people[key].setdefault(cells, index) != index:
            copies.append(index)

    notes, names = list(table.notes), names.copy()
    if copies:
        notes.append(
            f"Counted once: {counted(len(copies), 'repeat')} with the same name and the same cells "
            f"({listed(dict.fromkeys(names[index] for index in copies), 3)})."
        )
    namesakes = [index for alike in people.values() if len(alike) > 1 for index in alike.values()]
    taken = set(names) if namesakes else set()
    for index in namesakes:
        while names[index] in taken:  # twice, if someone is called "Ana (row 4)" already
            names[index] += f" ({table.grid.row_name(table.rows[index])})"
    if namesakes:
        notes.append(
            Message(
                "Read as different people, since they share a name but not their cells: "
                f"{listed((names[index] for index in namesakes), 4)}. If they are one person whose "
                "last answer counts, ",
                Remedy({"repeats": "last"}),
                ".",
            )
        )
    kept = np.delete(np.arange(len(names)), copies)
    return replace(table, names=names, notes=tuple(notes)).only(kept)


def combined(results: Floats, given: Mask, groups: Indices, table: Table, hints: Hints) -> Floats:
    """One row for each group of rows, in the groups' order, as the setting `repeats` says."""
    order = np.argsort(groups, kind="stable")
    results, starts = results[order], np.unique(groups[order], return_index=True)[1]
    if hints.repeats == "best":
        return (np.fmin if table.lower_is_better(hints) else np.fmax).reduceat(results, starts)
    if hints.repeats == "last":
        last = np.maximum.reduceat(given[order] * np.arange(len(order))[:, None], starts)
        return np.take_along_axis(results, np.maximum(last, starts[:, None]), axis=0)
    counts = np.add.reduceat(~np.isnan(results), starts, dtype=float)
    return np.add.reduceat(np.nan_to_num(results), starts) / np.where(counts, counts, np.nan)


def _refuse_merged(table: Table, rows: Indices) -> None:
    keys = table.grid.keys[rows][:, table.name_columns]
    for row in rows[1:][(keys[1:] == keys[:-1]).all(axis=1)]:
        name = table.grid.describe(row, table.name_columns[0])
        message = f"{name}, which is one name that is merged over several scores for a task."
        raise DoubtError(message, "repeats", get_args(Repeats))


def _folded(texts: list[str]) -> Iterator[str]:
    """One call for many texts is far quicker than one for each."""
    pieces = ("\0".join(texts[first : first + 2000]) for first in range(0, len(texts), 2000))
    return chain.from_iterable(fold(piece).split("\0") for piece in pieces)


def _contents(table: Table, rows: Indices) -> Iterator[bytes]:
    """Bytes for each row, which are equal where the cells beside the name mean the same."""
    columns = [column for column in table.labels if column not in table.name_columns]
    cells = np.empty((len(rows), len(columns)))
    for index, column in enumerate(columns):
        kinds = table.grid.kinds[rows, column]
        if column in table.score_columns and has(kinds, NUMBER)[kinds > DASH].all():
            cells[:, index] = np.nan_to_num(table.grid.values[rows, column] + 0.0, nan=np.inf)
        else:
            codes: dict[str, int] = {}
            texts = table.grid.texts(rows, column)
            cells[:, index] = [codes.setdefault(key, len(codes)) for key in _folded(texts)]
    return map(np.ndarray.tobytes, cells)
