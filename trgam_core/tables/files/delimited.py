r"""CSV and its kin, read with the `csv` module, and forgiving of what people type by hand.

>>> grid = read_delimited(b'Name; Design\n "Wu; Li";4\nRobert "Bob" Lee;3\n', "t.csv", Hints())
>>> grid.separator, grid.texts(slice(None), 0)
(';', ['Name', 'Wu; Li', 'Robert "Bob" Lee'])
"""

import csv
import io
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from trgam_core.common.errors import InputError
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.store import Batch, batched
from trgam_core.tables.files.separator import find_separator, named_separator
from trgam_core.tables.hints import Hints

_BATCH_BYTES = 50_000
_CELL_BYTES = bytes(set(range(256)) - set(b"\0\n"))
_FIELD_LIMIT_LOCK = threading.Lock()
_OLD_MAC_LINE = re.compile(rb"[^\r\n]*+\r(?!\n)")  # which ends with a lone return
_EXCEL_DECLARATION = re.compile(rb'"?sep=([\t -~])"?[,;\t]*(?=\r?\n)', re.IGNORECASE)


def read_delimited(data: bytes, source: str, hints: Hints, header: str = "") -> Grid:
    """The grid of a text.

    Args:
        data: The text in UTF-8.
        source: The file, as messages name it.
        hints: The user's separator and levels.
        header: One that the text is known to have, if any is. It shows the separator.
    """
    if _OLD_MAC_LINE.match(data):
        data = re.sub(rb"\r+\n|\r", b"\n", data)
    separator = named_separator(hints.separator, source) if hints.separator else None
    if declaration := _EXCEL_DECLARATION.match(data):
        data = data[declaration.end() :]
        separator = separator or declaration[1].decode()
    with _cells_of_any_length():
        separator = separator or find_separator(data, header)
        grid = _read(data or b"\n", separator, source, hints)
    return replace(grid, separator=separator, ends_mid_line=not data.endswith(b"\n"))


def _read(data: bytes, separator: str, source: str, hints: Hints) -> Grid:
    """Read the text as it stands if that is safe, and else mend its quotes first."""
    if not _would_be_misread(data, separator):
        with suppress(csv.Error):
            return Grid.from_batches(source, _batches(data, separator, source), hints.levels)
    data = _standardized(data, separator, source)
    return Grid.from_batches(source, _batches(data, separator, source), hints.levels)


def _would_be_misread(data: bytes, separator: str) -> bool:
    """`csv` refuses most loose typing, but would misread ` "Wu, Li"` and drop a stray return."""
    if b'"' not in data:
        return False
    spaced_quotes = [f'{space}"'.encode() for space in " \t\r" if space != separator]
    return any(sign in data for sign in [*spaced_quotes, b"\r\r"])


def _batches(data: bytes, separator: str, source: str) -> Iterator[Batch]:
    """The cells of a text, a few lines at a time. A stray quotation mark raises `csv.Error`."""
    _check_cells(data, separator, source)
    file = io.BytesIO(data)
    if b'"' in data:
        text = io.TextIOWrapper(file, "utf-8", newline="\n")
        yield from batched(csv.reader(text, delimiter=separator, strict=True))
        return
    # With no quotes there is nothing to parse, and splitting many lines at once is far quicker.
    while lines := file.read(_BATCH_BYTES) + file.readline():
        yield _unquoted_batch(lines, separator)


def _unquoted_batch(lines: bytes, separator: str) -> Batch:
    lines = lines.removesuffix(b"\n").removesuffix(b"\r")
    lines = lines.replace(separator.encode(), b"\0")
    if b"\r" in lines:
        lines = lines.replace(b"\r\n", b"\n")
    separators_by_line = lines.translate(None, _CELL_BYTES).split(b"\n")
    widths = [len(separators) + 1 for separators in separators_by_line]
    cells = lines.replace(b"\n", b"\0")
    return Batch(cells.decode().split("\0"), b"\0%b\0" % cells, widths)


def _standardized(data: bytes, separator: str, source: str) -> bytes:
    """Drop spaces around quoted cells, and quote cells such as: Robert "Bob" Lee."""
    # A whole cell: a well quoted one, or else one that holds a quotation mark or a stray return.
    cell = (
        rb'(?<![^%(s)b\n])(?: *+(?P<quoted>"(?:[^"]++|"")*+") *?(?=%(s)b|\r?\n|\r?\Z)'
        rb'|[^%(s)b\r\n"]*+(?:"|\r(?!\n|\Z))(?:[^%(s)b\r\n]|\r(?!\n|\Z))*+)'
    ) % {b"s": re.escape(separator).encode()}

    def standard(match: re.Match[bytes]) -> bytes:
        if match["quoted"]:
            return match["quoted"]
        typed = match[0]
        if typed.lstrip().startswith(b'"') and typed.count(b'"') % 2:
            line = data.count(b"\n", 0, match.start()) + 1
            raise InputError(
                f"{source}: a quotation mark on line {line} opens a cell and is never closed. "
                "Close it, or save the file again if it was cut off."
            )
        return b'"' + typed.replace(b'"', b'""') + b'"'

    return re.sub(cell, standard, data)


def _check_cells(data: bytes, separator: str, source: str) -> None:
    """Count the cells first, since a line is split whole, however long it is."""

    def breaks(text: bytes) -> int:
        return text.count(separator.encode()) + text.count(b"\n")

    if len(data) > limits.TEXT_CELLS and breaks(data) > limits.TEXT_CELLS:
        quoted = rb'"(?<![^%b\n]")(?:[^"]++|"")*+"' % re.escape(separator).encode()
        inside_quotes = sum(breaks(cell[0]) for cell in re.finditer(quoted, data))
        limits.check_cells(source, breaks(data) - inside_quotes, "cells or more")


@contextmanager
def _cells_of_any_length() -> Iterator[None]:
    """`csv` has one limit for the whole process, so it is put back afterwards."""
    with _FIELD_LIMIT_LOCK:
        before = csv.field_size_limit(2**31 - 1)
        try:
            yield
        finally:
            csv.field_size_limit(before)
