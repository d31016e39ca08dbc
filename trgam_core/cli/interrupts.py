"""Ctrl-C during a search: the first asks for the best team so far, and the second ends all."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

# Launchers such as `timeout` and `uv run` can deliver one Ctrl-C twice.
_ECHO_SECONDS = 0.15


class Interrupts:
    """Keeps count of Ctrl-C while it is `caught`."""

    def __init__(self) -> None:
        self._first: float | None = None

    def arrived(self) -> bool:
        """Whether the user has pressed Ctrl-C."""
        return self._first is not None

    @contextmanager
    def caught(self) -> Iterator[None]:
        """Handle Ctrl-C for as long as this lasts, unless the process is to ignore it."""
        before = signal.getsignal(signal.SIGINT)
        can_handle = threading.current_thread() is threading.main_thread()
        if before is signal.SIG_IGN or not can_handle:
            yield
            return
        signal.signal(signal.SIGINT, self._handle)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, before)

    def _handle(self, *_: object) -> None:
        if self._first is None:
            self._first = time.monotonic()
        elif time.monotonic() - self._first > _ECHO_SECONDS:
            raise KeyboardInterrupt
