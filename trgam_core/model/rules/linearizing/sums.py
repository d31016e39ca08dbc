"""Many linear sums at once, as a sparse matrix."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.model.rules.expressions import Term

# In place of a candidate, this marks an entry whose `slot` is the index of an auxiliary variable.
AUXILIARY = -1


@dataclass(frozen=True, eq=False)
class Sums:
    """Entry e adds `coefficient[e]` to sum `row[e]` when `candidate[e]` fills `slot[e]`."""

    constant: Floats
    row: Indices
    candidate: Indices
    slot: Indices
    coefficient: Floats

    @classmethod
    def of(cls, constant: Floats, terms: Sequence[Term] = (), are_own: bool = False) -> "Sums":
        """Terms that are summed in the first row or, if they are subjects' own, one to a row."""
        sizes, none = [len(term.candidates) for term in terms], np.empty(0, np.intp)
        return cls(
            constant,
            np.tile(np.arange(len(constant)), len(terms))
            if are_own
            else np.zeros(sum(sizes), np.intp),
            np.concatenate([none, *(term.candidates for term in terms)]),
            np.repeat(np.array([term.slot for term in terms], np.intp), sizes),
            np.concatenate([np.empty(0), *(term.coefficients for term in terms)]),
        )

    @classmethod
    def added(cls, parts: Sequence["Sums"]) -> "Sums":
        """The parts, which have equally many rows, added up row by row."""
        return cls._gathered(np.sum([part.constant for part in parts], axis=0), parts)

    @classmethod
    def stacked(cls, parts: Sequence["Sums"]) -> "Sums":
        """The rows of the parts, one part below the other."""
        parts = [cls.of(np.empty(0)), *parts]
        whole = cls._gathered(np.concatenate([part.constant for part in parts]), parts)
        heights = np.array([len(part) for part in parts])
        tops = np.repeat(heights.cumsum() - heights, [len(part.row) for part in parts])
        return replace(whole, row=whole.row + tops)

    def __len__(self) -> int:
        return len(self.constant)

    def __add__(self, other: "Sums | Floats | float") -> "Sums":
        if isinstance(other, Sums):
            return Sums.added([self, other])
        return replace(self, constant=self.constant + other)

    def __mul__(self, factors: Floats | float) -> "Sums":
        by_entry = factors[self.row] if isinstance(factors, np.ndarray) else factors
        return replace(
            self, constant=self.constant * factors, coefficient=self.coefficient * by_entry
        )

    def __neg__(self) -> "Sums":
        return self * -1.0

    def entries(self, kept: Mask | Indices) -> "Sums":
        arrays = self.row, self.candidate, self.slot
        row, candidate, slot = (array[kept] for array in arrays)
        return Sums(self.constant, row, candidate, slot, self.coefficient[kept])

    def rows(self, kept: Mask) -> "Sums":
        part = self.entries(kept[self.row])
        return replace(part, constant=self.constant[kept], row=(kept.cumsum() - 1)[part.row])

    def repeated(self, times: int) -> "Sums":
        """One sum, in each of many rows."""
        part = self.entries(np.tile(np.arange(len(self.row)), times))
        rows = np.repeat(np.arange(times), len(self.row))
        return replace(part, constant=self.constant.repeat(times), row=rows)

    def total(self) -> "Sums":
        return replace(self, constant=self.constant.sum(keepdims=True), row=np.zeros_like(self.row))

    def merged(self) -> "Sums":
        """The same sums with one entry for each variable of a row, and none that is zero."""
        part = self.entries(np.lexsort((self.candidate, self.slot, self.row)))
        firsts = np.flatnonzero(starts_of_runs(part.row, part.slot, part.candidate))
        part = replace(part.entries(firsts), coefficient=np.add.reduceat(part.coefficient, firsts))
        return part.entries(part.coefficient != 0)

    def by_row(self, amounts: Floats | Mask) -> Floats:
        """Adds up one number for each entry."""
        return np.bincount(self.row, amounts, len(self)).astype(np.float64, copy=False)

    @classmethod
    def _gathered(cls, constant: Floats, parts: Sequence["Sums"]) -> "Sums":
        return cls(
            constant,
            np.concatenate([part.row for part in parts]),
            np.concatenate([part.candidate for part in parts]),
            np.concatenate([part.slot for part in parts]),
            np.concatenate([part.coefficient for part in parts]),
        )


def starts_of_runs(*keys: Indices) -> Mask:
    """In sorted keys, where any of them differs from the one before."""
    starts = np.ones(len(keys[0]), np.bool_)
    starts[1:] = np.any([key[1:] != key[:-1] for key in keys], axis=0)
    return starts
