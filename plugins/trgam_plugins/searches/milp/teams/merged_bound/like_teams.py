"""Which teams have the same tasks."""

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Indices


class LikeTeams:
    """The teams, grouped by their tasks. The first team of each group stands for it.

    If teams 0 and 2 have the same tasks and team 1 has others, `groups` is `{0: [0, 2], 1: [1]}`,
    `first` is `[0, 1, 0]` and `copies` is `[2, 1, 0]`.

    Attributes:
        groups: The teams of each group, under its first team.
        first: By team, the first team of its group.
        copies: By team, how many teams it stands for.
    """

    def __init__(self, problem: Problem) -> None:
        teams = len(problem.sizes)
        self.groups: dict[int, list[int]] = {}
        self.first: Indices = np.empty(teams, np.intp)
        first_with: dict[tuple[bool, ...], int] = {}
        for team in range(teams):
            tasks = tuple(team in task.teams for task in problem.tasks)
            first = first_with.setdefault(tasks, team)
            self.first[team] = first
            self.groups.setdefault(first, []).append(team)
        self.copies: Indices = np.bincount(self.first, minlength=teams)

    @property
    def are_all_different(self) -> bool:
        """Whether no two teams have the same tasks."""
        return len(self.groups) == len(self.first)
