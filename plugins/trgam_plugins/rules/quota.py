"""The `quota` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, TeamTerms
from trgam_plugins.rules.options import Column, ColumnValue, Limited, between, groups


class Quota(Limited):
    """The number of members with a value in a column stays within limits.

    People whose cell is blank belong to no group.
    """

    column: Column = Field(description="The column that says which group each candidate is in.")
    value: ColumnValue | None = Field(default=None, description="The group. Default: every group.")
    min: int | None = Field(default=None, ge=0, description="The fewest members from a group.")
    max: int | None = Field(default=None, ge=0, description="The most members from a group.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for group in groups(team, self.column, self.value):
            can_overflow = self.max is not None and len(group) > self.max
            most = self.max if can_overflow else None
            yield from between(team.members(group), self.min, most)
