"""CSV and its kin, read with the `csv` module."""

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


def read_delimited(data: bytes, source: str, hints: Hints, header: str = "") -> Grid:
    """The grid of a UTF-8 text. `header` is one that it is known to have, if any is."""
    if re.match(rb"[^\r\n]*+\r(?!\n)", data):
        data = re.sub(rb"\r+\n|\r", b"\n", data)  # old Macs end a line with a lone return
    separator = named_separator(hints.separator, source) if hints.separator else None
    if declared := re.match(rb'"?sep=([\t -~])"?[,;\t]*(?=\r?\n)', data, re.IGNORECASE):
        data, separator = data[declared.end() :], separator or declared[1].decode()
    with _cells_of_any_length():
        separator = separator or find_separator(data, header)
        grid = _read(data or b"\n", separator, source, hints)
    return replace(grid, separator=separator, ends_mid_line=not data.endswith(b"\n"))


def _read(data: bytes, separator: str, source: str, hints: Hints) -> Grid:
    # `csv` refuses most loose typing, but would misread ` "Wu, Li"` and drop a stray return.
    loose = [f'{space}"'.encode() for space in " \t\r" if space != separator] + [b"\r\r"]
    if b'"' not in data or not any(sign in data for sign in loose):
        with suppress(csv.Error):
            return Grid.from_batches(source, _batches(data, separator, source), hints.levels)
    data = _standardized(data, separator, source)
    return Grid.from_batches(source, _batches(data, separator, source), hints.levels)


def _batches(data: bytes, separator: str, source: str) -> Iterator[Batch]:
    _check_cells(data, separator, source)
    file, mark = io.BytesIO(data), separator.encode()
    if b'"' in data:
        text = io.TextIOWrapper(file, "utf-8", newline="\n")
        yield from batched(csv.reader(text, delimiter=separator, strict=True))
        return
    # With no quotes there is nothing to parse, and splitting many lines at once is far quicker.
    while chunk := file.read(_BATCH_BYTES) + file.readline():
        chunk = chunk.removesuffix(b"\n").removesuffix(b"\r").replace(mark, b"\0")
        chunk = chunk.replace(b"\r\n", b"\n") if b"\r" in chunk else chunk
        widths = [len(marks) + 1 for marks in chunk.translate(None, _CELL_BYTES).split(b"\n")]
        cells = chunk.replace(b"\n", b"\0")
        yield Batch(cells.decode().split("\0"), b"\0%b\0" % cells, widths)


def _standardized(data: bytes, separator: str, source: str) -> bytes:
    """Drop spaces around quoted cells, and quote cells such as: Robert "Bob" Lee."""
    cell = (
        rb'(?<![^%(s)b\n])(?: *+(?P<quoted>"(?:[^"]++|"")*+") *?(?=%(s)b|\r?\n|\r?\Z)'
        rb'|[^%(s)b\r\n"]*+(?:"|\r(?!\n|\Z))(?:[^%(s)b\r\n]|\r(?!\n|\Z))*+)'
    ) % {b"s": re.escape(separator).encode()}

    def standard(match: re.Match[bytes]) -> bytes:
        if match["quoted"]:
            return match["quoted"]
        if match[0].lstrip().startswith(b'"') and match[0].count(b'"') % 2:
            line = data.count(b"\n", 0, match.start()) + 1
            raise InputError(
                f"{source}: a quotation mark on line {line} opens a cell and is never closed. "
                "Close it, or save the file again if it was cut off."
            )
        return b'"' + match[0].replace(b'"', b'""') + b'"'

    return re.sub(cell, standard, data)


def _check_cells(data: bytes, separator: str, source: str) -> None:
    """Count the cells first, since a line is split whole, however long it is."""

    def breaks(text: bytes) -> int:
        return text.count(separator.encode()) + text.count(b"\n")

    if len(data) > limits.TEXT_CELLS and breaks(data) > limits.TEXT_CELLS:
        quoted = rb'"(?<![^%b\n]")(?:[^"]++|"")*+"' % re.escape(separator).encode()
        cells = breaks(data) - sum(breaks(cell[0]) for cell in re.finditer(quoted, data))
        limits.check_cells(source, cells, "cells or more")


@contextmanager
def _cells_of_any_length() -> Iterator[None]:
    """`csv` has one limit for the whole process, so it is put back afterwards."""
    with _FIELD_LIMIT_LOCK:
        before = csv.field_size_limit(2**31 - 1)
        try:
            yield
        finally:
            csv.field_size_limit(before)
