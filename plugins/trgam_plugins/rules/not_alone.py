"""The `not-alone` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, Rule, TeamTerms
from trgam_plugins.rules.cells import groups
from trgam_plugins.rules.options import ColumnValue, OneOrMoreColumns, Separator, each_of


class NotAlone(Rule):
    """A group has no member on the team, or at least two.

    People whose cell is blank belong to no group.
    """

    column: OneOrMoreColumns = Field(
        description="The column that says which group each candidate is in. With several, it "
        "holds for each."
    )
    value: ColumnValue | None = Field(default=None, description="The group. Default: every group.")
    separator: Separator = None

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for column in each_of(self.column):
            for group in groups(team, column, self.separator, self.value):
                yield ~(team.members(group) == 1)
