"""The cells of a sheet, packed: a Python object for each would take many times the memory."""

from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from trgam_core.common.arrays import Floats, Indices
from trgam_core.tables.cells.classify import Classifier
from trgam_core.tables.cells.kinds import Kinds

Keys = NDArray[np.uint32]

_BATCH = 8_192  # cells that are held as Python objects at one time


@dataclass(frozen=True, eq=False)
class TextStore:
    """Texts that are found by their keys: 1, 2 and so on. Key 0 is an empty text."""

    joined: bytes  # in UTF-8, with a NUL before and after each
    nuls: NDArray[np.uint32]

    def take(self, keys: Keys) -> list[str]:
        bounds = zip((self.nuls[keys] + 1).data, self.nuls[keys + 1].data, strict=True)
        return [self.joined[start:end].decode() for start, end in bounds]

    def initials(self, keys: Keys) -> NDArray[np.uint8]:
        """The first byte of each text."""
        return np.frombuffer(self.joined, np.uint8)[self.nuls[keys] + 1]

    def sizes(self, keys: Keys) -> NDArray[np.uint32]:
        """The length of each text in bytes."""
        return self.nuls[keys + 1] - self.nuls[keys] - 1


class Batch(NamedTuple):
    """The cells of a few rows, the same in UTF-8 with a NUL around each, and the rows' lengths."""

    texts: list[str]
    joined: bytes
    widths: list[int]


def pack(
    batches: Iterable[Batch], levels: Mapping[str, float | str]
) -> tuple[TextStore, Kinds, Floats, Indices]:
    """The texts, kinds and values of all cells in reading order, and how many each row has.

    No text may hold a NUL character.
    """
    classifier = Classifier(levels)
    joined, nuls = BytesIO(), array("I", [0, 1])
    kinds, values, widths = array("B"), array("d"), array("q")
    joined.write(b"\0\0")
    for texts, batch, lengths in batches:
        widths.fromlist(lengths)
        places = np.flatnonzero(np.frombuffer(batch, np.uint8)[1:] == 0) + joined.tell()
        nuls.frombytes(places.astype(np.uint32).tobytes())
        joined.write(batch[1:])
        batch_kinds, batch_values = classifier.classify(texts, batch)
        kinds.frombytes(batch_kinds.tobytes())
        values.frombytes(batch_values.tobytes())
    store = TextStore(joined.getvalue(), np.asarray(nuls))
    return store, np.asarray(kinds), np.asarray(values), np.asarray(widths)


def batched(rows: Iterable[Sequence[str]]) -> Iterator[Batch]:
    texts, widths = list[str](), list[int]()
    for row in rows:
        texts += row or [""]
        widths.append(len(row) or 1)
        if len(texts) >= _BATCH:
            yield Batch(texts, "\0".join(["", *texts, ""]).encode(), widths)
            texts, widths = [], []
    yield Batch(texts, "\0".join(["", *texts, ""]).encode(), widths)
