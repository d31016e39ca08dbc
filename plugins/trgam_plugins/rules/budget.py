"""The `budget` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, TeamTerms
from trgam_plugins.rules.options import Column, Limited, between


class Budget(Limited):
    """The sum of a column over the members stays within limits."""

    column: Column = Field(description="A column with a number for every candidate.")
    min: float | None = Field(default=None, description="The lowest sum.")
    max: float | None = Field(default=None, description="The highest sum.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        return between(team.members(by=self.column), self.min, self.max)
