"""All that one job's results show differently from another's."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from trgam_core.reports.section import Cell, Section
from trgam_core.reports.view import View


class Headline(NamedTuple):
    """The one figure at the top of a page, and what it is called."""

    name: str
    value: float | None


class Tab(NamedTuple):
    """A sheet of a workbook, which has either sections or one bare table.

    Attributes:
        name: The sheet's name.
        sections: What it shows, from the top down.
        headers: The headers of its table.
        rows: The rows of its table. With no headers, they are the user's own, and are not styled.
        is_paged: Whether each section is printed on a page of its own.
    """

    name: str
    sections: Sequence[Section] = ()
    headers: Sequence[str] = ()
    rows: Sequence[Sequence[Cell | float]] = ()
    is_paged: bool = False


@dataclass(frozen=True, kw_only=True)
class Presentation:
    """How a job shows a result. Each function must heed `view.scores`.

    Attributes:
        status: The section that every report opens with.
        sections: Those that follow it. A table with no rows is left out for it.
        background: What a file must also say, whose reader has neither project nor terminal.
        headline: The figure at the top of a page.
        tabs: The workbook's sheets, after the one with the sections.
        team_file: The CSV file, which `evaluate` must read back.
        template: Lays out the sections on a page. The default shows each as its `layout` says.
    """

    status: Callable[[View], Section]
    sections: Callable[[View], Iterable[Section]]
    background: Callable[[View], Iterable[Section]]
    headline: Callable[[View], Headline]
    tabs: Callable[[View], Iterable[Tab]]
    team_file: Callable[[View], bytes]
    template: str = "sections.html"
