"""A step of the search by the pipeline's `AssignmentSolver`, on a matrix of single places.

Each person becomes a row for each role that they can take, and each task a column for each place.
Idle columns take the rows that may stay without a role, and idle rows fill the places that may stay
empty. Here three people compete for a task with one or two places, and x marks a forbidden cell:

                  must be filled   may be   idle   idle
    Ada                 9            9       0      0
    Bo                  7            7       0      0
    Cy                  4            4       0      0
    idle                x            0       0      0

This is exact unless someone could take two places of one task, or tasks share a cap.
"""

from typing import NamedTuple

import numpy as np

from trgam_core import SearchContext
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.assignment.circulation import Arcs
from trgam_plugins.searches.milp.assignment.face import Face
from trgam_plugins.searches.milp.assignment.network import Gains

_MOST_CELLS = 40_000_000


class _Copies(NamedTuple):
    """The rows or the columns for some arcs, one for each unit that they can still carry.

    Attributes:
        owner: The person or the task of each copy.
        is_needed: Whether it must be used.
    """

    owner: Indices
    is_needed: Mask


def assign_by_solver(face: Face, gains: Gains, context: SearchContext) -> Mask | None:
    """By person and task, the roles of a flow in the face that gains most, by the solver's word.

    Returns:
        `None` if the solver has no answer, or if no matrix of a sane size states the problem.
    """
    network = face.network
    arcs = face.arcs
    pairs = arcs[len(network.frame) :]
    cells = pairs.tail, pairs.head - network.people
    is_fixed = np.zeros_like(face.is_waiting)
    is_fixed[cells] = pairs.lower > 0
    is_free = face.is_waiting.copy()
    is_free[cells] = pairs.lower < pairs.upper

    first = arcs[network.first_roles]
    further = arcs[network.further_roles]
    loads = Arcs.empty(0, 0, first.lower + further.lower, first.upper + further.upper)
    rows = _copies(loads, is_fixed.sum(axis=1), is_free.sum(axis=1))
    columns = _copies(arcs[network.places], is_fixed.sum(axis=0), is_free.sum(axis=0))
    if rows is None or columns is None or network.has_caps or gains.members.any():
        return None
    has_copies = np.bincount(rows.owner, minlength=network.people)[:, None] > 1
    if (is_free & has_copies & (np.bincount(columns.owner, minlength=network.tasks) > 1)).any():
        return None

    fixed = int(is_fixed.sum())
    height = len(rows.owner)
    width = len(columns.owner)
    fewest = max(
        arcs.lower[network.all_roles] - fixed, rows.is_needed.sum(), columns.is_needed.sum()
    )
    most = min(arcs.upper[network.all_roles] - fixed, height, width)
    if fewest > most:
        return None
    values = np.where(is_free, gains.pairs, -np.inf)
    matrix = _with_idle_lines(values, rows, columns, int(fewest), int(most))
    chosen = None if matrix is None else context.assign(matrix)
    if chosen is None:
        return None
    has_role = chosen[:height] < width
    is_fixed[rows.owner[has_role], columns.owner[chosen[:height][has_role]]] = True
    return is_fixed


def _copies(arcs: Arcs, fixed: Indices, free: Indices) -> _Copies | None:
    """The copies for the arcs of people or tasks, with so many fixed and free pairs each."""
    counts = np.minimum(arcs.upper - fixed, free)
    needed = (arcs.lower - fixed).clip(0)
    if (needed > counts).any():
        return None
    owner = np.repeat(np.arange(len(counts)), counts)
    number = np.arange(len(owner)) - (counts.cumsum() - counts)[owner]
    return _Copies(owner, number < needed[owner])


def _with_idle_lines(
    values: Floats, rows: _Copies, columns: _Copies, fewest: int, most: int
) -> Floats | None:
    """The matrix whose assignments have from `fewest` to `most` roles; `None` if too large."""
    height = len(rows.owner)
    width = len(columns.owner)
    idle_columns = height - fewest
    # Idle rows only serve to keep others in the needed places, or to keep the roles few.
    is_constrained = (columns.is_needed.any() and fewest < width) or most < min(height, width)
    idle_rows = width - fewest if is_constrained else 0
    if (height + idle_rows) * (width + idle_columns) > _MOST_CELLS:
        return None

    matrix = np.zeros((height + idle_rows, width + idle_columns))
    matrix[:height, :width] = values[np.ix_(rows.owner, columns.owner)]
    matrix[:height, width:][rows.is_needed] = -np.inf
    matrix[height:, :width][:, columns.is_needed] = -np.inf
    matrix[height:, width : width + height - most] = -np.inf
    return matrix
