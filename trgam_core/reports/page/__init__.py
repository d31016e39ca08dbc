"""A result as HTML, with no scripts and no links to the outside."""

import re
from collections.abc import Collection, Sequence
from functools import cache, partial
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.ranges import Sensitivity
from trgam_core.analysis.replanning import Replan
from trgam_core.common.text import figure, percent, printable
from trgam_core.reports.jobs import presentation
from trgam_core.reports.page import balance, bars, comparison, picture
from trgam_core.reports.page.spread import spreads
from trgam_core.reports.page.wrapping import widest_word
from trgam_core.reports.report import background, sections
from trgam_core.reports.result import Result
from trgam_core.reports.section import UNPROVEN, Section, lines
from trgam_core.reports.sections.team import staffing
from trgam_core.reports.view import View
from trgam_core.solving.conflict import beside_the_clash

_TEMPLATES = Path(__file__).with_name("templates")
STYLESHEET = _TEMPLATES / "page.css"

# A name in Hebrew or Arabic script would pull the share or the name after it into its direction.
_AFTER_RIGHT_TO_LEFT = re.compile(r"[\u0590-\u08ff][ \d]*?(?= \(\d|[,;] )")
# In ems. The stylesheet has a class for each, since a strict policy forbids a style attribute.
_CARD_WIDTHS = (9, 11, 13, 15, 17)
_CARD_PADDING = 2


class Badge(NamedTuple):
    """The verdict at the top of a page. Its tone is the class "good", "doubt" or "bad"."""

    tone: str
    text: str


_BADGES = {
    "optimal": Badge("good", "✓ Proven best"),
    "feasible": Badge("doubt", "! Not proven best"),
    "infeasible": Badge("bad", "✗ Proven impossible"),
    "unknown": Badge("doubt", "! Not settled"),
}


def page(result: Result, *, scores: bool = True) -> str:
    """A result as one self-contained page. Without `scores`, it says only who does what."""
    template = _environment().get_template("page.html")
    context = _context(View(result, scores))
    return template.render(context, version=metadata.version("trgam"))


def fragments(
    result: Result, *, scores: bool = True, apart: Sequence[str] = (), omit: Collection[str] = ()
) -> list[str]:
    """The content of the page's `main`. It has no styles of its own, and needs `STYLESHEET`.

    Args:
        result: What is reported.
        scores: Whether scores may be shown.
        apart: The keys of sections that the caller places itself.
        omit: The keys of sections to leave out. The key of the tasks' cards is "cards".

    Returns:
        A part for each of `apart`, which is empty if there is no such section, and then the rest.
    """
    context = _context(View(result, scores))
    plain = _environment().get_template("sections.html")
    parts = []
    for key in apart:
        own = [section for section in context["sections"] if section.key == key]
        parts.append(plain.render(context, sections=own, omit=["status"]).strip())
    template = _environment().get_template(context["template"])
    return [*parts, template.render(context, omit=[*omit, *apart])]


def section_fragment(section: Section) -> str:
    """One section alone, as a title, sentences and a table."""
    return _environment().get_template("section.html").render(section=section)


def headline(view: View) -> dict[str, Any]:
    """What stands at the top of a page: the status, its badge and the value."""
    shown = presentation(view)
    value_name, value = shown.headline(view)
    is_handout = bool(view.members) and not view.scores
    return {
        "status": shown.status(view),
        "badge": None if is_handout else _badge(view),
        "value": value,
        "value_name": value_name,
        # With no team, the notes hold the reason, and so come first.
        "reasons": () if view.members else beside_the_clash(view.solution.notes),
        "card_width": _card_width(view),
    }


def legible(text: str) -> str:
    """The text without control characters, and with its parts in order whatever their script."""
    return _AFTER_RIGHT_TO_LEFT.sub("\\g<0>\u200e", printable(text))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(figure=figure, percent=percent, lines=lines, bars=bars.magnitudes)
    environment.globals.update(mark=UNPROVEN)
    return environment


def _context(view: View) -> dict[str, Any]:
    """All that the template of the sections reads."""
    result = view.result
    scores = view.scores
    after_status = sections(result, scores=scores)[1:]  # The headline has the status.
    return {
        **headline(view),
        "view": view,
        "omit": (),
        "template": presentation(view).template,
        "staffing": partial(staffing, view),
        "pictures": partial(picture.pictures, view),
        "workloads": partial(balance.workloads, view),
        "team_balance": partial(balance.balance, view),
        "strips": partial(comparison.strips, view),
        "cell_bars": partial(comparison.cell_bars, view),
        "score_spreads": partial(spreads, view.problem, view.members),
        "ranges": bars.ranges(result) if isinstance(result, Sensitivity) else [],
        "sections": after_status + background(result, scores=scores),
    }


def _badge(view: View) -> Badge:
    result = view.result
    if isinstance(result, Evaluation):
        if not result.valid:
            return Badge("bad", "✗ Not valid")
        if result.loses_on:
            return Badge("doubt", "! Valid, but not the best")
    if isinstance(result, Replan) and view.solution.status == "optimal":
        return Badge("good", "✓ Proven best for so few changes")
    return _BADGES[view.solution.status]


def _card_width(view: View) -> int:
    """The narrowest width for the tasks' cards at which no word breaks, or else the widest."""
    names = []
    for member in view.members:
        names += [member.name, *member.lead_tasks]
    needed = widest_word(names) + _CARD_PADDING
    wide_enough = [width for width in _CARD_WIDTHS if width >= needed]
    return min(wide_enough, default=max(_CARD_WIDTHS))


def _shown(value: object) -> object:
    """What the templates print: text without control characters, and short coordinates."""
    if isinstance(value, str) and not isinstance(value, Markup):
        return legible(value)
    if isinstance(value, float):
        return f"{round(value, 2):g}"
    return value
