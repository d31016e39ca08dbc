"""One run of HiGHS's branch and cut, which stays open to Ctrl-C and the clock."""

import math
import threading
from collections.abc import Callable
from typing import Any

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.incumbent import Incumbent, StoppedError
from trgam_plugins.searches.milp.shared.highs import NOTHING_BETTER, LinearProgram


class UndecidedError(StoppedError):
    """HiGHS ended without an answer. The incumbent and its bound still stand."""


class NodeLimitError(Exception):
    """HiGHS has used up the nodes that it was given."""


def run_mip(
    mip: LinearProgram,
    cutoff: float,
    incumbent: Incumbent,
    on_solution: Callable[[Floats], object],
    on_bound: Callable[[float], None] = lambda bound: None,
) -> Floats | None:
    """The best solution, or `None` if none is worth more than the cutoff."""
    for retry in ({}, {"presolve": "off", "random_seed": 1}):
        # HiGHS seldom asks whether to stop, so its own limit keeps a cancelled run from lingering.
        mip.set(objective_bound=-cutoff, time_limit=incumbent.time_left() + 1, **retry)
        _run_in_thread(mip.highs, incumbent, on_solution, on_bound)
        if mip.status in NOTHING_BETTER:
            return None
        if mip.status == "kOptimal":
            return mip.primal
        if mip.status == "kSolutionLimit":
            on_bound(-mip.highs.getInfo().mip_dual_bound)
            raise NodeLimitError
        incumbent.checkpoint()
    raise UndecidedError(f"HiGHS ended with the status {mip.status}, so the proof is not complete.")


def _run_in_thread(
    highs: Any,
    incumbent: Incumbent,
    on_solution: Callable[[Floats], object],
    on_bound: Callable[[float], None],
) -> None:
    found: list[Floats] = []
    bound, cancelled = [math.inf], threading.Event()

    def interrupt(event: Any) -> None:
        event.interrupt(cancelled.is_set())

    def note_bound(event: Any) -> None:
        bound[0] = -event.data_out.mip_dual_bound
        interrupt(event)

    incumbent.checkpoint()
    highs.cbMipInterrupt.subscribe(note_bound)
    highs.cbSimplexInterrupt.subscribe(interrupt)
    highs.cbMipImprovingSolution.subscribe(
        lambda event: found.append(np.array(event.data_out.mip_solution))
    )
    worker = threading.Thread(target=highs.run)
    worker.start()
    try:
        while worker.is_alive() or found:
            worker.join(0.02)
            latest, is_running = bound[0], worker.is_alive()
            while found:
                on_solution(found.pop(0))
            if is_running:
                on_bound(latest)
                incumbent.checkpoint()
    finally:
        cancelled.set()
    highs.clearCallbacks()
