"""How long the search over roles goes on before HiGHS takes over."""

import math

from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.formulation.linking import LinkingRows

LEAST_WORK = 450
MOST_WORK = 30_000
_CELLS_OF_A_TRIVIAL_MODEL = 250
# Where no team turns up there may be none, and presolve and cuts are the quick way to show that.
_PART_WITHOUT_A_TEAM = 0.4


class Effort:
    """A tree without cuts gets a part of what HiGHS would need on a compact model of this size.

    It is counted as `BranchAndBound.work` is, so the same input always takes the same path.
    """

    def __init__(self, linking: LinkingRows, incumbent: Incumbent) -> None:
        self.spent, self._incumbent = 0.0, incumbent
        size = linking.people * linking.tasks * len(linking.loads) / _CELLS_OF_A_TRIVIAL_MODEL
        # HiGHS would start again for each team that a Python test rejects.
        self._allowed = (
            math.inf if linking.problem.rule_tests else min(LEAST_WORK + size**2, MOST_WORK)
        )

    @property
    def left(self) -> float:
        part = 1 if self._incumbent.team else _PART_WITHOUT_A_TEAM
        return max(0.0, part * self._allowed - self.spent)
