"""Sections as text for a terminal. Long cells wrap, and nothing is cut off."""

import io
import math
from collections.abc import Iterable
from dataclasses import replace
from typing import TextIO

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from trgam_core.common.text import joined, printable
from trgam_core.reports.section import UNPROVEN, Cell, Figure, Section, lines

# In a narrower terminal, columns would vanish. Lines that run over are the lesser harm.
_NARROWEST = 60
# A table up to this much wider than the terminal still reads well with its cells wrapped.
_SQUEEZE = 1.2
_COLUMN_GAP = 2
_LONGEST_BAR = 28
_MOST_TABLE_ROWS = 200
_ASCII_RULES = box.Box(str(box.HORIZONTALS).replace("─", "-"), ascii=True)


def show(sections: Iterable[Section], stream: TextIO) -> None:
    """Write sections to a stream, to suit its width, its encoding and whether it has colours."""
    terminal = Console(file=stream)
    # Rich pads its lines with spaces, so it writes to a buffer from which they are stripped.
    buffer = io.StringIO()
    console = Console(
        file=buffer,
        width=max(terminal.width, _NARROWEST),
        force_terminal=bool(terminal.color_system),
    )
    writer = _Writer(console, terminal.encoding)
    for index, section in enumerate(sections):
        if index > 0:
            console.line()
        writer.section(section)
    stripped = [line.rstrip(" ") + "\n" for line in buffer.getvalue().splitlines()]
    stream.write("".join(stripped))


class _Writer:
    """Prints sections to a console, in only the characters that an encoding has."""

    def __init__(self, console: Console, encoding: str) -> None:
        self._console = console
        self._encoding = encoding

    def section(self, section: Section) -> None:
        self._console.print(self._text(section.title), style="bold")
        for sentence in section.sentences:
            self._console.print(self._text(sentence))
        if section.layout == "cards":
            self._lists(section)
        elif section.layout == "bars":
            self._console.print(self._as_table(self._with_bars(section)))
        elif section.rows:
            layout = self._as_blocks if self._is_cramped(section) else self._as_table
            self._console.print(layout(section))
        if section.unproven:
            self._console.print(self._text(f"{UNPROVEN} {section.footnote}"))

    def _lists(self, section: Section) -> None:
        """Cards as a table whose lists run on, or as plain lines if a table would be slow."""
        rows = [[*row[:-1], joined(lines(row[-1]))] for row in section.rows]
        if len(rows) <= _MOST_TABLE_ROWS:
            self._console.print(self._as_table(replace(section, rows=rows)))
            return
        for title, *details, names in rows:
            line = f"{lines(title)[0]} ({', '.join(lines(cell)[0] for cell in details)}): {names}"
            self._console.file.write(self._text(line).plain + "\n")

    def _with_bars(self, section: Section) -> Section:
        """The section with a last column, which draws the numbers of its second."""
        block = "█" if self._encoding.startswith("utf") else "#"
        counts = [cell.value or 0 for _, cell, *_ in section.rows if isinstance(cell, Figure)]
        longest = max(counts)
        rows = []
        for row, count in zip(section.rows, counts, strict=True):
            rows.append([*row, block * math.ceil(_LONGEST_BAR * count / longest)])
        return replace(section, headers=[*section.headers, ""], rows=rows)

    def _is_cramped(self, section: Section) -> bool:
        """Whether the section has lists of names, and too little room to set them side by side."""
        # A `Figure` is a kind of tuple too, so `isinstance` would not do.
        has_lists = any(type(cell) is tuple for row in section.rows for cell in row)
        if not has_lists:
            return False
        columns = zip(section.headers, *section.rows, strict=True)
        width = sum(_widest(cells) + _COLUMN_GAP for cells in columns)
        return width > _SQUEEZE * self._console.width

    def _as_blocks(self, section: Section) -> Table:
        """Each row as a block, with a line for each cell that is not blank."""
        blocks = Table.grid(padding=(0, _COLUMN_GAP))
        blocks.add_column(no_wrap=True)
        blocks.add_column(overflow="fold")
        for index in range(len(section.rows)):
            blocks.add_row()
            for column, cell in enumerate(self._row(section, index)):
                if cell:
                    style = "bold" if column == 0 else None
                    blocks.add_row(section.headers[column], cell, style=style)
        return blocks

    def _as_table(self, section: Section) -> Table:
        rules = box.HORIZONTALS if self._encoding.startswith("utf") else _ASCII_RULES
        table = Table(box=rules, show_edge=False, pad_edge=False, padding=(0, 0, 0, 1))
        for column, header in enumerate(section.headers):
            if section.is_numeric(column):
                # A fixed width keeps a number from being wrapped.
                widest = _widest(row[column] for row in section.rows)
                table.add_column(header, justify="right", width=max(widest, len(header)))
            else:
                table.add_column(header, overflow="fold")

        last_row = len(section.rows) - 1
        for index in range(len(section.rows)):
            style = None
            if section.has_total and index == last_row:
                table.add_section()
                style = "bold"
            table.add_row(*self._row(section, index), style=style)
        return table

    def _row(self, section: Section, index: int) -> list[Text]:
        """One row's cells, of which the first has the mark if the row lacks a proof."""
        cells = [self._text(cell) for cell in section.rows[index]]
        if index in section.unproven:
            cells[0].append(f" {UNPROVEN}")
        return cells

    def _text(self, cell: Cell) -> Text:
        """Plain text, never markup, in only the characters that the terminal has."""
        text = "\n".join(map(printable, lines(cell)))
        encoded = text.encode(self._encoding, "backslashreplace")
        return Text(encoded.decode(self._encoding))


def _widest(cells: Iterable[Cell]) -> int:
    """How many of the terminal's columns the longest line in these cells takes."""
    return max(cell_len(line) for cell in cells for line in lines(cell))
