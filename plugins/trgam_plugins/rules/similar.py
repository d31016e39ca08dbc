"""The `similar` rule."""

from collections.abc import Iterator
from typing import ClassVar

from trgam_core import Constraint, TeamTerms
from trgam_plugins.rules.imbalance import AboutImbalance


class Similar(AboutImbalance):
    """Puts like with like.

    It adds `weight` times each column's imbalance to the value. That is the share of the column's
    variation that lies between the teams, and is about 1 where each team's members are alike.
    """

    _evens: ClassVar[bool] = False

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for imbalance in self._imbalances(team):
            yield team.reward(self.weight * imbalance)
