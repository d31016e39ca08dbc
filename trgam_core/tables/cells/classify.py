"""Give every cell its kind and value: plain decimals together, and each other spelling once."""

import struct
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import compress

import numpy as np
from pydantic import TypeAdapter

from trgam_core.common.arrays import Floats, Mask
from trgam_core.common.wording import fold
from trgam_core.tables.cells.kinds import COMMA, LEVEL, NUMBER, POINT, TEXT, UNSURE, Kinds, has
from trgam_core.tables.cells.spelling import CURRENCY_CODES, NOTHING, read_cell

# It gives the same numbers as `float`, several times as fast.
_to_floats = TypeAdapter(list[float]).validate_python
_OPENINGS = tuple(word[:3] for word in (*NOTHING, *CURRENCY_CODES))
_READING = np.dtype([("kind", np.uint8), ("value", np.float64)])


class Classifier:
    """Reads cells a batch at a time. `levels` has the scores that words stand for."""

    def __init__(self, levels: Mapping[str, float | str]) -> None:
        self._levels = {fold(w): np.nan if s == "unable" else float(s) for w, s in levels.items()}
        self._read = lru_cache(maxsize=32_768)(self._read_one)

    def classify(self, texts: Sequence[str], joined: bytes) -> tuple[Kinds, Floats]:
        """The kinds and values of these texts, which `joined` has with a NUL around each."""
        kinds, values = _first_look(joined), np.full(len(texts), np.nan)
        plain = has(kinds, NUMBER)
        decimals = list(compress(texts, plain.tobytes()))
        if has(kinds, COMMA).any():
            decimals = [text.replace(",", ".") for text in decimals]
        values[plain] = np.frombuffer(
            struct.Struct(f"{len(decimals)}d").pack(*_to_floats(decimals))
        )

        rest = np.flatnonzero(kinds == TEXT)
        others = [texts[index] for index in rest.tolist()]
        if not self._levels:
            doubtful = _may_be_numbers(others)
            rest, others = rest[doubtful], list(compress(others, doubtful.tobytes()))
        found = np.fromiter(map(self._read, others), _READING, len(rest))
        kinds[rest], values[rest] = found["kind"], found["value"]
        return kinds, values

    def _read_one(self, text: str) -> tuple[int, float]:
        if self._levels and (word := fold(text)) in self._levels:
            return LEVEL, self._levels[word]
        return read_cell(text)


def _may_be_numbers(texts: list[str]) -> Mask:
    """False for a text that begins as a word does, and not as "n/a" or an amount of money."""
    openings = [text[:3] for text in texts]
    doubtful = {
        text
        for text in set(openings)
        if not (text[0].isalpha() and text.isascii()) or text.lower().startswith(_OPENINGS)
    }
    return np.fromiter(map(doubtful.__contains__, openings), bool, len(texts))


def _first_look(joined: bytes) -> Kinds:
    """What `read_cell` would call each blank and each decimal such as -12.5. The rest are TEXT."""
    chars = np.frombuffer(joined, np.uint8)
    non_digits = np.flatnonzero((chars < ord("0")) | (chars > ord("9")))
    nuls = np.flatnonzero(chars[non_digits] == 0)
    bounds = non_digits[nuls]
    start, end = bounds[:-1] + 1, bounds[1:]
    mark = non_digits[nuls[1:] - 1]  # a decimal's last character that is no digit
    at_mark, minus = chars[mark], chars[start] == ord("-")
    point, comma = at_mark == ord("."), at_mark == ord(",")
    symbols = np.add(minus, point | comma, dtype=np.intp)
    digits = end - start - symbols
    plain = (np.diff(nuls) - 1 == symbols) & (digits > 0) & (digits < 100)
    like_thousands = (point | comma) & (end - mark == 4) & (digits > 3) & (digits < 7)
    unsure = like_thousands & (chars[start + minus] != ord("0"))
    number = NUMBER + point * np.uint8(POINT) + comma * np.uint8(COMMA) + unsure * np.uint8(UNSURE)
    return np.where(plain, number, (end > start) * np.uint8(TEXT))
