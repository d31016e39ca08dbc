"""How long the search over roles goes on before HiGHS takes over."""

import math

from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.linking import LinkingRows

LEAST_WORK = 2_500
MOST_WORK = 30_000
_CELLS_OF_A_TRIVIAL_MODEL = 250
# Where no team turns up there may be none, and presolve and cuts are the quick way to show that.
_WORK_WITHOUT_A_TEAM = 120


class WorkBudget:
    """A tree without cuts gets a part of what HiGHS would need on a compact model of this size.

    It is counted as `BranchAndBound.work` is, so the same input always takes the same path.
    """

    def __init__(self, linking: LinkingRows, incumbent: Incumbent) -> None:
        self.spent, self._incumbent = 0.0, incumbent
        size = linking.people * linking.tasks * len(linking.loads) / _CELLS_OF_A_TRIVIAL_MODEL
        self._with_team = min(LEAST_WORK + size**2, MOST_WORK)
        self._without = min(_WORK_WITHOUT_A_TEAM * (1 + size), self._with_team)
        if linking.problem.rule_tests:  # HiGHS would start again for each team that a test rejects
            self._with_team = self._without = math.inf

    @property
    def left(self) -> float:
        return max(0.0, (self._with_team if self._incumbent.team else self._without) - self.spent)
