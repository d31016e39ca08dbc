"""The `hungarian` solver."""

import numpy as np

from trgam_core import AssignmentSolver
from trgam_plugins.arrays import Floats, Indices


class Hungarian(AssignmentSolver):
    """The Hungarian method, in SciPy's fast form with shortest augmenting paths."""

    def solve(self, values: Floats) -> Indices | None:
        from scipy.optimize import linear_sum_assignment

        try:
            _, columns = linear_sum_assignment(values, maximize=True)
        except ValueError as error:
            if "infeasible" in str(error):
                return None
            raise
        return np.asarray(columns, np.intp)
