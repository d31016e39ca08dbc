"""Any table file as grids. What the file is follows from its content, not from its name."""

from collections.abc import Iterable
from pathlib import Path

from trgam_core.reading import limits
from trgam_core.reading.cells.grid import Grid
from trgam_core.reading.files.delimited import read_delimited
from trgam_core.reading.files.encoding import to_utf8
from trgam_core.reading.files.source import read_bytes
from trgam_core.reading.hints import Hints


def read_grids(path: Path, hints: Hints, header: str = "") -> tuple[Iterable[Grid], list[str]]:
    """A grid for each sheet that may hold the table, and any notes about reading the file."""
    data, notes = to_utf8(read_bytes(path, limits.TABLE_BYTES), str(path), hints)
    return [read_delimited(data, str(path), hints, header)], notes
