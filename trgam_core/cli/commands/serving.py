"""The command that opens the page."""

import signal
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path
from typing import TextIO

import click

from trgam_core.cli.command import Command
from trgam_core.cli.flags import PATH
from trgam_core.cli.streams import say


@click.command(cls=Command)
@click.argument("source", metavar="[FILE]", type=PATH, required=False)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=0,
    metavar="N",
    help="The port to listen on. Default: 0, which takes a free one.",
)
@click.option("--no-browser", is_flag=True, help="Print the address, and do not open it.")
@click.pass_obj
def serve(stdout: TextIO, /, source: Path | None, port: int, no_browser: bool) -> None:
    """Do the whole job in a browser.

    It prints the page's address and opens it. FILE is a table or a project file to start with, and
    is never changed. Only this computer can reach the page, and only with the key in that address.
    Ctrl-C ends it, and removes the files that you gave it.
    """
    from trgam_core.web.server import listening

    # These too must leave nothing behind. The last is Ctrl-Break on Windows.
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) is signal.SIG_DFL:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    with suppress(KeyboardInterrupt), listening(source, port) as server:
        print(server.address, file=stdout, flush=True)
        say("Keep this window open while you use the page. Ctrl-C ends it.")
        if not no_browser:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        server.run()
