"""What the last change did to the answer."""

from collections.abc import Iterator
from typing import NamedTuple

from trgam_core.common.text import figure
from trgam_core.common.wording import counted, listed
from trgam_core.model.solution import Solution
from trgam_core.reports.changes import moved, moves
from trgam_core.reports.view import View

_MOST_NAMES, _MOST_MOVES = 4, 40


class Effect(NamedTuple):
    """A summary, a line for each move, and a mark for each person who is "new" or has "moved"."""

    summary: str
    moves: list[str]
    marks: dict[str, str]


def effect(before: Solution | None, after: Solution) -> Effect:
    if not before or not after.team or not _are_comparable(before, after):
        return Effect("", [], {})
    old, new = (dict.fromkeys(m.name for m in each.members) for each in (before, after))
    view = View(before)
    marks = {m.name: "moved" if m.name in old else "new" for m in moved(view, after.members)}
    leaving = [name for name in old if name not in new]
    lines = list(moves(view, after.members))
    if len(lines) > _MOST_MOVES:  # then marks would be on nearly everyone
        lines = [*lines[:_MOST_MOVES], f"and {len(lines) - _MOST_MOVES:,} more"]
    summary = " ".join([*_people(marks, leaving), *_value(before, after)])
    return Effect(summary, lines, marks if len(marks) <= _MOST_MOVES else {})


def _are_comparable(before: Solution, after: Solution) -> bool:
    """After another job or other tasks, everything is new."""
    one, other = before.problem, after.problem
    has_shared_task = {task.name for task in one.tasks} & {task.name for task in other.tasks}
    jobs = [(each.shape.teams, each.shape.everyone) for each in (one, other)]
    return bool(has_shared_task) and jobs[0] == jobs[1]


def _people(marks: dict[str, str], leaving: list[str]) -> Iterator[str]:
    joining = [name for name, mark in marks.items() if mark == "new"]
    for word, names in (("In", joining), ("Out", leaving)):
        if names:
            yield f"{word}: {listed(names, _MOST_NAMES)}."
    if moving := len(marks) - len(joining):
        yield f"{counted(moving, 'person moves', 'people move')}."
    if not marks and not leaving:
        yield "Nobody moves."


def _value(before: Solution, after: Solution) -> Iterator[str]:
    units = View(after).units
    if units == View(before).units and before.value is not None and after.value is not None:
        old, new = (figure(units.level(value)) for value in (before.value, after.value))
        yield f"The {units.name} " + (
            f"stays {new}." if old == new else f"goes from {old} to {new}."
        )
