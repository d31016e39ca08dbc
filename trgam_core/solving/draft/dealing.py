"""Dealing people to teams in rounds. A *hand* is the rows of the people in one team."""

from collections.abc import Iterator, Sequence

import numpy as np

from trgam_core.common.arrays import Floats, Mask
from trgam_core.common.clock import checkpoint

# Each further person who can do a task is worth this much of the one before.
_DIMINISHING = 0.25


def dealt_by_strength(scores: Floats, sizes: Sequence[int]) -> list[list[int]]:
    """Hands of these sizes by a snake draft on the people's mean scores.

    >>> dealt_by_strength(np.array([[9], [8], [7], [6], [5]]), [3, 2])
    [[0, 3, 4], [1, 2]]
    """
    if len(sizes) == 1:
        # The order decides who chooses a place first, and so must stay that of the lot.
        return [list(range(len(scores)))]
    strongest_first = iter(np.argsort(-np.nanmean(scores, axis=1), kind="stable").tolist())
    hands: list[list[int]] = [[] for _ in sizes]
    for number, teams in enumerate(_rounds(sizes)):
        for team in reversed(teams) if number % 2 else teams:
            hands[team].append(next(strongest_first))
    return hands


def dealt_by_ability(able: Mask, sizes: Sequence[int]) -> list[list[int]]:
    """Hands of these sizes, in which each person goes to the team that most lacks what they can do.

    What each hand can do does not depend on the order of the rows.

    Args:
        able: By person and task, whether they can do it.
        sizes: They add up to the number of people.
    """
    from scipy.optimize import linear_sum_assignment

    hands: list[list[int]] = [[] for _ in sizes]
    cover = np.zeros((len(sizes), able.shape[1]))  # how many in each team can do each task
    waiting = np.lexsort((*able.T, able.sum(axis=1)))  # the narrowest first
    for teams in _rounds(sizes):
        checkpoint()
        people, waiting = np.split(waiting, [len(teams)])
        gains = _DIMINISHING ** cover[teams] @ able[people].T
        for row, column in zip(*linear_sum_assignment(gains, maximize=True), strict=True):
            hands[teams[row]].append(int(people[column]))
            cover[teams[row]] += able[people[column]]
    return hands


def _rounds(sizes: Sequence[int]) -> Iterator[list[int]]:
    """For each round, the teams that still get a person."""
    for dealt in range(max(sizes)):
        yield [team for team, size in enumerate(sizes) if size > dealt]
