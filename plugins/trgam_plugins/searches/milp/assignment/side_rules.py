"""Branch and cut for an assignment that is more than a network, over the pairs that could matter.

The linear relaxation is solved over a working set of pairs, which starts as the network's. Its
duals give a Lagrangian bound, in which everyone picks their best tasks alone, and a loss for each
pair. Say that someone takes two tasks, whose reduced profits are 5 and 3. A third task with the
profit 2.5 then has the loss 0.5. If the bound is 90 and the incumbent is worth 89.8, that pair is
in no better team.
"""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.assignment.face import Face, UnsettledError
from trgam_plugins.searches.milp.assignment.network import Gains, Network
from trgam_plugins.searches.milp.assignment.shortlist import Shortlist
from trgam_plugins.searches.milp.branch_and_cut.integer import solve_integer
from trgam_plugins.searches.milp.shared.block_bound import Duals
from trgam_plugins.searches.milp.shared.compact_model import CompactModel
from trgam_plugins.searches.milp.shared.compact_objective import Objective
from trgam_plugins.searches.milp.shared.highs import INTEGRAL, LinearProgram
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.objective_step import objective_step

# The first integer program has about so many pairs for each that the relaxation uses, and each
# later one so many times more.
_GROWTH = 3


class _Pricing(NamedTuple):
    """No team is worth more than `bound`, less the loss of any of its pairs.

    Attributes:
        losses: By person and task. It is infinite for a pair that is in no team.
    """

    bound: float
    losses: Floats


def solve_with_side_rules(network: Network, incumbent: Incumbent, whole_below: int) -> None:
    """Close the gap, in ever larger programs, until one has every pair that could be of use.

    A problem with fewer pairs than `whole_below` is solved whole.
    """
    linking = LinkingRows(incumbent.problem)
    incumbent.step = objective_step(incumbent.problem)
    if linking.is_plainly_impossible:
        incumbent.tighten_bound(-math.inf)
        return
    if np.count_nonzero(network.is_open) < whole_below:
        solve_integer(_model(linking, network.is_open), incumbent, beyond=-math.inf)
        return

    relaxation = _sift(network, linking, incumbent)
    if relaxation is None:
        incumbent.tighten_bound(-math.inf)
        return
    (bound, losses), is_used = relaxation
    shortlist = Shortlist(network)
    size = _GROWTH * (int(is_used.sum()) + 1)
    while not incumbent.is_gap_closed:
        could_matter = losses <= bound - incumbent.cutoff
        pairs = could_matter & (is_used | shortlist.cheapest_of_all(losses, size))
        beyond = bound - float(losses.min(where=could_matter & ~pairs, initial=np.inf))
        if pairs.any():
            solve_integer(_model(linking, pairs), incumbent, beyond)
        incumbent.tighten_bound(max(beyond, incumbent.cutoff))
        size *= _GROWTH


def _sift(
    network: Network, linking: LinkingRows, incumbent: Incumbent
) -> tuple[_Pricing, Mask] | None:
    """The relaxation's pricing, and the pairs that it uses; `None` if there is no team."""
    working = _first_pairs(network, incumbent)
    if working is None:
        return None
    shortlist = Shortlist(network)
    while True:
        model = _model(linking, working)
        objective = Objective(model)
        program = LinearProgram.of(objective.arrays(), is_integer=False, presolve="off")
        has_solution = program.solve(incumbent.checkpoint) == "kOptimal"
        if has_solution:
            row_duals = program.duals[: len(linking.lower)] * objective.unit
            pricing = _price(network, linking, Duals(row_duals, np.ones(1), rewards=1))
            incumbent.tighten_bound(pricing.bound)
            is_used = _used_pairs(model, program.primal, incumbent)
            gap = pricing.bound - objective.unscaled(program.value)
            if incumbent.is_gap_closed or gap <= 1e-9 * objective.largest * is_used.sum():
                return pricing, is_used
        else:
            ray = Duals(program.ray[: len(linking.lower)], np.zeros(1), rewards=0)
            pricing = _price(network, linking, ray)
            if pricing.bound < -1e-6:
                return None  # with these factors, every team is worth 0

        is_waiting = (pricing.losses < np.inf) & ~working
        if not is_waiting.any():
            break
        working |= shortlist.cheapest(np.where(is_waiting, pricing.losses, np.inf), is_waiting)
    if has_solution:
        return pricing, is_used
    # With neither a solution nor a proof that there is none, any duals must do.
    idle = Duals(np.zeros(len(linking.lower)), np.ones(1), rewards=1)
    return _price(network, linking, idle), working


def _first_pairs(network: Network, incumbent: Incumbent) -> Mask | None:
    """The working set that solves the network, or `None` if even that has no flow."""
    problem = incumbent.problem
    face = Face(network, incumbent.checkpoint)
    gains = Gains(problem.lead_scores * problem.weights, np.zeros(network.people))
    with suppress(UnsettledError):  # a flow without a proof is as good a start
        if not face.maximize(gains):
            return None
    incumbent.offer(network.team(face.arcs))
    arcs = face.arcs[len(network.frame) :]
    pairs = np.zeros_like(network.is_open)
    pairs[arcs.tail, arcs.head - network.people] = True
    return pairs


def _model(linking: LinkingRows, pairs: Mask) -> CompactModel:
    """The compact model with only these pairs, by person and task."""
    is_in = np.asarray(pairs.any(axis=1)) | linking.problem.shape.everyone
    return CompactModel(linking, is_in[:, None, None], may_lead=pairs)


def _used_pairs(model: CompactModel, primal: Floats, incumbent: Incumbent) -> Mask:
    """The pairs that a solution of the relaxation uses. If it is whole, it is offered too."""
    levels = primal[: model.places]
    is_positive = levels > 1 - INTEGRAL
    if (levels[is_positive] > INTEGRAL).all():
        incumbent.offer(model.roles(primal))
    is_role = is_positive & (model.slot < model.linking.tasks)
    is_used = np.zeros((model.linking.people, model.linking.tasks), np.bool_)
    is_used[model.candidate[is_role], model.slot[is_role]] = True
    return is_used


def _price(network: Network, linking: LinkingRows, duals: Duals) -> _Pricing:
    """The bound and the losses at these duals, which may be any."""
    problem = linking.problem
    duals = duals.usable(linking)
    charges = duals.charges(linking, slice(0, network.people))[0]
    scores = problem.lead_scores * (duals.teams[0] * problem.weights)
    profits = np.fmax(scores - charges[linking.layout.leads].T, -np.inf)

    # By person and number of roles from 0 up: the most that so many roles add.
    best_first = np.sort(profits, axis=1)[:, ::-1][:, : network.most_load]
    totals = np.insert(best_first.cumsum(axis=1), 0, 0, axis=1)
    totals -= charges[linking.layout.member][:, None]
    as_member = totals[:, network.least_load :].max(axis=1, initial=-np.inf)
    best = np.where(network.is_required, as_member, as_member.clip(0))
    if np.isneginf(best).any():
        return _Pricing(-math.inf, np.full(profits.shape, np.inf))

    # With a pair, a member has either that and their best others, or just their best.
    others = totals[:, network.least_load - 1 : -1].max(axis=1, initial=-np.inf)
    with_pair = np.minimum(profits + others[:, None], as_member[:, None])
    return _Pricing(duals.bound(linking, best), best[:, None] - with_pair)
