"""Sections as text for a terminal. Long cells wrap, and nothing is cut off."""

import io
from collections.abc import Iterable
from typing import TextIO

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from trgam_core.output.section import UNPROVEN, Cell, Section, lines
from trgam_core.output.text import printable

# In a narrower terminal, columns would vanish. Lines that run over are the lesser harm.
_NARROWEST = 60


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
            self._console.print(self._table(section))
        if section.unproven:
            self._console.print(self._text(f"{UNPROVEN} {section.footnote}"))

    def _table(self, section: Section) -> Table:
        rules = box.HORIZONTALS if self._encoding.startswith("utf") else _ASCII_RULES
        table = Table(box=rules, show_edge=False, pad_edge=False, padding=(0, 0, 0, 1))
        for index, header in enumerate(section.headers):
            if section.is_numeric(index):
                widest = max(cell_len(lines(row[index])[0]) for row in section.rows)
                table.add_column(header, justify="right", width=max(widest, len(header)))
            else:
                table.add_column(header, overflow="fold")
        for index, row in enumerate(section.rows):
            cells = [self._text(cell) for cell in row]
            if index in section.unproven:
                cells[0].append(f" {UNPROVEN}")
            is_total = section.has_total and index == len(section.rows) - 1
            if is_total:
                table.add_section()
            table.add_row(*cells, style="bold" if is_total else None)
        return table

    def _text(self, cell: Cell) -> Text:
        """Plain text, never markup, in only the characters that the terminal has."""
        text = "\n".join(map(printable, lines(cell)))
        return Text(text.encode(self._encoding, "backslashreplace").decode(self._encoding))


_ASCII_RULES = box.Box(str(box.HORIZONTALS).replace("─", "-"), ascii=True)
