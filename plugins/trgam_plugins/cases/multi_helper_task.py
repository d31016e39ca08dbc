"""The `multi-helper-task` case."""

import numpy as np

from trgam_core import HelperProblem, StandardizationCase
from trgam_plugins.cases.reshaping import Standardized, check_size, gated


class MultiHelperTask(StandardizationCase):
    """Case 4: a task may have several helpers, so its column is copied for each place.

    Places above the task's minimum are optional. Gates keep a member out of two places of one task.
    """

    def applies(self, problem: HelperProblem) -> bool:
        return bool((problem.max_helpers > 1).any())

    def standardize(self, problem: HelperProblem) -> Standardized:
        problem, ungated = gated(problem)
        least, most = problem.min_helpers, problem.max_helpers
        # A range may reach far past the helpers that there are.
        able = np.count_nonzero(problem.values > -np.inf, axis=0)
        spare = max(0, problem.loads.sum() - least.sum())
        places = np.where(most > 1, np.clip(able, least, np.minimum(most, least + spare)), 1)
        task = np.repeat(np.arange(len(places)), places)
        check_size(len(problem.loads), len(task))
        rank = np.arange(len(task)) - task.searchsorted(task)
        required, allowed = ((rank < limit[task]).astype(np.intp) for limit in (least, most))
        return (
            HelperProblem(problem.values[:, task], problem.loads, required, allowed),
            lambda cells: ungated([(row, int(task[column])) for row, column in cells]),
        )
