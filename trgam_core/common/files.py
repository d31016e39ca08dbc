"""Writing a file whole or not at all, and never over an input."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from trgam_core.common.errors import InputError


def check_destination(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Find out now, and not after a long solve, whether the file can be written."""
    with _explained(path):
        if path.exists():
            if not path.is_file():
                raise InputError(f"{path} is not an ordinary file. Give the name of a file.")
            if any(path.samefile(source) for source in inputs if source.exists()):
                raise InputError(f"{path} is an input, and is never overwritten. Use another name.")
            if not os.access(path, os.W_OK):
                raise InputError(f"{path} is read-only. Use another name.")
        if not path.parent.is_dir():
            raise InputError(f"Cannot write {path}: there is no folder {path.parent}. Make it.")
        with _draft(path) as draft:
            draft.touch()


def write_whole(path: Path, content: bytes) -> None:
    """Replace the file in one step, so that a failure leaves what was there."""
    with _explained(path), _draft(path) as draft:
        with draft.open("xb") as file:
            with suppress(OSError):  # there is no old file, or the file system has no modes
                shutil.copymode(path, draft)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(os.path.realpath(path))


@contextmanager
def _draft(path: Path) -> Iterator[Path]:
    """A free name beside the file that `path` leads to, and so on the same disk."""
    draft = Path(os.path.realpath(path)).with_name(f".trgam-{os.urandom(6).hex()}.tmp")
    try:
        yield draft
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    """Turn the system's refusal to write into an error that names the file."""
    try:
        yield
    except OSError as error:
        advice = " If another program has it open, close it." if os.name == "nt" else ""
        raise InputError(f"Cannot write {path}: {error.strerror or error}.{advice}") from None
