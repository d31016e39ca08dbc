"""A result as an xlsx workbook."""

import io

import xlsxwriter

from trgam_core.reports.jobs import presentation
from trgam_core.reports.presentation import Tab
from trgam_core.reports.report import background, sections
from trgam_core.reports.section import Cell
from trgam_core.reports.view import View
from trgam_core.reports.workbook.worksheet import LONG_TEXTS, Sheet


def workbook(view: View) -> bytes:
    """The content of an xlsx file.

    Its sheets are Report, with the sections; the job's own; and Long texts, if any text is too
    long for a cell.
    """
    report = sections(view.result, scores=view.scores)
    report += background(view.result, scores=view.scores)
    tabs = [Tab("Report", report), *presentation(view).tabs(view)]

    file = io.BytesIO()
    overflow: list[list[Cell]] = []
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for tab in tabs:
            Sheet(book, tab.name, overflow).fill(tab)
        if overflow:
            Sheet(book, LONG_TEXTS, []).fill(Tab(LONG_TEXTS, headers=["Text"], rows=overflow))
    return file.getvalue()
