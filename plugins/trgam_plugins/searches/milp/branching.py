"""Branch and bound over listed roles, on one warm linear program.

It takes teams from the best down, so a team that a rule's test rejects is simply passed over.
"""

import heapq
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Mask
from trgam_plugins.searches.milp.roles import Roles
from trgam_plugins.searches.milp.selection import Selection
from trgam_plugins.searches.milp.splitting import WHOLE, Split, Splitter
from trgam_plugins.searches.milp.standing import Standing


class _Node(NamedTuple):
    """The roles still open and the people who must be members, as bits to keep the queue small."""

    bound: float
    open_roles: bytes
    members: bytes
    split: Split | None = None
    holds: bool = False


class Tree:
    def __init__(self, selection: Selection, roles: Roles, tasks: int, standing: Standing) -> None:
        self._selection, self._standing = selection, standing
        self._splitter = Splitter(selection, roles, tasks)
        self._program = selection.program(
            presolve="off", simplex_scale_strategy=0, simplex_dual_edge_weight_strategy=1
        )
        self._open = np.ones(len(roles), np.bool_)
        self._members = selection.lower[selection.first_person_row :] > 0
        self._is_reliable = True
        self.nodes = 0

    def search(self, most_nodes: float, floor: float) -> float:
        """Offer the best team above `floor`. Returns a value that no other team here exceeds."""
        order = count(0, -1)
        queue = [(-np.inf, 0, _Node(np.inf, _packed(self._open), _packed(self._members)))]
        while queue and self.nodes < most_nodes:
            node: _Node | None = heapq.heappop(queue)[2]
            while node and node.bound > (cutoff := self._cutoff(floor)):
                # Follow the first child at once: that is the quick way to a team.
                children = self._children(node, cutoff)
                node = next(children, None)
                for child in children:
                    heapq.heappush(queue, (-child.bound, next(order), child))
        if not self._is_reliable:
            return np.inf
        left_open = self._selection.unscaled(-queue[0][0]) if queue else -np.inf
        return max(left_open, floor, self._standing.target)

    def _cutoff(self, floor: float) -> float:
        return self._selection.scaled(max(floor, self._standing.target))

    def _children(self, node: _Node, cutoff: float) -> Iterator[_Node]:
        value = self._solve(node, cutoff)
        if node.split:
            self._splitter.learn(node.split, node.holds, min(node.bound - value, 1e6))
        if value <= cutoff:
            return
        solution = self._program.highs.getSolution()
        use = np.array(solution.col_value)
        use[use < 1 - WHOLE] = 0
        # A role whose reduced cost uses up this node's margin is in no better team.
        costs, margin = np.maximum(np.array(solution.col_dual), 0), value - cutoff
        open_roles = self._open & (costs < margin)
        chosen = np.flatnonzero(use > 0.5)
        cheap = min(margin / 3, self._standing.step / self._selection.unit or margin)
        if split := self._splitter.choose(use, open_roles * np.exp(-costs / cheap)):
            within = self._splitter.roles_with(split)
            with_it, members = self._held(open_roles, self._members, within, split.person)
            yield _Node(value, _packed(with_it), _packed(members), split, holds=True)
            yield _Node(value, _packed(open_roles & ~within), node.members, split, holds=False)
        elif not self._standing.offer(self._selection.columns.team(chosen)):
            # Every other team differs from this one first at one of its roles.
            members = self._members
            for role in chosen:
                within = np.arange(len(use)) == role
                yield _Node(value, _packed(open_roles & ~within), _packed(members))
                person = self._selection.owner[role]
                open_roles, members = self._held(open_roles, members, within, person)

    def _held(
        self, open_roles: Mask, members: Mask, within: Mask, person: int
    ) -> tuple[Mask, Mask]:
        """The same, but with this person on the team in one of these roles."""
        members = members.copy()
        members[person] = True
        return open_roles & (within | (self._selection.owner != person)), members

    def _solve(self, node: _Node, cutoff: float) -> float:
        """The node's bound, or the cutoff if it is no better."""
        program, self.nodes = self._program, self.nodes + 1
        open_roles, members = _bits(node.open_roles, self._open), _bits(node.members, self._members)
        changed = np.flatnonzero(open_roles != self._open)
        program.limit_columns(changed, 0, open_roles[changed])
        changed = np.flatnonzero(members != self._members)
        program.limit_rows(self._selection.first_person_row + changed, members[changed], 1)
        self._open, self._members = open_roles, members
        program.set(objective_bound=-cutoff)
        status = program.solve(self._standing.checkpoint)
        self._is_reliable &= status in ("kOptimal", "kInfeasible", "kObjectiveBound")
        return max(program.value, cutoff) if status == "kOptimal" else cutoff


def _packed(mask: Mask) -> bytes:
    return np.packbits(mask).tobytes()


def _bits(packed: bytes, like: Mask) -> Mask:
    return np.unpackbits(np.frombuffer(packed, np.uint8), count=len(like)).view(np.bool_)
