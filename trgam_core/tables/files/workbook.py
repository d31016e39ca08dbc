"""The sheets of an xlsx, ods or xls file that may hold the table."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from zipfile import ZipFile

from trgam_core.common.clock import Overdue
from trgam_core.common.errors import InputError, located
from trgam_core.common.lookup import position
from trgam_core.common.wording import fold
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.files.ods import survey_ods
from trgam_core.tables.files.sheet import Survey, check_size, sheet_grid
from trgam_core.tables.files.xlsx import survey_xlsx
from trgam_core.tables.hints import Hints

_Rows = Iterable[Sequence[object]]
_Sheets = Iterator[tuple[str, Survey, _Rows]]  # each with its name


def read_workbook(data: bytes, source: str, hints: Hints) -> list[Grid]:
    """A grid for the sheet that the user chose, or else for each visible one that is not empty.

    Raises:
        InputError: The workbook is empty, too large, damaged or locked, or lacks the chosen sheet.
    """
    read_sheets = _zipped_sheets if data.startswith(b"PK") else _xls_sheets
    with _damage_explained(source):
        grids = [
            sheet_grid(source, name, rows, survey, hints.levels)
            for name, survey, rows in read_sheets(data, source, hints)
            if survey.filled
        ]
    grids = [grid for grid in grids if grid.kinds.any()]
    if not grids:
        place = f"{source}, sheet {hints.sheet!r}" if hints.sheet else source
        raise InputError(f"{place} is empty.")
    return grids


def _zipped_sheets(data: bytes, source: str, hints: Hints) -> _Sheets:
    """The sheets of an xlsx or ods file. Each is surveyed before calamine takes memory for it."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    archive = _open_archive(data, source)
    is_ods = "content.xml" in archive.namelist()
    if is_ods:  # calamine loads all of its sheets on opening it
        surveys = survey_ods(archive)
        check_size(source, surveys)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    visible = {
        sheet.name: sheet.visible == SheetVisibleEnum.Visible
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    }
    names = _chosen(visible, source, hints)
    if not is_ods:
        surveys = survey_xlsx(archive, names)
        check_size(source, surveys)
    for name in names:
        yield name, surveys[name], book.get_sheet_by_name(name).to_python(skip_empty_area=False)


def _xls_sheets(data: bytes, source: str, hints: Hints) -> _Sheets:
    from trgam_core.tables.files.xls import open_xls, survey_xls, xls_rows

    if "EncryptedPackage".encode("utf-16-le") in data:
        raise _locked(source)
    book = open_xls(data)
    visible = {sheet.name: not sheet.visibility for sheet in book.sheets()}
    names = _chosen(visible, source, hints)
    surveys = {name: survey_xls(book.sheet_by_name(name)) for name in names}
    check_size(source, surveys)
    for name in names:
        yield name, surveys[name], xls_rows(book.sheet_by_name(name))


def _open_archive(data: bytes, source: str) -> ZipFile:
    """The archive, once it is known to be a workbook that is whole and small enough to unpack."""
    archive = ZipFile(io.BytesIO(data))
    members = {member.lower().replace("\\", "/") for member in archive.namelist()}
    if not members & {"content.xml", "xl/workbook.xml"}:
        raise InputError(
            f"{source} is a zip archive, but not xlsx or ods. Save it as one of those."
        )
    size = sum(member.file_size for member in archive.infolist())
    limits.check(source, size, limits.UNPACKED_BYTES, "bytes when unpacked", "Save it as CSV.")
    # This also finds a member that is larger than it claims.
    if damaged := archive.testzip():
        raise ValueError(f"{damaged} does not match its checksum")
    return archive


def _chosen(visible: Mapping[str, bool], source: str, hints: Hints) -> list[str]:
    """The sheets to read: the user's choice, or else the visible ones, or else all."""
    names = list(visible)
    if hints.sheet is None:
        names = [name for name in names if fold(name) != fold(hints.not_sheet or "")] or names
        return [name for name in names if visible[name]] or names
    with located(source):
        return [names[position(hints.sheet, names, "sheet")]]


def _locked(source: str) -> InputError:
    return InputError(f"{source} is protected by a password. Save a copy without one.")


@contextmanager
def _damage_explained(source: str) -> Iterator[None]:
    """Each library fails on a damaged file in ways of its own; a Rust panic is no `Exception`."""
    try:
        yield
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit, Overdue):
        raise
    except BaseException as error:
        reason = " ".join(str(error).split())[:100]
        if "encrypted" in reason.lower() or "password" in reason.lower():
            raise _locked(source) from None
        raise InputError(
            f"{source} is not a whole workbook: it is damaged or was cut off ({reason}). "
            "Save it again."
        ) from error
