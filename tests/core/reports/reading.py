"""Results as their readers see them, and small problems of each shape."""

import html
import io
import re

import openpyxl

from trgam_core import Problem
from trgam_core.reports import report, terminal
from trgam_core.reports.page import fragments
from trgam_core.reports.view import View
from trgam_core.reports.workbook import workbook

NAMES = ["Ann", "Bo", "Cy", "Di"]
RELAY = Problem.from_scores(
    [[30.5, 40], [33, 35.25], [31.5, 38]],
    names=NAMES[:3],
    tasks=["Back", "Fly"],
    better="lower",
    helpers=0,
    helps=0,
)
OFFICE = Problem.from_scores(
    [[9, 8, 1], [1, 7, 6]],
    names=NAMES[:2],
    tasks=["A", "B", "C"],
    leads_each=(1, 3),
    helpers=0,
    helps=0,
    everyone=True,
)
CLASS = Problem.from_scores(
    [[917, 311], [823, 419], [131, 733], [257, 641]],
    names=NAMES,
    tasks=["Plan", "Code"],
    teams=["Red", "Team Blue"],
    everyone=True,
    goal="weakest",
)


def cells(result, key):
    """The rows of one section, as text."""
    (section,) = (each for each in report.sections(result) if each.key == key)
    rows = [section.headers, *section.rows]
    return [[getattr(cell, "text", cell) for cell in row] for row in rows]


def in_terminal(result, scores=True):
    stream = io.StringIO()
    terminal.show(report.sections(result, scores=scores), stream)
    return " ".join(stream.getvalue().split())


def on_page(result, scores=True):
    text = re.sub("<[^>]*>", " ", fragments(result, scores=scores)[0])
    return " ".join(html.unescape(text).split())


def book_of(result, scores=True):
    return openpyxl.load_workbook(io.BytesIO(workbook(View(result, scores))))


def in_workbook(result, scores=True):
    rows = (row for sheet in book_of(result, scores) for row in sheet.values)
    return " ".join(str(cell) for row in rows for cell in row if cell is not None)


OUTPUTS = [in_terminal, on_page, in_workbook]
