"""The `average` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, Expression, TeamTerms
from trgam_plugins.rules.options import Limited, OneOrMoreColumns, between, each_of


class Average(Limited):
    """The members' mean in a column stays within limits."""

    column: OneOrMoreColumns = Field(
        description="A column with a number for every candidate. With several, it holds for each."
    )
    min: float | None = Field(default=None, description="The lowest mean.")
    max: float | None = Field(default=None, description="The highest mean.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        # A mean is not linear, so the column's sum is compared with the mean times the head count.
        least = _sum_at_mean(team, self.min)
        most = _sum_at_mean(team, self.max)
        for column in each_of(self.column):
            yield from between(team.members(by=column), least, most)


def _sum_at_mean(team: TeamTerms, mean: float | None) -> Expression | None:
    if mean is None:
        return None
    return (mean * team.members()).called(f"{mean:.12g} for each member")
