"""Taking in a table or a project file. Tables are copied into the private folder."""

import re
import tempfile
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from trgam_core.common.errors import InputError
from trgam_core.common.text import printable
from trgam_core.projects import is_project_file, parse_settings
from trgam_core.projects.project_file import decoded, table_path
from trgam_core.projects.project_text import plain
from trgam_core.settings.declaring import JobName
from trgam_core.tables import limits
from trgam_core.tables.files.source import read_bytes
from trgam_core.web.bundles import unpacked
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.files import FileUse
from trgam_core.web.edits.job import started
from trgam_core.web.file_options import files_named, paths_in, task_table_named
from trgam_core.web.reading import inspection_of, is_read, pool_as_set

UPLOAD_BYTES = 50 * limits.MEGABYTE
TOO_LARGE = (
    f"The file is larger than {UPLOAD_BYTES // limits.MEGABYTE} MB. "
    "To open it, give its name to the command: trgam serve FILE"
)
_EXAMPLES = Path(__file__).with_name("examples")
# In bytes, as file systems count. With its folder, it must fit a Windows path of 260 characters.
_LONGEST_NAME = 150
# Windows takes these names for devices, whatever suffix follows.
_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[1-9¹²³]) *(\.|$)", re.IGNORECASE)


def uploaded(
    current: Draft | None, name: str, content: bytes, folder: Path, job: JobName | None = None
) -> Change:
    """Open a file that the browser sent.

    A project file gets the open tables if it names those, and otherwise waits for its own. A table
    gets the open settings if they wait for one, or if they are for an older copy and still suit it.

    Args:
        current: What is open now.
        name: The file's name, as the browser gave it.
        content: Its bytes.
        folder: The private folder for copies.
        job: The job to begin afresh with a table. By default, the open job goes on.
    """
    name = _checked_name(name, content)
    if name.lower().endswith(".zip"):
        return uploaded_together(unpacked(name, content, UPLOAD_BYTES), folder)
    if is_project_file(name):
        draft = _project(name, content)
        if current and current.table and current.table.name == wanted_table(draft):
            draft = replace(draft, table=current.table, files=current.files)
        return Change(draft, f"Opened {name}")
    table = _stored(name, content, folder)
    if current and not job and (not current.table or current.table.name == name):
        draft = replace(current, table=table)
        if not current.table or (is_read(draft) and pool_as_set(draft)):
            return _checked(draft, f"Opened {name} with the settings of {draft.name}")
    return _bare(table, job or (current.job if current else "pick"))


def uploaded_together(files: Mapping[str, bytes], folder: Path) -> Change:
    """Open a project file with the files that it names, which are told by their bare names."""
    contents = {file_name(name): content for name, content in files.items()}
    projects = [name for name in contents if is_project_file(name) and not name.startswith("._")]
    if len(projects) != 1:
        raise InputError("Give one project file, with its tables.")
    draft = _project(projects[0], contents.pop(projects[0]))

    table = wanted_table(draft)
    if table not in contents and len(contents) == 1 and not files_named(draft.document):
        (table,) = contents  # which has been renamed
    if table in contents:
        draft = replace(draft, table=_stored(table, contents[table], folder))
    for written in files_named(draft.document):
        if (name := file_name(written)) in contents:
            draft = _with_file(draft, written, contents[name], folder)
    return Change(draft, f"Opened {draft.name}")


def added(draft: Draft, name: str, content: bytes, folder: Path, use: FileUse) -> Change:
    """Take a further file that the browser sent into the draft, and put it to a use."""
    # A file that is no longer used gives up its name, so that a corrected one can have it.
    name = _checked_name(name, content)
    if name not in files_named(draft.document):
        others = {written: copy for written, copy in draft.files.items() if written != name}
        draft = replace(draft, files=others)
    name = unused_name(draft, name)
    return use.apply(_with_file(draft, name, content, folder), name)


def pasted_name(stem: str, content: bytes) -> str:
    """A name for pasted text. A spreadsheet puts tabs between the cells that it copies."""
    return f"{stem}.tsv" if b"\t" in content else f"{stem}.csv"


def opened_from_disk(path: Path, folder: Path) -> Change:
    """Open a file that the command line named. Only here is a project's key `file` followed."""
    if not is_project_file(path):
        return _bare(_copied(path, folder), "pick")
    draft = _project(file_name(path.name), read_bytes(path, limits.PROJECT_BYTES))
    table = _copied(table_path(path, draft.document["candidates"]["file"]), folder)
    draft = replace(draft, table=table, origin=path.absolute())
    for written in files_named(draft.document):
        source = table_path(path, written)
        # A plugin's option may name a folder, or a file that need not exist.
        if written == task_table_named(draft.document) or source.is_file():
            draft = _with_file(draft, written, read_bytes(source, limits.TABLE_BYTES), folder)
    draft = replace(draft, trusted_paths=paths_in(draft.document))
    return Change(draft, f"Opened {draft.name}")


def opened_example(job: JobName, folder: Path) -> Change:
    """Open a job's example."""
    draft = opened_from_disk(_EXAMPLES / f"{job}.toml", folder).draft
    return Change(draft, "Opened an example, whose people are made up")


def wanted_table(draft: Draft) -> str:
    """The name of the table that a project file names."""
    return file_name(draft.document["candidates"]["file"])


def unused_name(draft: Draft, name: str) -> str:
    """A file's name, with a number if the project has one of that name. They share a folder."""
    copies = [*draft.files.values(), *filter(None, [draft.table])]
    names = [draft.name, *(copy.name for copy in copies)]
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


def _checked_name(given: str, content: bytes) -> str:
    name = file_name(given)
    if not content.strip():
        raise InputError(f"{name} is empty.")
    return name


def _with_file(draft: Draft, written: str, content: bytes, folder: Path) -> Draft:
    """The draft with a copy of the further file that its document calls `written`."""
    copy = _stored(unused_name(draft, file_name(written)), content, folder)
    return replace(draft, files={**draft.files, written: copy})


def _project(name: str, content: bytes) -> Draft:
    limits.check(name, len(content), limits.PROJECT_BYTES, "bytes", "It is no project file.")
    text, _ = decoded(content, name)
    document = plain(parse_settings(text, "The project file"))
    return Draft(document, table=None, name=name, text=text)


def _bare(table: Path, job: JobName) -> Change:
    draft = Draft({"candidates": {"file": table.name}}, table, f"{table.stem}.toml")
    return _checked(started(draft, job), f"Opened {table.name}")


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
