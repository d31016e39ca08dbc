"""Changing the goals, which are kept in order of priority."""

from trgam_core.common.errors import InputError
from trgam_core.model.values.shape import Goal
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.forms import Form, sound


def set_goal(draft: Draft, form: Form) -> Change:
    """Put the goal `value` in place of the goal `old`.

    Without `old` it is added last, and without `value` the old one is removed. If both are in the
    list, they change places.
    """
    goals = draft.goals
    old = form.get("old", "")
    new = form.get("value", "")
    if old and old not in goals:
        raise InputError("That goal has been changed or removed in the meantime.")

    if not new:
        goals = [goal for goal in goals if goal != old]
    elif old:
        swap = {old: new, new: old}
        goals = [swap.get(goal, goal) for goal in goals]
    elif new not in goals:
        goals.append(new)

    document = draft.copy()
    document["team"]["goal"] = as_setting(goals)
    after = draft.edited(document)
    return Change(sound(draft, after), f"Goal: {', then '.join(after.goals)}")


def with_measure(goals: list[str], measure: Goal) -> list[str]:
    """The goals for another job, which has its own measure of the value. The others stay.

    >>> with_measure(["total", "fair"], "weakest"), with_measure(["fair", "weakest"], "total")
    (['weakest', 'fair'], ['fair'])
    """
    replaced = [measure if goal in ("total", "weakest") else goal for goal in goals]
    changed = list(dict.fromkeys([*replaced, measure]))
    if changed[-1] == "total":  # it ends the list without being named
        changed.pop()
    return changed


def as_setting(goals: list[str]) -> str | list[str] | None:
    """The value of the key `goal`: a list, a lone name, or `None` to take the key away."""
    if len(goals) > 1:
        return goals
    return goals[0] if goals else None
