"""The `unaided-task` case."""

import numpy as np

from trgam_core import Cells, HelperProblem, StandardizationCase
from trgam_plugins.cases.reshaping import Standardized, enlarged, extended


class UnaidedTask(StandardizationCase):
    """Case 3: a task gets no helper and loses its column, or may get none and takes a filler.

    A filler is a row worth nothing that can take any optional place.
    """

    def applies(self, problem: HelperProblem) -> bool:
        return not problem.max_helpers.all() or _is_ready_for_fillers(problem)

    def standardize(self, problem: HelperProblem) -> Standardized:
        members = len(problem.loads)
        kept = np.flatnonzero(problem.max_helpers).tolist()
        values = problem.values[:, kept]
        loads = problem.loads
        least, most = problem.min_helpers[kept], problem.max_helpers[kept]
        if _is_ready_for_fillers(problem):
            fillers = max(0, int(most.sum() - loads.sum()))
            values = enlarged(values, rows=fillers, columns=0)
            values[members:, least == 0] = 0
            loads = extended(loads, fillers)
            least = most

        def back(cells: Cells) -> Cells:
            return [(row, kept[column]) for row, column in cells if row < members]

        return HelperProblem(values, loads, least, most), back


def _is_ready_for_fillers(problem: HelperProblem) -> bool:
    """Whether some task has a range of helpers, and each such range is from 0 to 1.

    A wider range must first be split into places, or fillers could take the required ones.
    """
    has_range = problem.min_helpers < problem.max_helpers
    return bool(has_range.any() and problem.max_helpers[has_range].max() == 1)
