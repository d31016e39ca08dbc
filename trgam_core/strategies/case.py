"""The interface for standardizing a fixed team's helper problem."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.naming import Named
from trgam_core.model.problem import Problem

# The (row, column) pairs of an answer: who helps with what.
Cells = Sequence[tuple[int, int]]


@dataclass(frozen=True, eq=False)
class HelperProblem:
    """Who helps where, in a team whose members, leads and loads are fixed.

    An answer is a set of (row, column) cells that meets every count. Its worth is the sum of
    their values.

    Attributes:
        values: A row for each member and a column for each task. Minus infinity forbids a cell.
        loads: Exactly how many cells each row takes.
        min_helpers: The fewest cells that each column takes.
        max_helpers: The most cells that each column takes.
        leads: The column that each row leads, whose cell is forbidden. It is empty in a derived
            problem whose rows no longer stand for whole members.
    """

    values: Floats
    loads: Indices
    min_helpers: Indices
    max_helpers: Indices
    leads: tuple[int, ...] = ()

    @classmethod
    def for_line_up(
        cls,
        problem: Problem,
        candidates: Sequence[int] | Indices,
        leads: Sequence[int] | Indices,
        loads: Sequence[int] | Indices,
    ) -> "HelperProblem":
        """The helper problem in which row r is `candidates[r]`, who leads the task `leads[r]`.

        They help with `loads[r]` tasks. Blank scores and roles that a rule bars are forbidden.
        """
        help_shares = np.array([problem.shares(int(load))[1] for load in loads])
        scores = problem.help_scores[list(candidates)]
        values = scores * problem.weights * help_shares[:, None]
        values[np.isnan(values)] = -np.inf
        values[range(len(leads)), leads] = -np.inf

        least = np.array([task.helpers.min for task in problem.tasks], np.intp)
        most = np.array([min(task.helpers.max, len(leads)) for task in problem.tasks], np.intp)
        return cls(
            values,
            loads=np.array(loads, np.intp),
            min_helpers=least,
            max_helpers=most,
            leads=tuple(map(int, leads)),
        )


class StandardizationCase(Named, ABC):
    """Removes one irregularity from a helper problem, and maps the answer back."""

    @abstractmethod
    def applies(self, problem: HelperProblem) -> bool:
        """Whether the problem has this case's irregularity."""

    @abstractmethod
    def standardize(self, problem: HelperProblem) -> tuple[HelperProblem, Callable[[Cells], Cells]]:
        """An equivalent problem without the irregularity, and the way back from its answer."""
