"""The variables of the plain model, as a rule sees them in each of its scopes."""

from typing import NamedTuple

from tests.brute_force.reading import team_names

from .program import total

LEAD, HELPER = "lead", "helper"


class Role(NamedTuple):
    variable: int
    kind: str
    task: int
    load: int


class Seat(NamedTuple):
    """One candidate in one scope. `present` is a sum that is 1 if they are there, or else 0."""

    present: dict
    roles: list[Role]


class Team(NamedTuple):
    """`runs` has, for each optional task, the variable for "it has anybody"."""

    tasks: tuple[int, ...]
    seats: list[Seat]
    runs: dict[int, int]


def task_names(spec):
    return spec.get("tasks") or [f"T{task + 1}" for task in range(len(spec["scores"][0]))]


def scopes(spec, rule, teams):
    """Each scope's seats, and the variable that is 0 where the scope is exempt, or None."""
    is_about_all = rule["use"] in ("require", "exclude") and "only" not in rule
    within = rule.get("within", "all" if is_about_all else "team")
    if within == "task":
        names = task_names(spec)
        return [
            ([_on_task(seat, task) for seat in team.seats], team.runs.get(task))
            for team in teams
            for task in team.tasks
            if names[task] in rule.get("only", names)
        ]
    named = dict(zip(team_names(spec), teams, strict=True))
    meant = [team.seats for name, team in named.items() if name in rule.get("only", named)]
    if within == "all" and len(meant) > 1:
        meant = [[*map(_merged, zip(*meant, strict=True))]]
    return [(seats, None) for seats in meant]


def _on_task(seat, task):
    roles = [role for role in seat.roles if role.task == task]
    return Seat({role.variable: 1 for role in roles}, roles)


def _merged(seats):
    return Seat(total(s.present for s in seats), [role for s in seats for role in s.roles])
