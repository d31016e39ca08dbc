"""The `not-alone` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, Rule, TeamTerms
from trgam_plugins.rules.options import Column, ColumnValue, groups


class NotAlone(Rule):
    """A group has no member on the team, or at least two.

    People whose cell is blank belong to no group.
    """

    column: Column = Field(description="The column that says which group each candidate is in.")
    value: ColumnValue | None = Field(default=None, description="The group. Default: every group.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for group in groups(team, self.column, self.value):
            yield ~(team.members(group) == 1)
