"""Listening on the loopback address, with a private folder that lasts as long as the server."""

import logging
import secrets
import socket
import tempfile
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from waitress.server import create_server

from trgam_core.common.errors import InputError
from trgam_core.web.app import create_app
from trgam_core.web.opening import UPLOAD_BYTES, opened_from_disk
from trgam_core.web.workspace import Workspace

_LOOPBACK = "127.0.0.1"


class Server(NamedTuple):
    """A server that has its port already.

    Attributes:
        address: The page's address, with its key.
        run: Answers requests until the process is told to end.
    """

    address: str
    run: Callable[[], None]


@contextmanager
def listening(source: Path | None, port: int) -> Iterator[Server]:
    """A server that is ready to run. Its private folder is removed on leaving.

    Args:
        source: A table or a project file to open at the start.
        port: The port to listen on, or 0 for any that is free.

    Raises:
        InputError: The source cannot be opened, or the port cannot be used.
    """
    with (
        tempfile.TemporaryDirectory(prefix="trgam-", ignore_cleanup_errors=True) as folder,
        closing(Workspace(Path(folder))) as workspace,
        _socket(port) as listener,
    ):
        if source:
            workspace.change(lambda _: opened_from_disk(source, workspace.folder))
        port = listener.getsockname()[1]
        key = secrets.token_urlsafe(24)
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        server = create_server(
            create_app(workspace, key, port),
            sockets=[listener],
            threads=8,
            # A body stays in memory until it has passed the guard. The app states the exact limit.
            max_request_body_size=2 * UPLOAD_BYTES,
            inbuf_overflow=2 * UPLOAD_BYTES,
        )
        yield Server(f"http://{_LOOPBACK}:{port}/{key}/", server.run)


def _socket(port: int) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        reason = (error.strerror or str(error)).partition(" (")[0]
        raise InputError(f"Port {port} cannot be used: {reason}. Try --port 0.") from None
