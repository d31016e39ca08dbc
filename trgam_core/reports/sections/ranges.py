"""The sections about sensitivity: the range of each setting, and who takes over at its ends."""

import math
from collections.abc import Iterator

from trgam_core.analysis.ranges import RangeEnd, Sensitivity, StableRange
from trgam_core.common.text import figure
from trgam_core.model.solution import Alternative
from trgam_core.reports.changes import change_columns, unproven
from trgam_core.reports.section import Figure, Section, table
from trgam_core.reports.view import View

_TITLE = "How firm the choice is"
_FOOTNOTE = "Not proven: the range may be narrower than this."


def ranges(view: View, sensitivity: Sensitivity) -> Section:
    # Where nobody can help, the lead share has no effect.
    found = sensitivity.weights + (sensitivity.lead_shares if view.shows_helpers else ())
    if not found:
        return Section("ranges", _TITLE, ["No range can be given. The notes say why."])
    return Section(
        "ranges",
        _TITLE,
        ["These people in these roles stay best while any one setting stays in its range."],
        ("Setting", "Now", "From", "To"),
        [
            [_setting(each), Figure(each.now, figure(each.now)), _end(each.low), _end(each.high)]
            for each in found
        ],
        unproven=frozenset(
            index for index, each in enumerate(found) if not (each.low.proven and each.high.proven)
        ),
        footnote=_FOOTNOTE,
    )


def takeovers(view: View, sensitivity: Sensitivity) -> Section:
    found = list(ends(sensitivity))
    teams = [team for _, team in found]
    return Section(
        "takeovers",
        "Who takes over",
        ["The team that is best just past each end of a range."],
        *table({"When": [when for when, _ in found], **change_columns(view, teams)}),
        unproven=unproven(teams),
        footnote=_FOOTNOTE,
    )


def ends(sensitivity: Sensitivity) -> Iterator[tuple[str, Alternative]]:
    """Each team that takes over, with the words that say when."""
    for each in sensitivity.weights + sensitivity.lead_shares:
        for way, end in (("below", each.low), ("above", each.high)):
            if end.takeover:
                yield f"{_setting(each)} {way} {figure(end.at)}", end.takeover


def _setting(stable: StableRange) -> str:
    if stable.task is not None:
        return f"Weight of {stable.task}"
    return "Lead share" if stable.load is None else f"Lead share at load {stable.load}"


def _end(end: RangeEnd) -> Figure:
    if not end.proven and end.takeover is None:
        return Figure(None, "not known")
    return Figure(None, "no limit") if math.isinf(end.at) else Figure(end.at, figure(end.at))
