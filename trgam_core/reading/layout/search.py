"""Find the table in a file's grids."""

from collections.abc import Iterable, Sequence

import numpy as np

from trgam_core.model.lookup import position
from trgam_core.reading.cells.grid import Grid
from trgam_core.reading.cells.kinds import NUMBER, has
from trgam_core.reading.hints import Hints
from trgam_core.reading.layout.table import Table


def find_table(grids: Iterable[Grid], wanted: Sequence[str] | None, hints: Hints) -> Table:
    """The table whose header is the first row."""
    grid = next(iter(grids))
    labels = grid.texts(0, slice(None))
    numbers = has(grid.kinds[1:], NUMBER)
    name = position(hints.name, labels, "column") if hints.name else 0
    found = [column for column in range(1, len(labels)) if numbers[:, column].any()]
    scores = [position(task, labels, "column") for task in wanted] if wanted else found
    rows = np.flatnonzero(grid.kinds[1:, scores].any(axis=1)) + 1
    named = None if name in scores else name
    return Table(grid, "rows", 0, dict(enumerate(labels)), named, scores, rows)
