"""The sections about sensitivity: the range of each setting, and who takes over at its ends."""

import math
from collections.abc import Iterator

from trgam_core.analysis.ranges import RangeEnd, Sensitivity, StableRange
from trgam_core.common.text import figure
from trgam_core.model.solution import Alternative
from trgam_core.reports.changes import HEADERS, change_cells, unproven
from trgam_core.reports.section import Figure, Section

_FOOTNOTE = "Not proven: the range may be narrower than this."


def every_range(sensitivity: Sensitivity) -> tuple[StableRange, ...]:
    return sensitivity.weights + sensitivity.lead_shares


def ranges(sensitivity: Sensitivity) -> Section:
    found = every_range(sensitivity)
    return Section(
        "ranges",
        "How firm the choice is",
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


def takeovers(sensitivity: Sensitivity) -> Section:
    found, before = list(ends(sensitivity)), sensitivity.solution.members
    return Section(
        "takeovers",
        "Who takes over",
        ["The team that is best just past each end of a range."],
        ("When", *HEADERS),
        [[when, *change_cells(before, team)] for when, team in found],
        unproven=unproven([team for _, team in found]),
        footnote=_FOOTNOTE,
    )


def ends(sensitivity: Sensitivity) -> Iterator[tuple[str, Alternative]]:
    """Each team that takes over, with the words that say when."""
    for each in every_range(sensitivity):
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
