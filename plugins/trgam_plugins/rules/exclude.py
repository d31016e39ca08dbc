"""The `exclude` rule."""

from collections.abc import Iterator
from functools import reduce
from operator import and_

from pydantic import Field

from trgam_core import Constraint, Rule, TeamTerms
from trgam_plugins.rules.options import Names, TaskName, one_by_one, places


class Exclude(Rule):
    """None of these people is on the team. With a role, they are barred from that role only."""

    default_within = "all"

    who: Names = Field(description="The people's names.")
    leads: TaskName | None = Field(default=None, description="A task that they may not lead.")
    helps: TaskName | None = Field(default=None, description="A task that they may not help with.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for person in one_by_one(team, self.who):
            counts = places(team, person, self.leads, self.helps)
            yield reduce(and_, [count == 0 for count in counts])
