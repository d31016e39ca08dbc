"""Saving a result in the format that a file's extension names."""

from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path

from trgam_core.common.errors import InputError
from trgam_core.common.files import check_destination, write_whole
from trgam_core.common.wording import listed
from trgam_core.reports.jobs import presentation
from trgam_core.reports.result import Result, json_text
from trgam_core.reports.view import View


def save(
    result: Result, path: str | PathLike[str], *, overwrite: bool = False, scores: bool = True
) -> None:
    """Write a result to a file, whole or not at all.

    Args:
        result: A solution, an explanation, a sensitivity, an evaluation or a plan.
        path: Its extension gives the format. `.json` is `to_dict()`; `.csv` is the team alone, as
            `evaluate` reads it; `.xlsx` is a workbook; `.html` is a self-contained page.
        overwrite: Whether a file that exists may be replaced.
        scores: With `False`, the file says only who does what, so that it can be handed out. It
            has no scores, values, rules, wishes, notes or analysis. JSON has no such form.
    """
    path = Path(path)
    if not isinstance(result, Result):
        raise InputError(f"Cannot save {type(result).__name__}. Pass a solution or an analysis.")
    check_output(path, scores=scores)
    if path.exists() and not overwrite:
        raise InputError(f"{path} exists. Use another name, or pass overwrite=True.")
    render = _FORMATS[path.suffix.lower()]
    write_whole(path, render(View(result, scores)))


def check_output(path: Path, inputs: Iterable[Path] = (), *, scores: bool = True) -> None:
    """Check a file's name before the work is done, so that no result is lost to a mistake.

    Args:
        path: The file to be written.
        inputs: The files that are read, none of which may be overwritten.
        scores: Whether the file may hold scores.

    Raises:
        InputError: The format is unknown or must hold scores, or the file cannot go there.
    """
    ending = path.suffix.lower()
    if ending not in _FORMATS:
        raise InputError(f"Cannot tell the format of {path}. The endings are {listed(_FORMATS)}.")
    if not scores and ending == ".json":
        raise InputError(f"{path} would hold scores. To leave them out, use .html, .xlsx or .csv.")
    check_destination(path, inputs)


def _json(view: View) -> bytes:
    return json_text(view.result.to_dict()).encode()


def _csv(view: View) -> bytes:
    return presentation(view).team_file(view)


def _xlsx(view: View) -> bytes:
    from trgam_core.reports.workbook import workbook

    return workbook(view)


def _html(view: View) -> bytes:
    from trgam_core.reports.page import page

    return page(view.result, scores=view.scores).encode()


_FORMATS: dict[str, Callable[[View], bytes]] = {
    ".json": _json,
    ".csv": _csv,
    ".xlsx": _xlsx,
    ".html": _html,
}
