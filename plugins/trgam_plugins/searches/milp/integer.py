"""Solving a selection with HiGHS's own branch and cut, whose cuts crack what branching cannot."""

import threading
from typing import Any

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.highs import NOTHING_BETTER, Program, checked
from trgam_plugins.searches.milp.selection import Selection
from trgam_plugins.searches.milp.standing import Standing

# These cost more than they save on programs that start this close to their bound.
_SWITCHED_OFF = (
    "mip_allow_restart",
    "mip_find_analytic_centre",
    "mip_heuristic_run_feasibility_jump",
    "mip_heuristic_run_root_reduced_cost",
)


def solve_integer(selection: Selection, standing: Standing) -> None:
    """Offer the selection's best team, if it improves on the standing one."""
    count = len(selection.values)
    program = selection.program(
        mip_rel_gap=0.0,
        mip_abs_gap=max(1e-8, 0.99 * standing.step / selection.unit),
        mip_feasibility_tolerance=1e-8,
        presolve="off",
        **dict.fromkeys(_SWITCHED_OFF, False),
    )
    whole = np.arange(count, dtype=np.int32), np.ones(count, np.uint8)
    checked(program.highs.changeColsIntegrality(count, *whole), "make columns whole")
    while True:
        # HiGHS seldom asks whether to stop, so its own limit keeps a cancelled run from lingering.
        limit = program.highs.getRunTime() + standing.time_left() + 1
        program.set(objective_bound=-selection.scaled(standing.target), time_limit=limit)
        _run(program, selection, standing)
        if program.status in NOTHING_BETTER:
            return
        if program.status != "kOptimal":
            raise RuntimeError(f"HiGHS ended with the status {program.status}")
        chosen = _chosen(np.array(program.highs.getSolution().col_value))
        if standing.offer(selection.columns.team(chosen)):
            return
        # A rule's test rejected the team, or it broke a rule by less than HiGHS's tolerance.
        only_these = chosen.astype(np.int32), np.ones(len(chosen))
        checked(program.highs.addRow(-np.inf, len(chosen) - 1, len(chosen), *only_these), "cut")


def _run(program: Program, selection: Selection, standing: Standing) -> None:
    """HiGHS runs in a thread, so that this one stays free to notice Ctrl-C and the clock."""
    highs, found, cancelled = program.highs, [], threading.Event()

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
                standing.offer(selection.columns.team(found.pop(0)))
            standing.checkpoint()
    finally:
        cancelled.set()
    highs.clearCallbacks()


def _chosen(use: Floats) -> Indices:
    return np.flatnonzero(use > 0.5)
