"""From a saved file to its labelled table."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from trgam_core.tables.files.grids import read_grids
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.search import find_table
from trgam_core.tables.layout.table import Table
from trgam_core.tables.repeats import settle_repeats


def read_table(path: Path, wanted: Sequence[str] | None, hints: Hints) -> Table:
    """The table in a file that has the `wanted` headers, or with none wanted, that of scores."""
    grids, notes = read_grids(path, hints)
    table = settle_repeats(find_table(grids, wanted, hints))
    return replace(table, notes=(*notes, *table.notes))
