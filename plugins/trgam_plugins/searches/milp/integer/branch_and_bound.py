"""Branch and bound over listed roles, on one warm linear program.

It takes teams from the best down, so a team that a rule's test rejects is simply passed over.
"""

import heapq
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Indices, Mask
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.formulation.highs import INTEGRAL, NOTHING_BETTER
from trgam_plugins.searches.milp.formulation.roles import Roles
from trgam_plugins.searches.milp.integer.program import IntegerProgram
from trgam_plugins.searches.milp.integer.pseudo_costs import Branch, PseudoCostBranching

_DEVEX = 1


class _Node(NamedTuple):
    """The roles still open and the people who must be members, as bits to keep the queue small."""

    bound: float
    open_roles: bytes
    members: bytes
    branch: Branch | None = None
    holds: bool = False


class BranchAndBound:
    """Looks for teams that beat both the incumbent and `floor`."""

    def __init__(
        self, program: IntegerProgram, roles: Roles, tasks: int, incumbent: Incumbent, floor: float
    ) -> None:
        self._program, self._incumbent, self._floor = program, incumbent, floor
        self._branching = PseudoCostBranching(program, roles, tasks)
        self._lp = program.linear_relaxation(
            presolve="off", simplex_scale_strategy=0, simplex_dual_edge_weight_strategy=_DEVEX
        )
        self._open = np.ones(len(roles), np.bool_)
        self._members = program.lower[program.first_person_row :] > 0
        self._nodes, self._unsolved = 0, -np.inf

    def search(self, most_nodes: float) -> float:
        """Offer the best team. Returns a bound on the teams that were left unexplored."""
        order = count(0, -1)
        queue = [(-np.inf, 0, _Node(np.inf, _packed(self._open), _packed(self._members)))]
        while queue and self._nodes < most_nodes:
            node: _Node | None = heapq.heappop(queue)[2]
            while node and node.bound > self._cutoff:
                # Follow the first child at once: that is the quick way to a team.
                children = self._children(node)
                node = next(children, None)
                for child in children:
                    heapq.heappush(queue, (-child.bound, next(order), child))
        return self._program.unscaled(max(self._unsolved, -queue[0][0] if queue else -np.inf))

    @property
    def _cutoff(self) -> float:
        return self._program.scaled(max(self._floor, self._incumbent.cutoff))

    def _children(self, node: _Node) -> Iterator[_Node]:
        value = self._solve(node)
        if node.branch:
            self._branching.update(node.branch, node.holds, min(node.bound - value, 1e6))
        if (margin := value - self._cutoff) <= 0:
            return
        solution = self._lp.highs.getSolution()
        primal, costs = np.array(solution.col_value), np.maximum(np.array(solution.col_dual), 0)
        primal[primal < 1 - INTEGRAL] = 0
        # A role whose reduced cost uses up this node's margin is in no better team.
        open_roles = self._open & ((costs < margin) | (primal > 0))
        cheap = min(margin / 3, self._incumbent.step / self._program.unit or margin)
        if branch := self._branching.choose(primal, open_roles * np.exp(-costs / cheap)):
            within = self._branching.roles_with(branch)
            with_it, members = self._held(open_roles, self._members, within, branch.person)
            yield _Node(value, _packed(with_it), _packed(members), branch, holds=True)
            yield _Node(value, _packed(open_roles & ~within), node.members, branch, holds=False)
            return
        chosen = np.flatnonzero(primal > 0.5)
        is_allowed = self._incumbent.offer(self._program.roles[chosen].team())
        # A sliver of a valuable role can lift the program's value above that of the team.
        if not is_allowed or value > self._program.values[chosen].sum() + 1e-7:
            yield from self._all_but(chosen, open_roles, value)

    def _all_but(self, team: Indices, open_roles: Mask, bound: float) -> Iterator[_Node]:
        """Every other team differs from this one first at one of its roles."""
        members = self._members
        for role in team:
            within = np.arange(len(open_roles)) == role
            yield _Node(bound, _packed(open_roles & ~within), _packed(members))
            person = self._program.owner[role]
            open_roles, members = self._held(open_roles, members, within, person)

    def _held(
        self, open_roles: Mask, members: Mask, within: Mask, person: int
    ) -> tuple[Mask, Mask]:
        """The same, but with this person on the team in one of these roles."""
        members = members.copy()
        members[person] = True
        return open_roles & (within | (self._program.owner != person)), members

    def _solve(self, node: _Node) -> float:
        """The node's bound, or the cutoff if it is no better."""
        lp, cutoff = self._lp, self._cutoff
        open_roles, members = _bits(node.open_roles, self._open), _bits(node.members, self._members)
        changed = np.flatnonzero(open_roles != self._open)
        lp.limit_columns(changed, 0, open_roles[changed])
        changed = np.flatnonzero(members != self._members)
        lp.limit_rows(self._program.first_person_row + changed, members[changed], 1)
        self._open, self._members, self._nodes = open_roles, members, self._nodes + 1
        lp.set(objective_bound=-cutoff)
        status = lp.solve(self._incumbent.checkpoint)
        if status == "kOptimal":
            return max(lp.value, cutoff)
        if status not in NOTHING_BETTER:
            self._unsolved = max(self._unsolved, node.bound)
        return cutoff


def _packed(mask: Mask) -> bytes:
    return np.packbits(mask).tobytes()


def _bits(packed: bytes, like: Mask) -> Mask:
    return np.unpackbits(np.frombuffer(packed, np.uint8), count=len(like)).view(np.bool_)
