"""The goal `even-load`."""

from collections.abc import Iterator, Sequence

import numpy as np

from trgam_core import GoalStrategy, TeamTerms, Threshold


class EvenLoad(GoalStrategy):
    """The most roles that any one member has is as few as possible."""

    def stages(self, team: TeamTerms) -> Iterator[Threshold]:
        # A threshold is to be high, so its levels are the negated loads. A member has at least one
        # role, and at most one on each task.
        loads = np.arange(1, len(team.tasks) + 1)
        roles = team.each().works_on()
        yield Threshold(-loads, lambda level: roles <= -level, by_load=-loads)

    def describe(self, team: TeamTerms, reached: Sequence[float]) -> str:
        most = -reached[0]
        noun = team.role_noun if most == 1 else f"{team.role_noun}s"
        return f"nobody has more than {most:,.0f} {noun}"
