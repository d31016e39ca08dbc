"""Choosing which pairs join the working set: a few for each person, and a few for each task.

If 1,000 reviewers fill 6,000 places on 2,000 papers, a reviewer has 6 roles and a paper has 3. Each
gets half as many again and five more: 14 pairs for a reviewer, and 9 for a paper.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.milp.assignment.network import Network

_PER_ROLE = 1.5
_SPARE = 5
_STRANDS = 8
_TICKETS = 2**16


class Shortlist:
    """Picks pairs from tables by person and task.

    Attributes:
        length: About how many pairs it picks. No more than these are not worth sifting.
    """

    def __init__(self, network: Network) -> None:
        frame = network.frame
        roles = min(frame.upper[network.all_roles], frame.upper[network.places].sum())
        self._shape = network.people, network.tasks
        self._per_person = int(_PER_ROLE * roles / network.people) + _SPARE
        self._per_task = int(_PER_ROLE * roles / network.tasks) + _SPARE
        self.length = self._per_person * network.people + self._per_task * network.tasks

    def any_of(self, pairs: Mask) -> Mask:
        """Some of the pairs, spread evenly. It has one at least, if they have any."""
        chosen = self._drawn(pairs, self._per_person, axis=1)
        chosen |= self._drawn(pairs, self._per_task, axis=0)
        chosen.flat[pairs.argmax()] = pairs.any()
        return chosen

    def cheapest(self, costs: Floats, pairs: Mask) -> Mask:
        """The cheapest few of the pairs. All other cells of `costs` must be infinite."""
        chosen = np.zeros(self._shape, np.bool_)
        for axis, count in (1, self._per_person), (0, self._per_task):
            count = min(count, costs.shape[axis])
            limits = _limits(costs, count, axis)
            chosen |= costs < limits
            # Taking the first of many tied pairs would send everyone to the same few tasks.
            chosen |= self._drawn(pairs & (costs == limits), count, axis)
        chosen.flat[costs.argmin()] = True
        return chosen & pairs

    def cheapest_of_all(self, costs: Floats, count: int) -> Mask:
        """About so many of the cheapest cells, wherever they are; all if there are no more."""
        if count >= costs.size:
            return np.ones(self._shape, np.bool_)
        limit = np.partition(costs, count, axis=None)[count]
        is_tied = costs == limit
        last_winner = min(_TICKETS * count // int(np.count_nonzero(is_tied)), _TICKETS - 1)
        chosen: Mask = (costs < limit) | (is_tied & (self._tickets <= last_winner))
        return chosen

    def _drawn(self, pairs: Mask, count: int, axis: int) -> Mask:
        """About `count` of the pairs in each line along an axis, or all if they are few."""
        if np.count_nonzero(pairs) <= 2 * pairs.shape[1 - axis]:
            return pairs.copy()
        totals = pairs.sum(axis=axis, keepdims=True, dtype=np.int32)
        last_winner = np.minimum(_TICKETS * count / np.maximum(totals, 1), _TICKETS - 1)
        drawn: Mask = pairs & (self._tickets <= last_winner.astype(np.uint16))
        return drawn

    @cached_property
    def _tickets(self) -> NDArray[np.uint16]:
        """A fixed number for each pair, which looks random."""
        return np.random.default_rng(0).integers(_TICKETS, size=self._shape, dtype=np.uint16)


def _limits(costs: Floats, count: int, axis: int) -> Floats:
    """For each line along an axis, its `count`-th smallest cost or one a little above that.

    A long line is first folded into the minima of a few strands, which is far quicker than sorting.
    """
    lines = costs.T if axis else costs
    strands = _STRANDS * count
    folds = len(lines) // strands
    if folds > 1:
        lines = lines[: folds * strands].reshape(folds, strands, -1).min(axis=0)
    limits: Floats = np.partition(lines, count - 1, axis=0)[count - 1]
    return np.expand_dims(limits, axis)
