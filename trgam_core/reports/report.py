"""Which sections a result has, and in what order."""

from trgam_core.reports.jobs import presentation
from trgam_core.reports.result import Result
from trgam_core.reports.section import Section
from trgam_core.reports.sections.limits import limits
from trgam_core.reports.view import View


def sections(result: Result, *, scores: bool = True) -> list[Section]:
    """The status first, then the team, then what the analysis adds. Empty tables are left out.

    Without `scores`, only who does what is left, since all else gives scores or wishes away.
    """
    view = View(result, scores)
    shown = presentation(view)
    parts = [shown.status(view), *shown.sections(view)]
    return [section for section in parts if section.rows or not section.headers]


def background(result: Result, *, scores: bool = True) -> list[Section]:
    """What a file must also say, since its reader has neither the project nor the terminal."""
    view = View(result, scores)
    if view.members and not scores:
        return []
    used = limits(view)
    own = list(presentation(view).background(view))
    return [used, *own] if used.rows else own
