"""What a team is worth, part by part."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from trgam_core.common.text import figure
from trgam_core.common.wording import listed
from trgam_core.model.problem import Problem, bound_rules, instance_of
from trgam_core.model.rules.verdicts import WishResult
from trgam_core.model.values.member import Member, tidy
from trgam_core.model.values.role import Role, Team
from trgam_core.model.values.units import Units


@dataclass(frozen=True)
class TeamValue:
    """One of the teams of a result.

    Attributes:
        name: Its name; "1" for a lone team that was given none.
        value: The sum of its members' values, before rewards and penalties.
        members: Its members.
    """

    name: str
    value: float
    members: tuple[Member, ...]

    def to_dict(self) -> dict[str, Any]:
        """The team as it appears in JSON."""
        return {"name": self.name, "value": tidy(self.value)}


def team_values(problem: Problem, team: Team) -> tuple[TeamValue, ...]:
    """The roles of all the teams, sorted into those teams; empty if there are no roles."""
    if not team:
        return ()
    values = instance_of(problem).team_values(team)
    by_team: list[list[Role]] = [[] for _ in values]
    for role in team:
        by_team[role.team].append(role)
    teams = []
    for name, value, roles in zip(problem.shape.teams, values, by_team, strict=True):
        teams.append(TeamValue(name, value, problem.members(roles)))
    return tuple(teams)


def wish_results(problem: Problem, team: Team) -> tuple[WishResult, ...]:
    """How a team fares under each wish and each rewarding rule; empty if there are no roles."""
    if not team:
        return ()
    return bound_rules(problem).wish_results(team)


def wish_remarks(wishes: Iterable[WishResult], units: Units) -> Iterator[str]:
    """A line for each wish that is broken, and for each reward."""
    for wish in wishes:
        details = f"adds {figure(units.level(wish.value))}"
        if not wish.held:
            names = [name for breach in wish.breaches for name in breach.who]
            if names:
                details = f"{listed(dict.fromkeys(names))}; {details}"
            yield f"Wish broken: {wish.label} ({details})"
        elif wish.value:
            yield f"Reward: {wish.label} ({details})"


def wish_value(wishes: tuple[WishResult, ...]) -> float:
    """The rewards less the penalties."""
    return math.fsum(wish.value for wish in wishes)
