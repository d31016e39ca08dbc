"""When the work must end, and why.

One clock covers a whole command, and each search or question gets a part of it:

    >>> whole = Clock(time_limit=60)
    >>> round(whole.part(5).time_left()), round(whole.share(among=3).time_left())
    (5, 20)

A search asks its clock, and returns the best that it has. Reading, fitting and binding have nothing
to return until they are done, so their loops call `checkpoint` instead. It lets them go on for a
short overtime, in which an ordinary input still gets an answer, and then raises `Overdue`.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import process_time
from typing import Literal

Stop = Literal["time-limit", "interrupt"]

# How much longer a search that has no team yet may look for one, after it was told to stop.
GRACE_SECONDS = 0.5
# How much longer the work that any answer needs may go on. It is the processor's time, so that a
# busy machine or a cold start does not cost a small table its answer.
OVERTIME_SECONDS = 3.0

_RUNNING: "ContextVar[Clock | None]" = ContextVar("clock", default=None)


class Overdue(BaseException):
    """The time and the overtime are both up. Whoever set the clock `running` catches this.

    It is no `Exception`, so that a plugin neither catches it nor is blamed for it.
    """


class Clock:
    """A time limit and a way to interrupt. A part of a clock never outlasts the whole.

    Attributes:
        stopped: Why the time is up, once `is_up` has found that it is. Until then it is `None`.
    """

    def __init__(
        self,
        time_limit: float | None,
        stop: Callable[[], bool] | None = None,
        whole: "Clock | None" = None,
    ) -> None:
        """Start the clock.

        Args:
            time_limit: The seconds from now, or `None` for no limit.
            stop: Returns true when the user wants the work to end.
            whole: The clock that this one is a part of.
        """
        self._start = time.monotonic()
        self._deadline = None if time_limit is None else self._start + time_limit
        self._stop = stop
        self._whole = whole
        self._end_of_grace: float | None = None
        self._end_of_overtime: float | None = None
        self.stopped: Stop | None = None

    def limit_by_default(self, time_limit: float | None) -> None:
        """Take a limit that has just been read, unless there is one. It counts from the start."""
        if self._deadline is None and time_limit is not None:
            self._deadline = self._start + time_limit

    @contextmanager
    def running(self) -> Iterator[None]:
        """Within this block and thread, `checkpoint` and `running_clock` mean this clock."""
        token = _RUNNING.set(self)
        try:
            yield
        finally:
            _RUNNING.reset(token)

    def time_left(self) -> float | None:
        """The seconds until the limit, never below 0, or `None` if there is no limit."""
        if self._deadline is None:
            return None
        return max(0.0, self._deadline - time.monotonic())

    def is_up(self) -> bool:
        """Whether the work must end. Once it must, it stays so, and `stopped` has the reason."""
        if self._whole and self._whole.is_up():
            self.stopped = self._whole.stopped
        elif self._stop and self._stop():
            self.stopped = "interrupt"
        elif self.stopped is None and self.time_left() == 0:
            self.stopped = "time-limit"
        return self.stopped is not None

    def is_interrupted(self) -> bool:
        """Whether the user wants the work to end, whatever time is left."""
        if self._whole and self._whole.is_interrupted():
            return True
        return bool(self._stop and self._stop())

    def in_grace_period(self) -> bool:
        """Whether the grace period still runs. The first call to any part of a clock starts it."""
        if self._whole:
            return self._whole.in_grace_period()
        if self._end_of_grace is None:
            self._end_of_grace = time.monotonic() + GRACE_SECONDS
        return time.monotonic() < self._end_of_grace

    def is_overdue(self) -> bool:
        """Whether the overtime is up too. The first call that finds the time up starts it."""
        if not self.is_up():
            return False
        if self._end_of_overtime is None:
            self._end_of_overtime = process_time() + OVERTIME_SECONDS
        return process_time() >= self._end_of_overtime

    def part(self, seconds: float) -> "Clock":
        """A clock for at most so many seconds from now."""
        left = self.time_left()
        if left is not None:
            seconds = min(seconds, left)
        return Clock(seconds, whole=self)

    def share(self, among: int, at_least: float = 0.0) -> "Clock":
        """A clock for one of `among` equal shares of the time left, or for `at_least` seconds."""
        left = self.time_left()
        if left is None:
            return Clock(None, whole=self)
        return self.part(max(left / among, at_least))


def running_clock() -> Clock:
    """The clock that is `running`, or else one that is never up."""
    return _RUNNING.get() or Clock(None)


def checkpoint() -> None:
    """Raise `Overdue` if the running clock's time and overtime are both up."""
    clock = _RUNNING.get()
    if clock is not None and clock.is_overdue():
        raise Overdue
