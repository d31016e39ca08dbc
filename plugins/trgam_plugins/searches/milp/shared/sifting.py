"""Sifting: the compact model's linear relaxation over the whole pool, from a working set.

It solves the relaxation over the working set, prices everyone else at the duals, and lets in those
with the highest reduced profit, until nobody outside has any. For a team of 5 on 5 tasks, the
working set starts with the 4 best on each task, and then takes in up to 20, 30, 45 ... people.

While the working set can form no team, the duals come from phase 1, which only tries to meet the
linking rows.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Indices, Mask
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.block_bound import BlockBound, Duals, block_bound
from trgam_plugins.searches.milp.shared.compact_model import CompactModel
from trgam_plugins.searches.milp.shared.compact_objective import Objective, even_factors
from trgam_plugins.searches.milp.shared.entries import artificial_columns
from trgam_plugins.searches.milp.shared.highs import LinearProgram
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.ranking import largest, scatter


class Relaxation(NamedTuple):
    """What a solved relaxation tells about the pool.

    Attributes:
        pricing: The bound and the blocks' losses, at the best duals.
        used: Whether the relaxation's solution uses each candidate.
    """

    pricing: BlockBound
    used: Mask


class _Round(NamedTuple):
    """The outcome of one linear program over the working set.

    Attributes:
        duals: Its duals, or those of phase 1.
        noise: A reduced profit up to this is only rounding.
        used: Whether its solution uses each candidate. `None` if it has no solution.
    """

    duals: Duals
    noise: float
    used: Mask | None


def sift(linking: LinkingRows, incumbent: Incumbent) -> Relaxation | None:
    """Solve the relaxation, and tighten the bound. `None` if it proves that there is no team."""
    checkpoint = incumbent.checkpoint
    batch = 2 * sum(size.min for size in linking.problem.sizes) + linking.tasks + 5
    working = _top_scorers(linking)
    best: Relaxation | None = None
    while True:
        duals, noise, used = _solve_over(working, linking, checkpoint)
        pricing = block_bound(linking, duals, checkpoint)
        if used is not None:
            incumbent.tighten_bound(pricing.bound)
            if best and best.pricing.bound <= pricing.bound:
                best = Relaxation(best.pricing, used)
            else:
                best = Relaxation(pricing, used)
        elif pricing.bound < -1e-6:
            # In phase 1 every team is worth 0, so a bound below that leaves none.
            return None
        entering = _most_profitable(pricing, working, batch, noise)
        if not entering.size or incumbent.is_gap_closed:
            break
        working[entering] = True
        batch += batch // 2
    if best:
        return best
    # Without a feasible relaxation or a proof that there is none, any duals must do.
    idle = Duals(np.zeros(len(linking.lower)), even_factors(linking.problem), rewards=1)
    return Relaxation(block_bound(linking, idle, checkpoint), working)


def _top_scorers(linking: LinkingRows) -> Mask:
    """The first working set: for each task, a few more of its best people than it needs."""
    problem = linking.problem
    layout = linking.layout
    fewest = linking.lower[: linking.slots].reshape(linking.teams, -1).sum(axis=0)
    needed = fewest[layout.leads] + fewest[layout.helps]
    working = np.zeros(linking.people, np.bool_)
    for task in range(linking.tasks):
        scores = np.fmax(problem.lead_scores[:, task], problem.help_scores[:, task])
        working[largest(np.fmax(scores, -np.inf), int(needed[task]) + 2)] = True
    return working


def _solve_over(working: Mask, linking: LinkingRows, checkpoint: Callable[[], None]) -> _Round:
    shape = linking.people, linking.teams, len(linking.loads)
    model = CompactModel(linking, np.broadcast_to(working[:, None, None], shape))
    objective = Objective(model)
    program = LinearProgram.of(objective.arrays(), is_integer=False)
    if program.solve(checkpoint) != "kOptimal":
        return _Round(_phase_one_duals(model, checkpoint), noise=1e-9, used=None)

    row_duals = program.duals * objective.unit
    duals = Duals(row_duals[: len(linking.lower)], objective.team_factors(row_duals), rewards=1)
    used = np.zeros_like(working)
    used[model.candidate[program.primal[: model.places] > 1e-9]] = True
    return _Round(duals, 1e-11 * objective.largest, used)


def _phase_one_duals(model: CompactModel, checkpoint: Callable[[], None]) -> Duals:
    """The duals of the program that misses the linking rows by as little as it can."""
    linking = model.linking
    program = LinearProgram()
    program.add_rows(model.lower, model.upper)
    program.add_columns(np.zeros(len(model.rewards)), model.entries, model.column_upper)
    misses = artificial_columns(
        to_fill=np.flatnonzero(linking.lower > 0), to_empty=np.flatnonzero(linking.upper < 0)
    )
    program.add_columns(-np.ones(len(misses.row)), misses)
    duals = np.zeros(len(linking.lower))
    if program.solve(checkpoint) == "kOptimal":
        duals = program.duals[: len(linking.lower)]
    return Duals(duals, teams=np.zeros(linking.teams), rewards=0)


def _most_profitable(pricing: BlockBound, working: Mask, count: int, noise: float) -> Indices:
    """Up to `count` candidates from outside the working set whose reduced profit is positive."""
    profits = np.where(working, -np.inf, pricing.profits.max(axis=(1, 2)))
    tie_breakers = noise * scatter(np.arange(len(profits)))
    best = largest(profits + tie_breakers, count)
    return best[profits[best] > noise]
