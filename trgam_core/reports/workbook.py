"""A result as an xlsx workbook. Every name is stored as text, never as a formula or a link."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

import xlsxwriter

from trgam_core.analysis.explanation import Explanation
from trgam_core.analysis.ranges import Sensitivity
from trgam_core.common.text import percent
from trgam_core.model.solution import Alternative
from trgam_core.model.values.member import Member, tidy
from trgam_core.reports.range_sections import ends
from trgam_core.reports.report import background, sections
from trgam_core.reports.result import Result, members_of, solution_of
from trgam_core.reports.section import UNPROVEN, Cell, Figure, Section, lines

_WIDEST_COLUMN = 48
_MEMBER_HEADERS = ("Name", "Leads", "Helps", "Lead share", "Help share", "Value")


def workbook(result: Result) -> bytes:
    """The sheets Report; Team, which `evaluate` reads back; and Other teams, if there are any."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        report = _Sheet(book, "Report")
        for section in (*sections(result), *background(result)):
            report.section(section)
        _Sheet(book, "Team").table(_MEMBER_HEADERS, list(map(_member_cells, members_of(result))))
        others = [
            [label, *_member_cells(member)]
            for label, other in _other_teams(result)
            for member in other.members
        ]
        if others:
            _Sheet(book, "Other teams").table(("Team", *_MEMBER_HEADERS), others)
    return file.getvalue()


class _Sheet:
    def __init__(self, book: Any, name: str) -> None:
        self._book, self._sheet, self._row = book, book.add_worksheet(name), 0
        self._widths: dict[int, int] = {}
        self._formats: dict[str, Any] = {}
        self._sheet.fit_to_pages(1, 0)

    def section(self, section: Section) -> None:
        self._line(section.title, bold=True, font_size=13)
        for sentence in section.sentences:
            self._line(sentence)
        if section.rows:
            marks = ([UNPROVEN] * (index in section.unproven) for index in range(len(section.rows)))
            rows = [[*row, *mark] for row, mark in zip(section.rows, marks, strict=True)]
            self.table(section.headers, rows)
        if section.unproven:
            self._line(f"{UNPROVEN} {section.footnote}")
        self._row += 1

    def table(self, headers: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
        for column, header in enumerate(headers):
            align = "right" if rows and isinstance(rows[0][column], Figure) else "left"
            self._cell(column, header, bold=True, bottom=1, align=align)
        self._row += 1
        for row in rows:
            for column, cell in enumerate(row):
                self._cell(column, cell, valign="top")
            self._row += 1

    def _line(self, text: str, **style: Any) -> None:
        self._sheet.write_string(self._row, 0, text, self._format(**style))
        self._row += 1

    def _cell(self, column: int, cell: Cell, **style: Any) -> None:
        if isinstance(cell, Figure) and cell.value is not None:
            shape = "0.0%" if cell.text.endswith("%") else "General"
            style = self._format(num_format=shape, **style)
            self._sheet.write_number(self._row, column, tidy(cell.value), style)
        elif text := "\n".join(lines(cell)):
            style = {"align": "right" if isinstance(cell, Figure) else "left", **style}
            self._write_text(column, text, self._format(num_format="@", text_wrap=True, **style))
        width = min(max(map(len, lines(cell)), default=0) + 3, _WIDEST_COLUMN)
        if width > self._widths.get(column, 0):
            self._widths[column] = width
            self._sheet.set_column(column, column, max(width, 12))

    def _write_text(self, column: int, text: str, style: Any) -> None:
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for its own rich-text XML, and store it unescaped.
            self._sheet.write_rich_string(self._row, column, text[0], text[1], text[2:], style)
        else:
            self._sheet.write_string(self._row, column, text, style)

    def _format(self, **style: Any) -> Any:
        if (key := repr(style)) not in self._formats:
            self._formats[key] = self._book.add_format(style)
        return self._formats[key]


def _member_cells(member: Member) -> list[Cell]:
    quoted = (
        '"' + task.replace('"', '""') + '"' if {";", '"', "\n"} & set(task) else task
        for task in member.helps
    )
    shares = (Figure(share, percent(share)) for share in (member.lead_share, member.help_share))
    return [
        member.name,
        "; ".join(member.lead_tasks),
        "; ".join(quoted),
        *shares,
        Figure(member.value, ""),
    ]


def _other_teams(result: Result) -> Iterator[tuple[str, Alternative]]:
    for rank, other in enumerate(solution_of(result).alternatives, 2):
        yield f"Rank {rank}", other
    if isinstance(result, Explanation):
        yield from ((f"Without {each.name}", each) for each in result.absences)
        yield from ((f"Without the rule {each.rule}", each) for each in result.rule_costs)
        yield from ((f"With {each.name}", each) for each in result.why_not)
    if isinstance(result, Sensitivity):
        yield from ends(result)
