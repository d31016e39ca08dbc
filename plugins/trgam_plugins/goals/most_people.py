"""The goal `most-people`."""

from collections.abc import Iterator, Sequence

from trgam_core import Expression, GoalStrategy, TeamTerms


class MostPeople(GoalStrategy):
    """As many people as possible have a role."""

    def stages(self, team: TeamTerms) -> Iterator[Expression]:
        yield team.members()

    def describe(self, team: TeamTerms, reached: Sequence[float]) -> str:
        verb = "has" if reached[0] == 1 else "have"
        return f"{reached[0]:,.0f} of the {len(team.candidates):,} people {verb} a {team.role_noun}"
