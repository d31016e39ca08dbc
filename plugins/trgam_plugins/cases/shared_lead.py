"""The `shared-lead` case."""

import numpy as np

from trgam_core import HelperProblem, StandardizationCase
from trgam_plugins.cases.reshaping import Standardized, enlarged


class SharedLead(StandardizationCase):
    """Case 5: a task has several leads, so each further lead adds a column for their seat.

    A seat needs no helper. As in the paper, a member who helps with no task is paired with it, at
    no value. A seat that is left over is an unaided task.
    """

    def applies(self, problem: HelperProblem) -> bool:
        return len(set(problem.leads)) < len(problem.leads)

    def standardize(self, problem: HelperProblem) -> Standardized:
        tasks, seats = len(problem.max_helpers), len(problem.leads) - len(set(problem.leads))
        idle = np.flatnonzero(problem.loads == 0)[:seats]
        values, loads = enlarged(problem.values, 0, seats), problem.loads.copy()
        values[idle] = -np.inf
        values[idle, tasks + np.arange(len(idle))] = 0
        loads[idle] = 1
        paired = (np.arange(seats) < len(idle)).astype(np.intp)
        least, most = (np.append(end, paired) for end in (problem.min_helpers, problem.max_helpers))
        return (
            HelperProblem(values, loads, least, most),
            lambda cells: [(row, column) for row, column in cells if column < tasks],
        )
