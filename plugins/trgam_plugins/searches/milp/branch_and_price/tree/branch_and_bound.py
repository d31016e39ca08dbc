"""Branch and bound over listed roles, on one warm linear program.

It takes teams from the best down, so a team that a rule's test rejects is simply passed over.

Say that a node's relaxation is 2 above the cutoff, and has Ann leading task 0 at a level of 0.6.
Roles whose reduced cost there is 2 or more are closed. One child then keeps only those of Ann's
roles that lead task 0, and puts her on the team. The other closes just those roles.
"""

import heapq
import math
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Indices, Mask
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.branch_and_price.parameters import BranchingParameters
from trgam_plugins.searches.milp.branch_and_price.tree.program import IntegerProgram
from trgam_plugins.searches.milp.branch_and_price.tree.pseudo_costs import (
    Branch,
    PseudoCostBranching,
)
from trgam_plugins.searches.milp.shared.highs import INTEGRAL, NOTHING_BETTER

_DEVEX = 1
# What a simplex iteration costs beyond the cells of the matrix, and what a trivial node costs, both
# in such cells. They are fitted to measured times.
_CELLS_OF_OVERHEAD = 3_500
_CELLS_PER_NODE = 60_000

# The lower and upper limit of each counter that branching has narrowed; see `Branch.counter`.
Limits = dict[int, tuple[float, float]]


