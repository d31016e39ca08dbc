"""One piece of background work, as the page and the search see it."""

import threading
import time
from dataclasses import replace

from trgam_core.model.solution import Solution
from trgam_core.solving.pipeline import Pipeline

# The time between two previews, so that a long search changes the page no faster than it can be
# read. The first is shown as soon as the page stops waiting for the answer.
_PREVIEW_SECONDS = 1.0


class Work:
    """Passes news from the search's thread to the page, and a request to stop the other way.

    Attributes:
        progress: The latest line about the work. It is shown as it is.
    """

    def __init__(self) -> None:
        self.progress = ""
        self._stopped = threading.Event()
        self._best: Solution | None = None
        self._previewed: Solution | None = None
        self._next_preview_at = time.monotonic()

    def stop(self) -> None:
        """Ask the search to end with the best that it has."""
        self._stopped.set()

    def should_stop(self) -> bool:
        return self._stopped.is_set()

    def wait(self, seconds: float) -> bool:
        """Do nothing for so long or until told to stop, and return whether that has happened."""
        return self._stopped.wait(seconds)

    def report(self, line: str) -> None:
        self.progress = line

    def watching(self, pipeline: Pipeline) -> Pipeline:
        """The pipeline, set to report to this work and to stop when it is told to."""
        return replace(pipeline, stop=self.should_stop, progress=self.report)

    def previewing(self, pipeline: Pipeline) -> Pipeline:
        """As `watching`, and it also hands over each better team for `take_preview`."""
        return replace(self.watching(pipeline), on_best=self._keep)

    def take_preview(self) -> Solution | None:
        """The best team so far, if it is new and it is time to show one."""
        best = self._best  # read once, as the search may replace it
        if best is self._previewed or time.monotonic() < self._next_preview_at:
            return None
        self._previewed = best
        self._next_preview_at = time.monotonic() + _PREVIEW_SECONDS
        return best

    def _keep(self, solution: Solution) -> None:
        self._best = solution
