"""The `bonus` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, Rule, TeamTerms
from trgam_plugins.rules.options import OneOrMoreColumns, each_of


class Bonus(Rule):
    """Each member adds their number in a column, times a factor, to the team's value."""

    column: OneOrMoreColumns = Field(
        description="A column with a number for every candidate. With several, each counts."
    )
    factor: float = Field(
        default=1, description="What 1 in the column is worth. It may be below 0."
    )

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for column in each_of(self.column):
            yield team.reward(self.factor * team.members(by=column))
