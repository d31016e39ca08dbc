"""The thread in which HiGHS runs a MIP, and which is always waited for.

Python aborts if it shuts down while a thread is inside HiGHS. But HiGHS seldom asks whether to
stop, and a search must answer on time. So a cancelled worker is waited for twice: for a moment by
the search, and for as long as it takes when Python exits. The `trgam` command has no need of the
second wait, since it ends its process without shutting Python down.

`Thread.join` cannot do the waiting: before Python 3.13, a Ctrl-C inside it marks the thread as
ended although it still runs. `Event.wait` can be left holding its lock. A bare lock has neither
fault.
"""

import atexit
import math
import threading
from contextlib import suppress
from typing import Any

import numpy as np

from trgam_plugins.arrays import Floats

_SECONDS_BETWEEN_LOOKS_AT_EXIT = 0.02


class Worker(threading.Thread):
    """One run of HiGHS, whose callbacks only take notes.

    Attributes:
        solutions: The columns' levels in each better solution, for the caller to take.
        bound: The latest bound on the value.
        error: What the run raised, if anything.
        is_cancelled: Set it to make HiGHS stop when it next asks.
        is_busy: Whether the thread may be inside HiGHS.
    """

    def __init__(self, highs: Any) -> None:
        # Python would wait for any other thread before `_wait_at_exit` could cancel it.
        super().__init__(name="trgam-highs", daemon=True)
        self.solutions: list[Floats] = []
        self.bound = math.inf
        self.error: Exception | None = None
        self.is_cancelled = False
        self.is_busy = False
        self._highs = highs
        self._has_ended = False
        self._held_until_the_end = threading.Lock()
        self._held_until_the_end.acquire()

    def run(self) -> None:
        # This comes before the look at `is_cancelled`, so a run is either seen or never begun.
        self.is_busy = True
        try:
            if not self.is_cancelled:
                self._run_highs()
        except Exception as error:
            self.error = error
        finally:
            self.is_busy = False
            self._has_ended = True
            self._held_until_the_end.release()

    def wait(self, seconds: float) -> bool:
        """Wait at most so long for the run to end, and return whether it has."""
        if not self._has_ended:
            self._held_until_the_end.acquire(timeout=seconds)
        if not self._has_ended:
            return False
        self.join()  # safe by now, as it has left HiGHS
        return True

    def _run_highs(self) -> None:
        highs = self._highs
        highs.cbMipInterrupt.subscribe(self._note_bound)
        highs.cbSimplexInterrupt.subscribe(self._stop_if_cancelled)
        highs.cbMipImprovingSolution.subscribe(self._note_solution)
        try:
            highs.run()
        finally:
            highs.clearCallbacks()

    def _stop_if_cancelled(self, event: Any) -> None:
        event.interrupt(self.is_cancelled)

    def _note_bound(self, event: Any) -> None:
        self.bound = -event.data_out.mip_dual_bound
        self._stop_if_cancelled(event)

    def _note_solution(self, event: Any) -> None:
        self.solutions.append(np.array(event.data_out.mip_solution))


@atexit.register
def _wait_at_exit() -> None:
    """Cancel every worker, and return once none is inside HiGHS, however often Ctrl-C comes."""
    while True:
        with suppress(KeyboardInterrupt):
            workers = [thread for thread in threading.enumerate() if isinstance(thread, Worker)]
            for worker in workers:
                worker.is_cancelled = True
            busy = [worker for worker in workers if worker.is_busy]
            if not busy:
                return
            busy[0].wait(_SECONDS_BETWEEN_LOOKS_AT_EXIT)
