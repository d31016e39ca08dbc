"""The sheets of an xls file. Calamine would give its error values as blanks; xlrd does not."""

import io
from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta
from typing import Any

import xlrd

from trgam_core.common.clock import checkpoint
from trgam_core.tables.files.sheet import Survey


def open_xls(data: bytes) -> Any:
    """The workbook. Its warnings would otherwise be printed among the results."""
    return xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), formatting_info=True, ragged_rows=True
    )


def survey_xls(sheet: Any) -> Survey:
    """The extent and the merged cells of a sheet."""
    survey = Survey()
    for row in range(sheet.nrows):
        checkpoint()
        values = sheet.row_values(row)
        survey.repeated_text += sum(len(value) for value in values if type(value) is str)
        filled = [column for column, value in enumerate(values) if value != ""]
        if filled:
            survey.add(row, filled[-1], len(filled))
    for top, bottom, left, right in sheet.merged_cells:
        survey.merges.append(((top, left), (bottom - 1, right - 1)))
    return survey


def xls_rows(sheet: Any) -> Iterator[list[object]]:
    """A sheet's values, from A1 on."""
    for row in range(sheet.nrows):
        yield [_value(cell, sheet.book) for cell in sheet.row(row)]


def _value(cell: Any, book: Any) -> object:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
    if cell.ctype == xlrd.XL_CELL_DATE:
        return _date_or_duration(cell, book)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    return cell.value


def _date_or_duration(cell: Any, book: Any) -> object:
    """Both are stored as a number of days, and only its size and format tell them apart."""
    style = book.xf_list[cell.xf_index]
    number_format = book.format_map[style.format_key].format_str.lower()
    with suppress(OverflowError, ValueError):
        if 0 <= cell.value < 1 or number_format.startswith(("[h", "[mm]")):
            return timedelta(days=cell.value)
        return xlrd.xldate_as_datetime(cell.value, book.datemode)
    return "########"  # as a spreadsheet shows an impossible date
