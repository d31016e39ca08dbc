"""The sections about sensitivity: the range of each setting, and who takes over at its ends."""

import math
from collections.abc import Iterator

from trgam_core.analysis.ranges import RangeEnd, Sensitivity, StableRange
from trgam_core.common.text import figure
from trgam_core.model.solution import Alternative
from trgam_core.reports.changes import change_columns, unproven
from trgam_core.reports.section import Cell, Columns, Figure, Section, table
from trgam_core.reports.view import View

_TITLE = "How firm the choice is"
_FOOTNOTE = "Not proven: the range may be narrower than this."


def ranges(view: View, sensitivity: Sensitivity) -> Section:
    """A row for each weight and lead share, with the range over which the team stays best."""
    stable_ranges = sensitivity.weights
    if view.shows_helpers:  # Where nobody can help, the lead share has no effect.
        stable_ranges += sensitivity.lead_shares
    if not stable_ranges:
        return Section("ranges", _TITLE, ["No range can be given. The notes say why."])

    rows: list[list[Cell]] = []
    unproven_rows = set()
    for index, stable in enumerate(stable_ranges):
        now = Figure(stable.now, figure(stable.now))
        rows.append([_setting(stable), now, _end(stable.low), _end(stable.high)])
        if not (stable.low.proven and stable.high.proven):
            unproven_rows.add(index)
    roles = view.words.role.many
    return Section(
        "ranges",
        _TITLE,
        [f"These people in these {roles} stay best while any one setting stays in its range."],
        ("Setting", "Now", "From", "To"),
        rows,
        unproven=frozenset(unproven_rows),
        footnote=_FOOTNOTE,
    )


def takeovers(view: View, sensitivity: Sensitivity) -> Section:
    """A row for each end of a range past which another team is best."""
    labelled = list(ends(sensitivity))
    teams = [team for _, team in labelled]
    columns: Columns = {"When": [when for when, _ in labelled]}
    columns |= change_columns(view, teams)
    return Section(
        "takeovers",
        "Who takes over",
        [f"The {view.words.answer} that is best just past each end of a range."],
        *table(columns),
        unproven=unproven(teams),
        footnote=_FOOTNOTE,
    )


def ends(sensitivity: Sensitivity) -> Iterator[tuple[str, Alternative]]:
    """Each team that takes over, after the words that say when: "Weight of Test above 2"."""
    for stable in sensitivity.weights + sensitivity.lead_shares:
        for side, end in (("below", stable.low), ("above", stable.high)):
            if end.takeover:
                yield f"{_setting(stable)} {side} {figure(end.at)}", end.takeover


def _setting(stable: StableRange) -> str:
    if stable.task is not None:
        return f"Weight of {stable.task}"
    if stable.load is not None:
        return f"Lead share at load {stable.load}"
    return "Lead share"


def _end(end: RangeEnd) -> Figure:
    if not end.proven and end.takeover is None:
        return Figure(None, "not known")
    if math.isinf(end.at):
        return Figure(None, "no limit")
    return Figure(end.at, figure(end.at))
