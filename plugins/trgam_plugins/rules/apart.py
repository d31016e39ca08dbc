"""The `apart` rule."""

from collections.abc import Iterator

from pydantic import Field

from trgam_core import Constraint, Rule, TeamTerms


class Apart(Rule):
    """At most one of these people is on the team."""

    who: tuple[str, ...] = Field(min_length=2, description="The people's names.")

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        yield team.members(team.candidates.named(*self.who)) <= 1
