"""HiGHS's own branch and cut, whose cuts crack what branching alone cannot."""

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.formulation.mip import run_mip
from trgam_plugins.searches.milp.integer.program import IntegerProgram

# These cost more than they save on programs that start this close to their bound.
_SWITCHED_OFF = (
    "mip_allow_restart",
    "mip_find_analytic_centre",
    "mip_heuristic_run_feasibility_jump",
    "mip_heuristic_run_root_reduced_cost",
)


def branch_and_cut(program: IntegerProgram, incumbent: Incumbent) -> None:
    """Offer the program's best team, if it improves on the incumbent."""
    mip = program.linear_relaxation(
        mip_rel_gap=0.0,
        mip_abs_gap=max(1e-8, 0.99 * incumbent.step / program.unit),
        mip_feasibility_tolerance=1e-8,
        presolve="off",
        **dict.fromkeys(_SWITCHED_OFF, False),
    )
    mip.make_whole(np.arange(len(program.values)))

    def offer(primal: Floats) -> bool:
        return incumbent.offer(program.roles[_chosen(primal)].team())

    while True:
        primal = run_mip(mip, program.scaled(incumbent.cutoff), incumbent, offer)
        if primal is None or offer(primal):
            return
        # A rule's test rejected the team, or it broke a rule by less than HiGHS's tolerance.
        chosen = _chosen(primal)
        mip.add_cut(chosen, np.ones(len(chosen)), len(chosen) - 1)


def _chosen(primal: Floats) -> Indices:
    return np.flatnonzero(primal > 0.5)
