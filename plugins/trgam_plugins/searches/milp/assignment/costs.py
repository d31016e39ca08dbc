"""The reduced costs of one criterion, kept accurate whatever the sizes of the numbers.

Gains such as 0.1, 0.2 and 0.3 become the costs -1, -2 and -3, so that ties are exact. Other gains
stay as they are. A score of 1e9 beside scores of 1e-6 can make potentials so large that they round
the small scores away, so each potential is the sum of two floats, of which the second keeps what
the first has lost.
"""

import math
from collections.abc import Iterable
from itertools import chain

import numpy as np

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.milp.assignment.circulation import Arcs
from trgam_plugins.searches.milp.assignment.network import Gains, Network
from trgam_plugins.searches.milp.shared.objective_step import common_divisor

# Sums that differ by less than this part of the size of their terms are tied.
_ROUNDING = 1e-14
# The table is priced in blocks of so many cells, which stay in the processor's cache.
_BLOCK = 30_000


class Costs:
    """The negated gains of the arcs and of the waiting pairs, and the nodes' potentials."""

    def __init__(self, network: Network, gains: Gains, arcs: Arcs, is_waiting: Mask) -> None:
        """`is_waiting` is read again at each pricing, so the caller may change it in place."""
        self._network = network
        self._is_waiting = is_waiting
        self._pairs = gains.pairs
        self._first_roles = gains.members / network.least_load
        self._step = 0.0
        height = max(_BLOCK // network.tasks, 1)
        self._blocks = [
            slice(row, min(row + height, network.people))
            for row in range(0, network.people, height)
        ]
        waiting = (gains.pairs[rows][is_waiting[rows]] for rows in self._blocks)
        self._step = _step_of(chain([self._plain(arcs)], waiting))
        self._high = np.zeros(network.nodes)
        self._low = np.zeros(network.nodes)
        self._table: Floats | None = None
        self._start(arcs)

    def of_arcs(self, arcs: Arcs) -> Floats:
        """The reduced cost of each arc of the frame and the working set."""
        reduced = self._plain(arcs)
        for part in self._high, self._low:
            reduced += part[arcs.tail] - part[arcs.head]
        return reduced

    def of_waiting(self) -> Floats:
        """The reduced costs by person and task; infinite where the pair is not waiting.

        The next call overwrites the table.
        """
        people, tasks = self._pairs.shape
        if self._table is None:
            self._table = np.empty((people, tasks))
        parts = [part for part in (self._high, self._low) if part.any()]
        for rows in self._blocks:
            block = self._table[rows]
            block[:] = self._costs_for(self._pairs[rows])
            for part in parts:
                block += part[rows, None] - part[people : people + tasks]
            np.copyto(block, np.inf, where=~self._is_waiting[rows])
        return self._table

    def shift(self, change: Floats) -> None:
        """Add to the potentials, by Knuth's two-sum."""
        total = self._high + change
        taken = total - self._high
        self._low += (self._high - (total - taken)) + (change - taken)
        self._high = total

    def cover_unused_pairs(self, arcs: Arcs) -> None:
        """Raise each person's potential until none of their unused pairs has a negative cost.

        That unsettles only the roles that they have. Filling all those pairs would unsettle more.
        """
        is_unused = (arcs.tail < self._network.people) & (arcs.flow < arcs.upper)
        change = np.zeros(self._network.nodes)
        np.maximum.at(change, arcs.tail[is_unused], -self.of_arcs(arcs)[is_unused])
        self.shift(change)

    def noise(self, arcs: Arcs) -> float:
        """A reduced cost up to this size counts as 0, beside the arcs' present flow."""
        if self._step:
            return 0.5
        sizes = abs(self._plain(arcs))
        terms = (sizes * arcs.flow)[sizes * arcs.flow > 0]
        if not len(terms):
            return _ROUNDING * float(sizes[sizes > 0].min()) if sizes.any() else 0.0
        return _ROUNDING * float(terms.sum()) / math.sqrt(len(terms))

    def _plain(self, arcs: Arcs) -> Floats:
        """Each arc's own cost. One that has no choice of flow is charged all the same."""
        people = self._network.people
        first_pair = len(self._network.frame)
        gains = np.zeros(len(arcs))
        gains[self._network.first_roles] = self._first_roles
        gains[first_pair:] = self._pairs[arcs.tail[first_pair:], arcs.head[first_pair:] - people]
        return self._costs_for(gains)

    def _costs_for(self, gains: Floats) -> Floats:
        return np.rint(gains / -self._step) if self._step else -gains

    def _start(self, arcs: Arcs) -> None:
        """Choose potentials at which no pair has a negative cost, and many have none.

        The side that has less room is reduced first, since all its nodes are likely to be used.
        """
        network = self._network
        people = slice(0, network.people)
        tasks = slice(network.people, network.people + network.tasks)
        free = (arcs.tail < network.people) & (arcs.lower < arcs.upper)
        supply = arcs.upper[network.first_roles].sum() + arcs.upper[network.further_roles].sum()
        places = arcs.upper[network.places].sum()
        sides = [(people, arcs.tail, 1, -1), (tasks, arcs.head, 0, 1)]
        if supply != places:
            sides = [sides[0] if supply < places else sides[1]]
        for nodes, ends, axis, sign in sides:
            least = np.full(network.nodes, np.inf)
            if self._is_waiting.any():
                least[nodes] = self.of_waiting().min(axis=axis)
            np.minimum.at(least, ends[free], self.of_arcs(arcs)[free])
            self.shift(sign * np.where(least < np.inf, least, 0))


def _step_of(parts: Iterable[Floats]) -> float:
    """A number of which all the numbers in the parts are modest multiples, or else 0."""
    step = 0.0
    largest = 0.0
    for part in parts:
        sizes = abs(part[part != 0])
        if not len(sizes):
            continue
        if step and sizes.max() <= largest:
            # Checking the step so far is much quicker than finding one.
            multiples = sizes / step
            if (abs(multiples - np.rint(multiples)) <= _ROUNDING * multiples).all():
                continue
        step = common_divisor(np.append(sizes, [step, largest]))
        largest = max(largest, float(sizes.max()))
        if not step:
            return 0.0
    return step or 1.0
