"""The one place that turns errors into messages and exit statuses."""

import errno
import io
import os
import sys
import warnings
from collections.abc import Sequence

from trgam_core.cli.statuses import BAD_INPUT, BROKEN_PIPE, INTERRUPTED
from trgam_core.cli.streams import say
from trgam_core.common.errors import TrgamError

_IS_WINDOWS = os.name == "nt"


def run(arguments: Sequence[str]) -> int:
    """Run one command, and return its exit status."""
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: say(f"Warning: {message}")
            status = _dispatch(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        say("Interrupted.")
        return INTERRUPTED
    except Exception as error:
        if _is_broken_pipe(error):
            return BROKEN_PIPE
        say(f"Error: {_message(error)}")
        return BAD_INPUT
    return status


def _dispatch(arguments: Sequence[str]) -> int:
    import click

    from trgam_core.cli.app import trgam

    try:
        with trgam.make_context("trgam", list(arguments)) as context:
            return int(trgam.invoke(context) or 0)
    except click.exceptions.Exit as stop:  # after --help or --version
        return stop.exit_code
    except click.ClickException as error:
        error.show(usage := io.StringIO())
        for line in usage.getvalue().splitlines():
            say(line)
        return BAD_INPUT


def _is_broken_pipe(error: Exception) -> bool:
    """Whether the reader has left. Windows reports that as an invalid argument, with no file."""
    if isinstance(error, BrokenPipeError):
        return True
    is_invalid = isinstance(error, OSError) and error.errno == errno.EINVAL and not error.filename
    return _IS_WINDOWS and is_invalid


def _message(error: Exception) -> str:
    if isinstance(error, TrgamError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory. Close other programs, or use a smaller table."
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return f"{place}{error.strerror or error}."
    return f"trgam itself failed, which is a bug: {type(error).__name__}: {error}"
