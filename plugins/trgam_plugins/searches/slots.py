"""The numbering of slots: the places that a member of a team can fill.

A role fills one slot for each task that it leads, one for each task that it helps with, and the
slot for being a member. `Problem.rule_rows` numbers them like this, here for three tasks:

    slot      0   1   2     3   4   5     6        7 ... 13
    meaning   lead 0 to 2   help 0 to 2   member   the same for the second team

    >>> layout = SlotLayout(tasks=3, teams=2)
    >>> layout.help_slot(2), layout.member, layout.per_team, layout.count
    (5, 6, 7, 14)
    >>> layout.in_team(1, layout.member)
    13
    >>> role = layout.role(candidate=8, slots=[1, 3, 5, 6])
    >>> role.lead_tasks, role.helps
    ((1,), (0, 2))
"""

from collections.abc import Sequence
from typing import Self, TypeVar

from trgam_core import Problem, Role
from trgam_plugins.arrays import Indices

_Numbers = TypeVar("_Numbers", int, Indices)


class SlotLayout:
    """Where each slot is. All but `count`, `in_team` and `team_and_slot` are about one team.

    Attributes:
        tasks: The number of tasks.
        teams: The number of teams.
        leads: The slots for leading, in the order of the tasks. So task t is led in slot t.
        helps: The slots for helping, in the order of the tasks.
        on_tasks: The slots for leading and then for helping: all but `member`.
        member: The slot that every member fills, which is the team's last.
        per_team: The number of slots of one team.
        count: The number of slots of all teams.
    """

    def __init__(self, tasks: int, teams: int = 1) -> None:
        self.tasks = tasks
        self.teams = teams
        self.leads = slice(0, tasks)
        self.helps = slice(tasks, 2 * tasks)
        self.on_tasks = slice(0, 2 * tasks)
        self.member = 2 * tasks
        self.per_team = 2 * tasks + 1
        self.count = teams * self.per_team

    @classmethod
    def of(cls, problem: Problem) -> Self:
        """The layout that the problem's `rule_rows` use."""
        return cls(len(problem.tasks), len(problem.sizes))

    def help_slot(self, task: _Numbers) -> _Numbers:
        """The slot for helping with a task."""
        return self.tasks + task

    def kind_and_task(self, slot: _Numbers) -> tuple[_Numbers, _Numbers]:
        """For a slot of `on_tasks`: 0 if it leads or 1 if it helps, and its task."""
        return divmod(slot, self.tasks)

    def in_team(self, team: _Numbers | int, slot: _Numbers) -> _Numbers:
        """The number, among the slots of all teams, of one team's slot."""
        return team * self.per_team + slot

    def team_and_slot(self, slot: _Numbers) -> tuple[_Numbers, _Numbers]:
        """The inverse of `in_team`."""
        return divmod(slot, self.per_team)

    def role(self, candidate: int, slots: Sequence[int], team: int = 0) -> Role:
        """The role that fills these slots. Any number outside `on_tasks` is ignored."""
        led = tuple(slot for slot in slots if 0 <= slot < self.tasks)
        helped = tuple(slot - self.tasks for slot in slots if self.tasks <= slot < self.member)
        return Role(candidate, led, helped, team=team)
