"""The quotation marks of a CSV file, put in order where they were typed loosely."""

import re

import numpy as np

from trgam_core.common.errors import InputError
from trgam_core.tables.cells.kinds import Offsets

_BLOCK = 1 << 20


def find_quotes(data: bytes, separator: str, source: str) -> tuple[bytes, Offsets]:
    """The text with every quote opening or closing a cell or doubled in one, and their places."""
    quotes = _places(data)
    if not _in_order(data, quotes, separator):
        data = _requote(data, separator, source)
        quotes = _places(data)
    return data, quotes


def _places(data: bytes) -> Offsets:
    if b'"' not in data:
        return np.zeros(0, np.uint32)
    buffer = np.frombuffer(data, np.uint8)
    return np.concatenate(
        [
            np.flatnonzero(buffer[first : first + _BLOCK] == ord('"')).astype(np.uint32) + first
            for first in range(0, len(buffer), _BLOCK)
        ]
    )


def _in_order(data: bytes, quotes: Offsets, separator: str) -> bool:
    buffer = np.frombuffer(data, np.uint8)
    borders = np.zeros(256, bool)
    borders[list(f'{separator}"\n'.encode())] = True
    opening, closing = quotes[::2], quotes[1::2]
    after = buffer[closing + 1]
    ends_line = (after == ord("\r")) & (buffer.take(closing + 2, mode="clip") == ord("\n"))
    return bool(
        len(opening) == len(closing)
        and borders[buffer[opening[opening > 0] - 1]].all()
        and (borders[after] | ends_line).all()
    )


def _requote(data: bytes, separator: str, source: str) -> bytes:
    """Drop spaces around quoted cells, and quote cells such as: Robert "Bob" Lee."""
    edge = re.escape(separator).encode()
    cell = re.compile(
        rb"(?<![^%b\n])(?:" % edge
        + rb' *+(?P<quoted>"(?:[^"]++|"")*+") *?(?=%b|\r?\n)' % edge
        + rb'|[^%b\n"]*+"(?:[^%b\r\n]|\r(?!\n))*+)' % (edge, edge)
    )

    def mend(match: re.Match[bytes]) -> bytes:
        if match["quoted"]:
            return match["quoted"]
        if match[0].lstrip().startswith(b'"') and match[0].count(b'"') % 2:
            line = data.count(b"\n", 0, match.start()) + 1
            raise InputError(
                f"{source}: a quotation mark on line {line} opens a cell and is never closed. "
                "Close it, or save the file again if it was cut off."
            )
        return b'"' + match[0].replace(b'"', b'""') + b'"'

    return cell.sub(mend, data)
