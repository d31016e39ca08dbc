"""The `exclude` rule."""

from collections.abc import Iterator
from functools import reduce
from operator import and_

from pydantic import Field

from trgam_core import Constraint, Rule, TeamTerms
from trgam_plugins.rules.options import Names, one_by_one, places


class Exclude(Rule):
    """None of these people is on the team. With a role, they are barred from that role only."""

    default_within = "all"

    who: Names = Field(description="The people's names.")
    leads: str | None = Field(default=None, description="A task that they may not lead.")
    helps: str | None = Field(default=None, description="A task that they may not help with.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for person in one_by_one(team, self.who):
            yield reduce(and_, (n == 0 for n in places(team, person, self.leads, self.helps)))
