"""The `shared-lead` case."""

import numpy as np

from trgam_core import Cells, HelperProblem, StandardizationCase
from trgam_plugins.cases.reshaping import Standardized, enlarged


class SharedLead(StandardizationCase):
    """Case 5: a task has several leads, so each further lead adds a column for their seat.

    A seat needs no helper. As in the paper, a member who helps with no task is paired with it, at
    no value. A seat that is left over is an unaided task.
    """

    def applies(self, problem: HelperProblem) -> bool:
        return len(set(problem.leads)) < len(problem.leads)

    def standardize(self, problem: HelperProblem) -> Standardized:
        tasks = len(problem.max_helpers)
        seats = len(problem.leads) - len(set(problem.leads))
        values = enlarged(problem.values, rows=0, columns=seats)

        idle = np.flatnonzero(problem.loads == 0)[:seats]
        values[idle] = -np.inf
        values[idle, tasks + np.arange(len(idle))] = 0
        loads = problem.loads.copy()
        loads[idle] = 1

        seat_helpers = np.zeros(seats, np.intp)
        seat_helpers[: len(idle)] = 1
        least = np.append(problem.min_helpers, seat_helpers)
        most = np.append(problem.max_helpers, seat_helpers)

        def back(cells: Cells) -> Cells:
            return [(row, column) for row, column in cells if column < tasks]

        return HelperProblem(values, loads, least, most), back
