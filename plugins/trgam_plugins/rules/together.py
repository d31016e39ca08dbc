"""The `together` rule."""

from collections.abc import Iterator
from itertools import pairwise

from pydantic import Field

from trgam_core import Constraint, Rule, TeamTerms


class Together(Rule):
    """All of these people are on the team, or none of them."""

    who: tuple[str, ...] = Field(min_length=2, description="The people's names.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        on_team = (team.members(team.candidates.named(name)) for name in self.who)
        for one, other in pairwise(on_team):
            yield one == other
