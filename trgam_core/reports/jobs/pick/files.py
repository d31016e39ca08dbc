"""A picked team in a workbook, and as a team file."""

from collections.abc import Iterator, Sequence

from trgam_core.analysis.explanation import Explanation
from trgam_core.analysis.ranges import Sensitivity
from trgam_core.analysis.replanning import Replan
from trgam_core.common.text import percent
from trgam_core.common.wording import counted
from trgam_core.model.solution import Alternative
from trgam_core.model.values.member import Member
from trgam_core.reports.presentation import Tab
from trgam_core.reports.result import Result, solution_of
from trgam_core.reports.section import Columns, Figure, table
from trgam_core.reports.sections.ranges import ends
from trgam_core.reports.sections.wishes import broken_by_member
from trgam_core.reports.view import View


def tabs(view: View) -> Iterator[Tab]:
    """The sheet Team, which `evaluate` reads back, and Other teams if the result has any."""
    yield Tab("Team", (), *table(_team_columns(view)))
    if columns := _other_teams_columns(view):
        yield Tab("Other teams", (), *table(columns))


def team_file(view: View) -> bytes:
    """The team as CSV, with a column for any broken wishes."""
    from trgam_core.projects import team_csv

    broken = broken_by_member(view)
    more_columns = {"broken wishes": broken} if any(broken) else None
    return team_csv(view.members, more_columns)


def _team_columns(view: View) -> Columns:
    columns = _member_columns(view, view.members)
    broken = broken_by_member(view)
    if any(broken):
        columns["Broken wishes"] = broken
    return columns


def _other_teams_columns(view: View) -> Columns:
    """A row for each member of each other team; no columns if there is none to show."""
    labels = []
    members = []
    for label, other in _other_teams(view.result):
        for member in other.members:
            labels.append(label)
            members.append(member)
    if not members or not view.scores:
        return {}
    header = "Case" if view.has_teams else "Team"
    return {header: labels, **_member_columns(view, members)}


def _other_teams(result: Result) -> Iterator[tuple[str, Alternative]]:
    """Each team that the result sets against its own, after a label such as "Without Ann"."""
    for rank, other in enumerate(solution_of(result).alternatives, start=2):
        yield f"Rank {rank}", other
    if isinstance(result, Explanation):
        for absence in result.absences:
            yield f"Without {absence.name}", absence
        for cost in result.rule_costs:
            yield f"Without the rule {cost.rule}", cost
        for inclusion in result.why_not:
            yield f"With {inclusion.name}", inclusion
    if isinstance(result, Sensitivity):
        yield from ends(result)
    if isinstance(result, Replan):
        for option in result.further:
            yield f"With {counted(option.changes, 'change')}", option


def _member_columns(view: View, members: Sequence[Member]) -> Columns:
    columns: Columns = {"Name": [member.name for member in members]}
    if view.has_teams:
        columns["Team"] = [member.team or "" for member in members]
    columns["Leads"] = [_leads(member) for member in members]
    columns["Helps"] = [_task_list(member.helps) for member in members]
    columns["Lead share"] = [_share(member.lead_share) for member in members]
    columns["Help share"] = [_share(member.help_share) for member in members]
    if view.is_wide:
        columns["Workload"] = [_share(member.energy) for member in members]
    if view.scores:
        values = [view.units.level(member.value) for member in members]
        columns[view.units.member_heading] = [Figure(value, "") for value in values]
    return columns


def _leads(member: Member) -> str:
    """The tasks that a member leads. A lone one is never quoted."""
    if len(member.lead_tasks) == 1:
        return member.lead_tasks[0]
    return _task_list(member.lead_tasks)


def _task_list(names: Sequence[str]) -> str:
    """Names between semicolons, each quoted as in CSV if it could not be read back otherwise."""
    entries = []
    for name in names:
        if any(special in name for special in ';"\n'):
            escaped = name.replace('"', '""')
            entries.append(f'"{escaped}"')
        else:
            entries.append(name)
    return "; ".join(entries)


def _share(share: float) -> Figure:
    return Figure(share, percent(share))
