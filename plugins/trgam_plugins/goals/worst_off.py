"""The goal `worst-off`."""

from collections.abc import Iterator, Sequence

import numpy as np

from trgam_core import Constraint, GoalStrategy, TeamTerms, Threshold
from trgam_plugins.goals.scores import as_written, different_scores, roles_where


class WorstOff(GoalStrategy):
    """The poorest unweighted score of any role is as good as possible."""

    def stages(self, team: TeamTerms) -> Iterator[Threshold]:
        def none_below(level: float) -> Constraint | bool:
            return roles_where(team, lambda scores: scores < level) <= 0

        by_task = np.array([team.scores(task) for task in team.tasks])
        yield Threshold(different_scores(team), none_below, by_role=by_task.T)

    def describe(self, team: TeamTerms, reached: Sequence[float]) -> str:
        return f"the poorest score of any {team.role_noun} is {as_written(team, reached[0])}"
