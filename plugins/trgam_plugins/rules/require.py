"""The `require` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, Rule, TeamTerms
from trgam_plugins.rules.options import Names, places


class Require(Rule):
    """Each of these people is on the team, in the given role if there is one."""

    who: Names = Field(description="The people's names.")
    leads: str | None = Field(default=None, description="A task that they must lead.")
    helps: str | None = Field(default=None, description="A task that they must help with.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for name in self.who:
            for place in places(team, team.candidates.named(name), self.leads, self.helps):
                yield place >= 1
