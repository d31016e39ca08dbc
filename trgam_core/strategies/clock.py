"""When the work must end, and why."""

import time
from collections.abc import Callable

from trgam_core.model.solution import Stop

GRACE_SECONDS = 0.5


class Clock:
    """A time limit and a way to interrupt. A part of a clock never outlasts the whole."""

    def __init__(
        self,
        time_limit: float | None,
        stop: Callable[[], bool] | None = None,
        whole: "Clock | None" = None,
    ) -> None:
        self._deadline = None if time_limit is None else time.monotonic() + time_limit
        self._stop, self._whole = stop, whole
        self._end_of_grace: float | None = None
        self.stopped: Stop | None = None

    def time_left(self) -> float | None:
        return None if self._deadline is None else max(0.0, self._deadline - time.monotonic())

    def is_up(self) -> bool:
        if self._whole and self._whole.is_up():
            self.stopped = self._whole.stopped
        elif self._stop and self._stop():
            self.stopped = "interrupt"
        elif self.time_left() == 0:
            self.stopped = self.stopped or "time-limit"
        return self.stopped is not None

    def in_grace_period(self) -> bool:
        """The first call starts the grace period, which the whole clock has only once."""
        if self._whole:
            return self._whole.in_grace_period()
        self._end_of_grace = self._end_of_grace or time.monotonic() + GRACE_SECONDS
        return time.monotonic() < self._end_of_grace

    def part(self, seconds: float) -> "Clock":
        """A clock for at most so many seconds from now."""
        left = self.time_left()
        return Clock(seconds if left is None else min(seconds, left), whole=self)

    def share(self, among: int, at_least: float = 0.0) -> "Clock":
        """A clock for an equal share of the time that is left."""
        left = self.time_left()
        return Clock(None, whole=self) if left is None else self.part(max(left / among, at_least))
