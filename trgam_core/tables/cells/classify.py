r"""Give every cell its kind and value: plain decimals together, and each other spelling once.

Most cells of a large table are plain decimals. Those are recognized in the bytes of a whole batch,
with no step of Python for each. Only the rest go through `spelling.read_cell`.

>>> kinds, values = Classifier({"Good": 3}).classify(["-2", "Ana", "good"], b"\0-2\0Ana\0good\0")
>>> kinds.tolist() == [NUMBER, TEXT, LEVEL], values.tolist()
(True, [-2.0, nan, 3.0])
"""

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

Levels = Mapping[str, float | str]  # the score that each word stands for, or "unable"

# It gives the same numbers as `float`, several times as fast.
_to_floats = TypeAdapter(list[float]).validate_python
_OPENINGS = tuple(word[:3] for word in (*NOTHING, *CURRENCY_CODES))
_KIND_AND_VALUE = np.dtype([("kind", np.uint8), ("value", np.float64)])
_REMEMBERED_SPELLINGS = 32_768
_TOO_MANY_DIGITS = 100  # such a number is left to `read_cell`, which checks its size


class Classifier:
    """Reads cells a batch at a time, and remembers the spellings that it has met."""

    def __init__(self, levels: Levels) -> None:
        self._levels = {
            fold(word): np.nan if score == "unable" else float(score)
            for word, score in levels.items()
        }
        self._read = lru_cache(maxsize=_REMEMBERED_SPELLINGS)(self._read_one)

    def classify(self, texts: Sequence[str], joined: bytes) -> tuple[Kinds, Floats]:
        """The kind and the value of each text.

        Args:
            texts: The cells.
            joined: The same in UTF-8, with a NUL around each.
        """
        kinds = _first_look(joined)
        values = np.full(len(texts), np.nan)

        is_decimal = has(kinds, NUMBER)
        decimals = list(compress(texts, is_decimal.tobytes()))
        if has(kinds, COMMA).any():
            decimals = [text.replace(",", ".") for text in decimals]
        packed = struct.Struct(f"{len(decimals)}d").pack(*_to_floats(decimals))
        values[is_decimal] = np.frombuffer(packed)

        rest = np.flatnonzero(kinds == TEXT)
        spellings = [texts[index] for index in rest.tolist()]
        if not self._levels:  # then most words, such as names, need no closer look
            doubtful = _may_be_numbers(spellings)
            rest = rest[doubtful]
            spellings = list(compress(spellings, doubtful.tobytes()))
        readings = np.fromiter(map(self._read, spellings), _KIND_AND_VALUE, len(rest))
        kinds[rest] = readings["kind"]
        values[rest] = readings["value"]
        return kinds, values

    def _read_one(self, text: str) -> tuple[int, float]:
        if self._levels and (word := fold(text)) in self._levels:
            return LEVEL, self._levels[word]
        return read_cell(text)


def _may_be_numbers(texts: list[str]) -> Mask:
    """False for a text that begins as a word does, and not as "n/a" or an amount of money."""
    openings = [text[:3] for text in texts]
    doubtful = set()
    for opening in set(openings):
        begins_a_word = opening[0].isalpha() and opening.isascii()
        if not begins_a_word or opening.lower().startswith(_OPENINGS):
            doubtful.add(opening)
    return np.fromiter(map(doubtful.__contains__, openings), bool, len(texts))


def _first_look(joined: bytes) -> Kinds:
    """What `read_cell` would call each blank and each decimal such as -12.5. The rest are TEXT.

    A cell is a decimal if its only characters besides digits are a leading minus and one mark.
    """
    chars = np.frombuffer(joined, np.uint8)
    non_digits = np.flatnonzero((chars < ord("0")) | (chars > ord("9")))
    nuls = np.flatnonzero(chars[non_digits] == 0)  # as indices of `non_digits`

    # From here on, each array has an entry for each cell.
    bounds = non_digits[nuls]
    start, end = bounds[:-1] + 1, bounds[1:]
    mark = non_digits[nuls[1:] - 1]  # a decimal's last character that is no digit
    at_mark = chars[mark]
    has_point = at_mark == ord(".")
    has_comma = at_mark == ord(",")
    has_mark = has_point | has_comma
    has_minus = chars[start] == ord("-")

    symbols = np.add(has_minus, has_mark, dtype=np.intp)
    digits = end - start - symbols
    is_decimal = (np.diff(nuls) - 1 == symbols) & (digits > 0) & (digits < _TOO_MANY_DIGITS)

    # A mark may group thousands if three digits follow it, and one to three that are not 0 lead.
    like_thousands = has_mark & (end - mark == 4) & (digits > 3) & (digits < 7)
    is_unsure = like_thousands & (chars[start + has_minus] != ord("0"))

    # Multiplying the masks keeps every array in single bytes, and is quicker than indexing.
    number = NUMBER + has_point * np.uint8(POINT)
    number += has_comma * np.uint8(COMMA)
    number += is_unsure * np.uint8(UNSURE)
    text_or_blank = (end > start) * np.uint8(TEXT)
    return np.where(is_decimal, number, text_or_blank)
