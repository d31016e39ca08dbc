"""How long the search over roles goes on before HiGHS takes over."""

import math

from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.branch_and_price.parameters import WorkParameters
from trgam_plugins.searches.milp.shared.linking import LinkingRows


class WorkBudget:
    """A tree without cuts gets a part of what HiGHS would need on a compact model of this size.

    It is counted as `BranchAndBound.work` is, so the same input always takes the same path.

    Attributes:
        spent: The work so far. Whoever does some adds it here.
    """

    def __init__(
        self, linking: LinkingRows, incumbent: Incumbent, parameters: WorkParameters
    ) -> None:
        self.spent = 0.0
        self._incumbent = incumbent
        size = linking.people * linking.tasks * len(linking.loads) / parameters.cells_per_size
        self._with_a_team = min(parameters.least + size**2, parameters.most)
        self._without_a_team = min(parameters.without_a_team * (1 + size), self._with_a_team)
        if linking.problem.rule_tests:
            # HiGHS would start again for each team that a test rejects.
            self._with_a_team = self._without_a_team = math.inf

    @property
    def left(self) -> float:
        """The work that may still be done. It grows when the first team turns up."""
        allowed = self._with_a_team if self._incumbent.team else self._without_a_team
        return max(0.0, allowed - self.spent)
