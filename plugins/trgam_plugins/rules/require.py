"""The `require` rule."""

from collections.abc import Iterator
from functools import reduce
from operator import and_

from pydantic import Field

from trgam_core import Constraint, Rule, TeamTerms
from trgam_plugins.rules.options import Names, TaskName, one_by_one, places


class Require(Rule):
    """Each of these people is on the team, in the given role if there is one."""

    default_within = "all"

    who: Names = Field(description="The people's names.")
    leads: TaskName | None = Field(default=None, description="A task that they must lead.")
    helps: TaskName | None = Field(default=None, description="A task that they must help with.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for person in one_by_one(team, self.who):
            counts = places(team, person, self.leads, self.helps)
            yield reduce(and_, [count >= 1 for count in counts])
