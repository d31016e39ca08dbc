"""Give every cell its kind and value, by the cheapest test that settles it."""

from collections.abc import Callable, Mapping
from functools import lru_cache

import numpy as np

from trgam_core.arrays import Floats, Indices, Mask
from trgam_core.reading.cells.digits import WIDEST, read_decimals
from trgam_core.reading.cells.kinds import LEVEL, TEXT, Kinds, Offsets
from trgam_core.reading.cells.spelling import CURRENCY_CODES, NOTHING, read_cell
from trgam_core.wording import fold

PADDING = bytes(WIDEST)
_BLOCK = 32_768  # cells whose working arrays stay in the processor's cache
_NUMBER_WORDS = [word.encode()[:3] for word in (*NOTHING, *CURRENCY_CODES)]


def classify(
    data: bytes, starts: Offsets, ends: Offsets, levels: Mapping[str, float]
) -> tuple[Kinds, Floats]:
    """The kinds and values of the cells between `starts` and `ends`. `data` ends in `PADDING`."""
    kinds, values = np.zeros(starts.shape, np.uint8), np.full(starts.shape, np.nan)
    read = _cell_reader(levels)
    for first in range(0, starts.size, _BLOCK):
        part = slice(first, first + _BLOCK)
        start, end = starts.ravel()[part], ends.ravel()[part]
        kind, value = kinds.ravel()[part], values.ravel()[part]
        rest = _take_decimals(data, start, end, kind, value)
        kind[rest] = TEXT
        if not levels:
            rest = rest[~_plainly_words(data, start[rest])]
        if len(rest):
            texts = cut(data, start[rest], end[rest])
            kind[rest], value[rest] = zip(*map(read, texts), strict=True)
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
        joined = buffer[np.repeat(start - stops + sizes, sizes) + np.arange(stops[-1])]
        joined[stops - 1] = 0
        texts += joined[:-1].tobytes().decode().split("\0")
    return texts


def _take_decimals(
    data: bytes, starts: Offsets, ends: Offsets, kinds: Kinds, values: Floats
) -> Indices:
    """Fill in the plain decimals, and return the other cells that are not empty."""
    sizes = ends - starts
    first = np.frombuffer(data, np.uint8).take(starts)
    likely = np.flatnonzero((first - ord(",") <= ord("9") - ord(",")) & (sizes - 1 < WIDEST))
    if len(likely):
        kinds[likely], values[likely] = read_decimals(
            data, starts.take(likely).astype(np.intp), sizes.take(likely).astype(np.uint8)
        )
    rest = np.flatnonzero((kinds == 0) & (sizes > 0))
    values[rest] = np.nan
    return rest


def _plainly_words(data: bytes, starts: Offsets) -> Mask:
    """Cells whose first letters show that they are neither an amount of money nor "n/a"."""
    heads = np.ndarray((len(data) - 3,), "<u4", data, strides=(1,))[starts] | 0x202020
    words: Mask = ((heads & 0xFF) - ord("a")) < 26
    for word in _NUMBER_WORDS:
        letters = (1 << 8 * len(word)) - 1
        words &= heads & letters != (int.from_bytes(word, "little") | 0x202020) & letters
    return words


def _cell_reader(levels: Mapping[str, float]) -> Callable[[str], tuple[int, float]]:
    scores = {fold(word): float(score) for word, score in levels.items()}

    @lru_cache(maxsize=_BLOCK)
    def read(text: str) -> tuple[int, float]:
        if scores and (word := fold(text)) in scores:
            return LEVEL, scores[word]
        return read_cell(text)

    return read
