"""The `exclude` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, Rule, TeamTerms
from trgam_plugins.rules.options import Names, places


class Exclude(Rule):
    """None of these people is on the team. With a role, they are barred from that role only."""

    who: Names = Field(description="The people's names.")
    leads: str | None = Field(default=None, description="A task that they may not lead.")
    helps: str | None = Field(default=None, description="A task that they may not help with.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for place in places(team, team.candidates.named(*self.who), self.leads, self.helps):
            yield place == 0
