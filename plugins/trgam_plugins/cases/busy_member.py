"""The `busy-member` case."""

from dataclasses import replace

import numpy as np

from trgam_core import HelperProblem, StandardizationCase
from trgam_plugins.cases.reshaping import Standardized, check_size, gated


class BusyMember(StandardizationCase):
    """Case 2: a member helps with several tasks, so their row is copied for each.

    Gates keep two copies of a member from landing on one task.
    """

    def applies(self, problem: HelperProblem) -> bool:
        return bool((problem.loads > 1).any())

    def standardize(self, problem: HelperProblem) -> Standardized:
        problem, ungated = gated(problem)
        member = np.repeat(np.arange(len(problem.loads)), np.maximum(problem.loads, 1))
        check_size(len(member), len(problem.max_helpers))
        loads = np.minimum(problem.loads[member], 1)
        return (
            replace(problem, values=problem.values[member], loads=loads),
            lambda cells: ungated([(int(member[row]), column) for row, column in cells]),
        )
