"""The `trgam` command."""

import os
import sys
import threading
from contextlib import suppress
from typing import NoReturn

from trgam_core.cli.exits import run
from trgam_core.cli.streams import release_stdout, reserve_stdout


def main() -> NoReturn:
    """Run the command line, and end the process with its exit status."""
    threads = threading.active_count()
    reserve_stdout()
    try:
        status = run(sys.argv[1:])
    finally:
        release_stdout()
    if threading.active_count() > threads:
        # A search that was stopped can leave a solver running, and Python would wait for it.
        with suppress(OSError):
            sys.stderr.flush()
        os._exit(status)
    sys.exit(status)
