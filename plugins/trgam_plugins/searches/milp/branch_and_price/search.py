"""Branch and price on the role model: the fast way to a proof for one team."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.branch_and_price.column_generation.member_bound import Certificate
from trgam_plugins.searches.milp.branch_and_price.column_generation.relaxation import (
    ColumnGeneration,
)
from trgam_plugins.searches.milp.branch_and_price.count_branching import (
    branch_on_pattern,
    branch_on_weight,
    branch_on_wish,
)
from trgam_plugins.searches.milp.branch_and_price.diving import find_first_team, offer_if_integral
from trgam_plugins.searches.milp.branch_and_price.restricted_problem import RestrictedProblem
from trgam_plugins.searches.milp.branch_and_price.role_model import BranchingRow, Model
from trgam_plugins.searches.milp.branch_and_price.work_budget import WorkBudget
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.objective_step import objective_step

_WORK_OF_A_RELAXATION = 30


class Root(NamedTuple):
    """The duals of the linking rows in the first relaxation, and the people whom it uses."""

    duals: Floats
    used: Indices


class _Node(NamedTuple):
    """The teams that keep some branching rows: a bound on their values, and their relaxation."""

    bound: float
    relaxation: Callable[[], ColumnGeneration]


def branch_and_price(linking: LinkingRows, incumbent: Incumbent) -> Root | None:
    """Try to close the gap. Returns what the compact model can start from, if it is still open."""
    model, root = Model(linking), None
    if not model.patterns:
        incumbent.tighten_bound(-math.inf)
    effort = WorkBudget(linking, incumbent)
    open_nodes = [_Node(incumbent.bound, partial(ColumnGeneration.start, model, incumbent))]
    while open_nodes:
        incumbent.bound, start = open_nodes.pop()
        incumbent.bound_elsewhere = max((node.bound for node in open_nodes), default=-math.inf)
        if incumbent.is_gap_closed:
            continue
        relaxation = start()
        certificate = relaxation.solve(before_pass=find_first_team)
        offer_if_integral(relaxation)
        if incumbent.is_gap_closed:
            continue
        if root is None:
            used = relaxation.master.roles.candidate[np.flatnonzero(relaxation.master.primal)]
            root = Root(certificate.row_duals(model), used)
            # This takes a pass over the pool, so it has waited until there is a gap to close.
            incumbent.step = objective_step(model.problem)
        effort.spent += _WORK_OF_A_RELAXATION
        open_nodes += (children := _solve_or_branch(relaxation, certificate, effort))
        if not children and not incumbent.is_gap_closed:
            incumbent.bound, incumbent.bound_elsewhere = incumbent.global_bound, -math.inf
            return root
    return None


def _solve_or_branch(
    relaxation: ColumnGeneration, certificate: Certificate, effort: WorkBudget
) -> list[_Node]:
    """Try to close the gap at one node, or return its children."""
    incumbent = relaxation.incumbent
    if incumbent.is_gap_closed or not effort.left:
        return []
    restricted = RestrictedProblem(relaxation, certificate, effort)
    master = relaxation.master
    branches: Sequence[BranchingRow] = branch_on_pattern(master)
    if not branches:
        finer = branch_on_weight(master)  # a dive changes the master's solution
        on_wish, at_stake = branch_on_wish(master)
        is_degenerate = restricted.try_short_list()
        if incumbent.is_gap_closed:
            return []
        gap = incumbent.bound - incumbent.value if incumbent.team else 0
        branches = on_wish if at_stake > gap / 4 else finer if is_degenerate else []
    if not branches:
        restricted.finish()
    child = partial(relaxation.child, certificate.duals)
    return [_Node(incumbent.bound, partial(child, branch)) for branch in branches]
