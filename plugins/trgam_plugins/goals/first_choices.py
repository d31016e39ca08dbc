"""The goal `first-choices`: the greedy profile of the matching literature."""

from collections.abc import Iterator, Sequence

from trgam_core import Expression, GoalStrategy, TeamTerms
from trgam_plugins.goals.scores import as_written, profile_scores, roles_at, roles_have


class FirstChoices(GoalStrategy):
    """The most roles have the best score, then the most the next best, and so on.

    It takes a table with up to 30 different scores.
    """

    def stages(self, team: TeamTerms) -> Iterator[Expression]:
        for score in profile_scores(team)[::-1]:
            yield roles_at(team, score)

    def describe(self, team: TeamTerms, reached: Sequence[float]) -> str:
        best = profile_scores(team)[-1]
        return f"{roles_have(team, reached[0])} the best score, {as_written(team, best)}"
