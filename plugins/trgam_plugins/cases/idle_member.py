"""The `idle-member` case."""

from dataclasses import replace

import numpy as np

from trgam_core import Cells, HelperProblem, StandardizationCase
from trgam_plugins.cases.reshaping import Standardized


class IdleMember(StandardizationCase):
    """Case 1: a member helps with no task, so their row is removed."""

    def applies(self, problem: HelperProblem) -> bool:
        return not problem.loads.all()

    def standardize(self, problem: HelperProblem) -> Standardized:
        kept = np.flatnonzero(problem.loads).tolist()
        leads = tuple(problem.leads[row] for row in kept) if problem.leads else ()
        derived = replace(
            problem, values=problem.values[kept], loads=problem.loads[kept], leads=leads
        )

        def back(cells: Cells) -> Cells:
            return [(kept[row], column) for row, column in cells]

        return derived, back
