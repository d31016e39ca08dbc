"""A result as one self-contained HTML page, with no scripts and no links to the outside."""

import re
from importlib import metadata
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.ranges import Sensitivity
from trgam_core.common.text import figure, percent, printable
from trgam_core.reports.page import bars, picture
from trgam_core.reports.page.spread import spreads
from trgam_core.reports.page.wrapping import widest_word
from trgam_core.reports.report import background, sections
from trgam_core.reports.result import Result, members_of, solution_of
from trgam_core.reports.section import UNPROVEN, lines

# A name in Hebrew or Arabic script would pull the share or the name after it into its direction.
_AFTER_RIGHT_TO_LEFT = re.compile(r"[\u0590-\u08ff][ \d]*?(?= \(\d|[,;] )")
_BADGES = {
    "optimal": ("good", "✓ Proven best"),
    "feasible": ("doubt", "! Not proven best"),
    "infeasible": ("bad", "✗ Proven impossible"),
    "unknown": ("doubt", "! Not settled"),
}


def page(result: Result) -> str:
    solution, members = solution_of(result), members_of(result)
    status, *parts = (*sections(result), *background(result))
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(figure=figure, percent=percent, lines=lines, bars=bars.magnitudes)
    environment.globals.update(mark=UNPROVEN)
    return environment.get_template("page.html").render(
        status=status,
        badge=_badge(result),
        value=result.value if isinstance(result, Evaluation) else solution.value,
        # With no team, the notes hold the reason, and so come first.
        reasons=() if members else solution.notes,
        problem=solution.problem,
        members=members,
        card_ems=widest_word(
            name for member in members for name in (member.name, *member.lead_tasks)
        ),
        pictures=picture.pictures(members),
        spreads=spreads(solution.problem, members),
        ranges=bars.ranges(result) if isinstance(result, Sensitivity) else [],
        sections=parts,
        version=metadata.version("trgam"),
    )


def _badge(result: Result) -> tuple[str, str]:
    if isinstance(result, Evaluation):
        if not result.valid:
            return "bad", "✗ Not valid"
        if result.loss:
            return "doubt", "! Valid, but not the best"
    return _BADGES[solution_of(result).status]


def _shown(value: object) -> object:
    """What the templates print: text without control characters, and short coordinates."""
    if type(value) is str:
        return _AFTER_RIGHT_TO_LEFT.sub("\\g<0>\u200e", printable(value))
    return f"{round(value, 2):g}" if isinstance(value, float) else value
