r"""The cells of a sheet, packed: a Python object for each would take many times the memory.

>>> store = pack(batched([["Ana", "4"], ["Bo"]]), {}).store
>>> store.joined, store.take(np.array([3, 0, 1]))
(b'\x00\x00Ana\x004\x00Bo\x00', ['Bo', '', 'Ana'])
"""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.clock import checkpoint
from trgam_core.tables.cells.classify import Classifier, Levels
from trgam_core.tables.cells.kinds import Kinds

Keys = NDArray[np.uint32]

_BATCH = 8_192  # cells that are held as Python objects at one time


@dataclass(frozen=True, eq=False)
class TextStore:
    """Texts that are found by their keys: 1, 2 and so on. Key 0 is an empty text.

    Attributes:
        joined: All the texts in UTF-8, with a NUL before and after each.
        nuls: The position of each NUL. Text k lies between `nuls[k]` and `nuls[k + 1]`.
    """

    joined: bytes
    nuls: NDArray[np.uint32]

    def take(self, keys: Keys) -> list[str]:
        """The text of each key."""
        starts, ends = self.nuls[keys] + 1, self.nuls[keys + 1]
        bounds = zip(starts.data, ends.data, strict=True)
        return [self.joined[start:end].decode() for start, end in bounds]

    def extended(self, texts: Sequence[str]) -> tuple["TextStore", Keys]:
        """A store with these texts too, and their keys."""
        added = "".join(f"{text}\0" for text in texts).encode()
        ends = np.flatnonzero(np.frombuffer(added, np.uint8) == 0) + len(self.joined)
        keys = np.arange(len(texts), dtype=np.uint32) + np.uint32(len(self.nuls) - 1)
        return TextStore(self.joined + added, np.append(self.nuls, ends.astype(np.uint32))), keys

    def initials(self, keys: Keys) -> NDArray[np.uint8]:
        """The first byte of each text."""
        return np.frombuffer(self.joined, np.uint8)[self.nuls[keys] + 1]

    def sizes(self, keys: Keys) -> NDArray[np.uint32]:
        """The length of each text in bytes."""
        return self.nuls[keys + 1] - self.nuls[keys] - 1


class Batch(NamedTuple):
    """The cells of a few rows, none of which holds a NUL character.

    Attributes:
        texts: The cells in reading order.
        joined: The same in UTF-8, with a NUL around each.
        widths: How many cells each row has.
    """

    texts: list[str]
    joined: bytes
    widths: list[int]


class PackedCells(NamedTuple):
    """All cells of a sheet in reading order, and how many of them each row has."""

    store: TextStore
    kinds: Kinds
    values: Floats
    widths: Indices


def pack(batches: Iterable[Batch], levels: Levels) -> PackedCells:
    """Classify the cells of each batch, and keep them in arrays that grow in place."""
    classifier = Classifier(levels)
    joined = BytesIO()
    joined.write(b"\0\0")  # the empty text of key 0
    nuls = array("I", [0, 1])
    kinds = array("B")
    values = array("d")
    widths = array("q")
    for batch in batches:
        checkpoint()
        # The batch's first NUL is the last one that was written.
        ends = np.flatnonzero(np.frombuffer(batch.joined, np.uint8)[1:] == 0) + joined.tell()
        nuls.frombytes(ends.astype(np.uint32).tobytes())
        joined.write(batch.joined[1:])

        batch_kinds, batch_values = classifier.classify(batch.texts, batch.joined)
        kinds.frombytes(batch_kinds.tobytes())
        values.frombytes(batch_values.tobytes())
        widths.fromlist(batch.widths)
    store = TextStore(joined.getvalue(), np.asarray(nuls))
    return PackedCells(store, np.asarray(kinds), np.asarray(values), np.asarray(widths))


def batched(rows: Iterable[Sequence[str]]) -> Iterator[Batch]:
    """The rows, a few at a time. An empty row counts as one blank cell."""
    texts: list[str] = []
    widths: list[int] = []
    for row in rows:
        texts += row or [""]
        widths.append(len(row) or 1)
        if len(texts) >= _BATCH:
            yield _batch(texts, widths)
            texts = []
            widths = []
    yield _batch(texts, widths)


def _batch(texts: list[str], widths: list[int]) -> Batch:
    return Batch(texts, "\0".join(["", *texts, ""]).encode(), widths)
