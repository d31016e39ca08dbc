"""A file's bytes, or one clear line about why there are none."""

import os.path
import sys
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO

from trgam_core.common.errors import InputError
from trgam_core.common.wording import nearest
from trgam_core.tables.hints import STDIN
from trgam_core.tables.limits import MEGABYTE


def read_bytes(path: Path, limit: int, shown_as: str | None = None) -> bytes:
    """All of a file.

    Args:
        path: A file, a pipe or `STDIN`.
        limit: The most bytes that it may have.
        shown_as: What messages call it, in place of its path.

    Raises:
        InputError: It is missing, unreadable, empty or too large.
    """
    source = shown_as or str(path)
    if os.path.isdir(path):  # noqa: PTH112, since `Path.is_dir` can raise
        raise InputError(f"{source} is a folder. Name a file in it.")
    try:
        data = _read_stdin(limit) if path == STDIN else _read_file(path, limit, source)
    except InputError:  # which is a `ValueError` too
        raise
    except FileNotFoundError:
        raise InputError(f"{source} does not exist.{_similar_file(path)}") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"{source} cannot be read: {reason}.") from None
    if len(data) > limit:
        raise _too_large(source, limit)
    if not data or data.isspace():
        raise InputError(f"{source} is empty.")
    return data


def _too_large(source: str, limit: int) -> InputError:
    return InputError(
        f"{source} is larger than the limit of {limit // MEGABYTE:,} MB. "
        "Remove what is not needed from it."
    )


def _read_file(path: Path, limit: int, source: str) -> bytes:
    size = path.stat().st_size
    if size > limit:
        raise _too_large(source, limit)
    if size:
        return path.read_bytes()
    with path.open("rb") as stream:
        return _read_stream(stream, limit)


def _read_stdin(limit: int) -> bytes:
    if sys.stdin is None:  # it was closed
        return b""
    return _read_once(sys.stdin.buffer, limit)


def _read_stream(stream: BinaryIO, limit: int) -> bytes:
    """A pipe gives no size in advance."""
    data = bytearray()
    while len(data) <= limit and (piece := stream.read(MEGABYTE)):
        data += piece
    return bytes(data)


# A table may be read again with other settings, and a stream gives its bytes only once.
_read_once = lru_cache(maxsize=1)(_read_stream)


def _similar_file(path: Path) -> str:
    """A sentence that offers a like-named file in the same folder, or "" if there is none."""
    try:
        names = [entry.name for entry in path.parent.iterdir()]
    except OSError:
        return ""
    close = nearest(path.name, names, likeness=0.8)
    return f" Did you mean {close!r}?" if close else ""
