"""The `trgam` command."""

import os
import sys
import threading
from contextlib import suppress
from typing import NoReturn

from trgam_core.cli import exits, streams


def main() -> NoReturn:
    """Run the command line, and end the process with its exit status."""
    threads = threading.active_count()
    streams.reserve_stdout()
    try:
        status = exits.run(sys.argv[1:])
    finally:
        streams.release_stdout()
    if threading.active_count() > threads:
        # A search that was stopped can leave a solver running, and Python would wait for it.
        with suppress(OSError):
            sys.stderr.flush()
        os._exit(status)
    sys.exit(status)
