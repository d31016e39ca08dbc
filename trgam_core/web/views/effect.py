"""What the last change did to the answer."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from trgam_core.analysis.given_team import roster_of
from trgam_core.common.errors import InputError
from trgam_core.common.text import figure
from trgam_core.common.wording import counted, listed
from trgam_core.model.problem import job_name
from trgam_core.model.ranking.ranking import Difference, Ranking
from trgam_core.model.ranking.stages import ValueStage
from trgam_core.model.solution import Solution
from trgam_core.model.values.words import Noun
from trgam_core.reports.changes import moves
from trgam_core.reports.view import View

_MOST_NAMES = 4
_MOST_MOVES = 40


class Seat(NamedTuple):
    """One place on the board that has a person's name.

    Attributes:
        name: The person.
        role: "leads", "helps" or "team".
        where: The task or, for "team", the team.
    """

    name: str
    role: str
    where: str


class Effect(NamedTuple):
    """The difference between two answers.

    Attributes:
        summary: Such as "Fay joins; Ada leaves. The value goes from 8 to 7."
        moves: A line for each member who is new or has other roles.
        marks: "new" or "moved", for each seat that has changed hands.
    """

    summary: str
    moves: list[str]
    marks: dict[Seat, str]


def effect(before: Solution | None, after: Solution) -> Effect:
    """How the answer has changed. It is empty if the two cannot be compared."""
    if not before or not after.team or not _are_comparable(before, after):
        return Effect("", [], {})
    before = _numbered_like(before, after)
    joining = _names_only_in(after, before)
    leaving = _names_only_in(before, after)
    lines = list(moves(View(before), after.members))
    summary = _who_changes(joining, leaving, len(lines) - len(joining), View(after).words.member)
    if goal_change := _goal_change(before, after):
        summary += f" {goal_change}"
    if value_change := _value_change(before, after):
        summary += f" {value_change}"

    if len(lines) > _MOST_MOVES:  # then marks would be on nearly everyone
        rest = f"and {len(lines) - _MOST_MOVES:,} more"
        return Effect(summary, [*lines[:_MOST_MOVES], rest], {})
    new_seats = _seats(after) - _seats(before)
    marks = {seat: "new" if seat.name in joining else "moved" for seat in new_seats}
    return Effect(summary, lines, marks)


def _numbered_like(before: Solution, after: Solution) -> Solution:
    """The earlier groups under the numbers of the later, since a new number moves nobody."""
    old, new = before.problem, after.problem
    are_numbered = job_name(new) == "group" and all(map(str.isdecimal, new.shape.teams))
    if not are_numbered or not before.team or old.candidates.names != new.candidates.names:
        return before

    group_of = {role.candidate: role.team for role in after.team}
    shared = Counter((role.team, group_of[role.candidate]) for role in before.team)
    # Groups that share most people are matched first, and a tie keeps the number.
    pairs = sorted(shared, key=lambda pair: (-shared[pair], pair[0] != pair[1]))
    free = set(range(len(new.shape.teams)))
    numbers: dict[int, int] = {}
    for old_number, new_number in pairs:
        if old_number not in numbers and new_number in free:
            numbers[old_number] = new_number
            free.remove(new_number)
    unmatched = [number for number in range(len(old.shape.teams)) if number not in numbers]
    numbers.update(zip(unmatched, sorted(free), strict=True))
    roles = tuple(role._replace(team=numbers[role.team]) for role in before.team)
    return replace(before, team=roles)


def _names_only_in(solution: Solution, other: Solution) -> list[str]:
    others = {member.name for member in other.members}
    return [member.name for member in solution.members if member.name not in others]


def _seats(solution: Solution) -> set[Seat]:
    seats = set()
    for member in solution.members:
        seats.add(Seat(member.name, "team", member.team or ""))
        seats.update(Seat(member.name, "leads", task) for task in member.lead_tasks)
        seats.update(Seat(member.name, "helps", task) for task in member.helps)
    return seats


def _are_comparable(before: Solution, after: Solution) -> bool:
    """After another job or other tasks, everything is new."""
    old, new = before.problem, after.problem
    old_tasks = {task.name for task in old.tasks}
    has_shared_task = any(task.name in old_tasks for task in new.tasks)
    is_same_job = old.shape.teams == new.shape.teams and old.shape.everyone == new.shape.everyone
    return has_shared_task and is_same_job and job_name(old) == job_name(new)


def _who_changes(joining: list[str], leaving: list[str], moving: int, member: Noun) -> str:
    """A sentence such as "Fay joins; Ada and Bo leave; 1 member moves"."""
    clauses = []
    if joining:
        verb = "joins" if len(joining) == 1 else "join"
        clauses.append(f"{listed(joining, _MOST_NAMES)} {verb}")
    if leaving:
        verb = "leaves" if len(leaving) == 1 else "leave"
        clauses.append(f"{listed(leaving, _MOST_NAMES)} {verb}")
    if moving:
        clauses.append(counted(moving, f"{member.one} moves", f"{member.many} move"))
    return f"{'; '.join(clauses) or 'Nobody moves'}."


def _goal_change(before: Solution, after: Solution) -> str:
    """A sentence on the goal that decides between two answers, unless their values say it all.

    Both are judged by today's goals and table. The better one may well be worth less.
    """
    ranking = Ranking(after.problem)
    if ranking.is_by_value_alone or not before.team:
        return ""
    difference = _difference(ranking, before, after)
    if difference is None:
        old_words = {goal.name: goal.description for goal in before.goals}
        changed = [goal for goal in after.goals if goal.description != old_words.get(goal.name)]
        deciding = changed[0].name if changed else None
    else:
        deciding = difference.goal

    # Today's weights may rank two values otherwise than the figures that the page has shown.
    value = next(stage for stage in ranking.stages if isinstance(stage, ValueStage))
    is_plain_value = sum(stage.goal is value.goal for stage in ranking.stages) == 1
    if deciding is None or (deciding == value.goal.name and is_plain_value):
        return ""
    words = next(goal.description for goal in after.goals if goal.name == deciding)
    if difference is None:
        return f"Now {words}."
    return f"It is {'better' if difference.sign > 0 else 'worse'} on {deciding}: {words}."


def _difference(ranking: Ranking, before: Solution, after: Solution) -> Difference | None:
    """How the new team compares with the old; `None` if a member or a task of that has gone."""
    try:
        old_team = roster_of(after.problem, before).roles
    except InputError:
        return None
    return ranking.compare(after.team, old_team)


def _value_change(before: Solution, after: Solution) -> str:
    """A sentence about the two values, or nothing if they do not measure the same thing."""
    if View(after).has_teams and before.problem.shape.goal != after.problem.shape.goal:
        return ""
    units = View(after).units
    if units != View(before).units or before.value is None or after.value is None:
        return ""
    old = figure(units.level(before.value))
    new = figure(units.level(after.value))
    if old == new:
        return f"The {units.name} stays {new}."
    aside = " Lower is better." if units.is_lower else ""
    return f"The {units.name} goes from {old} to {new}.{aside}"
