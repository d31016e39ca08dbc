"""A team that is given by name, on its way to roles."""

from collections.abc import Iterable

from trgam_core.common.errors import InputError
from trgam_core.common.lookup import position
from trgam_core.common.wording import listed
from trgam_core.model.problem import Problem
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
    """

    def __init__(self, problem: Problem, allow_absent: bool = False) -> None:
        self.problem = problem
        self.allow_absent = allow_absent
        self.roles: list[Role] = []
        self.absent: list[tuple[str, Role]] = []

    def candidate(self, name: str) -> int:
        """A name's row. Anyone who is no candidate is `ABSENT` if allowed, or else an error."""
        if self.allow_absent and not is_candidate(self.problem.candidates, name):
            return ABSENT
        return self.problem.candidates.index(name)

    def team(self, name: object) -> int:
        """The position of the team with this name, which may be blank if there is only one."""
        teams = self.problem.shape.teams
        text = cell_text(name)
        if text:
            return position(text, teams, "team")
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
