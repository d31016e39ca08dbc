"""Solving a compact model with HiGHS, and trusting only the teams that the problem confirms."""

import math

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.compact_model import CompactModel
from trgam_plugins.searches.milp.shared.compact_objective import Objective
from trgam_plugins.searches.milp.shared.mip import run_mip

# These cost more than they save on models whose relaxation is so close to a team. RENS stays on.
_SWITCHED_OFF = (
    "mip_find_analytic_centre",
    "mip_heuristic_run_feasibility_jump",
    "mip_heuristic_run_rins",
    "mip_heuristic_run_root_reduced_cost",
)


def solve_integer(
    model: CompactModel, incumbent: Incumbent, beyond: float, most_nodes: int | None = None
) -> None:
    """Offer the model's best team. No team outside the model is worth more than `beyond`."""
    objective: Objective | None = Objective(model)
    while objective:
        _solve_at_scale(model, objective, incumbent, beyond, most_nodes)
        # Beside an outlier, HiGHS cannot tell the other values apart. A team with the outlier
        # would have stood out by now, so the rest can be looked at more closely.
        objective = objective.finer(incumbent.magnitude) if incumbent.team else None
    incumbent.tighten_bound(max(beyond, incumbent.cutoff))


def _solve_at_scale(
    model: CompactModel,
    objective: Objective,
    incumbent: Incumbent,
    beyond: float,
    most_nodes: int | None,
) -> None:
    def offer(primal: Floats) -> None:
        incumbent.offer(model.roles(primal))

    def bound(scaled: float) -> None:
        # The bound alone must never close the gap: that takes the checks below.
        value = max(beyond, objective.unscaled(scaled + 1e-5) + objective.overlooked)
        if value > incumbent.cutoff:
            incumbent.tighten_bound(value)

    slack = 0.49 if objective.step else 1e-6
    mip = objective.program(
        is_integer=True, mip_rel_gap=0.0, mip_abs_gap=slack, mip_feasibility_tolerance=1e-7
    )
    mip.set(**dict.fromkeys(_SWITCHED_OFF, False))
    if most_nodes is not None:
        mip.set(mip_max_nodes=most_nodes)
    while True:
        cutoff = objective.scaled(incumbent.cutoff) if incumbent.team else -math.inf
        if (primal := run_mip(mip, cutoff, incumbent, offer, bound)) is None:
            return
        offer(primal)
        # A variable that is not whole can use HiGHS's tolerance for rows to gain a hair.
        noise = slack * objective.unit + 1e-9 * incumbent.magnitude * objective.has_fractions
        claimed = objective.unscaled(mip.value)
        if incumbent.team and claimed <= max(incumbent.cutoff, incumbent.value + noise):
            return
        # The team fails a test, or misses a rule or its value by less than the tolerances.
        signs = np.full(model.places, -1.0)
        signs[model.chosen(primal)] = 1
        mip.add_cut(np.arange(model.places), signs, (signs > 0).sum() - 1)
