"""Sifting: the linear relaxation over the whole pool, from a working set of its candidates."""

from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.block_bound import BlockBound, Duals, block_bound
from trgam_plugins.searches.milp.shared.compact_model import CompactModel
from trgam_plugins.searches.milp.shared.compact_objective import Objective
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.highs import LinearProgram
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.ranking import largest, scatter


class Relaxation(NamedTuple):
    """The pricing of the pool at the best duals, and the people whom the relaxation uses."""

    pricing: BlockBound
    used: Mask


def sift(linking: LinkingRows, incumbent: Incumbent) -> Relaxation | None:
    """Solve the relaxation. `None` if it proves that there is no team."""
    problem, checkpoint = linking.problem, incumbent.checkpoint
    batch = 2 * sum(size.min for size in problem.sizes) + linking.tasks + 5
    working, best = _top_scorers(linking), None
    while True:
        blocks = np.broadcast_to(
            working[:, None, None], (len(working), linking.teams, len(linking.loads))
        )
        model = CompactModel(linking, blocks)
        objective = Objective(model)
        program = objective.program(is_integer=False)
        is_feasible = program.solve(checkpoint) == "kOptimal"
        if is_feasible:
            duals, noise = _duals(program, linking, objective), 1e-11 * objective.largest
        else:
            duals, noise = _least_violation(model, incumbent), 1e-9
        pricing = block_bound(linking, duals, checkpoint)
        if is_feasible:
            incumbent.tighten_bound(pricing.bound)
            used = np.zeros_like(working)
            used[model.candidate[program.primal[: model.places] > 1e-9]] = True
            best = Relaxation(
                pricing if not best or pricing.bound < best[0].bound else best[0], used
            )
        elif pricing.bound < -1e-6:
            return None
        gains = np.where(working, -np.inf, pricing.profits.max(axis=(1, 2)))
        entering = largest(gains + noise * scatter(np.arange(len(gains))), batch)
        entering = entering[gains[entering] > noise]
        if not entering.size or incumbent.is_gap_closed:
            # Without a feasible relaxation or a proof that there is none, any duals must do.
            idle = Duals(np.zeros(len(linking.lower)), _even_factors(linking), 1)
            return best or Relaxation(block_bound(linking, idle, checkpoint), working)
        working[entering] = True
        batch += batch // 2


def _top_scorers(linking: LinkingRows) -> Mask:
    problem, working = linking.problem, np.zeros(linking.people, np.bool_)
    places = linking.lower[: linking.slots].reshape(linking.teams, -1)[:, :-1]
    for task, needed in enumerate(places.reshape(-1, linking.tasks).sum(axis=0).tolist()):
        scores = np.fmax(problem.lead_scores[:, task], problem.help_scores[:, task])
        working[largest(np.fmax(scores, -np.inf), int(needed) + 2)] = True
    return working


def _duals(program: LinearProgram, linking: LinkingRows, objective: Objective) -> Duals:
    duals, factors = program.duals * objective.unit, _even_factors(linking)
    if objective.is_weakest:
        # The weakest team is worth no more than any weighted mean of the teams.
        pull = (-duals[objective.floor_rows]).clip(0)
        factors = pull / pull.sum() if pull.any() else factors
    return Duals(duals[: len(linking.lower)], factors, 1)


def _even_factors(linking: LinkingRows) -> Floats:
    is_weakest = linking.problem.shape.goal == "weakest"
    return np.full(linking.teams, 1 / linking.teams if is_weakest else 1.0)


def _least_violation(model: CompactModel, incumbent: Incumbent) -> Duals:
    """Phase 1: the duals at which the linking rows are missed least. A bound below 0 is a proof."""
    linking, program = model.linking, LinearProgram()
    program.add_rows(model.lower, model.upper)
    program.add_columns(np.zeros(len(model.rewards)), model.entries, model.column_upper)
    short, over = np.flatnonzero(linking.lower > 0), np.flatnonzero(linking.upper < 0)
    rows, signs = np.append(short, over), np.repeat([1.0, -1.0], [len(short), len(over)])
    program.add_columns(-np.ones(len(rows)), Entries(rows, np.arange(len(rows)), signs))
    is_solved = program.solve(incumbent.checkpoint) == "kOptimal"
    duals = program.duals[: len(linking.lower)] if is_solved else np.zeros(len(linking.lower))
    return Duals(duals, np.zeros(linking.teams), 0)
