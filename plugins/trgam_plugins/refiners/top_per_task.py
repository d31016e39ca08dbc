"""The `top-per-task` refiners: Theorem 2 of Li, Fan and Jin (2022), which does not always hold."""

from collections.abc import Sequence

import numpy as np

from trgam_core import Problem, Refinement, Refiner
from trgam_plugins.arrays import Indices


class TopPerTask(Refiner):
    """Keeps each task's top scorers, as many as the team has members. It may lose the best team."""

    def refine(self, problem: Problem) -> Refinement:
        return Refinement(_top_scorers(problem, [problem.team_size] * len(problem.tasks)))


class TopPerTaskTight(Refiner):
    """Keeps just enough of each task's top scorers to fill a team. It often loses the best team.

    A task starts with as many as its leads help with tasks, and all take one more until the team
    can be filled.
    """

    def refine(self, problem: Problem) -> Refinement:
        size = problem.team_size
        loads = np.array([max(loads, default=0) for loads in problem.loads])
        widest = _top_scorers(problem, [size] * len(loads))
        for more in range(size):
            keep = _top_scorers(problem, np.minimum(loads + more, size).tolist(), among=widest)
            if len(keep) >= size:
                return Refinement(keep)
        return Refinement(widest)


def _top_scorers(problem: Problem, counts: Sequence[int], among: Indices | None = None) -> Indices:
    """Whoever is within some task's count from the top. Those who tie for the last place stay."""
    rows = np.arange(len(problem.scores)) if among is None else among
    kept = np.zeros(len(rows), np.bool_)
    table = problem.scores if among is None else problem.scores[among]
    for column, count in zip(table.T, counts, strict=True):
        scores = column[~np.isnan(column)]
        if place := min(count, len(scores)):
            kept |= column >= np.partition(scores, -place)[-place]
    return rows[kept]
