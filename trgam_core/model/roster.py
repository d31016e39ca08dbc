"""A team that is given by name, on its way to roles."""

from collections.abc import Iterable
from functools import cached_property

from trgam_core.common.errors import InputError
from trgam_core.common.lookup import position
from trgam_core.common.wording import fold, listed
from trgam_core.model.problem import Problem, words_of
from trgam_core.model.values.candidates import is_candidate
from trgam_core.model.values.columns import cell_text
from trgam_core.model.values.role import Role

# In place of a row, this stands for a member who is no candidate.
ABSENT = -1


class Roster:
    """Collects the members. Whether they make a valid team is for the caller to judge.

    Attributes:
        roles: The role of each member who is a candidate.
        absent: The name and the role of each member who is no candidate, where that is allowed.
        cancelled: A member's name and a task's, for each task of theirs that no longer exists.
        displaced: A member's name and their team's, where that team no longer exists.
    """

    def __init__(self, problem: Problem, allow_absent: bool = False) -> None:
        self.problem = problem
        self.allow_absent = allow_absent
        self.roles: list[Role] = []
        self.absent: list[tuple[str, Role]] = []
        self.cancelled: list[tuple[str, str]] = []
        self.displaced: list[tuple[str, str]] = []

    def candidate(self, name: str) -> int:
        """A name's row. Anyone who is no candidate is `ABSENT` if allowed, or else an error."""
        if self.allow_absent and not is_candidate(self.problem.candidates, name):
            return ABSENT
        return self.problem.candidates.index(name)

    def has_task(self, task: str) -> bool:
        """Whether the problem has a task of this name."""
        return fold(task) in self._task_keys

    def tasks(self, name: str, tasks: Iterable[str]) -> list[int]:
        """The positions of a member's tasks. An unknown one is `cancelled`, or else an error."""
        may_be_gone = self.allow_absent and words_of(self.problem).cancels_tasks
        positions = []
        for task in tasks:
            if may_be_gone and not self.has_task(task):
                self.cancelled.append((name, task))
            else:
                positions.append(self.problem.task_index(task))
        return positions

    @cached_property
    def _task_keys(self) -> set[str]:
        return {fold(task.name) for task in self.problem.tasks}

    def team(self, name: object) -> int:
        """The position of the team with this name, which may be blank if there is only one."""
        teams = self.problem.shape.teams
        text = cell_text(name)
        if text:
            return position(text, teams, words_of(self.problem).team.one)
        if len(teams) > 1:
            raise InputError(f"Each member needs a team: one of {listed(map(repr, teams))}.")
        return 0

    def add(
        self, candidate: int, name: str, leads: Iterable[int], helps: Iterable[int], team: int
    ) -> None:
        """Add a member, whose row comes from `candidate`. Tasks and team are given by position."""
        role = Role(candidate, tuple(sorted(leads)), tuple(sorted(helps)), team=team)
        if candidate == ABSENT:
            self.absent.append((cell_text(name), role))
        else:
            self.roles.append(role)
