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
        accepts_any_order: Whether it may be given the candidates and the tasks in another order
            than the table's, which is how ties are drawn by lot. Set it to `True` unless it holds
            numbers by position of its own, or applies `problem.rules` afresh.
    """

    @abstractmethod
    def refine(self, problem: Problem) -> Refinement:
        """Choose the candidates that the search will see."""


@dataclass(frozen=True, eq=False)
class ReducedProblem:
    """What the refiners have left for the search.

    Attributes:
        problem: The problem with only the candidates who stay.
        rows: The row that each of them has in the whole pool, or `None` if all stay in order.
        tasks: The position that each task has in the whole problem, or `None` if it is the same.
        is_safe: Whether a best team of the whole pool is sure to be among them.
        notes: What the refiners did, for the solution's notes.
    """

    problem: Problem
    rows: Indices | None = None
    tasks: Indices | None = None
    is_safe: bool = True
    notes: tuple[str, ...] = ()

    def refined(self, refiner: Refiner) -> "ReducedProblem":
        """What is left after one more refiner.

        Raises:
            PluginError: The refiner failed, or kept rows that do not exist.
        """
        culprit = f"The refiner {refiner.name!r}"
        if missing := unsupported(type(refiner), "refine", self.problem):
            note = f"{culprit} stood aside, since it does not support {missing}."
            return replace(self, notes=(*self.notes, note))

        with blaming(culprit):
            refinement = refiner.refine(self.problem)
            keep = np.unique(refinement.keep)
            is_safe = refinement.safe
            notes = (*self.notes, *sentences(refinement.notes))
        pool_size = len(self.problem.candidates)
        if keep.size and (keep.dtype.kind not in "iu" or keep[0] < 0 or keep[-1] >= pool_size):
            raise PluginError(f"{culprit} must keep row numbers from 0 to {pool_size - 1}.")
        if len(keep) == pool_size:
            return replace(self, notes=notes)

        keep = keep.astype(np.intp)
        note = f"{culprit} kept {len(keep):,} of {pool_size:,} candidates."
        if not is_safe:
            note += " It may have dropped the best team, so the result is not proven."
        return ReducedProblem(
            restricted(self.problem, keep),
            rows=keep if self.rows is None else self.rows[keep],
            tasks=self.tasks,
            is_safe=self.is_safe and is_safe,
            notes=(*notes, note),
        )
