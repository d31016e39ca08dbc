"""The whole method on the compact model: sift, then solve over the blocks that could matter."""

import math
from contextlib import suppress

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.branch_and_cut.integer import solve_integer
from trgam_plugins.searches.milp.shared.block_bound import Duals, block_bound
from trgam_plugins.searches.milp.shared.compact_model import CompactModel
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.mip import NodeLimitError
from trgam_plugins.searches.milp.shared.objective_step import objective_step
from trgam_plugins.searches.milp.shared.sifting import Relaxation, sift

# A pool of up to this many people for each member goes to HiGHS whole.
WHOLE_POOL_PER_MEMBER = 5
FIRST_BLOCKS_PER_MEMBER = 4
# HiGHS fixes by reduced cost too, so a smaller model first pays only if it is far smaller.
WORTH_A_STAGE = 20
_GROWTH = 4


def solve_compact(problem: Problem, incumbent: Incumbent, most_nodes: int | None = None) -> None:
    """Close the gap, on a problem of any shape, unless one tree takes more than `most_nodes`."""
    with suppress(NodeLimitError):
        _solve(problem, incumbent, most_nodes)


def finish_compact(
    linking: LinkingRows, incumbent: Incumbent, duals: Floats, used: Indices
) -> None:
    """Close the gap for one team, from the duals of a relaxation and the people whom it uses."""
    pricing = block_bound(linking, Duals(duals, np.ones(1), 1), incumbent.checkpoint)
    relaxation = Relaxation(pricing, np.isin(np.arange(linking.people), used))
    count = FIRST_BLOCKS_PER_MEMBER * linking.problem.sizes[0].max
    _close_gap(linking, relaxation, incumbent, count, None)


def _solve(problem: Problem, incumbent: Incumbent, most_nodes: int | None) -> None:
    linking = LinkingRows(problem)
    members = sum(size.max for size in problem.sizes)
    if linking.is_plainly_impossible:
        incumbent.tighten_bound(-math.inf)
    elif problem.shape.everyone or linking.people <= WHOLE_POOL_PER_MEMBER * members:
        blocks = np.ones((linking.people, linking.teams, len(linking.loads)), np.bool_)
        solve_integer(CompactModel(linking, blocks), incumbent, -math.inf, most_nodes)
    elif relaxation := sift(linking, incumbent):
        incumbent.step = objective_step(problem)
        _close_gap(linking, relaxation, incumbent, FIRST_BLOCKS_PER_MEMBER * members, most_nodes)
    else:
        incumbent.tighten_bound(-math.inf)


def _close_gap(
    linking: LinkingRows,
    relaxation: Relaxation,
    incumbent: Incumbent,
    count: int,
    most_nodes: int | None,
) -> None:
    """Reduced-cost fixing: a block that loses more than the gap is in no better team."""
    bound, losses = relaxation.pricing.bound, relaxation.pricing.losses
    incumbent.tighten_bound(bound)
    while not incumbent.is_gap_closed:
        blocks = losses <= bound - incumbent.cutoff
        hopeful = np.flatnonzero(blocks & ~relaxation.used[:, None, None])
        beyond = -math.inf
        if len(hopeful) > WORTH_A_STAGE * count:
            later = hopeful[np.argpartition(losses.flat[hopeful], count)[count:]]
            blocks.flat[later], beyond = False, bound - float(losses.flat[later].min())
        if blocks.any():
            solve_integer(CompactModel(linking, blocks), incumbent, beyond, most_nodes)
        incumbent.tighten_bound(max(beyond, incumbent.cutoff))
        count *= _GROWTH
