"""The `distinct` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, TeamTerms
from trgam_plugins.rules.options import Column, Limited, between, groups


class Distinct(Limited):
    """The number of different values that the members have in a column stays within limits."""

    column: Column = Field(description="The column. A blank is no value.")
    min: int | None = Field(default=None, ge=0, description="The fewest different values.")
    max: int | None = Field(default=None, ge=0, description="The most different values.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        are_present = [team.members(group) >= 1 for group in groups(team, self.column)]
        values = team.how_many(are_present).called(f"the number of values of {self.column}")
        return between(values, self.min, self.max)
