import numpy as np

from trgam_core import HelperProblem, StandardizationCase


class OnlyChoice(StandardizationCase):
    """A member who helps once and has one task open is placed there, and their row goes."""

    def applies(self, problem):
        return bool(forced_cells(problem))

    def standardize(self, problem):
        row, column = forced_cells(problem)[0]
        kept = [other for other in range(len(problem.loads)) if other != row]
        taken = np.arange(len(problem.max_helpers)) == column
        smaller = HelperProblem(
            values=problem.values[kept],
            loads=problem.loads[kept],
            min_helpers=np.maximum(problem.min_helpers - taken, 0),
            max_helpers=problem.max_helpers - taken,
            leads=problem.leads[:row] + problem.leads[row + 1 :],
        )

        def back(cells):
            return [(row, column), *((kept[other], task) for other, task in cells)]

        return smaller, back


def forced_cells(problem):
    is_open = np.isfinite(problem.values) & (problem.max_helpers > 0)
    is_forced = (problem.loads == 1) & (is_open.sum(axis=1) == 1)
    return np.argwhere(is_open & is_forced[:, None]).tolist()
