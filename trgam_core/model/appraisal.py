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
from trgam_core.model.values.role import Team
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
    if not team:
        return ()
    values = instance_of(problem).team_values(team)
    return tuple(
        TeamValue(name, value, problem.members([role for role in team if role.team == number]))
        for number, (name, value) in enumerate(zip(problem.shape.teams, values, strict=True))
    )


def wish_results(problem: Problem, team: Team) -> tuple[WishResult, ...]:
    return bound_rules(problem).wish_results(team) if team else ()


def wish_remarks(wishes: Iterable[WishResult], units: Units) -> Iterator[str]:
    """A line for each wish that is broken, and for each reward."""
    for wish in wishes:
        adds = f"adds {figure(units.level(wish.value))}"
        if not wish.held:
            who = listed(dict.fromkeys(name for each in wish.breaches for name in each.who))
            yield f"Wish broken: {wish.label} ({'; '.join(filter(None, [who, adds]))})"
        elif wish.value:
            yield f"Reward: {wish.label} ({adds})"


def wish_value(wishes: tuple[WishResult, ...]) -> float:
    return math.fsum(wish.value for wish in wishes)
