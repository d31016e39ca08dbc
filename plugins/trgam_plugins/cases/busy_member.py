"""The `busy-member` case."""

from dataclasses import replace

import numpy as np

from trgam_core import Cells, HelperProblem, StandardizationCase
from trgam_plugins.cases.reshaping import Standardized, check_size, gated


class BusyMember(StandardizationCase):
    """Case 2: a member helps with several tasks, so their row is copied for each.

    Gates keep two copies of a member from landing on one task.
    """

    def applies(self, problem: HelperProblem) -> bool:
        return bool((problem.loads > 1).any())

    def standardize(self, problem: HelperProblem) -> Standardized:
        problem, ungated = gated(problem)
        copies = np.maximum(problem.loads, 1)
        member_of_row = np.repeat(np.arange(len(copies)), copies)
        check_size(len(member_of_row), len(problem.max_helpers))
        values = problem.values[member_of_row]
        loads = np.minimum(problem.loads[member_of_row], 1)

        def back(cells: Cells) -> Cells:
            return ungated([(int(member_of_row[row]), column) for row, column in cells])

        return replace(problem, values=values, loads=loads), back
