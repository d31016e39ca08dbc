"""Saving a result in the format that a file's extension names."""

from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path

from trgam_core.common.errors import InputError
from trgam_core.common.files import check_destination, write_whole
from trgam_core.common.wording import listed
from trgam_core.reports.result import Result, json_text, members_of


def save(result: Result, path: str | PathLike[str], *, overwrite: bool = False) -> None:
    """Write a result to a file, whole or not at all.

    Args:
        result: A solution, an explanation, a sensitivity or an evaluation.
        path: Its extension gives the format. `.json` is `to_dict()`; `.csv` is the team alone, as
            `evaluate` reads it; `.xlsx` is a workbook; `.html` is a self-contained page.
        overwrite: Whether a file that exists may be replaced.
    """
    path = Path(path)
    if not isinstance(result, Result):
        raise InputError(f"Cannot save {type(result).__name__}. Pass a solution or an analysis.")
    check_output(path)
    if path.exists() and not overwrite:
        raise InputError(f"{path} exists. Use another name, or pass overwrite=True.")
    write_whole(path, _FORMATS[path.suffix.lower()](result))


def check_output(path: Path, inputs: Iterable[Path] = ()) -> None:
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"Cannot tell the format of {path}. The endings are {listed(_FORMATS)}.")
    check_destination(path, inputs)


def _json(result: Result) -> bytes:
    return json_text(result.to_dict()).encode()


def _csv(result: Result) -> bytes:
    from trgam_core.projects import team_csv

    return team_csv(members_of(result))


def _xlsx(result: Result) -> bytes:
    from trgam_core.reports.workbook import workbook

    return workbook(result)


def _html(result: Result) -> bytes:
    from trgam_core.reports.page import page

    return page(result).encode()


_FORMATS: dict[str, Callable[[Result], bytes]] = {
    ".json": _json,
    ".csv": _csv,
    ".xlsx": _xlsx,
    ".html": _html,
}
