"""The `trgam` command."""

import sys
from typing import NoReturn

from trgam_core.cli import exits, streams


def main() -> NoReturn:
    """Run the command line, and end the process with its exit status."""
    streams.reserve_stdout()
    try:
        status = exits.run(sys.argv[1:])
    finally:
        streams.release_stdout()
    sys.exit(status)
