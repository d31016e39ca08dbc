"""The `unaided-task` case."""

import numpy as np

from trgam_core import HelperProblem, StandardizationCase
from trgam_plugins.cases.reshaping import Standardized, enlarged, extended


class UnaidedTask(StandardizationCase):
    """Case 3: a task gets no helper and loses its column, or may get none and takes a filler.

    A filler is a row worth nothing that can take any optional place.
    """

    def applies(self, problem: HelperProblem) -> bool:
        return not problem.max_helpers.all() or _is_ready_for_fillers(problem)

    def standardize(self, problem: HelperProblem) -> Standardized:
        kept, members = np.flatnonzero(problem.max_helpers).tolist(), len(problem.loads)
        values, loads = problem.values[:, kept], problem.loads
        least, most = problem.min_helpers[kept], problem.max_helpers[kept]
        if _is_ready_for_fillers(problem):
            fillers = max(0, int(most.sum() - loads.sum()))
            values = enlarged(values, fillers, 0)
            values[members:, least == 0] = 0
            loads, least = extended(loads, fillers), most
        return (
            HelperProblem(values, loads, least, most),
            lambda cells: [(row, kept[column]) for row, column in cells if row < members],
        )


def _is_ready_for_fillers(problem: HelperProblem) -> bool:
    """A wider range must first be split into places, or fillers could take the required ones."""
    ranged = problem.max_helpers[problem.min_helpers < problem.max_helpers]
    return bool(ranged.size and ranged.max() == 1)
