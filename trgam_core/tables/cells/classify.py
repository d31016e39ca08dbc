"""Give every cell its kind and value, by the cheapest test that settles it."""

from collections.abc import Callable, Mapping
from functools import cache, lru_cache

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.common.wording import fold
from trgam_core.tables.cells.digits import WIDEST, read_decimals
from trgam_core.tables.cells.kinds import LEVEL, TEXT, Kinds, Offsets
from trgam_core.tables.cells.spelling import CURRENCY_CODES, NOTHING, read_cell

_READING = np.dtype([("kind", np.uint8), ("value", np.float64)])
_BLOCK = 32_768  # cells whose working arrays stay in the processor's cache


def classify(
    data: bytes, starts: Offsets, ends: Offsets, levels: Mapping[str, float]
) -> tuple[Kinds, Floats]:
    """The kinds and values of the cells between `starts` and `ends`."""
    kinds, values = np.zeros(starts.shape, np.uint8), np.empty(starts.shape)
    read = _cell_reader(levels)
    for first in range(0, starts.size, _BLOCK):
        part = slice(first, first + _BLOCK)
        piece, start, end = _piece(data, starts.ravel()[part], ends.ravel()[part])
        kind, value = kinds.ravel()[part], values.ravel()[part]
        rest = _take_decimals(piece, start, end, kind, value)
        kind[rest] = TEXT
        if not levels:
            rest = rest[~_plainly_words(piece, start[rest])]
        texts = cut(piece, start[rest], end[rest])
        spellings = {text: index for index, text in enumerate(dict.fromkeys(texts))}
        readings = np.fromiter(map(read, spellings), _READING, len(spellings))
        found = readings[np.fromiter(map(spellings.__getitem__, texts), np.intp, len(texts))]
        kind[rest], value[rest] = found["kind"], found["value"]
    return kinds, values


def cut(data: bytes, starts: Offsets, ends: Offsets) -> list[str]:
    """The text between each start and its end."""
    buffer = np.frombuffer(data, np.uint8)
    texts: list[str] = []
    for first in range(0, len(starts), _BLOCK):
        start = starts[first : first + _BLOCK].astype(np.intp)
        end = ends[first : first + _BLOCK].astype(np.intp)
        sizes = end - start + 1
        stops = sizes.cumsum()
        if stops[-1] > 100 * len(sizes):  # long cells: an index for each byte would be wasteful
            texts += [data[a:b].decode() for a, b in zip(start.tolist(), end.tolist(), strict=True)]
            continue
        places = np.repeat(start - stops + sizes, sizes) + np.arange(stops[-1])
        joined = buffer.take(places, mode="clip")
        joined[stops - 1] = 0
        texts += joined[:-1].tobytes().decode().split("\0")
    return texts


def _piece(data: bytes, starts: Offsets, ends: Offsets) -> tuple[bytes, Offsets, Offsets]:
    """The text with room to read past the last of these cells, and their places in it."""
    if int(ends.max()) + WIDEST <= len(data):
        return data, starts, ends
    first = starts[(ends > starts).argmax()]  # the blanks that pad a short row point at 0
    piece = data[first:] + bytes(WIDEST)
    return piece, np.maximum(starts, first) - first, np.maximum(ends, first) - first


def _take_decimals(
    data: bytes, starts: Offsets, ends: Offsets, kinds: Kinds, values: Floats
) -> Indices:
    """Fill in the plain decimals, and return the other cells that are not empty."""
    sizes, places = ends - starts, starts.astype(np.intp)
    # The longest cell sets the work for all, so those that cannot be numbers count as empty.
    long, counted = np.flatnonzero(sizes > 8), sizes.astype(np.uint8)
    first = np.frombuffer(data, np.uint8).take(places.take(long))
    counted[long[(first - ord(",") > ord("9") - ord(",")) | (sizes.take(long) > WIDEST)]] = 0
    kinds[:], values[:] = read_decimals(data, places, counted)
    return np.flatnonzero((kinds == 0) & (sizes > 0))


def _plainly_words(data: bytes, starts: Offsets) -> Mask:
    """Cells whose first letters show that they are neither an amount of money nor "n/a"."""
    first, second, third = (np.frombuffer(data, np.uint8)[starts + i] for i in range(3))
    is_letter: Mask = (first | 0x20) - ord("a") < 26
    return is_letter & ~_number_words()[first % 32, second % 32, third % 32]


@cache
def _number_words() -> Mask:
    """How "n/a" and the currencies begin. A letter's last five bits are the same in either case."""
    table = np.zeros((32, 32, 32), bool)
    for word in (*NOTHING, *CURRENCY_CODES):
        table[tuple(byte % 32 for byte in word.encode()[:3])] = True
    return table


def _cell_reader(levels: Mapping[str, float]) -> Callable[[str], tuple[int, float]]:
    scores = {fold(word): float(score) for word, score in levels.items()}

    @lru_cache(maxsize=_BLOCK)
    def read(text: str) -> tuple[int, float]:
        if scores and (word := fold(text)) in scores:
            return LEVEL, scores[word]
        return read_cell(text)

    return read
