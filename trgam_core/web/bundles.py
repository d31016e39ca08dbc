"""A project with all its files, as one zip archive with no folders."""

import io
import zipfile
from collections.abc import Mapping

from trgam_core.common.errors import InputError

_MOST_FILES = 200


def packed(files: Mapping[str, bytes]) -> bytes:
    """The archive of some files, which are given by name."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def unpacked(name: str, content: bytes, most_bytes: int) -> dict[str, bytes]:
    """The files in an archive, by the names that it gives them. Nothing is written to disk.

    Raises:
        InputError: It is damaged, or would unpack to more than `most_bytes`.
    """
    too_large = InputError(f"{name} holds too much. Unpack it, and start with: trgam serve FILE")
    files = {}
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
            if len(entries) > _MOST_FILES:
                raise too_large
            for entry in entries:
                # Other methods unpack a whole block at once, however large that turns out.
                if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise NotImplementedError
                with archive.open(entry) as file:
                    files[entry.filename] = file.read(most_bytes + 1)
                most_bytes -= len(files[entry.filename])
                if most_bytes < 0:
                    raise too_large
    except InputError:
        raise
    except Exception:  # zipfile raises many kinds
        raise InputError(
            f"{name} cannot be unpacked here. Open the files that are in it."
        ) from None
    return files
