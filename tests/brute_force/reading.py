"""What a spec and a team say, with the defaults filled in."""

from fractions import Fraction
from functools import cache
from typing import NamedTuple


class Member(NamedTuple):
    person: int
    leads: tuple[int, ...]
    helps: tuple[int, ...]
    team: int


@cache
def exact(number):
    return number if isinstance(number, Fraction) else Fraction(str(number))


def members_of(team):
    return [_member(*each) for each in team]


@cache
def _member(person, led, helped, team=0):
    return Member(person, led if isinstance(led, tuple) else (led,), helped, team)


def task_index(name):
    return int(name[1:]) - 1


def people(names):
    return {int(name) - 1 for name in names}


def cell(spec, column, person):
    return exact(spec["columns"][column][person])


def sign(spec):
    return -1 if spec.get("better") == "lower" else 1


def per_task(spec, key, default):
    return spec.get(key) or [default] * len(spec["scores"][0])


def team_names(spec):
    teams = spec.get("teams") or 1
    return [str(n + 1) for n in range(teams)] if isinstance(teams, int) else list(teams)


def own_tasks(spec):
    """The tasks of each team."""
    having = per_task(spec, "task_teams", None)
    return [
        tuple(task for task, names in enumerate(having) if names is None or name in names)
        for name in team_names(spec)
    ]
