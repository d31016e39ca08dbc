"""The `distinct` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, TeamTerms
from trgam_plugins.rules.options import Limited, between, groups


class Distinct(Limited):
    """The number of different values that the members have in a column stays within limits."""

    column: str = Field(description="The column. A blank is no value.")
    min: int | None = Field(default=None, ge=0, description="The fewest different values.")
    max: int | None = Field(default=None, ge=0, description="The most different values.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        values = team.how_many(team.members(group) >= 1 for group in groups(team, self.column))
        return between(values.called(f"the number of values of {self.column}"), self.min, self.max)
