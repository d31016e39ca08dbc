"""What the cases share: new matrices, the way back from them, and gates."""

from collections.abc import Callable

import numpy as np

from trgam_core import Cells, Floats, HelperProblem, Indices, InputError

# A derived problem, and the function that turns its answer into one to the original.
Standardized = tuple[HelperProblem, Callable[[Cells], Cells]]

_LARGEST_SIDE = 6_000


def check_size(rows: int, columns: int) -> None:
    """Raise `InputError` before a matrix is made that would be too large to solve."""
    if max(rows, columns) > _LARGEST_SIDE:
        raise InputError(
            f"A team's helper problem grows to {rows:,} x {columns:,} when it is standardized, "
            "which is too large. Use the search `milp`."
        )


def enlarged(values: Floats, rows: int, columns: int) -> Floats:
    """The matrix with this many more rows and columns, all forbidden."""
    height, width = values.shape
    check_size(height + rows, width + columns)
    larger = np.full((height + rows, width + columns), -np.inf)
    larger[:height, :width] = values
    return larger


def extended(counts: Indices, more: int) -> Indices:
    """The counts with this many ones after them."""
    return np.concatenate([counts, np.ones(more, np.intp)])


def gated(problem: HelperProblem) -> Standardized:
    """Put a gate on each cell that copies of its row and of its column could use twice.

    A gate is one more column and one more row. The cell's value moves to the gate's column, which
    has a single place. If the member takes that place, the gate's row must go to the task instead.

    Here one member helps with two tasks. The first can have two helpers, so its cell gets a gate:

        >>> counts = np.array([[0, 0], [2, 1]])
        >>> derived, back = gated(HelperProblem(np.array([[5.0, 3.0]]), np.array([2]), *counts))
        >>> derived.values.tolist()
        [[-inf, 3.0, 5.0], [0.0, -inf, 0.0]]
        >>> back([(0, 1), (0, 2), (1, 0)])
        [(0, 1), (0, 0)]
    """
    height, width = problem.values.shape
    is_copied_both_ways = np.outer(problem.loads > 1, problem.max_helpers > 1)
    members, tasks = np.nonzero(is_copied_both_ways & (problem.values > -np.inf))
    gates = len(members)
    gate_rows = height + np.arange(gates)
    gate_columns = width + np.arange(gates)

    values = enlarged(problem.values, gates, gates)
    values[members, gate_columns] = values[members, tasks]
    values[members, tasks] = -np.inf
    values[gate_rows, gate_columns] = 0
    values[gate_rows, tasks] = 0
    derived = HelperProblem(
        values,
        loads=extended(problem.loads, gates),
        min_helpers=extended(problem.min_helpers, gates),
        max_helpers=extended(problem.max_helpers, gates),
    )
    task_of_column = [*range(width), *tasks.tolist()]

    def back(cells: Cells) -> Cells:
        return [(row, task_of_column[column]) for row, column in cells if row < height]

    return derived, back
