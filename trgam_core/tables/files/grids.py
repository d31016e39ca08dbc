"""Any table file as grids. What the file is follows from its content, not from its name."""

import re
from pathlib import Path

from trgam_core.common.errors import InputError
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.files.delimited import read_delimited
from trgam_core.tables.files.encoding import to_utf8
from trgam_core.tables.files.source import read_bytes
from trgam_core.tables.hints import Hints

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
_MARKUP = re.compile(rb'\s*(<(\?xml|!doctype|html|table|meta)\b|\[?\s*\{\s*"[^"]*"\s*:)', re.I)


def read_grids(path: Path, hints: Hints, header: str = "") -> tuple[list[Grid], list[str]]:
    """A grid for each sheet that may hold the table, and any notes about reading the file.

    Args:
        path: A text file or a workbook.
        hints: The user's settings. Those for the sheet, the text's form and the levels count here.
        header: One that the table is known to have, if any is.

    Raises:
        InputError: The file is missing, empty, damaged, too large or of another kind.
    """
    source = hints.file_name(path)
    data = read_bytes(path, limits.TABLE_BYTES, source)
    if data.startswith(_WORKBOOK_SIGNATURES):
        from trgam_core.tables.files.workbook import read_workbook

        return read_workbook(data, source, hints), []
    data, notes = to_utf8(data, source, hints)
    if _MARKUP.match(data[:1000]):
        raise InputError(f"{source} is HTML, XML or JSON. Save the table as CSV or xlsx.")
    grid = read_delimited(data, source, hints, header)
    if not grid.kinds.any():
        raise InputError(f"{source} is empty.")
    if hints.sheet:
        notes.append(f"{source} is a text file and has no sheets, so {hints.sheet!r} was not used.")
    return [grid], notes
