"""CSV and its kin: find where each cell begins and ends, without copying any."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trgam_core.common.arrays import Indices
from trgam_core.tables import limits
from trgam_core.tables.cells.classify import classify
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import Offsets
from trgam_core.tables.files.quotes import find_quotes
from trgam_core.tables.files.separator import find_separator, named_separator
from trgam_core.tables.hints import Hints

_BLOCK = 1 << 20
_NEWLINE, _RETURN, _QUOTE = b'\n\r"'
_SMALLER = "Remove the rows and columns that are not needed."


def read_delimited(data: bytes, source: str, hints: Hints, header: str = "") -> Grid:
    """The grid of a UTF-8 text. `header` is one that it is known to have, if any is."""
    if re.match(rb"[^\r\n]*+\r(?!\n)", data):
        data = re.sub(rb"\r+\n|\r", b"\n", data)  # old Macs end a line with a lone return
    separator = named_separator(hints.separator, source) if hints.separator else None
    if declared := re.match(rb'"?sep=([\t -~])"?[,;\t]*(?=\r?\n)', data, re.IGNORECASE):
        data, separator = data[declared.end() :], separator or declared[1].decode()
    separator = separator or find_separator(data, header)

    closed = data.endswith(b"\n")
    data, quotes = find_quotes(data if closed else data + b"\n", separator, source)
    starts, ends, widths = _split(data, separator, quotes, source)
    return Grid(
        source,
        data,
        starts,
        ends,
        *classify(data, starts, ends, hints.levels),
        separator=separator,
        widths=widths,
        doubled_quotes=bool((quotes[2::2] - quotes[1:-1:2] == 1).any()),
        ends_mid_line=not closed,
    )


def _split(
    data: bytes, separator: str, quotes: Offsets, source: str
) -> tuple[Offsets, Offsets, Indices]:
    buffer = np.frombuffer(data, np.uint8)
    ends, last_cells = _cell_ends(buffer, ord(separator), quotes, source)
    widths = np.diff(last_cells, prepend=-1)
    shape = len(widths), int(widths.max())
    limits.check(source, shape[0] * shape[1], limits.TEXT_CELLS, "cells", _SMALLER)

    starts = np.zeros(len(ends), np.uint32)
    np.add(ends[:-1], 1, out=starts[1:])
    ends[last_cells] -= buffer[ends[last_cells].astype(np.intp) - 1] == _RETURN
    if len(quotes):
        quoted = buffer[starts] == _QUOTE
        starts += quoted
        ends -= quoted
    if len(ends) == shape[0] * shape[1]:
        return starts.reshape(shape), ends.reshape(shape), widths
    spelled_out = np.arange(shape[1]) < widths[:, None]
    padded = np.zeros((2, *shape), np.uint32)
    padded[0][spelled_out], padded[1][spelled_out] = starts, ends
    return padded[0], padded[1], widths


def _cell_ends(
    buffer: NDArray[Any], separator: int, quotes: Offsets, source: str
) -> tuple[Offsets, Indices]:
    """Where each cell ends, and which cells end a line."""
    ends = np.empty(min(len(buffer), limits.TEXT_CELLS), np.uint32)  # untouched, it takes no memory
    last_cells, cells = [], 0
    for first in range(0, len(buffer), _BLOCK):
        piece = buffer[first : first + _BLOCK]
        breaks = (piece == separator) | (piece == _NEWLINE)
        if len(quotes):
            is_quote = piece == _QUOTE
            is_quote[0] ^= bool(quotes.searchsorted(np.uint32(first)) % 2)
            breaks &= ~np.logical_xor.accumulate(is_quote)
        found = np.flatnonzero(breaks)
        limits.check(source, cells + len(found), limits.TEXT_CELLS, "cells or more", _SMALLER)
        last_cells.append(np.flatnonzero(piece.take(found) == _NEWLINE) + cells)
        ends[cells : cells + len(found)] = found + first
        cells += len(found)
    return ends[:cells], np.concatenate(last_cells)
