"""Rows that share a name: one person entered twice, or two people."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from trgam_core.arrays import Indices
from trgam_core.reading.cells.kinds import DASH, NUMBER, has
from trgam_core.reading.layout.table import Table
from trgam_core.wording import counted, fold, listed


def settle_repeats(table: Table) -> Table:
    """Count equal rows once, and tell namesakes apart by where they stand."""
    names = table.names or []
    keys = fold("\0".join(names)).split("\0")  # one call is far quicker than one for each name
    if len(set(keys)) == len(keys):
        return table
    times = Counter(keys)
    shared = np.flatnonzero([times[key] > 1 for key in keys])
    people: dict[str, dict[bytes, int]] = defaultdict(dict)
    copies = []
    for index, cells in zip(shared.tolist(), _contents(table, table.rows[shared]), strict=True):
        if people[keys[index]].setdefault(cells, index) != index:
            copies.append(index)

    notes, names = list(table.notes), names.copy()
    if copies:
        notes.append(
            f"Counted once: {counted(len(copies), 'repeat')} with the same name and the same cells "
            f"({listed(dict.fromkeys(names[index] for index in copies), 3)})."
        )
    namesakes = [index for alike in people.values() if len(alike) > 1 for index in alike.values()]
    for index in namesakes:
        names[index] += f" ({table.grid.row_name(table.rows[index])})"
    if namesakes:
        notes.append(
            "Read as different people, since they share a name but not their cells: "
            f"{listed((names[index] for index in namesakes), 4)}."
        )
    kept = np.delete(np.arange(len(names)), copies)
    return replace(table, rows=table.rows[kept], names=[names[i] for i in kept], notes=tuple(notes))


def _contents(table: Table, rows: Indices) -> Iterator[bytes]:
    """Bytes for each row, which are equal where the cells beside the name mean the same."""
    columns = [column for column in table.labels if column != table.name_column]
    cells = np.empty((len(rows), len(columns)))
    for index, column in enumerate(columns):
        kinds = table.grid.kinds[rows, column]
        if column in table.score_columns and has(kinds, NUMBER)[kinds > DASH].all():
            cells[:, index] = np.nan_to_num(table.grid.values[rows, column] + 0.0, nan=np.inf)
        else:
            codes: dict[str, int] = {}
            texts = table.grid.texts(rows, column)
            cells[:, index] = [codes.setdefault(fold(text), len(codes)) for text in texts]
    return map(np.ndarray.tobytes, cells)
