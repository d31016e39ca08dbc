"""Sections and tables on an xlsx sheet. A name is stored as text, never as a formula or a link."""

from collections.abc import Sequence
from typing import Any

from trgam_core.model.values.member import tidy
from trgam_core.reports.presentation import Tab
from trgam_core.reports.section import UNPROVEN, Cell, Figure, Section, lines

# The name of the sheet for texts that are too long for a cell.
LONG_TEXTS = "Long texts"

# In characters.
_NARROWEST_COLUMN = 12
_WIDEST_COLUMN = 48
_COLUMN_MARGIN = 3

# Excel counts UTF-16 units, of which a character takes one or two.
_UNITS_IN_A_CELL = 32_767
_CHARACTERS_IN_A_PIECE = 16_000
_MOST_PAGE_BREAKS = 1_023  # that Excel takes on a sheet


class Sheet:
    """One sheet of a workbook, which is filled from the top down."""

    def __init__(self, book: Any, name: str, overflow: list[list[Cell]]) -> None:
        """Add a sheet to an XlsxWriter workbook.

        Args:
            book: The workbook.
            name: The sheet's name.
            overflow: The rows of the sheet `LONG_TEXTS`. A text that is too long for a cell is
                added to them, in pieces that fit.
        """
        self._book = book
        self._sheet = book.add_worksheet(name)
        self._overflow = overflow
        self._row = 0
        self._widths: dict[int, int] = {}
        self._formats: dict[str, Any] = {}

    def fill(self, tab: Tab) -> None:
        """Write all that a sheet is to show."""
        page_ends = []
        for section in tab.sections:
            self.section(section)
            page_ends.append(self._row)
        if tab.is_paged and len(page_ends) <= _MOST_PAGE_BREAKS:
            self._sheet.set_h_pagebreaks(page_ends[:-1])
        else:  # Excel would drop the page breaks for this
            self._sheet.fit_to_pages(1, 0)

        if tab.headers:
            self._sheet.repeat_rows(0)
            self.table(tab.headers, [list(map(_as_cell, row)) for row in tab.rows])
        elif tab.rows:
            self._sheet.set_landscape()
            self._own_rows(tab.rows)

    def _own_rows(self, rows: Sequence[Sequence[Cell | float]]) -> None:
        """Write the user's own cells, with numbers to their last digit."""
        for row in rows:
            for column, cell in enumerate(row):
                if isinstance(cell, float | int):
                    self._sheet.write_number(self._row, column, cell)
                    self._widen(column, str(cell))
                elif cell:
                    self._cell(column, cell)
            self._row += 1

    def section(self, section: Section) -> None:
        """Write a section, and leave a blank row under it."""
        self._line(section.title, bold=True, font_size=13)
        for sentence in section.sentences:
            self._line(sentence)
        if section.rows:
            rows = [list(row) for row in section.rows]
            for index in section.unproven:
                rows[index].append(UNPROVEN)
            if section.layout == "cards":  # whose lists are too long for cells, and have a sheet
                self.table(section.headers[:-1], [row[:-1] for row in rows])
            else:
                self.table(section.headers, rows)
        if section.unproven:
            self._line(f"{UNPROVEN} {section.footnote}")
        self._row += 1

    def table(self, headers: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
        """Write a row of headers and the rows under it."""
        for column, header in enumerate(headers):
            align = _alignment(rows[0][column]) if rows else "left"
            self._cell(column, header, bold=True, bottom=1, align=align)
        self._row += 1
        for row in rows:
            for column, cell in enumerate(row):
                self._cell(column, cell, valign="top")
            self._row += 1

    def _line(self, text: str, **style: Any) -> None:
        """Write a text that runs across the columns, and does not widen the first."""
        self._write_text(0, text, self._format(**style))
        self._row += 1

    def _cell(self, column: int, cell: Cell, **style: Any) -> None:
        text = "\n".join(lines(cell))
        if isinstance(cell, Figure) and cell.value is not None:
            number_format = "0.0%" if text.endswith("%") else "General"
            cell_format = self._format(num_format=number_format, **style)
            self._sheet.write_number(self._row, column, tidy(cell.value), cell_format)
        elif text:
            style = {"align": _alignment(cell), **style}
            self._write_text(column, text, self._format(num_format="@", text_wrap=True, **style))
        self._widen(column, cell)

    def _widen(self, column: int, cell: Cell) -> None:
        """Make a column wide enough for a cell, within the limits."""
        longest_line = max(map(len, lines(cell)), default=0)
        width = min(longest_line + _COLUMN_MARGIN, _WIDEST_COLUMN)
        if width > self._widths.get(column, 0):
            self._widths[column] = width
            self._sheet.set_column(column, column, max(width, _NARROWEST_COLUMN))

    def _write_text(self, column: int, text: str, cell_format: Any) -> None:
        units = len(text.encode("utf-16-le", "surrogatepass")) // 2
        if units > _UNITS_IN_A_CELL:
            text = self._moved_to_overflow(text)
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for its own rich-text XML, and store it unescaped.
            pieces = (text[0], text[1], text[2:])
            self._sheet.write_rich_string(self._row, column, *pieces, cell_format)
        else:
            self._sheet.write_string(self._row, column, text, cell_format)

    def _moved_to_overflow(self, text: str) -> str:
        """Add a text to the overflow, and return its beginning with a pointer to the rest."""
        first_row = len(self._overflow) + 2  # Rows count from 1, and the first has the header.
        for start in range(0, len(text), _CHARACTERS_IN_A_PIECE):
            self._overflow.append([text[start : start + _CHARACTERS_IN_A_PIECE]])
        last_row = len(self._overflow) + 1
        place = f"the sheet {LONG_TEXTS}, rows {first_row} to {last_row}"
        return f"[Too long for one cell. The whole text is on {place}.] {text[:200]}…"

    def _format(self, **style: Any) -> Any:
        """The workbook's format for a style. Each is made only once."""
        key = repr(style)
        if key not in self._formats:
            self._formats[key] = self._book.add_format(style)
        return self._formats[key]


def _as_cell(cell: Cell | float) -> Cell:
    return Figure(cell, "") if isinstance(cell, float | int) else cell


def _alignment(cell: Cell) -> str:
    return "right" if isinstance(cell, Figure) else "left"
