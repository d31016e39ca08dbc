"""The files that the user can download, each made on request from the state."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from trgam_core.common.errors import InputError
from trgam_core.projects.project_text import toml_line
from trgam_core.projects.rewriting import rewritten
from trgam_core.reports.result import Result, solution_of
from trgam_core.reports.saving import save
from trgam_core.web.bundles import packed
from trgam_core.web.file_options import files_named, with_files_as
from trgam_core.web.questions import Reply
from trgam_core.web.reading import table_of, task_table_of
from trgam_core.web.state import State


class Download(NamedTuple):
    """A file to send, with the name that the browser saves it under."""

    name: str
    content: bytes


def _project(state: State, _: Path) -> Download:
    """The project file. It names its files without a folder, as it may be saved anywhere."""
    draft = state.opened
    names = {written: copy.name for written, copy in draft.files.items()}
    document = with_files_as(draft.copy(), lambda written: names.get(written, written))
    if task_table := task_table_of(draft):
        document["task_table"]["file"] = task_table.name
    old_file = document["candidates"]["file"]
    new_file = table_of(draft).name
    document["candidates"]["file"] = new_file
    reminder = ""
    if old_file != new_file:
        reminder = f"Before it was downloaded, it had {toml_line('file', old_file)}"
    text = rewritten(draft.text, draft.edited(document).document, reminder)
    return Download(draft.name, text.encode())


def _bundle(state: State, folder: Path) -> Download:
    """The project file with every file that it names."""
    draft = state.opened
    table = table_of(draft)
    further = [draft.files[name] for name in files_named(draft.document) if name in draft.files]
    project = _project(state, folder)
    files = {project.name: project.content}
    for copy in (table, *further):
        files[copy.name] = copy.read_bytes()
    return Download(f"{table.stem}-project.zip", packed(files))


def _table(state: State, _: Path) -> Download:
    table = table_of(state.opened)
    return Download(table.name, table.read_bytes())


def _saved(state: State, folder: Path, *, ending: str, scores: bool) -> Download:
    """The answer, with the alternatives or the reasons if those are on the page.

    Args:
        state: What the page shows.
        folder: The private folder, in which the file is made.
        ending: Follows the table's name. Its suffix decides the format.
        scores: Whether the file shows scores.
    """
    answer = state.answer
    if not answer:
        raise InputError("There is no answer to download yet.")
    result: Result = answer
    if isinstance(state.reply, Reply) and solution_of(state.reply.result).team == answer.team:
        result = state.reply.result
    name = table_of(state.opened).stem + ending
    with tempfile.TemporaryDirectory(dir=folder, ignore_cleanup_errors=True) as scratch:
        path = Path(scratch) / name
        save(result, path, scores=scores)
        return Download(name, path.read_bytes())


DOWNLOADS: dict[str, Callable[[State, Path], Download]] = {
    "report": partial(_saved, ending="-report.html", scores=True),
    "handout": partial(_saved, ending="-handout.html", scores=False),
    "workbook": partial(_saved, ending="-team.xlsx", scores=True),
    "bundle": _bundle,
    "project": _project,
    "table": _table,
}
