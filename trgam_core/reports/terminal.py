"""Sections as text for a terminal. Long cells wrap, and nothing is cut off."""

import io
from collections.abc import Iterable
from typing import TextIO

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from trgam_core.common.text import printable
from trgam_core.reports.section import UNPROVEN, Cell, Section, lines

# In a narrower terminal, columns would vanish. Lines that run over are the lesser harm.
_NARROWEST = 60
# A table up to this much wider than the terminal still reads well with its cells wrapped.
_SQUEEZE = 1.2
_ASCII_RULES = box.Box(str(box.HORIZONTALS).replace("─", "-"), ascii=True)


def show(sections: Iterable[Section], stream: TextIO) -> None:
    real = Console(file=stream)
    page = io.StringIO()
    console = Console(
        file=page, width=max(real.width, _NARROWEST), force_terminal=bool(real.color_system)
    )
    writer = _Writer(console, real.encoding)
    for index, section in enumerate(sections):
        if index:
            console.line()
        writer.section(section)
    stream.write("".join(line.rstrip(" ") + "\n" for line in page.getvalue().splitlines()))


class _Writer:
    def __init__(self, console: Console, encoding: str) -> None:
        self._console, self._encoding = console, encoding

    def section(self, section: Section) -> None:
        self._console.print(self._text(section.title), style="bold")
        for sentence in section.sentences:
            self._console.print(self._text(sentence))
        if section.rows:
            self._console.print(
                (self._records if self._is_cramped(section) else self._table)(section)
            )
        if section.unproven:
            self._console.print(self._text(f"{UNPROVEN} {section.footnote}"))

    def _is_cramped(self, section: Section) -> bool:
        """Whether the section has lists of names, and too little room to set them side by side."""
        columns = zip(section.headers, *section.rows, strict=True)
        widths = (
            max(cell_len(line) for cell in cells for line in lines(cell)) for cells in columns
        )
        has_lists = any(type(cell) is tuple for row in section.rows for cell in row)
        return has_lists and sum(width + 2 for width in widths) > _SQUEEZE * self._console.width

    def _records(self, section: Section) -> Table:
        """Each row as a block, with a line for each cell."""
        records = Table.grid(padding=(0, 2))
        records.add_column(no_wrap=True)
        records.add_column(overflow="fold")
        for index in range(len(section.rows)):
            records.add_row()
            style: str | None = "bold"
            for header, cell in zip(section.headers, self._cells(section, index), strict=True):
                if cell:
                    records.add_row(header, cell, style=style)
                style = None
        return records

    def _table(self, section: Section) -> Table:
        rules = box.HORIZONTALS if self._encoding.startswith("utf") else _ASCII_RULES
        table = Table(box=rules, show_edge=False, pad_edge=False, padding=(0, 0, 0, 1))
        for index, header in enumerate(section.headers):
            if section.is_numeric(index):
                widest = max(cell_len(lines(row[index])[0]) for row in section.rows)
                table.add_column(header, justify="right", width=max(widest, len(header)))
            else:
                table.add_column(header, overflow="fold")
        for index in range(len(section.rows)):
            is_total = section.has_total and index == len(section.rows) - 1
            if is_total:
                table.add_section()
            table.add_row(*self._cells(section, index), style="bold" if is_total else None)
        return table

    def _cells(self, section: Section, index: int) -> list[Text]:
        cells = [self._text(cell) for cell in section.rows[index]]
        if index in section.unproven:
            cells[0].append(f" {UNPROVEN}")
        return cells

    def _text(self, cell: Cell) -> Text:
        """Plain text, never markup, in only the characters that the terminal has."""
        text = "\n".join(map(printable, lines(cell)))
        return Text(text.encode(self._encoding, "backslashreplace").decode(self._encoding))