class _Node(NamedTuple):
    """Some of the teams.

    Attributes:
        bound: None of them is worth more, on the program's scale.
        open_roles: Which roles they may use. These are bits, so that the queue stays small.
        limits: The limits that they keep.
        branch: The branch that made the node, if its pseudo-cost is to be updated.
        is_up: Whether this is the upper child of that branch.
    """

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

    def __init__(
        self,
        program: IntegerProgram,
        incumbent: Incumbent,
        floor: float,
        parameters: BranchingParameters,
    ) -> None:
        self.work = 0.0
        self._program = program
        self._incumbent = incumbent
        self._floor = floor
        self._branching = PseudoCostBranching(program, parameters)
        self._lp = program.linear_relaxation(
            presolve="off", simplex_scale_strategy=0, simplex_dual_edge_weight_strategy=_DEVEX
        )
        # The open roles and the limits of the node that the linear program is set to.
        self._open = np.ones(len(program.roles), np.bool_)
        self._limits: Limits = {}
        # The highest bound of a node that HiGHS failed to solve.
        self._unsolved = -np.inf

    def search(self, most_work: float) -> float:
        """Offer the best team. Returns a bound on the teams that were left unexplored."""
        # The queue gives the highest bound first, and the newest node among equals.
        newest_first = count(0, -1)
        root = _Node(np.inf, _packed(self._open), {})
        queue = [(-root.bound, 0, root)]
        while queue and self.work < most_work:
            node: _Node | None = heapq.heappop(queue)[-1]
            while node and node.bound > self._cutoff:
                # Follow the first child at once: that is the quick way to a team.
                children = self._children(node)
                node = next(children, None)
                for child in children:
                    heapq.heappush(queue, (-child.bound, next(newest_first), child))

        unexplored = max([self._unsolved, *(waiting.bound for *_, waiting in queue)])
        if unexplored > self._cutoff:
            # Beside an outlier, HiGHS's tolerance can be as large as the differences between teams.
            unexplored += 1e-5
        return self._program.unscaled(unexplored)

    @property
    def _cutoff(self) -> float:
        return self._program.scaled(max(self._floor, self._incumbent.cutoff))

    def _children(self, node: _Node) -> Iterator[_Node]:
        """Solve a node, offer its team if it has one, and split what is left of it."""
        program = self._program
        value = self._solve(node)
        if node.branch:
            self._branching.update(node.branch, node.is_up, min(node.bound - value, 1e6))
        margin = value - self._cutoff
        if margin <= 0:
            return

        solution = self._lp.highs.getSolution()
        role_count = len(program.roles)
        primal, counters = np.split(np.array(solution.col_value), [role_count])
        primal[primal < 1 - INTEGRAL] = 0
        if self._branching.has_counters:
            counters = np.append(solution.row_value, counters)

        # A role whose reduced cost uses up this node's margin is in no better team.
        reduced_costs = np.maximum(solution.col_dual[:role_count], 0)
        open_roles = self._open & ((reduced_costs < margin) | (primal > 0))
        small_cost = min(margin / 3, self._incumbent.step / program.unit or margin)
        readiness = np.where(open_roles, np.exp(-reduced_costs / small_cost), 0)
        branch = self._branching.choose(primal, readiness, counters)
        if branch is None:
            team = np.flatnonzero(primal > 0.5)
            self._incumbent.offer(program.roles[team].team(program.model.layout))
            # A test may reject the team, and a sliver of a valuable role may have lifted its value.
            if value > self._cutoff + 1e-7 or not self._incumbent.team:
                yield from self._all_but(team, open_roles, value)
        elif branch.person is not None:
            yield from self._split_place(branch, branch.person, open_roles, value)
        elif branch.counter is not None:
            yield from self._split_counter(branch, branch.counter, open_roles, value)

    def _split_place(
        self, branch: Branch, person: int, open_roles: Mask, bound: float
    ) -> list[_Node]:
        """The child in which the person has the place, and the one in which they do not."""
        fills_place = self._branching.roles_with(branch)
        with_place, limits = self._held(open_roles, self._limits, fills_place, person)
        return [
            _Node(bound, _packed(with_place), limits, branch, is_up=True),
            _Node(bound, _packed(open_roles & ~fills_place), self._limits, branch),
        ]

    def _split_counter(
        self, branch: Branch, counter: int, open_roles: Mask, bound: float
    ) -> list[_Node]:
        """The children below and above the counter's level, the nearer one first."""
        least, most = self._range(self._limits, counter)
        below = math.floor(branch.level)
        packed = _packed(open_roles)
        children = []
        if least <= below:
            limits = self._limits | {counter: (least, below)}
            children.append(_Node(bound, packed, limits, branch))
        if below + 1 <= most:
            limits = self._limits | {counter: (below + 1, most)}
            children.append(_Node(bound, packed, limits, branch, is_up=True))
        if branch.level - below >= 0.5:
            children.reverse()
        return children

    def _all_but(self, team: Indices, open_roles: Mask, bound: float) -> Iterator[_Node]:
        """Nodes for every other team: it lacks one of this one's roles, or has more members."""
        limits = self._limits
        for role in team:
            is_role = np.arange(len(open_roles)) == role
            yield _Node(bound, _packed(open_roles & ~is_role), limits)
            open_roles, limits = self._held(open_roles, limits, is_role, self._program.owner[role])
        size_row = self._program.model.layout.member
        _, most = self._range(limits, size_row)
        if len(team) < most:
            yield _Node(bound, _packed(open_roles), limits | {size_row: (len(team) + 1, most)})

    def _held(
        self, open_roles: Mask, limits: Limits, allowed: Mask, person: int
    ) -> tuple[Mask, Limits]:
        """The open roles and limits that also put this person on the team, in an allowed role."""
        is_anothers = self._program.owner != person
        own_row = self._program.first_person_row + int(person)
        return open_roles & (allowed | is_anothers), limits | {own_row: (1, 1)}

    def _range(self, limits: Limits, counter: int) -> tuple[float, float]:
        """A counter's lower and upper limit: those in `limits`, or else the program's own."""
        program = self._program
        if counter in limits:
            return limits[counter]
        if counter < len(program.lower):
            return program.lower.item(counter), program.upper.item(counter)
        return 0, program.column_upper.item(self._column_of(counter))

    def _column_of(self, counter: int) -> int:
        """The column of a counter that is an auxiliary."""
        return len(self._program.roles) + counter - len(self._program.lower)

    def _solve(self, node: _Node) -> float:
        """The node's bound, or the cutoff if it is no better."""
        cutoff = self._cutoff
        self._move_to(node)
        self._lp.set(objective_bound=-cutoff)
        status = self._lp.solve(self._incumbent.checkpoint)
        cells_per_iteration = _CELLS_OF_OVERHEAD + len(self._program.entries.row)
        self.work += 1 + self._lp.iterations * cells_per_iteration / _CELLS_PER_NODE
        if status == "kOptimal":
            return max(self._lp.value, cutoff)
        if status not in NOTHING_BETTER:
            self._unsolved = max(self._unsolved, node.bound)
        return cutoff

    def _move_to(self, node: _Node) -> None:
        """Set the linear program to a node, changing only what differs from the last one."""
        open_roles = np.unpackbits(np.frombuffer(node.open_roles, np.uint8), count=len(self._open))
        changed_roles = np.flatnonzero(open_roles != self._open)
        self._lp.limit_columns(changed_roles, 0, open_roles[changed_roles])

        changed_counters = {counter for counter, _ in node.limits.items() ^ self._limits.items()}
        for counter in changed_counters:
            lower, upper = self._range(node.limits, counter)
            if counter < len(self._program.lower):
                self._lp.highs.changeRowBounds(counter, lower, upper)
            else:
                self._lp.highs.changeColBounds(self._column_of(counter), lower, upper)
        self._open = open_roles.view(np.bool_)
        self._limits = node.limits


def _packed(mask: Mask) -> bytes:
    return np.packbits(mask).tobytes()
