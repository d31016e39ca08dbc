"""The files that can be kept."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from trgam_core.common.errors import InputError
from trgam_core.projects.project_text import toml_comment, toml_line
from trgam_core.projects.rewriting import rewritten
from trgam_core.reports.result import Result, solution_of
from trgam_core.reports.saving import save
from trgam_core.web.questions import Reply
from trgam_core.web.reading import table_of
from trgam_core.web.state import State


class Download(NamedTuple):
    name: str
    content: bytes


def _project(state: State, _: Path) -> Download:
    """It names its table without a folder, as nobody knows where it will be saved."""
    draft = state.opened
    document, name = draft.copy(), table_of(draft).name
    before, document["candidates"]["file"] = document["candidates"]["file"], name
    text = rewritten(draft.text, draft.edited(document).document)
    if before != name:
        text += (
            f"\n{toml_comment('Before it was downloaded, it had ' + toml_line('file', before))}\n"
        )
    return Download(draft.name, text.encode())


def _table(state: State, _: Path) -> Download:
    table = table_of(state.opened)
    return Download(table.name, table.read_bytes())


def _saved(ending: str, scores: bool, state: State, folder: Path) -> Download:
    """The answer, with the alternatives or the reasons if those are on the page."""
    result: Result | None = state.answer
    if not state.answer or not result:
        raise InputError("There is no answer to download yet.")
    if isinstance(state.reply, Reply) and solution_of(state.reply.result).team == state.answer.team:
        result = state.reply.result
    name = table_of(state.opened).stem + ending
    with tempfile.TemporaryDirectory(dir=folder) as own:
        save(result, path := Path(own) / name, scores=scores)
        return Download(name, path.read_bytes())


DOWNLOADS: dict[str, Callable[[State, Path], Download]] = {
    "report": partial(_saved, "-report.html", True),
    "handout": partial(_saved, "-handout.html", False),
    "workbook": partial(_saved, "-team.xlsx", True),
    "project": _project,
    "table": _table,
}
