import math
from collections.abc import Sequence
from itertools import permutations

from trgam_core import AssignmentSolver, Floats


class EveryOrder(AssignmentSolver):
    """Tries every way to place the rows. For tiny matrices only."""

    def solve(self, values: Floats) -> Sequence[int] | None:
        rows, columns = values.shape

        def worth(chosen: Sequence[int]) -> float:
            return math.fsum(values[range(rows), chosen])

        best = max(permutations(range(columns), rows), key=worth)
        return best if worth(best) > -math.inf else None
