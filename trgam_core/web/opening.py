"""Taking in a table or a project file. Tables are copied into the private folder."""

import re
import tempfile
from dataclasses import replace
from pathlib import Path

from trgam_core.common.errors import InputError
from trgam_core.common.text import printable
from trgam_core.projects import is_project_file, parse_settings
from trgam_core.projects.example import CREDIT, PROJECT
from trgam_core.projects.project_file import decoded, table_path
from trgam_core.projects.project_text import plain
from trgam_core.tables import limits
from trgam_core.tables.files.source import read_bytes
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.table import with_tasks_found
from trgam_core.web.file_options import files_named, paths_in, task_table_named
from trgam_core.web.reading import inspection_of, pool_as_set

UPLOAD_BYTES = 50 * limits.MEGABYTE
TOO_LARGE = (
    f"The file is larger than {UPLOAD_BYTES // limits.MEGABYTE} MB. "
    "To open it, give its name to the command: trgam serve FILE"
)
# In bytes, as file systems count. With its folder, it must fit a Windows path of 260 characters.
_LONGEST_NAME = 150
# Windows takes these names for devices, whatever suffix follows.
_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[1-9¹²³]) *(\.|$)", re.IGNORECASE)


def uploaded(current: Draft | None, name: str, content: bytes, folder: Path) -> Change:
    """Open a file that the browser sent.

    A project file gets the open table if it names that, and otherwise waits for its own. A table
    gets the open settings if they wait for one, or if they are for an older copy and still suit it.

    Args:
        current: What is open now.
        name: The file's name, as the browser gave it.
        content: Its bytes.
        folder: The private folder for copies.
    """
    name = file_name(name)
    if not content.strip():
        raise InputError(f"{name} is empty.")
    if is_project_file(name):
        draft = _project(name, content)
        if current and current.table and current.table.name == wanted_table(draft):
            draft = replace(draft, table=current.table)
        return Change(draft, f"Opened {name}")
    table = _stored(name, content, folder)
    if current and (not current.table or current.table.name == name):
        draft = replace(current, table=table)
        if not current.table or (draft.tasks and pool_as_set(draft)):
            return _checked(draft, f"Opened {name} with the settings of {draft.name}")
    return _bare(table)


def opened_from_disk(path: Path, folder: Path) -> Change:
    """Open a file that the command line named. Only here is a project's key `file` followed."""
    if not is_project_file(path):
        return _bare(_copied(path, folder))
    draft = _project(file_name(path.name), read_bytes(path, limits.PROJECT_BYTES))
    table = _copied(table_path(path, draft.document["candidates"]["file"]), folder)
    draft = replace(draft, table=table, origin=path.absolute())
    for written in files_named(draft.document):
        source = table_path(path, written)
        # A plugin's option may name a folder, or a file that need not exist.
        if written == task_table_named(draft.document) or source.is_file():
            name = unused_name(draft, file_name(source.name))
            copy = _stored(name, read_bytes(source, limits.TABLE_BYTES), folder)
            draft = replace(draft, files={**draft.files, written: copy})
    draft = replace(draft, trusted_paths=paths_in(draft.document))
    return Change(draft, f"Opened {draft.name}")


def opened_example(folder: Path) -> Change:
    """Open the paper's case."""
    draft = opened_from_disk(PROJECT, folder).draft
    return Change(draft, f"Opened the example. {CREDIT.rstrip('.')}")


def wanted_table(draft: Draft) -> str:
    """The name of the table that a project file names."""
    return file_name(draft.document["candidates"]["file"])


def unused_name(draft: Draft, name: str) -> str:
    """A file's name, with a number if the project has one of that name. They share a folder."""
    copies = [*draft.files.values(), *filter(None, [draft.table])]
    names = [draft.name, *draft.files, *(copy.name for copy in copies)]
    taken = set(map(str.casefold, names))
    candidate = name
    number = 1
    while candidate.casefold() in taken:
        number += 1
        candidate = f"{Path(name).stem}-{number}{Path(name).suffix}"
    return candidate


def file_name(given: str) -> str:
    """The last part of a path, in a form that is a plain file's name on every system."""
    name = re.split(r"[/\\]", given)[-1]
    name = re.sub(r'[<>:"|?*\\]', "_", printable(name)).strip().rstrip(". ")
    name = name.encode()[-_LONGEST_NAME:].decode(errors="ignore")
    if not name:
        return "table"
    return f"table-{name}" if _DEVICE.match(name) else name


def _project(name: str, content: bytes) -> Draft:
    limits.check(name, len(content), limits.PROJECT_BYTES, "bytes", "It is no project file.")
    text, _ = decoded(content, name)
    document = plain(parse_settings(text, "The project file"))
    return Draft(document, table=None, name=name, text=text)


def _bare(table: Path) -> Change:
    draft = Draft({"candidates": {"file": table.name}}, table, f"{table.stem}.toml")
    return _checked(with_tasks_found(draft), f"Opened {table.name}")


def _checked(draft: Draft, label: str) -> Change:
    if not pool_as_set(draft):
        inspection_of(draft)  # raises if the file has not even a sheet to show
    return Change(draft, label)


def _copied(path: Path, folder: Path) -> Path:
    return _stored(file_name(path.name), read_bytes(path, limits.TABLE_BYTES), folder)


def _stored(name: str, content: bytes, folder: Path) -> Path:
    """Each file has a folder of its own, since undo may go back to an older one of its name."""
    path = Path(tempfile.mkdtemp(prefix="file-", dir=folder)) / name
    path.write_bytes(content)
    return path
