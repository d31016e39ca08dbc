"""The flows that are best on every criterion so far, which are again the flows of a network.

By complementary slackness, a flow is a cheapest one exactly if each arc with a positive reduced
cost is empty, and each with a negative one is full. Fixing those arcs thus holds a criterion with
no further row. Say that Ada and Bo score 3, 2 and 2, 1 on two tasks, and Cy 0 on both. The greatest
total fixes Cy's arcs at 0. It leaves the other four free, since 3 + 1 ties with 2 + 2.

Only a working set of pairs are arcs. The others wait in a table, where NumPy prices them at once.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.milp.assignment.circulation import Arcs, make_cheapest, make_feasible
from trgam_plugins.searches.milp.assignment.costs import Costs
from trgam_plugins.searches.milp.assignment.network import Gains, Network
from trgam_plugins.searches.milp.assignment.shortlist import Shortlist

# So many rounds may mend rounding errors alone. One nearly always does.
_MOST_REFINEMENTS = 20
# Pairs that pay all come in at once, if they are at most this part of a shortlist.
_FEW = 0.02


class UnsettledError(Exception):
    """Rounding errors keep the potentials from proving the flow."""


class Face:
    """A set of flows that shrinks with each criterion, and one flow in it.

    Attributes:
        network: The problem's network.
        arcs: Its frame and then the working set, with their limits as they are now.
        is_waiting: By person and task, whether the pair is still possible, but is not an arc.
    """

    def __init__(self, network: Network, checkpoint: Callable[[], None]) -> None:
        self.network = network
        self._checkpoint = checkpoint
        self._shortlist = Shortlist(network)
        self.arcs = network.frame[:]
        self.is_waiting = network.is_open.copy()
        self._admit(network.is_demanded, lower=1)

    @property
    def is_empty(self) -> bool:
        """Whether the limits of some arc cross, so that there is plainly no flow."""
        return bool((self.arcs.lower > self.arcs.upper).any())

    def find_flow(self) -> bool:
        """Balance the flow, with any more pairs that this takes. Returns whether that can be."""
        if self.is_empty:
            return False
        people = self.network.people
        while True:
            is_reached = make_feasible(self.arcs, self.network.nodes)
            if is_reached is None:
                return True
            is_beyond = ~is_reached[people : people + self.network.tasks]
            crosses = self.is_waiting & is_reached[:people, None] & is_beyond
            if not crosses.any():
                return False
            self._admit(self._shortlist.any_of(crosses))
            self._checkpoint()

    def maximize(self, gains: Gains) -> bool:
        """Keep only the flows that gain most. Returns whether there is any flow."""
        self._shrink_working_set()
        if self._reaches_ceiling(gains):
            return True
        costs = Costs(self.network, gains, self.arcs, self.is_waiting)
        if self.is_waiting.any():
            self._admit(self._shortlist.cheapest(costs.of_waiting(), self.is_waiting))
        if not self.find_flow():
            return False

        refinements = 0
        is_cheapest = False
        while True:
            arcs = self.arcs
            noise = costs.noise(arcs)
            reduced = costs.of_arcs(arcs)
            should_rise = (reduced < -noise) & (arcs.flow < arcs.upper)
            should_fall = (reduced > noise) & (arcs.flow > arcs.lower)
            if should_rise.any() or should_fall.any():
                refinements += is_cheapest
                if refinements > _MOST_REFINEMENTS:
                    raise UnsettledError
                reduced[abs(reduced) <= noise] = 0
                costs.shift(make_cheapest(arcs, self.network.nodes, reduced, self._checkpoint))
                is_cheapest = True
                continue
            if not self.is_waiting.any():
                break
            table = costs.of_waiting()
            entering = table < -noise
            if not entering.any():
                self.is_waiting &= table <= noise
                break
            if np.count_nonzero(entering) > _FEW * self._shortlist.length:
                # The potentials will move far, so the pairs that nearly pay come in too.
                entering = self._shortlist.cheapest(table, self.is_waiting)
            self._admit(entering)
            costs.cover_unused_pairs(self.arcs)
            refinements = 0
            is_cheapest = False

        is_fixed = abs(reduced) > noise
        arcs.lower[is_fixed] = arcs.upper[is_fixed] = arcs.flow[is_fixed]
        return True

    def raise_poorest_role(self, levels: Floats) -> bool:
        """Keep only the flows whose least level, by person and task, is highest; if any."""
        people = self.network.people

        def levels_of(arcs: Arcs) -> Floats:
            of_arcs = np.full(len(arcs), np.inf)
            is_pair = arcs.tail < people
            of_arcs[is_pair] = levels[arcs.tail[is_pair], arcs.head[is_pair] - people]
            return of_arcs

        def demand(level: float) -> None:
            self.arcs.upper[levels_of(self.arcs) < level] = 0
            self.is_waiting &= levels >= level

        def reached() -> float:
            return float(levels_of(self.arcs)[self.arcs.flow > 0].min())

        possible = np.append(levels[self.is_waiting], levels_of(self.arcs))
        return self._bisect(possible[possible < np.inf], demand, reached)

    def lighten_busiest_member(self, levels: Floats) -> bool:
        """The same for a level by a member's number of roles, from 1 up, which never rises."""
        network = self.network

        def demand(level: float) -> None:
            further = np.count_nonzero(levels >= level) - network.least_load
            upper = self.arcs.upper[network.further_roles]
            np.minimum(upper, further, out=upper)

        def reached() -> float:
            loads = self.arcs.flow[network.first_roles] + self.arcs.flow[network.further_roles]
            return float(levels[max(loads.max(), network.least_load) - 1])

        return self._bisect(levels[network.least_load - 1 : network.most_load], demand, reached)

    def adopt(self, roles: Mask) -> bool:
        """Make these roles, by person and task, the present flow. Returns whether they can be."""
        before = self.arcs[:], self.is_waiting.copy()
        self._admit(roles & self.is_waiting)
        first_pair = len(self.network.frame)
        pinned = self.arcs[:]
        is_taken = roles[pinned.tail[first_pair:], pinned.head[first_pair:] - self.network.people]
        pinned.flow[first_pair:] = pinned.lower[first_pair:] = pinned.upper[first_pair:] = is_taken
        is_whole = is_taken.sum() == roles.sum()
        is_within = (self.arcs.lower <= pinned.flow) & (pinned.flow <= self.arcs.upper)
        if is_whole and is_within.all() and make_feasible(pinned, self.network.nodes) is None:
            self.arcs.flow = pinned.flow
            return True
        self.arcs, self.is_waiting = before
        return False

    def _bisect(
        self, levels: Floats, demand: Callable[[float], None], reached: Callable[[], float]
    ) -> bool:
        """Hold the highest level that any flow reaches. Returns whether there is any flow.

        Args:
            levels: The levels in question, in any order.
            demand: Lowers the arcs' upper limits, to what a level allows.
            reached: Gives the level of the present flow.
        """
        if not self.find_flow():
            return False
        while True:
            held = reached()
            demand(held)
            levels = levels[levels > held]
            if not len(levels):
                return True
            self._checkpoint()
            self._shrink_working_set()
            level = float(np.partition(levels, len(levels) // 2)[len(levels) // 2])
            if not self._attempt(partial(demand, level)):
                levels = levels[levels < level]

    def _reaches_ceiling(self, gains: Gains) -> bool:
        """For a plain count of members or roles: hold the most that the limits allow, if possible.

        That is usual, and takes a maximum flow but no prices.
        """
        network = self.network
        per_role = gains.pairs.flat[0]
        per_member = gains.members[0]
        if min(per_role, per_member) < 0 or (gains.members != per_member).any():
            return False
        if (gains.pairs != per_role).any():
            return False
        is_able = np.asarray(self.is_waiting.any(axis=1))
        is_able[self.arcs.tail[(self.arcs.tail < network.people) & (self.arcs.upper > 0)]] = True

        def demand() -> None:
            lower = self.arcs.lower
            upper = self.arcs.upper
            first = upper[network.first_roles] * is_able
            if per_member and network.most_load > 1:
                lower[network.first_roles] = np.maximum(lower[network.first_roles], first)
            if per_role or (per_member and network.most_load == 1):
                supply = first.sum() + upper[network.further_roles] @ is_able
                most = min(supply, upper[network.places].sum(), upper[network.all_roles])
                lower[network.all_roles] = max(lower[network.all_roles], most)

        return self._attempt(demand)

    def _attempt(self, demand: Callable[[], None]) -> bool:
        """Narrow the limits, and keep that if some flow meets them. Returns whether one does."""
        before = self.arcs[:], self.is_waiting.copy()
        is_met = False
        try:
            demand()
            self.arcs.flow = self.arcs.flow.clip(self.arcs.lower, self.arcs.upper)
            is_met = self.find_flow()
        finally:
            if not is_met:
                self.arcs, self.is_waiting = before
        return is_met

    def _shrink_working_set(self) -> None:
        """Drop the pairs that are ruled out. Unless few are left, let the unused ones wait."""
        people = self.network.people
        arcs = self.arcs
        is_unused = (arcs.tail < people) & (arcs.flow == 0)
        is_possible = is_unused & (arcs.upper > 0)
        if np.count_nonzero(self.is_waiting) + is_possible.sum() <= self._shortlist.length:
            self.arcs = arcs[is_possible | ~is_unused]
            self._admit(self.is_waiting)
        else:
            self.is_waiting[arcs.tail[is_possible], arcs.head[is_possible] - people] = True
            self.arcs = arcs[~is_unused]

    def _admit(self, pairs: Mask, lower: int = 0) -> None:
        """Turn some waiting pairs, by person and task, into arcs."""
        people, tasks = np.divmod(np.flatnonzero(pairs), self.network.tasks)
        self.arcs += Arcs.empty(people, self.network.people + tasks, lower, 1)
        self.is_waiting[people, tasks] = False
