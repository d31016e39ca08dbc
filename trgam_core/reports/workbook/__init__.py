"""A result as an xlsx workbook."""

import io
from collections.abc import Iterator, Sequence

import xlsxwriter

from trgam_core.analysis.explanation import Explanation
from trgam_core.analysis.ranges import Sensitivity
from trgam_core.analysis.replanning import Replan
from trgam_core.common.text import percent
from trgam_core.common.wording import counted
from trgam_core.model.solution import Alternative
from trgam_core.model.values.member import Member
from trgam_core.reports.report import background, sections
from trgam_core.reports.result import Result, solution_of
from trgam_core.reports.section import Cell, Figure, table
from trgam_core.reports.sections.ranges import ends
from trgam_core.reports.sections.wishes import broken_by_member
from trgam_core.reports.view import View
from trgam_core.reports.workbook.worksheet import LONG_TEXTS, Sheet


def workbook(view: View) -> bytes:
    """The sheets Report; Team, which `evaluate` reads back; and Other teams, if there are any."""
    file, result, scores = io.BytesIO(), view.result, view.scores
    overflow: list[list[Cell]] = []
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        report = Sheet(book, "Report", overflow)
        for section in (*sections(result, scores=scores), *background(result, scores=scores)):
            report.section(section)
        columns = _member_columns(view, view.members)
        if any(broken := broken_by_member(view)):
            columns["Broken wishes"] = broken
        Sheet(book, "Team", overflow).table(*table(columns))
        others = [(label, each) for label, other in _other_teams(result) for each in other.members]
        if others and scores:
            columns = {"Case" if view.has_teams else "Team": [label for label, _ in others]}
            columns |= _member_columns(view, [member for _, member in others])
            Sheet(book, "Other teams", overflow).table(*table(columns))
        if overflow:
            Sheet(book, LONG_TEXTS, []).table(["Text"], overflow)
    return file.getvalue()


def _member_columns(view: View, members: Sequence[Member]) -> dict[str, Sequence[Cell]]:
    columns: dict[str, Sequence[Cell]] = {"Name": [member.name for member in members]}
    if view.has_teams:
        columns["Team"] = [member.team or "" for member in members]
    columns["Leads"] = [
        m.leads if len(m.lead_tasks) == 1 else _tasks(m.lead_tasks) for m in members
    ]
    columns["Helps"] = [_tasks(member.helps) for member in members]
    columns["Lead share"] = [_share(member.lead_share) for member in members]
    columns["Help share"] = [_share(member.help_share) for member in members]
    if view.is_wide:
        columns["Workload"] = [_share(member.energy) for member in members]
    if view.scores:
        columns[view.units.member_heading] = [
            Figure(view.units.level(m.value), "") for m in members
        ]
    return columns


def _tasks(names: Sequence[str]) -> str:
    return "; ".join(
        '"' + name.replace('"', '""') + '"' if {";", '"', "\n"} & set(name) else name
        for name in names
    )


def _share(share: float) -> Figure:
    return Figure(share, percent(share))


def _other_teams(result: Result) -> Iterator[tuple[str, Alternative]]:
    for rank, other in enumerate(solution_of(result).alternatives, 2):
        yield f"Rank {rank}", other
    if isinstance(result, Explanation):
        yield from ((f"Without {each.name}", each) for each in result.absences)
        yield from ((f"Without the rule {each.rule}", each) for each in result.rule_costs)
        yield from ((f"With {each.name}", each) for each in result.why_not)
    if isinstance(result, Sensitivity):
        yield from ends(result)
    if isinstance(result, Replan):
        yield from ((f"With {counted(each.changes, 'change')}", each) for each in result.further)
