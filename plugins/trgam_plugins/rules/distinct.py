"""The `distinct` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, TeamTerms
from trgam_plugins.rules.cells import groups
from trgam_plugins.rules.options import Limited, OneOrMoreColumns, Separator, between, each_of


class Distinct(Limited):
    """The number of different values that the members have in a column stays within limits."""

    column: OneOrMoreColumns = Field(
        description="The column. A blank is no value. With several, it holds for each."
    )
    min: int | None = Field(default=None, ge=0, description="The fewest different values.")
    max: int | None = Field(default=None, ge=0, description="The most different values.")
    separator: Separator = None

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for column in each_of(self.column):
            by_value = groups(team, column, self.separator)
            values = team.how_many(team.members(group) >= 1 for group in by_value)
            values = values.called(f"the number of values of {column}")
            yield from between(values, self.min, self.max)
