"""The `average` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, TeamTerms
from trgam_plugins.rules.options import Limited, between


class Average(Limited):
    """The members' mean in a column stays within limits."""

    column: str = Field(description="A column with a number for every candidate.")
    min: float | None = Field(default=None, description="The lowest mean.")
    max: float | None = Field(default=None, description="The highest mean.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        least, most = (
            None if mean is None else (mean * team.members()).called(f"{mean:.12g} for each member")
            for mean in (self.min, self.max)
        )
        return between(team.members(by=self.column), least, most)
