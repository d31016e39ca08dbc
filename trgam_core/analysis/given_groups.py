"""Groups that the user gives, whatever they are called.

The groups 1, 2 and 3 of a problem differ only in their names. So where a teacher's own are called
Owls, Foxes and Bees, the problem takes those names, and the result speaks of Owls.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from os import PathLike
from typing import Any

from trgam_core.common.errors import InputError, located
from trgam_core.common.messages import Message, Setting
from trgam_core.common.wording import counted, fold, listed
from trgam_core.model.problem import Problem
from trgam_core.model.roster import ABSENT, Roster
from trgam_core.model.rules.rule import scoping_of
from trgam_core.model.solution import Solution
from trgam_core.model.values.columns import cell_text
from trgam_core.model.values.member import Member
from trgam_core.projects.group_file import Placement, group_names, read_groups
from trgam_core.projects.team_file import look_up

_THE_TASK = 0


def roster_of_groups(problem: Problem, given: Any, allow_absent: bool) -> Roster:
    """Match given groups with a problem, which the roster may have with its groups renamed.

    Args:
        problem: One of the job `group`.
        given: A path, a solution, a group for each candidate in order, a dict from name to group,
            or a list of members, of pairs or of dicts with `name` and `group` or `team`.
        allow_absent: Whether they are old groups, which may have people who have left, and may be
            more than are now asked for.
    """
    placements = _placements(problem, given)
    kept = _kept_groups(problem, placements, may_dissolve=allow_absent)
    roster = Roster(_with_names(problem, kept), allow_absent)
    positions = {fold(name): index for index, name in enumerate(roster.problem.shape.teams)}
    dissolved = set(map(fold, group_names(placements))) - set(map(fold, kept))

    seen = set()
    for name, group, address in placements:
        with located(address) if address else nullcontext():
            candidate = _candidate(roster, name)
            name = (
                name.removeprefix("'")
                if candidate == ABSENT
                else problem.candidates.names[candidate]
            )
            if allow_absent and name in seen:
                raise InputError(f"{name} is listed a second time. Keep one row for each person.")
            seen.add(name)
            if fold(group) in dissolved:
                roster.displaced.append((name, group))
            else:
                team = positions[fold(group)] if fold(group) in positions else roster.team(group)
                roster.add(candidate, name, [_THE_TASK], (), team)
    return roster


def _candidate(roster: Roster, name: str) -> int:
    """A name's row, or `ABSENT` where that is allowed. An apostrophe may mark it as text."""
    pool = roster.problem.candidates
    if name.startswith("'") and not pool.has(name):
        name = name[1:]
    return look_up(name, roster.candidate)


def _kept_groups(problem: Problem, placements: list[Placement], may_dissolve: bool) -> list[str]:
    """The given groups' names. Of too many, those stay that have the most people left."""
    names = group_names(placements)
    count = len(problem.shape.teams)
    if len(names) <= count:
        return names
    if not may_dissolve:
        mistake = (
            f"There are {len(names):,} groups ({listed(names)}), but {counted(count, 'is', 'are')} "
            "asked for. Correct the groups, or "
        )
        raise InputError(Message(mistake, Setting("count", "team"), "."))
    present = [entry for entry in placements if problem.candidates.has(entry.name.lstrip("'"))]
    sizes = Counter(fold(entry.group) for entry in present)
    largest = set(sorted(names, key=lambda name: -sizes[fold(name)])[:count])
    return [name for name in names if name in largest]


def _with_names(problem: Problem, names: Sequence[str]) -> Problem:
    """The problem with groups of these names, unless a rule depends on the names that it has."""
    own = problem.shape.teams
    own_keys = set(map(fold, own))
    new = [name for name in names if fold(name) not in own_keys]
    if not new or any(scoping_of(rule).only for rule in problem.rules):
        return problem
    taken = set(map(fold, names))
    spare = [name for name in own if fold(name) not in taken]
    teams = (*names, *spare[len(new) :])
    return replace(problem, shape=replace(problem.shape, teams=teams))


def _placements(problem: Problem, given: Any) -> list[Placement]:
    if isinstance(given, str | PathLike):
        return read_groups(given)
    if isinstance(given, Solution):
        given = given.members
    if not isinstance(given, Iterable):
        raise InputError(f"The groups are {given!r}. Pass a path, a solution or a list.")
    entries = list(given.items() if isinstance(given, Mapping) else given)

    names = problem.candidates.names
    if not any(isinstance(entry, Member | Mapping | list | tuple) for entry in entries):
        if len(entries) != len(names):
            raise InputError(f"Give a group for each of the {len(names):,} people, in their order.")
        entries = list(zip(names, entries, strict=True))
    only_group = problem.shape.teams[0]
    placements = [_placement(entry, only_group) for entry in entries]
    placements = [placement for placement in placements if placement.group]
    if not placements:
        raise InputError("Nobody is in any of the groups.")
    return placements


def _placement(entry: object, only_group: str) -> Placement:
    match entry:
        case Member():
            return Placement(entry.name, entry.team or only_group)
        case {"name": name, "group": group} | {"name": name, "team": group} | [name, group]:
            return Placement(cell_text(name), cell_text(group))
    raise InputError(f"{entry!r} is not a person in a group. Give a pair such as ('Ann', 'Red').")
