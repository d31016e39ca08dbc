"""The interface for solving an assignment matrix."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.errors import PluginError, blaming
from trgam_core.common.naming import Named


class AssignmentSolver(Named, ABC):
    """Solves an assignment matrix that has forbidden cells."""

    @abstractmethod
    def solve(self, values: Floats) -> Sequence[int] | Indices | None:
        """Give each row a column of its own, so that the sum of their values is greatest.

        Args:
            values: A matrix with at least one row, and at least as many columns as rows. Minus
                infinity marks a forbidden cell.

        Returns:
            The column of each row, or `None` if the rows cannot all have one.
        """


def assign(solver: AssignmentSolver, values: Floats) -> Indices | None:
    """A solver's checked answer for a matrix of any shape.

    Returns:
        The column of each row, or `None` if the rows cannot all have one.

    Raises:
        PluginError: The solver failed, or its answer is no assignment.
    """
    rows, columns = values.shape
    if rows == 0:
        return np.empty(0, np.intp)
    if rows > columns:
        return None
    culprit = f"The solver {solver.name!r}"
    with blaming(culprit):
        answer = solver.solve(values.copy())
        if answer is None:
            return None
        chosen = np.asarray(answer)
    if not _is_assignment(chosen, values):
        raise PluginError(f"{culprit} did not give each row an allowed column of its own.")
    return chosen.astype(np.intp)


def _is_assignment(chosen: Indices, values: Floats) -> bool:
    """Whether `chosen` gives each row a column that exists, is its own and is not forbidden."""
    rows, columns = values.shape
    if chosen.shape != (rows,) or chosen.dtype.kind not in "iu":
        return False
    distinct_columns = set(chosen.tolist()).intersection(range(columns))
    if len(distinct_columns) < rows:
        return False
    return not np.isneginf(values[np.arange(rows), chosen]).any()
