"""The `bonus` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, Rule, TeamTerms
from trgam_plugins.rules.options import Column


class Bonus(Rule):
    """Each member adds their number in a column, times a factor, to the team's value."""

    column: Column = Field(description="A column with a number for every candidate.")
    factor: float = Field(
        default=1, description="What 1 in the column is worth. It may be below 0."
    )

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        yield team.reward(self.factor * team.members(by=self.column))
