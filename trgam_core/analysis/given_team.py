"""A team that the user gives, as a file, a solution or a list."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.model.problem import Problem
from trgam_core.model.roster import Roster
from trgam_core.model.solution import Solution
from trgam_core.model.values.member import Member
from trgam_core.model.values.role import Role

GivenTeam = str | PathLike[str] | Solution | Iterable[Any]


def roster_of(problem: Problem, team: GivenTeam, allow_absent: bool = False) -> Roster:
    roster = Roster(problem, allow_absent)
    if isinstance(team, str | PathLike):
        from trgam_core.projects.team_file import read_team

        read_team(team, roster)
        return roster
    members = team.members if isinstance(team, Solution) else team
    if isinstance(members, Mapping) or not isinstance(members, Iterable):
        raise InputError(f"The team is {team!r}. Pass a path, a solution or a list of members.")
    for member in members:
        name, leads, helps, team_name = _fields(member)
        tasks = (
            tuple(problem.task_index(str(task)) for task in _listed(x)) for x in (leads, helps)
        )
        roster.add(roster.candidate(name), name, next(tasks), next(tasks), roster.team(team_name))
    if not roster.roles and not roster.absent:
        raise InputError("The team has no members.")
    return roster


def _fields(member: object) -> tuple[Any, Any, Any, Any]:
    match member:
        case Member():
            return member.name, member.lead_tasks, member.helps, member.team
        case {"name": name, **rest} if "helps" in rest or {"leads", "lead_tasks", "team"} >= {
            *rest
        }:
            return (
                name,
                rest.get("lead_tasks", rest.get("leads")),
                rest.get("helps"),
                rest.get("team"),
            )
        case [name, leads, *more] if len(more) <= 1 and not isinstance(member, Role):
            return name, leads, more[0] if more else None, None
    raise InputError(
        f"{member!r} is not a member. Give a name, the task that they lead and the tasks "
        "that they help with: ('Ann', 'Design', ['Testing'])."
    )


def _listed(tasks: Any) -> Iterable[Any]:
    if isinstance(tasks, str) or not isinstance(tasks, Iterable):
        return [] if tasks in (None, "") else [tasks]
    return tasks
