"""The sections about who does what: the tasks, the members and, with several, the teams."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from trgam_core.common.text import figure, joined, percent, team_called
from trgam_core.common.wording import counted
from trgam_core.model.values.member import Member
from trgam_core.reports.section import Cell, Figure, Section, column, table
from trgam_core.reports.view import View

_MOST_LEFT_OUT = 12
_MOST_IN_TASK_ORDER = 20


class Staffing(NamedTuple):
    """The people on one task of one team."""

    task: str
    weight: float
    leads: list[str]
    helpers: list[str]


def staffing(view: View, team: int = 0) -> list[Staffing]:
    """A team's tasks, without the optional ones that do not run."""
    members, weights = view.subject.teams[team].members, view.problem.team_weights[team].tolist()
    found = []
    for task, weight in zip(view.problem.tasks, weights, strict=True):
        leads = [member.name for member in members if task.name in member.lead_tasks]
        helpers = [member.name for member in members if task.name in member.helps]
        if leads or helpers or (team in task.teams and not task.optional):
            found.append(Staffing(task.name, weight, leads, helpers))
    return found


def tasks(view: View) -> Section:
    found = staffing(view)
    columns: dict[str, Sequence[Cell]] = {"Task": [each.task for each in found]}
    if view.shows_weights:
        columns["Weight"] = [Figure(each.weight, percent(each.weight)) for each in found]
    is_shared = not view.is_classic and any(each.leads[1:] for each in found)
    columns["Leads" if is_shared else "Lead"] = [
        joined(each.leads) or "(no lead)" for each in found
    ]
    if view.shows_helpers:
        columns["Helpers"] = [joined(each.helpers) for each in found]
    return Section("tasks", "Tasks", list(_not_running(view, 0)), *table(columns), team=0)


def members(view: View) -> Section:
    sentences = [*_workload_key(view), *_left_out(view)]
    columns = _member_columns(view, _easy_to_find(view))
    return Section("members", "Members", sentences, *table(columns), has_total=view.scores)


def overview(view: View) -> Section:
    teams, units = view.subject.teams, view.units
    sizes = [len(team.members) for team in teams]
    columns: dict[str, Sequence[Cell]] = {"Team": [team.name for team in teams]}
    columns["Size"] = [Figure(size, f"{size:,}") for size in sizes]
    if view.scores:
        columns[units.heading] = column([units.level(team.value) for team in teams])
    columns["Members"] = [joined(member.name for member in team.members) for team in teams]
    sentences = [*(_balance(view) if view.scores else ()), *_left_out(view)]
    return Section("overview", "Overview", sentences, *table(columns))


def team_by_team(view: View) -> Iterator[Section]:
    for index, team in enumerate(view.subject.teams):
        title = (words := team_called(team.name))[0].upper() + words[1:]
        if not team.members:
            yield Section("team", title, ["It has no members."], team=index)
            continue
        columns, sentences = _member_columns(view, team.members), list(_not_running(view, index))
        yield Section("team", title, sentences, *table(columns), has_total=view.scores, team=index)


def _easy_to_find(view: View) -> Sequence[Member]:
    """A long list follows the user's table, since the tasks' own list has the other order."""
    if not view.is_wide or len(view.members) <= _MOST_IN_TASK_ORDER:
        return view.members
    by_name = {member.name: member for member in view.members}
    return [by_name[name] for name in view.problem.candidates.names if name in by_name]


def _member_columns(view: View, members: Sequence[Member]) -> dict[str, Sequence[Cell]]:
    columns: dict[str, list[Cell]] = {"Member": [member.name for member in members]}
    if view.shows_helpers:
        columns["Leads (energy)"] = [_shares(m.lead_tasks, m.lead_share) for m in members]
        columns["Helps with (energy)"] = [_shares(m.helps, m.help_share) for m in members]
    elif view.shows_roles:
        columns["Leads"] = [joined(member.lead_tasks) for member in members]
    if view.shows_workload:
        columns["Workload"] = [Figure(m.energy, percent(m.energy)) for m in members]
    if not view.scores:
        return {**columns}
    summed = {head: [*cells, "Total" * (head == "Member")] for head, cells in columns.items()}
    return {**summed, **_value_columns(view, members)}


def _value_columns(view: View, members: Sequence[Member]) -> dict[str, Sequence[Cell]]:
    values = [view.units.level(member.value) for member in members]
    values.append(total := math.fsum(values))
    columns: dict[str, Sequence[Cell]] = {view.units.member_heading: column(values)}
    if total > 0 and min(values) >= 0 and not view.has_teams and not view.units.is_lower:
        columns["Of total"] = [Figure(part / total, f"{part / total:.1%}") for part in values]
    return columns


def _shares(tasks: Sequence[str], share: float) -> str:
    return joined(f"{task} ({percent(share)})" for task in tasks)


def _workload_key(view: View) -> Iterator[str]:
    if view.shows_workload:
        yield "A workload is the sum of a member's shares of energy. Leading one task is 100%."


def _not_running(view: View, team: int) -> Iterator[str]:
    running = {each.task for each in staffing(view, team)}
    idle = [t.name for t in view.problem.tasks if team in t.teams and t.name not in running]
    if idle:
        count = counted(len(idle), "optional task does", "optional tasks do")
        yield f"{count} not run: {joined(idle)}."


def _left_out(view: View) -> Iterator[str]:
    names, placed = view.problem.candidates.names, {member.name for member in view.members}
    count = len(names) - len(view.members)
    if 0 < count <= _MOST_LEFT_OUT:
        yield f"Left out: {joined(name for name in names if name not in placed)}."
    elif count and view.is_wide:
        yield f"The other {count:,} candidates are left out."


def _balance(view: View) -> Iterator[str]:
    teams, units = sorted(view.subject.teams, key=lambda team: team.value), view.units
    low, high = (figure(units.level(team.value)) for team in (teams[0], teams[-1]))
    if low == high:
        yield f"The teams are even: each {units.worth(teams[0].value)}."
        return
    gap = figure(units.difference(teams[-1].value - teams[0].value))
    yield (
        f"The weakest is {team_called(teams[0].name)} at {low}, and the strongest is "
        f"{team_called(teams[-1].name)} at {high}. They are {gap} apart."
    )
