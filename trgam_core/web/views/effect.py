"""What the last change did to the answer."""

from collections.abc import Iterator
from typing import NamedTuple

from trgam_core.common.text import figure
from trgam_core.common.wording import counted, listed
from trgam_core.model.solution import Solution
from trgam_core.reports.changes import moves
from trgam_core.reports.view import View

_MOST_NAMES, _MOST_MOVES = 4, 40

# A name with "leads", "helps" or "team", and with that task or team.
Place = tuple[str, str, str]


class Effect(NamedTuple):
    """A summary, a line for each move, and which places are held by a "new" or "moved" person."""

    summary: str
    moves: list[str]
    marks: dict[Place, str]


def effect(before: Solution | None, after: Solution) -> Effect:
    if not before or not after.team or not _are_comparable(before, after):
        return Effect("", [], {})
    old, new = ([member.name for member in each.members] for each in (before, after))
    joining, leaving = _missing(new, old), _missing(old, new)
    lines, places = list(moves(View(before), after.members)), _places(after) - _places(before)
    marks = {place: "new" if place[0] in joining else "moved" for place in places}
    summary = " ".join(
        [_people(joining, leaving, len(lines) - len(joining)), *_value(before, after)]
    )
    if len(lines) > _MOST_MOVES:  # then marks would be on nearly everyone
        lines, marks = [*lines[:_MOST_MOVES], f"and {len(lines) - _MOST_MOVES:,} more"], {}
    return Effect(summary, lines, marks)


def _missing(names: list[str], among: list[str]) -> list[str]:
    known = set(among)
    return [name for name in names if name not in known]


def _places(solution: Solution) -> set[Place]:
    return {
        (member.name, role, where)
        for member in solution.members
        for role, places in (
            ("leads", member.lead_tasks),
            ("helps", member.helps),
            ("team", [member.team or ""]),
        )
        for where in places
    }


def _are_comparable(before: Solution, after: Solution) -> bool:
    """After another job or other tasks, everything is new."""
    one, other = before.problem, after.problem
    has_shared_task = {task.name for task in one.tasks} & {task.name for task in other.tasks}
    jobs = [(each.shape.teams, each.shape.everyone) for each in (one, other)]
    return bool(has_shared_task) and jobs[0] == jobs[1]


def _people(joining: list[str], leaving: list[str], moving: int) -> str:
    parts = [
        f"{listed(names, _MOST_NAMES)} {verb}{'s' * (len(names) == 1)}"
        for names, verb in ((joining, "join"), (leaving, "leave"))
        if names
    ]
    if moving:
        parts.append(counted(moving, "member moves", "members move"))
    return f"{'; '.join(parts) or 'Nobody moves'}."


def _value(before: Solution, after: Solution) -> Iterator[str]:
    units = View(after).units
    if units == View(before).units and before.value is not None and after.value is not None:
        old, new = (figure(units.level(value)) for value in (before.value, after.value))
        yield f"The {units.name} " + (
            f"stays {new}." if old == new else f"goes from {old} to {new}."
        )
