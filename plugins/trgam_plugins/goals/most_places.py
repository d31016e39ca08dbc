"""The goal `most-places`."""

from collections.abc import Iterator, Sequence

from trgam_core import Expression, GoalStrategy, TeamTerms


class MostPlaces(GoalStrategy):
    """As many roles as possible are filled."""

    def stages(self, team: TeamTerms) -> Iterator[Expression]:
        yield team.sum(team.works_on(task) for task in team.tasks)

    def describe(self, team: TeamTerms, reached: Sequence[float]) -> str:
        if reached[0] == 1:
            return f"1 {team.role_noun} is filled"
        return f"{reached[0]:,.0f} {team.role_noun}s are filled"
