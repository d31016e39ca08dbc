"""Judging a team that someone proposes: its value, its faults, and its distance from the best."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from typing import Any

from trgam_core.analysis.scenarios import Scenarios, check_problem
from trgam_core.analysis.values import gain
from trgam_core.common.errors import InputError
from trgam_core.model.checks import faults, rule_faults
from trgam_core.model.problem import Problem
from trgam_core.model.solution import Solution
from trgam_core.model.values.team import Member, Role, tidy
from trgam_core.solving.pipeline import Pipeline

GivenTeam = str | PathLike[str] | Solution | Iterable[Any]


@dataclass(frozen=True)
class Evaluation:
    """What a proposed team is worth, and what is wrong with it.

    Attributes:
        members: The proposed team, in the order of the tasks that they lead.
        value: What it is worth. A blank score adds nothing.
        faults: A sentence for each wrong head count, impossible role and broken rule.
        broken_rules: The labels of the rules that it breaks.
        loss: How much less it is worth than the best team; `None` if no valid team was found.
            It can be negative for a team with faults.
        best: The solution of the problem. Its `status` says whether `loss` is proven.
    """

    members: tuple[Member, ...]
    value: float
    faults: tuple[str, ...]
    broken_rules: tuple[str, ...]
    loss: float | None
    best: Solution

    @property
    def valid(self) -> bool:
        """Whether the team has no faults."""
        return not self.faults

    @property
    def lead_value(self) -> float:
        """The part of the value that comes from leading."""
        return math.fsum(member.lead_value for member in self.members)

    @property
    def help_value(self) -> float:
        """The part of the value that comes from helping."""
        return math.fsum(member.help_value for member in self.members)

    def to_dict(self) -> dict[str, Any]:
        """The evaluation as `--json` prints it."""
        return {
            "valid": self.valid,
            "value": tidy(self.value),
            "lead_value": tidy(self.lead_value),
            "help_value": tidy(self.help_value),
            "members": [member.to_dict() for member in self.members],
            "faults": list(self.faults),
            "broken_rules": list(self.broken_rules),
            "loss": tidy(self.loss),
            "best": self.best.to_dict(),
        }


def evaluate(problem: Problem, team: GivenTeam, pipeline: Pipeline | None = None) -> Evaluation:
    """Value a proposed team, check it, and set it against the best one.

    Args:
        problem: The problem.
        team: The path of a team file, a solution, or the members. A member is a `Member`, a tuple
            such as `("Ann", "Design", ["Testing"])`, or a dict with `name`, `leads` and `helps`.
        pipeline: Finds the best team.
    """
    check_problem(problem)
    roles = _roles(problem, team)
    found = tuple(faults(problem, roles))
    broken = tuple(str(rule) for rule in problem.rules if rule_faults(problem, rule, roles))
    scenarios = Scenarios(problem, pipeline)
    scenarios.offer(tuple(sorted(roles, key=lambda role: (role.leads, role.candidate))))
    scenarios.adopt()
    best = scenarios.best
    loss = gain(problem, best.team, roles) if best.team else None
    return Evaluation(problem.members(roles), problem.value(roles), found, broken, loss, best)


def _roles(problem: Problem, team: GivenTeam) -> tuple[Role, ...]:
    if isinstance(team, str | PathLike):
        from trgam_core.projects import read_team

        return read_team(team, problem)
    members = team.members if isinstance(team, Solution) else team
    if isinstance(members, Mapping) or not isinstance(members, Iterable):
        raise InputError(f"The team is {team!r}. Pass a path, a solution or a list of members.")
    if roles := tuple(_role(problem, member) for member in members):
        return roles
    raise InputError("The team has no members.")


def _role(problem: Problem, member: object) -> Role:
    name: Any
    helps: Any
    match member:
        case Member(name, leads, helps):
            pass
        case {"name": name, "leads": leads, **others} if "helps" in others or not others:
            helps = others.get("helps")
        case [name, leads, *rest] if len(rest) <= 1 and not isinstance(member, Role):
            helps = rest[0] if rest else None
        case _:
            raise InputError(
                f"{member!r} is not a member. Give a name, the task that they lead and the tasks "
                "that they help with: ('Ann', 'Design', ['Testing'])."
            )
    if isinstance(helps, str) or not isinstance(helps, Iterable):
        helps = [] if helps in (None, "") else [helps]
    helped = sorted(problem.task_index(str(task)) for task in helps)
    return Role(problem.candidates.index(name), problem.task_index(str(leads)), tuple(helped))
