"""The interface for shrinking the pool before a search."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.errors import PluginError, blaming
from trgam_core.common.naming import Named
from trgam_core.common.wording import sentences
from trgam_core.model.problem import Problem, restricted
from trgam_core.strategies.features import Declaring, unsupported


@dataclass(frozen=True, eq=False)
class Refinement:
    """What a refiner keeps.

    Attributes:
        keep: The rows of the candidates who stay.
        safe: Whether a best team, under the problem's rules, is sure to be among them.
        notes: Sentences for the solution's notes.
    """

    keep: Sequence[int] | Indices
    safe: bool = False
    notes: Sequence[str] = ()


class Refiner(Named, Declaring, ABC):
    """Shrinks the pool, and says whether the optimum is sure to survive.

    Attributes:
        supported_features: The names from `Problem.features` that it can handle. By default there
            are none, and it stands aside for any problem that has one.
    """

    @abstractmethod
    def refine(self, problem: Problem) -> Refinement:
        """Choose the candidates that the search will see."""


@dataclass(frozen=True, eq=False)
class ReducedProblem:
    """What is left for the search: `problem` covers the `rows` of the whole pool, or all of it."""

    problem: Problem
    rows: Indices | None = None
    is_safe: bool = True
    notes: tuple[str, ...] = ()

    def refined(self, refiner: Refiner) -> "ReducedProblem":
        culprit, before = f"The refiner {refiner.name!r}", len(self.problem.candidates)
        if missing := unsupported(type(refiner), "refine", self.problem):
            note = f"{culprit} stood aside, since it does not support {missing}."
            return replace(self, notes=(*self.notes, note))
        with blaming(culprit):
            result = refiner.refine(self.problem)
            keep, safe = np.unique(result.keep), result.safe
            notes = [*self.notes, *sentences(result.notes)]
        if keep.size and (keep.dtype.kind not in "iu" or keep[0] < 0 or keep[-1] >= before):
            raise PluginError(f"{culprit} must keep row numbers from 0 to {before - 1}.")
        if len(keep) == before:
            return ReducedProblem(self.problem, self.rows, self.is_safe, tuple(notes))
        keep = keep.astype(np.intp)
        risk = "" if safe else " It may have dropped the best team, so the result is not proven."
        notes.append(f"{culprit} kept {len(keep):,} of {before:,} candidates.{risk}")
        rows = keep if self.rows is None else self.rows[keep]
        return ReducedProblem(
            restricted(self.problem, keep), rows, self.is_safe and safe, tuple(notes)
        )
