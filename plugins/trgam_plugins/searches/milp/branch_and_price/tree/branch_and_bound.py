"""Branch and bound over listed roles, on one warm linear program.

It takes teams from the best down, so a team that a rule's test rejects is simply passed over.
"""

import heapq
import math
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Indices, Mask
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.branch_and_price.tree.program import IntegerProgram
from trgam_plugins.searches.milp.branch_and_price.tree.pseudo_costs import (
    Branch,
    PseudoCostBranching,
)
from trgam_plugins.searches.milp.shared.highs import INTEGRAL, NOTHING_BETTER

_DEVEX = 1
# What a simplex iteration costs, in cells of the matrix, as fitted to measured times.
_CELLS_OF_OVERHEAD = 3_500
_CELLS_PER_NODE = 60_000

# The lower and upper limit of each count that branching has narrowed; see `Branch.counter`.
Limits = dict[int, tuple[float, float]]


class _Node(NamedTuple):
    """The roles that are still open are kept as bits, so that the queue stays small."""

    bound: float
    open_roles: bytes
    limits: Limits
    branch: Branch | None = None
    is_up: bool = False


class BranchAndBound:
    """Looks for teams that beat both the incumbent and `floor`.

    Attributes:
        work: The effort so far, in trivial nodes. Unlike seconds, it is the same in every run.
    """

    def __init__(self, program: IntegerProgram, incumbent: Incumbent, floor: float) -> None:
        self._program, self._incumbent, self._floor = program, incumbent, floor
        self._branching = PseudoCostBranching(program)
        self._lp = program.linear_relaxation(
            presolve="off", simplex_scale_strategy=0, simplex_dual_edge_weight_strategy=_DEVEX
        )
        self._open, self._limits = np.ones(len(program.roles), np.bool_), Limits()
        self.work, self._unsolved = 0.0, -np.inf

    def search(self, most_work: float) -> float:
        """Offer the best team. Returns a bound on the teams that were left unexplored."""
        order = count(0, -1)
        queue = [(-np.inf, 0, _Node(np.inf, _packed(self._open), {}))]
        while queue and self.work < most_work:
            node: _Node | None = heapq.heappop(queue)[2]
            while node and node.bound > self._cutoff:
                # Follow the first child at once: that is the quick way to a team.
                children = self._children(node)
                node = next(children, None)
                for child in children:
                    heapq.heappush(queue, (-child.bound, next(order), child))
        left = max(self._unsolved, -queue[0][0] if queue else -np.inf)
        # Beside an outlier, HiGHS's tolerance can be as large as the differences between teams.
        return self._program.unscaled(left + 1e-5 * (left > self._cutoff))

    @property
    def _cutoff(self) -> float:
        return self._program.scaled(max(self._floor, self._incumbent.cutoff))

    def _children(self, node: _Node) -> Iterator[_Node]:
        value, program = self._solve(node), self._program
        if node.branch:
            self._branching.update(node.branch, node.is_up, min(node.bound - value, 1e6))
        if (margin := value - self._cutoff) <= 0:
            return
        solution, roles = self._lp.highs.getSolution(), len(self._open)
        primal, counts = np.split(np.array(solution.col_value), [roles])
        if self._branching.has_counts:
            counts = np.append(solution.row_value, counts)
        primal[primal < 1 - INTEGRAL] = 0
        # A role whose reduced cost uses up this node's margin is in no better team.
        costs = np.maximum(solution.col_dual[:roles], 0)
        open_roles = self._open & ((costs < margin) | (primal > 0))
        cheap = min(margin / 3, self._incumbent.step / program.unit or margin)
        if branch := self._branching.choose(primal, open_roles * np.exp(-costs / cheap), counts):
            yield from self._split(branch, open_roles, value)
            return
        chosen = np.flatnonzero(primal > 0.5)
        self._incumbent.offer(program.roles[chosen].team(program.model.tasks))
        # A test may reject the team, and a sliver of a valuable role may have lifted its value.
        if value > self._cutoff + 1e-7 or not self._incumbent.team:
            yield from self._all_but(chosen, open_roles, value)

    def _split(self, branch: Branch, open_roles: Mask, bound: float) -> list[_Node]:
        if branch.counter is None:
            assert branch.person is not None
            within = self._branching.roles_with(branch)
            with_it, limits = self._held(open_roles, self._limits, within, branch.person)
            return [
                _Node(bound, _packed(with_it), limits, branch, is_up=True),
                _Node(bound, _packed(open_roles & ~within), self._limits, branch),
            ]
        (least, most), below = self._range(self._limits, branch.counter), math.floor(branch.level)
        children = [
            _Node(bound, _packed(open_roles), self._limits | {branch.counter: ends}, branch, is_up)
            for is_up, ends in ((False, (least, below)), (True, (below + 1, most)))
            if ends[0] <= ends[1]
        ]
        return children if branch.level - below < 0.5 else children[::-1]

    def _all_but(self, team: Indices, open_roles: Mask, bound: float) -> Iterator[_Node]:
        """Every other team lacks one of this one's roles, or has more members."""
        limits, size_row = self._limits, self._program.model.member
        for role in team:
            within = np.arange(len(open_roles)) == role
            yield _Node(bound, _packed(open_roles & ~within), limits)
            open_roles, limits = self._held(open_roles, limits, within, self._program.owner[role])
        if len(team) < (most := self._range(limits, size_row)[1]):
            yield _Node(bound, _packed(open_roles), limits | {size_row: (len(team) + 1, most)})

    def _held(
        self, open_roles: Mask, limits: Limits, within: Mask, person: int
    ) -> tuple[Mask, Limits]:
        """The same, but with this person on the team in one of these roles."""
        own_row = self._program.first_person_row + int(person)
        return open_roles & (within | (self._program.owner != person)), limits | {own_row: (1, 1)}

    def _range(self, limits: Limits, count: int) -> tuple[float, float]:
        program, rows = self._program, len(self._program.lower)
        if count < rows:
            return limits.get(count, (program.lower.item(count), program.upper.item(count)))
        return limits.get(count, (0, program.column_upper.item(len(self._open) + count - rows)))

    def _solve(self, node: _Node) -> float:
        """The node's bound, or the cutoff if it is no better."""
        lp, cutoff, rows = self._lp, self._cutoff, len(self._program.lower)
        open_roles = np.unpackbits(np.frombuffer(node.open_roles, np.uint8), count=len(self._open))
        changed = np.flatnonzero(open_roles != self._open)
        lp.limit_columns(changed, 0, open_roles[changed])
        for each in {each for each, _ in node.limits.items() ^ self._limits.items()}:
            if each < rows:
                lp.highs.changeRowBounds(each, *self._range(node.limits, each))
            else:
                column = len(open_roles) + each - rows
                lp.highs.changeColBounds(column, *self._range(node.limits, each))
        self._open, self._limits = open_roles.view(np.bool_), node.limits
        lp.set(objective_bound=-cutoff)
        status = lp.solve(self._incumbent.checkpoint)
        self.work += (
            1
            + lp.iterations
            * (_CELLS_OF_OVERHEAD + len(self._program.entries.row))
            / _CELLS_PER_NODE
        )
        if status == "kOptimal":
            return max(lp.value, cutoff)
        if status not in NOTHING_BETTER:
            self._unsolved = max(self._unsolved, node.bound)
        return cutoff


def _packed(mask: Mask) -> bytes:
    return np.packbits(mask).tobytes()
