"""Where a rule holds, and the slots that it counts there.

With m tasks, a member of the first team fills slot k by leading task k, slot m + h by helping with
task h, and slot 2m by being on the team. Each further team has the next 2m + 1 slots.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from trgam_core.common.errors import InputError
from trgam_core.common.lookup import position
from trgam_core.common.wording import fold
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.role import Role

Within = Literal["team", "task", "all"]
LEAD, HELPER, MEMBER = 0, 1, 2


class Scoping(NamedTuple):
    """A rule's `within` and `only`."""

    within: Within
    only: tuple[str, ...] | None


@dataclass(frozen=True)
class Scope:
    """Some teams taken together, or one task of one team."""

    instance: Instance
    teams: tuple[int, ...]
    task: int | None = None

    @property
    def tasks(self) -> list[int]:
        if self.task is not None:
            return [self.task]
        return np.flatnonzero(self.instance.has_task[list(self.teams)].any(axis=0)).tolist()

    @property
    def member_slots(self) -> tuple[int, ...]:
        """Whoever is a member here fills exactly one of these."""
        if self.task is None:
            return self.slots(MEMBER, 0)
        return self.slots(LEAD, self.task) + self.slots(HELPER, self.task)

    @property
    def is_optional(self) -> bool:
        return self.task is not None and self.instance.tasks[self.task].optional

    @property
    def team_name(self) -> str | None:
        return self.instance.team_name(self.teams[0]) if len(self.teams) == 1 else None

    @property
    def task_name(self) -> str | None:
        return None if self.task is None else self.instance.task_names[self.task]

    def slots(self, kind: int, task: int) -> tuple[int, ...]:
        tasks = len(self.instance.tasks)
        return tuple(team * (2 * tasks + 1) + kind * tasks + task for team in self.teams)

    def task_index(self, name: str) -> int:
        index = self.instance.task_index(name)
        if self.task not in (None, index):
            raise InputError(
                f'With within = "task" it can speak only of the task at hand, and in '
                f'{self.task_name} it speaks of {name}. Add only = ["{name}"], or drop `within`.'
            )
        return index

    def includes(self, role: Role) -> bool:
        on_task = self.task is None or self.task in (*role.lead_tasks, *role.helps)
        return on_task and role.team in self.teams

    def __str__(self) -> str:
        """Such as "Design of team Apollo"; empty for the whole."""
        team = self.team_name and f"team {self.team_name}"
        return " of ".join(filter(None, [self.task_name, team]))


def scopes(instance: Instance, scoping: Scoping) -> Iterator[Scope]:
    teams, tasks = _chosen(instance, scoping)
    if scoping.within == "all":
        yield Scope(instance, tuple(teams))
    elif scoping.within == "team":
        yield from (Scope(instance, (team,)) for team in teams)
    else:
        pairs = [(team, task) for team in teams for task in tasks if instance.has_task[team, task]]
        if not pairs:
            raise InputError("None of the teams in `only` has any of the tasks in `only`.")
        yield from (Scope(instance, (team,), task) for team, task in pairs)


def slots_filled(role: Role, task_count: int) -> list[int]:
    first = role.team * (2 * task_count + 1)
    helped = (task_count + task for task in role.helps)
    return [first + slot for slot in (*role.lead_tasks, *helped, 2 * task_count)]


def _chosen(instance: Instance, scoping: Scoping) -> tuple[list[int], list[int]]:
    """The teams and the tasks that `only` leaves. Within tasks, it may name both."""
    names, teams, tasks = instance.shape.teams, set(), set()
    team_names, task_names = set(map(fold, names)), set(map(fold, instance.task_names))
    for name in scoping.only or ():
        is_team, is_task = fold(name) in team_names, fold(name) in task_names
        if scoping.within == "task" and (is_task or not is_team):
            tasks.add(instance.task_index(name))
        elif is_task and not is_team:
            raise InputError(f'`only` names the task {name!r}, which needs within = "task".')
        else:
            teams.add(position(name, names, "team"))
    return sorted(teams or range(len(names))), sorted(tasks or range(len(instance.tasks)))
