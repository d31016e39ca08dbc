"""The `top-per-task` refiners: Theorem 2 of Li, Fan and Jin (2022), which does not always hold."""

from collections.abc import Sequence

import numpy as np

from trgam_core import Problem, Refinement, Refiner
from trgam_plugins.arrays import Floats, Indices


class TopPerTask(Refiner):
    """Keeps each task's top scorers, as many as the team has members. It may lose the best team."""

    def refine(self, problem: Problem) -> Refinement:
        counts = [problem.team_size] * len(problem.tasks)
        return Refinement(_top_scorers(problem.scores, counts))


class TopPerTaskTight(Refiner):
    """Keeps just enough of each task's top scorers to fill a team. It often loses the best team.

    A task starts with as many as its leads help with tasks, and all take one more until the team
    can be filled.
    """

    def refine(self, problem: Problem) -> Refinement:
        size = problem.team_size
        loads = np.array([max(loads, default=0) for loads in problem.loads])
        widest = _top_scorers(problem.scores, [size] * len(loads))
        scores = problem.scores[widest]
        for more in range(size):
            counts = np.minimum(loads + more, size).tolist()
            keep = widest[_top_scorers(scores, counts)]
            if len(keep) >= size:
                return Refinement(keep)
        return Refinement(widest)


def _top_scorers(scores: Floats, counts: Sequence[int]) -> Indices:
    """The rows that are among the top scorers of some task. Those who tie for the last place stay.

    Args:
        scores: By candidate and task, with NaN for a blank.
        counts: For each task, how many to keep.
    """
    is_kept = np.zeros(len(scores), np.bool_)
    for column, count in zip(scores.T, counts, strict=True):
        known = column[~np.isnan(column)]
        last_place = min(count, len(known))
        if last_place:
            lowest_kept = np.partition(known, -last_place)[-last_place]
            is_kept |= column >= lowest_kept
    return np.flatnonzero(is_kept)
