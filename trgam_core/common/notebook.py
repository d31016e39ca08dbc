"""How a result shows itself in Python: as text, in a notebook and as a DataFrame."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from html import escape
from typing import Any, NamedTuple

from trgam_core.common.errors import InputError
from trgam_core.common.text import figure, joined, printable

_MOST_ROWS = 60


class Records(NamedTuple):
    """A result as one table."""

    headline: str
    columns: Sequence[str]
    rows: Sequence[Sequence[object]]
    notes: Sequence[str] = ()


class Tabular(ABC):
    """A result that can be shown as a table."""

    @abstractmethod
    def _records(self) -> Records:
        """The table that stands for this result."""

    def to_frame(self) -> Any:
        """The table that the result prints, as a pandas DataFrame. It needs pandas."""
        try:
            import pandas
        except ImportError:
            raise InputError("to_frame needs pandas. Run `pip install pandas`.") from None
        records = self._records()
        return pandas.DataFrame(list(records.rows), columns=list(records.columns))

    def __repr__(self) -> str:
        headline, table, remarks = self._texts()
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = []
        for row in table:
            padded = map(str.ljust, row, widths)
            lines.append("  ".join(padded).rstrip())
        return "\n".join([headline, *lines, *remarks])

    def _repr_html_(self) -> str:
        """What a notebook shows."""
        headline, table, remarks = self._texts()
        header = "".join(_html_row("th", row) for row in table[:1])
        body = "".join(_html_row("td", row) for row in table[1:])
        after = "".join(f"<p>{escape(remark)}</p>" for remark in remarks)
        # The classes keep MathJax from reading the dollar signs in names as formulas.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(headline)}</b></p>'
            f"<table>{header}{body}</table>{after}</div>"
        )

    def _texts(self) -> tuple[str, list[list[str]], list[str]]:
        """The headline, the cells of the header and of the first rows, and the lines after them."""
        headline, columns, rows, notes = self._records()
        shown_rows = [columns, *rows[:_MOST_ROWS]] if rows else []
        table = [list(map(_text, row)) for row in shown_rows]
        remarks = list(map(printable, notes))
        if len(rows) > _MOST_ROWS:
            remarks.insert(0, f"... and {len(rows) - _MOST_ROWS:,} more rows")
        return printable(headline), table, remarks


def _html_row(tag: str, texts: Sequence[str]) -> str:
    cells = (f'<{tag} style="text-align: left">{escape(text)}</{tag}>' for text in texts)
    return f"<tr>{''.join(cells)}</tr>"


def _text(cell: object) -> str:
    if cell is None:
        return ""
    if isinstance(cell, float):
        return figure(cell)
    if isinstance(cell, tuple):
        return printable(joined(cell))
    return printable(str(cell))
