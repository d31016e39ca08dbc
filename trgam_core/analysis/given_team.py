"""A team that the user gives, as a file, a solution or a list."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, NamedTuple

from trgam_core.common.errors import InputError
from trgam_core.model.problem import Problem, words_of
from trgam_core.model.roster import Roster
from trgam_core.model.solution import Solution
from trgam_core.model.values.member import Member
from trgam_core.model.values.role import Role

GivenTeam = str | PathLike[str] | Solution | Iterable[Any]


class _GivenMember(NamedTuple):
    """One member as the user wrote them. `leads` and `helps` are a task, several or `None`."""

    name: Any
    leads: Any
    helps: Any = None
    team: Any = None


def roster_of(problem: Problem, team: GivenTeam, allow_absent: bool = False) -> Roster:
    """Match a team's names with a problem's candidates, tasks and teams.

    Args:
        problem: The problem.
        team: The path of a team file, a solution, or the members.
        allow_absent: Whether the team may have people who are not among the candidates.

    Returns:
        The roster. In the job `group`, its `problem` has the names of the given groups.

    Raises:
        InputError: If the team is empty or malformed, or has an unknown name.
    """
    if not words_of(problem).has_tasks:
        from trgam_core.analysis.given_groups import roster_of_groups

        return roster_of_groups(problem, team, allow_absent)

    roster = Roster(problem, allow_absent)
    if isinstance(team, str | PathLike):
        from trgam_core.projects.jobs import read_answer

        read_answer(team, roster)
        return roster

    words = words_of(problem)
    members = team.members if isinstance(team, Solution) else team
    if isinstance(members, Mapping) or not isinstance(members, Iterable):
        forms = f"a path, a solution or a list of {words.member.many}"
        raise InputError(f"The {words.answer} is {team!r}. Pass {forms}.")
    for member in map(_given_member, members):
        candidate = roster.candidate(member.name)
        leads = roster.tasks(member.name, _task_names(member.leads))
        helps = roster.tasks(member.name, _task_names(member.helps))
        # Where the unplaced are named, someone with no task is one of them.
        if leads or helps or not words.names_unplaced:
            roster.add(candidate, member.name, leads, helps, roster.team(member.team))
    if not roster.roles and not roster.absent and not roster.cancelled:
        raise InputError(f"The {words.answer} has no {words.member.many}.")
    return roster


def _given_member(member: object) -> _GivenMember:
    """Read a `Member`, a dict, or a sequence of a name, the tasks led and the tasks helped."""
    match member:
        case Member():
            return _GivenMember(member.name, member.lead_tasks, member.helps, member.team)
        case {"name": name, **rest}:
            # Without `helps`, an unknown key may be a misspelling of it.
            if "helps" in rest or rest.keys() <= {"leads", "lead_tasks", "team"}:
                leads = rest.get("lead_tasks", rest.get("leads"))
                return _GivenMember(name, leads, rest.get("helps"), rest.get("team"))
        case [_, _] | [_, _, _] if not isinstance(member, Role):
            return _GivenMember(*member)
    raise InputError(
        f"{member!r} is not a member. Give a name, the task that they lead and the tasks "
        "that they help with: ('Ann', 'Design', ['Testing'])."
    )


def _task_names(tasks: Any) -> list[str]:
    """The tasks, which are given as one name, several or nothing."""
    if isinstance(tasks, str) or not isinstance(tasks, Iterable):
        tasks = [] if tasks in (None, "") else [tasks]
    return list(map(str, tasks))
