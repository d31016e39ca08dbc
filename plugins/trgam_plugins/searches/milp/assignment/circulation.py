"""Cheapest circulations by the primal-dual method, on SciPy's shortest paths and maximum flows.

Every arc with a negative reduced cost is kept full, and every one with a positive cost empty, which
leaves some nodes with an excess and others with a deficit. Each phase shifts the potentials by the
distances from the excesses, so that all shortest paths cost 0, and sends a maximum flow along them.
See Ahuja, Magnanti and Orlin, Network Flows, section 9.8.

Here one unit must go round, and returns from node 1 directly for 5, or through node 2 for 1 + 2:

    >>> tail, head = np.array([0, 1, 1, 2]), np.array([1, 3, 2, 3])
    >>> arcs = Arcs.empty(tail, head, lower=0, upper=1) + Arcs.empty([3], [0], lower=1, upper=1)
    >>> potentials = make_cheapest(arcs, 4, np.array([0.0, 5, 1, 2, 0]), lambda: None)
    >>> arcs.flow.tolist()
    [1, 0, 1, 1, 1]

No two arcs may join the same two nodes, in either direction.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from trgam_plugins.arrays import Floats, Indices, Mask

# A reduced cost below this part of the distance at which it was met is only rounding.
_ROUNDING = 1e-15
# Where all costs differ, a phase may move only a few units. It is too slow if so many phases do not
# halve the excess. The costs are then rounded, which makes ties, to ever finer units.
_PATIENCE = 8
_REFINEMENT = 8


@dataclass(eq=False)
class Arcs:
    """Arcs of a network, with their flows. Each attribute has one number for each arc.

    Attributes:
        tail: The node that the arc leaves.
        head: The node that it enters.
        lower: The least that it may carry.
        upper: The most that it may carry.
        flow: What it carries.
    """

    tail: Indices
    head: Indices
    lower: Indices
    upper: Indices
    flow: Indices

    @classmethod
    def empty(cls, tail: ArrayLike, head: ArrayLike, lower: ArrayLike, upper: ArrayLike) -> "Arcs":
        """Arcs that carry as little as they may. One number stands for all the arcs."""
        columns = np.broadcast_arrays(tail, head, lower, upper, lower)
        return cls(*(np.array(column, np.intp, ndmin=1) for column in columns))

    def __len__(self) -> int:
        return len(self.tail)

    def __add__(self, other: "Arcs") -> "Arcs":
        return Arcs(*map(np.append, vars(self).values(), vars(other).values()))

    def __getitem__(self, kept: Mask | slice) -> "Arcs":
        return Arcs(*(column[kept].copy() for column in vars(self).values()))

    def excess(self, nodes: int) -> Indices:
        """For each node, its inflow less its outflow."""
        inflow = np.bincount(self.head, self.flow, nodes)
        outflow = np.bincount(self.tail, self.flow, nodes)
        return (inflow - outflow).astype(np.intp)


def make_feasible(arcs: Arcs, nodes: int) -> Mask | None:
    """Balance every node at any cost, by changing `arcs.flow`.

    Returns:
        `None` if that succeeds. Otherwise, which nodes the excess that is left can reach: only a
        new arc out of that set could help.
    """
    from scipy.sparse.csgraph import dijkstra

    excess = arcs.excess(nodes)
    if excess.any():
        _send(arcs, np.flatnonzero(arcs.lower < arcs.upper), excess)
        excess = arcs.excess(nodes)
    if not excess.any():
        return None
    can_rise = arcs.flow < arcs.upper
    can_fall = arcs.flow > arcs.lower
    start = np.append(arcs.tail[can_rise], arcs.head[can_fall])
    end = np.append(arcs.head[can_rise], arcs.tail[can_fall])
    residual = _graph(np.ones(len(start)), start, end, nodes)
    distances = dijkstra(residual, indices=np.flatnonzero(excess > 0), min_only=True)
    is_reached: Mask = np.isfinite(distances)
    return is_reached


def make_cheapest(arcs: Arcs, nodes: int, costs: Floats, checkpoint: Callable[[], None]) -> Floats:
    """Make `arcs.flow` a cheapest circulation, of which there must be one.

    Returns:
        The nodes' potentials. An arc's reduced cost is its cost, plus the potential of its tail,
        less that of its head. It is 0, but for rounding, wherever the flow is not at a limit.
        Whole costs get whole potentials, so that a reduced cost under 1 is known to be 0.
    """
    is_whole = bool((costs == np.rint(costs)).all())
    potentials = np.zeros(nodes)
    unit = 0.0
    phases = _Phases(arcs, nodes, costs)
    while not phases.balance(checkpoint, may_give_up=True):
        potentials += phases.potentials
        reduced = costs + (potentials[arcs.tail] - potentials[arcs.head])
        sizes = abs(reduced[arcs.lower < arcs.upper])
        unit = unit / _REFINEMENT if unit else float(np.median(sizes))
        if is_whole:
            unit = float(np.floor(unit))
        if unit <= _ROUNDING * abs(potentials).max():
            potentials -= phases.potentials
            phases.balance(checkpoint)
            break
        rough = _Phases(arcs, nodes, np.rint(reduced / unit))
        rough.balance(checkpoint)
        potentials += unit * rough.potentials
        phases = _Phases(arcs, nodes, costs + (potentials[arcs.tail] - potentials[arcs.head]))
    return potentials + phases.potentials


class _Phases:
    """The state of the primal-dual method.

    Attributes:
        potentials: One for each node.
    """

    def __init__(self, arcs: Arcs, nodes: int, costs: Floats) -> None:
        self._arcs = arcs
        self._nodes = nodes
        self._free = np.flatnonzero(arcs.lower < arcs.upper)
        self._tail = arcs.tail[self._free]
        self._head = arcs.head[self._free]
        self._lower = arcs.lower[self._free]
        self._upper = arcs.upper[self._free]
        self._reduced = costs[self._free]
        self.potentials = np.zeros(nodes)

        # Each arc is an edge along it and an edge against it, sorted once by where they start.
        start = np.append(self._tail, self._head)
        self._edge_order = np.argsort(start, kind="stable")
        self._ends = np.append(self._head, self._tail)[self._edge_order].astype(np.int32)
        self._first_edges = np.append(0, np.bincount(start, minlength=nodes).cumsum())
        self._saturate()

    def balance(self, checkpoint: Callable[[], None], may_give_up: bool = False) -> bool:
        """Run phases until no excess is left. Returns false if it gave up, for being too slow."""
        history: list[int] = []
        while True:
            checkpoint()
            excess = self._arcs.excess(self._nodes)
            left = int(excess.clip(0).sum())
            if not left:
                return True
            history.append(left)
            is_slow = len(history) > _PATIENCE and 2 * left > history[-1 - _PATIENCE]
            if may_give_up and is_slow and left > 2 * _PATIENCE:
                return False
            # One tree of shortest paths often takes in the whole other side, so they take turns.
            self._run(excess, is_backward=len(history) % 2 == 0)

    def _run(self, excess: Indices, is_backward: bool) -> None:
        """One phase, which measures distances from the excesses or, backward, to the deficits."""
        flow = self._arcs.flow[self._free]
        can_rise = flow < self._upper
        along = np.where(can_rise, self._reduced, np.inf)
        against = np.where(flow > self._lower, -self._reduced, np.inf)
        if is_backward:
            shift = -self._distances(np.append(against, along), excess < 0)
        else:
            shift = self._distances(np.append(along, against), excess > 0)

        at_tail = shift[self._tail]
        at_head = shift[self._head]
        self._reduced += at_tail - at_head
        is_tight = abs(self._reduced) <= _ROUNDING * abs(at_tail + at_head)
        self._reduced[is_tight] = 0
        self.potentials += shift
        _send(self._arcs, self._free[is_tight], excess)

    def _saturate(self) -> None:
        """Fill the arcs whose reduced cost is negative, and empty those where it is positive."""
        flow = self._arcs.flow[self._free]
        flow = np.where(self._reduced < 0, self._upper, flow)
        self._arcs.flow[self._free] = np.where(self._reduced > 0, self._lower, flow)

    def _distances(self, lengths: Floats, is_root: Mask) -> Floats:
        """Each node's distance from the roots. One that is out of reach gets the greatest."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import dijkstra

        lengths = lengths[self._edge_order]
        edges = np.flatnonzero(lengths < np.inf)
        first_edges = edges.searchsorted(self._first_edges).astype(np.int32)
        shape = self._nodes, self._nodes
        graph = csr_array((lengths[edges], self._ends[edges], first_edges), shape)
        distances: Floats = dijkstra(graph, indices=np.flatnonzero(is_root), min_only=True)
        return distances.clip(max=distances[distances < np.inf].max())


def _send(arcs: Arcs, usable: Indices, excess: Indices) -> None:
    """Move as much as possible from the excesses to the deficits, over some of the arcs."""
    from scipy.sparse.csgraph import maximum_flow

    source = len(excess)
    sink = source + 1
    givers = np.flatnonzero(excess > 0)
    takers = np.flatnonzero(excess < 0)
    tail = arcs.tail[usable]
    head = arcs.head[usable]
    flow = arcs.flow[usable]
    start = np.concatenate([tail, head, np.full(len(givers), source), takers])
    end = np.concatenate([head, tail, givers, np.full(len(takers), sink)])
    rooms = [arcs.upper[usable] - flow, flow - arcs.lower[usable], excess[givers], -excess[takers]]
    graph = _graph(np.concatenate(rooms).astype(np.int32), start, end, sink + 1)
    if len(usable):
        arcs.flow[usable] += maximum_flow(graph, source, sink).flow[tail, head]


def _graph(numbers: ArrayLike, start: Indices, end: Indices, nodes: int) -> Any:
    """Edges with a number each, in the form that SciPy's graph routines take."""
    from scipy.sparse import csr_array

    return csr_array((numbers, (start.astype(np.int32), end.astype(np.int32))), (nodes, nodes))
