"""The goal `fair`: the generous profile of the matching literature."""

from collections.abc import Iterator, Sequence

from trgam_core import Expression, GoalStrategy, TeamTerms
from trgam_plugins.goals.scores import profile_scores, roles_at, roles_have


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
                subject = roles_have(team, -negated_count)
                return f"{subject} {team.score_name(score)}, and none a poorer one"
        return f"no {team.role_noun} has a score"
