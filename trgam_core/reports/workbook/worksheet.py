"""Sections and tables on an xlsx sheet. A name is stored as text, never as a formula or a link."""

from collections.abc import Sequence
from typing import Any

from trgam_core.model.values.member import tidy
from trgam_core.reports.section import UNPROVEN, Cell, Figure, Section, lines

LONG_TEXTS = "Long texts"
_WIDEST_COLUMN = 48
# Excel counts UTF-16 units, of which a character takes one or two.
_CELL_UNITS, _PIECE = 32_767, 16_000


class Sheet:
    """A text that is too long for a cell is added to `overflow`, in pieces that fit."""

    def __init__(self, book: Any, name: str, overflow: list[list[Cell]]) -> None:
        self._book, self._sheet, self._row = book, book.add_worksheet(name), 0
        self._overflow = overflow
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
        self._write_text(0, text, self._format(**style))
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
        if len(text.encode("utf-16-le", "surrogatepass")) > 2 * _CELL_UNITS:
            text = self._shortened(text)
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for its own rich-text XML, and store it unescaped.
            self._sheet.write_rich_string(self._row, column, text[0], text[1], text[2:], style)
        else:
            self._sheet.write_string(self._row, column, text, style)

    def _shortened(self, text: str) -> str:
        first = len(self._overflow) + 2  # rows count from 1, and the first has the header
        self._overflow.extend([text[at : at + _PIECE]] for at in range(0, len(text), _PIECE))
        place = f"the sheet {LONG_TEXTS}, rows {first} to {len(self._overflow) + 1}"
        return f"[Too long for one cell. The whole text is on {place}.] {text[:200]}…"

    def _format(self, **style: Any) -> Any:
        if (key := repr(style)) not in self._formats:
            self._formats[key] = self._book.add_format(style)
        return self._formats[key]
