import math
from itertools import permutations

from trgam_core import AssignmentSolver


class EveryOrder(AssignmentSolver):
    """Tries every way to place the rows. For tiny matrices only."""

    def solve(self, values):
        rows, columns = values.shape

        def worth(chosen):
            return math.fsum(values[range(rows), chosen])

        best = max(permutations(range(columns), rows), key=worth)
        return best if worth(best) > -math.inf else None
