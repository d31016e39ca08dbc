"""Where a rule holds, and the slots that it counts there.

With the teams Red and Blue and the tasks Plan and Build, a rule has these scopes:

    within = "team"                     Red; Blue
    within = "all"                      Red and Blue together
    within = "task", only = ["Plan"]    Plan of Red; Plan of Blue
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from trgam_core.common.errors import InputError
from trgam_core.common.lookup import position
from trgam_core.common.messages import Message, Remedy, Setting
from trgam_core.common.wording import fold
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.role import Role
from trgam_core.model.values.slots import SlotKind

Within = Literal["team", "task", "all"]

_ONLY = Setting("only")
_WITHIN = Setting("within")


class Scoping(NamedTuple):
    """A rule's `within` and `only`."""

    within: Within
    only: tuple[str, ...] | None


@dataclass(frozen=True)
class Scope:
    """Some teams taken together, or one task of one team.

    Attributes:
        teams: The positions of the teams.
        task: The position of the task, or `None` if the scope has whole teams.
        count: In how many scopes the rule holds, this one included.
    """

    instance: Instance
    teams: tuple[int, ...]
    task: int | None = None
    count: int = 1

    @property
    def tasks(self) -> list[int]:
        """The positions of the tasks that a rule can speak of here."""
        if self.task is not None:
            return [self.task]
        has_task = self.instance.has_task[list(self.teams)]
        return np.flatnonzero(has_task.any(axis=0)).tolist()

    @property
    def member_slots(self) -> tuple[int, ...]:
        """Whoever is a member here fills exactly one of these."""
        if self.task is None:
            return self.slots(SlotKind.MEMBER)
        return self.task_slots(self.task)

    @property
    def most_members(self) -> int:
        """The most members that it can have."""
        most = sum(self.instance.sizes[team].max for team in self.teams)
        if self.task is None:
            return most
        task = self.instance.tasks[self.task]
        return min(most, task.lead_count.max + task.helpers.max)

    @property
    def is_optional(self) -> bool:
        """Whether it is a task that may have nobody."""
        return self.task is not None and self.instance.tasks[self.task].optional

    @property
    def team_name(self) -> str | None:
        """The name of its team, if it has just one of several."""
        if len(self.teams) != 1:
            return None
        return self.instance.team_name(self.teams[0])

    @property
    def task_name(self) -> str | None:
        """The name of its task, if it is one task."""
        if self.task is None:
            return None
        return self.instance.task_names[self.task]

    def slots(self, kind: SlotKind, task: int = 0) -> tuple[int, ...]:
        """The slot of this kind and task in each of its teams."""
        layout = self.instance.slots
        return tuple(layout.slot(team, kind, task) for team in self.teams)

    def task_slots(self, task: int) -> tuple[int, ...]:
        """The slots of a task's leads, and then those of its helpers."""
        return self.slots(SlotKind.LEAD, task) + self.slots(SlotKind.HELPER, task)

    def task_index(self, name: str) -> int:
        """The position of a task that a rule names. Within one task, any other is an error."""
        index = self.instance.task_index(name)
        if self.task not in (None, index):
            mistake = Message(
                "A rule that holds in each task can speak only of the task at hand, and in ",
                f"{self.task_name} it speaks of {name}. Either ",
                Remedy({"only": [name]}, section="rule"),
                ", or drop ",
                _WITHIN,
                ".",
            )
            raise InputError(mistake)
        return index

    def includes(self, role: Role) -> bool:
        """Whether the person in this role is a member here."""
        if role.team not in self.teams:
            return False
        return self.task is None or self.task in role.lead_tasks or self.task in role.helps

    def __str__(self) -> str:
        """Such as "Design of team Apollo"; empty for the whole."""
        parts = []
        words = self.instance.words
        if self.task_name and words.has_tasks:
            parts.append(self.task_name)
        if self.team_name:
            parts.append(f"{words.team} {self.team_name}")
        return " of ".join(parts)


def scopes(instance: Instance, scoping: Scoping) -> list[Scope]:
    """Each place where a rule holds, team by team. There is at least one."""
    teams, tasks = _teams_and_tasks(instance, scoping)
    if scoping.within == "all":
        return [Scope(instance, tuple(teams))]
    if scoping.within == "team":
        return [Scope(instance, (team,), count=len(teams)) for team in teams]

    places = []
    for team in teams:
        for task in tasks:
            if instance.has_task[team, task]:
                places.append((team, task))
    if not places:
        mistake = Message("None of the teams in ", _ONLY, " has any of the tasks in ", _ONLY, ".")
        raise InputError(mistake)
    return [Scope(instance, (team,), task, len(places)) for team, task in places]


def _teams_and_tasks(instance: Instance, scoping: Scoping) -> tuple[list[int], list[int]]:
    """The teams and the tasks that `only` leaves: all of a kind, if it names none of that kind.

    Within tasks it may name both, and a name that could be either is a task's.
    """
    team_names = instance.shape.teams
    all_teams = range(len(team_names))
    all_tasks = range(len(instance.tasks))
    if not scoping.only:
        return list(all_teams), list(all_tasks)

    folded_teams = set(map(fold, team_names))
    folded_tasks = set(map(fold, instance.task_names))
    teams = set()
    tasks = set()
    for name in scoping.only:
        is_team = fold(name) in folded_teams
        is_task = fold(name) in folded_tasks
        if scoping.within == "task" and (is_task or not is_team):
            tasks.add(instance.task_index(name))
        elif is_task and not is_team:
            remedy = Remedy({"within": "task"}, section="rule")
            raise InputError(Message(_ONLY, f" names the task {name!r}, so ", remedy, "."))
        else:
            teams.add(position(name, team_names, "team"))
    return sorted(teams or all_teams), sorted(tasks or all_tasks)
