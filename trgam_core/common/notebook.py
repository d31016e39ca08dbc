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
    def _records(self) -> Records: ...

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
        lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)
        return "\n".join([headline, *lines, *remarks])

    def _repr_html_(self) -> str:
        headline, table, remarks = self._texts()
        rows = "".join(
            "<tr>"
            + "".join(f'<{tag} style="text-align: left">{escape(cell)}</{tag}>' for cell in row)
            + "</tr>"
            for place, row in enumerate(table)
            for tag in ["td" if place else "th"]
        )
        after = "".join(f"<p>{escape(remark)}</p>" for remark in remarks)
        # The classes keep MathJax from reading the dollar signs in names as formulas.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(headline)}</b></p>'
            f"<table>{rows}</table>{after}</div>"
        )

    def _texts(self) -> tuple[str, list[list[str]], list[str]]:
        headline, columns, rows, notes = self._records()
        table = [list(map(_text, row)) for row in (columns, *rows[:_MOST_ROWS])] if rows else []
        more = [f"... and {len(rows) - _MOST_ROWS:,} more rows"] * (len(rows) > _MOST_ROWS)
        return printable(headline), table, [*more, *map(printable, notes)]


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return figure(cell)
    return printable(joined(cell) if isinstance(cell, tuple) else "" if cell is None else str(cell))
