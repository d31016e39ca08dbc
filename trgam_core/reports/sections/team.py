"""The sections about who does what: the tasks, the members and, with several, the teams."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from trgam_core.common.text import figure, joined, percent, team_called
from trgam_core.common.wording import counted
from trgam_core.model.values.member import Member
from trgam_core.reports.section import Columns, Figure, Section, column, table
from trgam_core.reports.view import View

# Up to so many people who are left out are named. More are only counted.
_MOST_LEFT_OUT = 12
_MOST_IN_TASK_ORDER = 20


class Staffing(NamedTuple):
    """The people on one task of one team, by name. A team's weights add up to 1."""

    task: str
    weight: float
    leads: list[str]
    helpers: list[str]


def staffing(view: View, team: int = 0) -> list[Staffing]:
    """Who is on each of a team's tasks, without the optional ones that do not run."""
    members = view.subject.teams[team].members
    weights = view.problem.team_weights[team].tolist()
    running = []
    for task, weight in zip(view.problem.tasks, weights, strict=True):
        leads = [member.name for member in members if task.name in member.lead_tasks]
        helpers = [member.name for member in members if task.name in member.helps]
        must_run = team in task.teams and not task.optional
        if leads or helpers or must_run:
            running.append(Staffing(task.name, weight, leads, helpers))
    return running


def tasks(view: View) -> Section:
    """For one team: a row for each task, with its leads and helpers."""
    running = staffing(view)
    columns: Columns = {"Task": [staff.task for staff in running]}
    if view.shows_weights:
        columns["Weight"] = [_percentage(staff.weight) for staff in running]
    has_co_leads = any(len(staff.leads) > 1 for staff in running)
    header = "Leads" if has_co_leads and not view.is_classic else "Lead"
    columns[header] = [joined(staff.leads) or "(no lead)" for staff in running]
    if view.shows_helpers:
        columns["Helpers"] = [joined(staff.helpers) for staff in running]
    return Section("tasks", "Tasks", _not_running(view, 0), *table(columns), team=0)


def members(view: View) -> Section:
    """For one team: a row for each member, with their roles and their value."""
    sentences = []
    if view.shows_workload:
        sentences.append(
            "A workload is the sum of a member's shares of energy. Leading one task is 100%."
        )
    sentences += _left_out(view)
    columns = _member_columns(view, _in_reading_order(view))
    return Section("members", "Members", sentences, *table(columns), has_total=view.scores)


def overview(view: View) -> Section:
    """For several teams: a row for each, with its size, its value and its members."""
    teams = view.subject.teams
    sizes = [len(team.members) for team in teams]
    sentences = []
    columns: Columns = {
        "Team": [team.name for team in teams],
        "Size": [Figure(size, f"{size:,}") for size in sizes],
    }
    if view.scores:
        sentences.append(_balance(view))
        columns[view.units.heading] = column([view.units.level(team.value) for team in teams])
    columns["Members"] = [joined(member.name for member in team.members) for team in teams]
    sentences += _left_out(view)
    return Section("overview", "Overview", sentences, *table(columns))


def team_by_team(view: View) -> Iterator[Section]:
    """For several teams: a section for each, with a row for each of its members."""
    for index, team in enumerate(view.subject.teams):
        name = team_called(team.name)
        title = name[0].upper() + name[1:]
        if not team.members:
            yield Section("team", title, ["It has no members."], team=index)
            continue
        sentences = _not_running(view, index)
        headers, rows = table(_member_columns(view, team.members))
        yield Section("team", title, sentences, headers, rows, has_total=view.scores, team=index)


def _in_reading_order(view: View) -> Sequence[Member]:
    """The members by task, or as in the user's table if there are too many to find a name."""
    if not view.is_wide or len(view.members) <= _MOST_IN_TASK_ORDER:
        return view.members
    by_name = {member.name: member for member in view.members}
    return [by_name[name] for name in view.problem.candidates.names if name in by_name]


def _member_columns(view: View, members: Sequence[Member]) -> Columns:
    """A row for each member and, where scores are shown, a last row with the total."""
    columns: Columns = {"Member": [member.name for member in members]}
    if view.shows_helpers:
        columns["Leads (energy)"] = [
            _with_share(member.lead_tasks, member.lead_share) for member in members
        ]
        columns["Helps with (energy)"] = [
            _with_share(member.helps, member.help_share) for member in members
        ]
    elif view.shows_roles:
        columns["Leads"] = [joined(member.lead_tasks) for member in members]
    if view.shows_workload:
        columns["Workload"] = [_percentage(member.energy) for member in members]
    if not view.scores:
        return columns

    for header, cells in columns.items():
        in_last_row = "Total" if header == "Member" else ""
        columns[header] = [*cells, in_last_row]
    return columns | _value_columns(view, members)


def _value_columns(view: View, members: Sequence[Member]) -> Columns:
    """Each member's value and then the total, also in per cent where that means something."""
    units = view.units
    values = [units.level(member.value) for member in members]
    total = math.fsum(values)
    values.append(total)
    columns: Columns = {units.member_heading: column(values)}
    if total > 0 and min(values) >= 0 and not view.has_teams and not units.is_lower:
        parts = [value / total for value in values]
        columns["Of total"] = [Figure(part, f"{part:.1%}") for part in parts]
    return columns


def _percentage(part: float) -> Figure:
    return Figure(part, percent(part))


def _with_share(tasks: Sequence[str], share: float) -> str:
    """Such as "Build (15%), Test (15%)"."""
    return joined(f"{task} ({percent(share)})" for task in tasks)


def _not_running(view: View, team: int) -> list[str]:
    """A sentence on a team's optional tasks that have nobody, if there are any."""
    running = {staff.task for staff in staffing(view, team)}
    own_tasks = [task.name for task in view.problem.tasks if team in task.teams]
    idle = [name for name in own_tasks if name not in running]
    if not idle:
        return []
    count = counted(len(idle), "optional task does", "optional tasks do")
    return [f"{count} not run: {joined(idle)}."]


def _left_out(view: View) -> list[str]:
    """A sentence on those who have no role, unless picking a few from many is the whole point."""
    names = view.problem.candidates.names
    count = len(names) - len(view.members)
    if 0 < count <= _MOST_LEFT_OUT:
        placed = {member.name for member in view.members}
        return [f"Left out: {joined(name for name in names if name not in placed)}."]
    if count and view.is_wide:
        return [f"The other {count:,} candidates are left out."]
    return []


def _balance(view: View) -> str:
    """A sentence on how far apart the weakest and the strongest team are."""
    units = view.units
    teams = sorted(view.subject.teams, key=lambda team: team.value)
    weakest = teams[0]
    strongest = teams[-1]
    low = figure(units.level(weakest.value))
    high = figure(units.level(strongest.value))
    if low == high:
        return f"The teams are even: each {units.worth(weakest.value)}."
    gap = figure(units.difference(strongest.value - weakest.value))
    return (
        f"The weakest is {team_called(weakest.name)} at {low}, and the strongest is "
        f"{team_called(strongest.name)} at {high}. They are {gap} apart."
    )
