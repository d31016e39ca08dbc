"""The `balance` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, TeamTerms
from trgam_plugins.rules.imbalance import AboutImbalance


class Balance(AboutImbalance):
    """Makes the teams alike in their mean of a column, or in their mix of its words.

    It takes `weight` times each column's imbalance from the value. That is the share of the
    column's variation that lies between the teams, and is 0 where they are alike.
    """

    spread: bool = Field(
        default=False, description="Whether also to even out how widely the numbers vary."
    )

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for imbalance in self._imbalances(team, with_spread=self.spread):
            yield team.reward(-self.weight * imbalance)
