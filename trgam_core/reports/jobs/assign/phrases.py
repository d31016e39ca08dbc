"""Scores, and differences in them, as an organizer says them. Only ranks are called choices."""

import math
from collections.abc import Iterable

from trgam_core.analysis.assignment.seating import Shift
from trgam_core.common.text import figure
from trgam_core.common.wording import counted, listed, number, ordinal
from trgam_core.model.values.member import Member
from trgam_core.reports.view import View


def people(count: int) -> str:
    """Such as "1 person", or "3 people"."""
    return counted(count, "person", "people")


def written(view: View, score: float) -> float:
    """One of the model's scores, in the sign of the user's table."""
    return 0.0 - score if view.problem.better == "lower" else score


def short(view: View, score: float) -> str:
    """One of the model's scores beside a name: "2nd", or "4.5"."""
    if math.isnan(score):
        return "not chosen"
    value = written(view, score)
    return ordinal(int(value)) if view.has_choices else number(value)


def their(view: View, score: float) -> str:
    """The same in a sentence: "their 2nd choice", or "a score of 4.5"."""
    if view.has_choices:
        return f"their {short(view, score)} choice"
    return f"a score of {short(view, score)}"


def tasks_of(view: View, member: Member, tasks: Iterable[str]) -> str:
    """Some tasks with the person's scores, if those may be shown: "Art (1st) and Chess (3rd)"."""
    labels = list(tasks)
    if view.scores:
        labels = [f"{task} ({short(view, member.score(task))})" for task in labels]
    return listed(labels, most=len(labels))


def difference(view: View, shift: Shift) -> str:
    """A clause such as "1 more gets their 1st choice and 1 fewer their 3rd"; empty for none."""
    if shift.people:
        subject = "person is" if abs(shift.people) == 1 else "people are"
        return f"{_more(shift.people)} {subject} placed"
    if shift.places:
        subject = "place is" if abs(shift.places) == 1 else "places are"
        return f"{_more(shift.places)} {subject} filled"
    if not view.has_choices or not shift.profile:
        return total_difference(view, shift)

    (best, count), *others = shift.profile.items()
    clauses = [more_get(view, best, count)]
    clauses += [f"{_more(count)} their {short(view, score)}" for score, count in others]
    return listed(clauses, most=len(clauses))


def total_difference(view: View, shift: Shift) -> str:
    """A clause such as "the total is 3 worse"; empty if it is the same."""
    if not shift.total:
        return ""
    direction = "better" if shift.total > 0 else "worse"
    return f"the {view.units.name} is {figure(abs(shift.total))} {direction}"


def more_get(view: View, score: float, count: int) -> str:
    """Such as "2 fewer get their 1st choice"."""
    return f"{_more(count)} {'gets' if abs(count) == 1 else 'get'} {their(view, score)}"


def _more(count: int) -> str:
    return f"{abs(count):,} {'more' if count > 0 else 'fewer'}"
