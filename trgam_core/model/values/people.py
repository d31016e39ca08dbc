"""Sets of candidates, as rules speak of them."""

from dataclasses import dataclass

import numpy as np

from trgam_core.common.arrays import Indices, ReadOnlyArrays


@dataclass(frozen=True, eq=False, repr=False)
class People(ReadOnlyArrays):
    """Some of the candidates. Combine sets with `&`, `|`, `-` and `~`; `len` counts them.

    Attributes:
        indices: Their rows in the table of scores, in rising order.
    """

    indices: Indices
    _pool_size: int
    _words: str

    def __len__(self) -> int:
        return len(self.indices)

    def __repr__(self) -> str:
        return f"<{len(self)} people {self}>"

    def __str__(self) -> str:
        return self._words

    def __and__(self, other: "People") -> "People":
        both = np.intersect1d(self.indices, other.indices)
        return People(both, self._pool_size, f"{self} and {other}")

    def __or__(self, other: "People") -> "People":
        either = np.union1d(self.indices, other.indices)
        return People(either, self._pool_size, f"{self} or {other}")

    def __sub__(self, other: "People") -> "People":
        rest = np.setdiff1d(self.indices, other.indices)
        return People(rest, self._pool_size, f"{self} but not {other}")

    def __invert__(self) -> "People":
        others = np.delete(np.arange(self._pool_size), self.indices)
        return People(others, self._pool_size, f"not {self}")
