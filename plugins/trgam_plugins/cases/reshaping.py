"""What the cases share: new matrices, the way back from them, and gates."""

from collections.abc import Callable

import numpy as np

from trgam_core import Cells, Floats, HelperProblem, Indices, InputError

Standardized = tuple[HelperProblem, Callable[[Cells], Cells]]

_LARGEST_SIDE = 6_000


def check_size(rows: int, columns: int) -> None:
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
    """
    height, width = problem.values.shape
    at_risk = np.outer(problem.loads > 1, problem.max_helpers > 1) & (problem.values > -np.inf)
    members, tasks = np.nonzero(at_risk)
    gates = np.arange(len(members))
    values = enlarged(problem.values, len(gates), len(gates))
    values[members, width + gates] = values[members, tasks]
    values[members, tasks] = -np.inf
    values[height + gates, width + gates] = values[height + gates, tasks] = 0
    counts = (problem.loads, problem.min_helpers, problem.max_helpers)
    loads, least, most = (extended(count, len(gates)) for count in counts)
    task_of = [*range(width), *tasks.tolist()]
    return (
        HelperProblem(values, loads, least, most),
        lambda cells: [(row, task_of[column]) for row, column in cells if row < height],
    )
