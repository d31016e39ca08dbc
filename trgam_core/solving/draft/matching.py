"""Giving people places, with a least and a most for each person and each task.

Each takes the best place that is free. Where none is, others move aside along an augmenting path.
Here the second person can do only the first one's favourite, and so gets it:

    >>> once = [Range(1, 1)] * 2
    >>> matched(np.array([[9, 1], [5, np.nan]]), once, once, evenly=False)
    [[1], [0]]
"""

from collections import deque
from collections.abc import Sequence

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.common.clock import checkpoint
from trgam_core.model.values.task import Range


def matched(
    scores: Floats, loads: Sequence[Range], places: Sequence[Range], evenly: bool
) -> list[list[int]]:
    """Each person's tasks. No most is exceeded, and every least is met if all can be.

    Args:
        scores: By person and task, with NaN for "cannot do it". Earlier people choose first.
        loads: How many tasks each person takes.
        places: How many people each task takes.
        evenly: Whether to spread the work, with no regard to the scores.
    """
    people = _Side(scores, loads)
    tasks = _Side(scores.T, places)
    if evenly:
        _fill(tasks, people, evenly)
    _fill(people, tasks, evenly)
    _fill(tasks, people, evenly)
    return [sorted(partners) for partners in people.partners]


class _Side:
    """The people or the tasks, as the nodes on one side of a bipartite graph."""

    def __init__(self, scores: Floats, limits: Sequence[Range]) -> None:
        self.scores = scores
        self.least = [min(limit.min, limit.max, scores.shape[1]) for limit in limits]
        self.room = np.array([min(limit.max, scores.shape[1]) for limit in limits], np.intp)
        self.degree = np.zeros(len(limits), np.intp)
        self.partners: list[set[int]] = [set() for _ in limits]

    def options(self, node: int) -> Indices:
        """The nodes of the other side that this one could take, and has not."""
        is_option = ~np.isnan(self.scores[node])
        is_option[list(self.partners[node])] = False
        return np.flatnonzero(is_option)

    def add(self, node: int, partner: int) -> None:
        self.partners[node].add(partner)
        self.degree[node] += 1
        self.room[node] -= 1

    def remove(self, node: int, partner: int) -> None:
        self.partners[node].remove(partner)
        self.degree[node] -= 1
        self.room[node] += 1


def _fill(side: _Side, other: _Side, evenly: bool) -> None:
    """Raise each node of one side to its least, in rounds. No node of the other loses a partner."""
    dead_ends = np.zeros(len(other.partners), np.bool_)
    waiting = deque(range(len(side.partners)))
    while waiting:
        checkpoint()
        node = waiting.popleft()
        if side.degree[node] >= side.least[node]:
            continue
        if _take_free(side, other, node, evenly) or _augment(side, other, node, dead_ends, evenly):
            waiting.append(node)


def _take_free(side: _Side, other: _Side, node: int, evenly: bool) -> bool:
    """Give a node the best partner that has room. Returns whether there was one."""
    options = side.options(node)
    free = options[other.room[options] > 0]
    if not len(free):
        return False
    if evenly:
        partner = int(free[other.degree[free].argmin()])
    else:
        partner = int(free[side.scores[node, free].argmax()])
    side.add(node, partner)
    other.add(partner, node)
    return True


def _augment(side: _Side, other: _Side, start: int, dead_ends: Mask, evenly: bool) -> bool:
    """Give a node one more partner by moving others, breadth first. Returns whether it could.

    A path ends at a partner that has room, or at a node that has more partners than it needs.
    `dead_ends` marks the partners from which no path leads on, and gains those of a failed search.
    """
    is_seen = dead_ends.copy()
    # For each node that was reached, who would take which of its partners.
    displaced_by: dict[int, tuple[int, int] | None] = {start: None}
    queue = deque([start])
    while queue:
        node = queue.popleft()
        if side.degree[node] > side.least[node]:
            _shift(side, other, node, displaced_by)
            return True
        options = side.options(node)
        options = options[~is_seen[options]]
        is_seen[options] = True
        if (other.room[options] > 0).any():
            _take_free(side, other, node, evenly)
            _shift(side, other, node, displaced_by)
            return True
        for partner in options.tolist():
            for holder in other.partners[partner]:
                if holder not in displaced_by:
                    displaced_by[holder] = (node, partner)
                    queue.append(holder)
    dead_ends |= is_seen
    return False


def _shift(
    side: _Side, other: _Side, node: int, displaced_by: dict[int, tuple[int, int] | None]
) -> None:
    """Hand each partner on a path to the node before its holder, from the path's end back."""
    while step := displaced_by[node]:
        taker, partner = step
        side.remove(node, partner)
        other.remove(partner, node)
        side.add(taker, partner)
        other.add(partner, taker)
        node = taker
