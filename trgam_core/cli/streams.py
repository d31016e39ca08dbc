"""Keeping stdout for results alone, and sending everything else to stderr."""

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from trgam_core.common.text import printable


def reserve_stdout() -> None:
    """Move `sys.stdout` off descriptor 1, so that what C code writes there goes to stderr.

    This lasts until the process ends, since C only flushes its buffers then.
    """
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # the stream was closed when the process began
            setattr(sys, name, io.TextIOWrapper(io.FileIO(os.devnull, "w"), "utf-8"))
    stdout = sys.stdout
    # A stream without a descriptor belongs to a caller who is capturing the output.
    with suppress(OSError, ValueError):
        if stdout.fileno() == 1 and not _is_windows_console():
            own = io.BufferedWriter(io.FileIO(os.dup(1), "w"))
            sys.stdout = io.TextIOWrapper(own, stdout.encoding, "backslashreplace")
            os.dup2(sys.stderr.fileno(), 1)


def release_stdout() -> None:
    """Close the stream of results, so that nothing printed at exit can follow them."""
    if sys.stdout is not sys.__stdout__ and isinstance(sys.stdout, io.TextIOWrapper):
        with suppress(OSError):
            sys.stdout.close()
        sys.stdout = sys.stderr


def say(line: str) -> None:
    """One line for the user, which is not a result."""
    with suppress(OSError):
        print(printable(line), file=sys.stderr, flush=True)


@contextmanager
def progress(activity: str) -> Iterator[Callable[[str], None] | None]:
    """On a terminal, a line that shows the work while it lasts, and a function to update it."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(file=sys.stderr).status(Text(printable(activity)), spinner="line") as status:
        yield lambda line: status.update(Text(printable(f"{activity}: {line}")))


def _is_windows_console() -> bool:
    """Python writes Unicode to it only through its own stream, and no program reads it."""
    return os.name == "nt" and sys.stdout.isatty()
