"""The goal `fair`: the generous profile of the matching literature."""

from collections.abc import Iterator, Sequence

from trgam_core import Expression, GoalStrategy, TeamTerms
from trgam_plugins.goals.scores import as_written, profile_scores, roles_at, roles_have


class Fair(GoalStrategy):
    """The fewest roles have the poorest score, then the fewest the next poorest, and so on.

    It takes a table with up to 30 different scores.
    """

    def stages(self, team: TeamTerms) -> Iterator[Expression]:
        for score in profile_scores(team):
            yield -roles_at(team, score)

    def describe(self, team: TeamTerms, reached: Sequence[float]) -> str:
        for score, negated_count in zip(profile_scores(team), reached, strict=True):
            if negated_count:
                written = as_written(team, score)
                return f"{roles_have(-negated_count)} the score {written}, and none a poorer one"
        return "no role has a score"
