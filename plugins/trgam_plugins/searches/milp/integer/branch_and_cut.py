"""HiGHS's own branch and cut, whose cuts crack what branching alone cannot."""

import threading
from typing import Any

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.formulation.highs import NOTHING_BETTER, LinearProgram, checked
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
    count = len(program.values)
    mip = program.linear_relaxation(
        mip_rel_gap=0.0,
        mip_abs_gap=max(1e-8, 0.99 * incumbent.step / program.unit),
        mip_feasibility_tolerance=1e-8,
        presolve="off",
        **dict.fromkeys(_SWITCHED_OFF, False),
    )
    whole = np.arange(count, dtype=np.int32), np.ones(count, np.uint8)
    checked(mip.highs.changeColsIntegrality(count, *whole), "make columns whole")
    while True:
        # HiGHS seldom asks whether to stop, so its own limit keeps a cancelled run from lingering.
        limit = mip.highs.getRunTime() + incumbent.time_left() + 1
        mip.set(objective_bound=-program.scaled(incumbent.cutoff), time_limit=limit)
        _run(mip, program, incumbent)
        if mip.status in NOTHING_BETTER:
            return
        if mip.status != "kOptimal":
            raise RuntimeError(f"HiGHS ended with the status {mip.status}")
        chosen = _chosen(np.array(mip.highs.getSolution().col_value))
        if incumbent.offer(program.columns.team(chosen)):
            return
        # A rule's test rejected the team, or it broke a rule by less than HiGHS's tolerance.
        only_these = chosen.astype(np.int32), np.ones(len(chosen))
        checked(mip.highs.addRow(-np.inf, len(chosen) - 1, len(chosen), *only_these), "cut")


def _run(mip: LinearProgram, program: IntegerProgram, incumbent: Incumbent) -> None:
    """HiGHS runs in a thread, so that this one stays free to notice Ctrl-C and the clock."""
    highs, found, cancelled = mip.highs, [], threading.Event()

    def interrupt(event: Any) -> None:
        event.interrupt(cancelled.is_set())

    def keep(event: Any) -> None:
        found.append(_chosen(np.array(event.data_out.mip_solution)))

    highs.cbMipInterrupt.subscribe(interrupt)
    highs.cbSimplexInterrupt.subscribe(interrupt)
    highs.cbMipImprovingSolution.subscribe(keep)
    worker = threading.Thread(target=highs.run)
    worker.start()
    try:
        while worker.is_alive() or found:
            worker.join(0.05)
            while found:
                incumbent.offer(program.columns.team(found.pop(0)))
            incumbent.checkpoint()
    finally:
        cancelled.set()
    highs.clearCallbacks()


def _chosen(primal: Floats) -> Indices:
    return np.flatnonzero(primal > 0.5)
