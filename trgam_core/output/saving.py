"""Saving a result in the format that a file's extension names."""

from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path

from trgam_core.errors import InputError
from trgam_core.output.files import check_destination, write_whole
from trgam_core.output.result import Result, json_text, members_of
from trgam_core.wording import listed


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
    from trgam_core.reading import team_csv

    return team_csv(members_of(result))


def _xlsx(result: Result) -> bytes:
    from trgam_core.output.workbook import workbook

    return workbook(result)


def _html(result: Result) -> bytes:
    from trgam_core.output.page import page

    return page(result).encode()


_FORMATS: dict[str, Callable[[Result], bytes]] = {
    ".json": _json,
    ".csv": _csv,
    ".xlsx": _xlsx,
    ".html": _html,
}
