"""Correcting how the table is read."""

import json
from statistics import fmean
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.common.messages import UNKNOWN
from trgam_core.projects.starter import candidates_keys
from trgam_core.web import typed
from trgam_core.web.controls import setting_with_control, value_from
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.forms import Form, is_ticked
from trgam_core.web.edits.group import usual_rules, with_usual_settings
from trgam_core.web.edits.pick import with_fresh_counts
from trgam_core.web.reading import (
    has_chosen_tasks,
    inspection_of,
    is_read_as_found,
    pool_as_found,
    pool_as_set,
    task_names,
)

# The settings that say where the table is, each with those that lose their meaning when it changes.
_DEPENDENTS = {
    "sheet": ("range", "orientation", "name", "choices", "task_column", "score", "skip"),
    "range": ("name",),
    "orientation": ("name", "choices", "task_column", "skip"),
    "choices": ("orientation", "task_column"),
    "task_column": ("orientation", "choices"),
    "no_header": ("name", "choices", "task_column", "score"),
}


def set_reading(draft: Draft, form: Form) -> Change:
    """Set the `key` of the section `[candidates]`."""
    key = form["key"]
    text = form["value"]
    setting = setting_with_control("candidates", key, draft.job)
    changes = dict.fromkeys(_DEPENDENTS.get(key, ()))
    changes[key] = value_from(setting, text)
    shown = "automatic" if changes[key] is None else text
    return Change(_reread(draft, changes), f"{setting.label}: {shown}")


def adopt_reading(draft: Draft, form: Form) -> Change:
    """Take the `settings` of one of the readings that the inspection offers."""
    settings = json.loads(form["settings"])
    if not isinstance(settings, dict) or UNKNOWN in settings.get("levels", {}).values():
        raise InputError("Say first what each word is worth.")
    tasks = settings.pop("tasks", None)
    if not tasks:
        return Change(_reread(draft, settings), "Read the table in another way")
    after = _with_tasks(_with_reading(draft, settings), tasks)
    return Change(_readable(draft, after), "Chose the tasks")


def set_levels(draft: Draft, form: Form) -> Change:
    """Give each `word` its `score`. A word that is left without one is dropped."""
    levels: dict[str, Any] = {}
    for word, text in zip(form.getlist("word"), form.getlist("score"), strict=False):
        if not word.strip() or not text.strip():
            continue
        is_unable = text.strip().lower() == "unable"
        levels[word] = "unable" if is_unable else typed.number(text)
    return Change(_reread(draft, {"levels": levels or None}), "Gave the words their scores")


def set_skipped(draft: Draft, form: Form) -> Change:
    """Leave out the row with this `name`, or take it back."""
    name = form["name"]
    skip = [other for other in draft.document["candidates"].get("skip", []) if other != name]
    if is_ticked(form):
        skip.append(name)
    after = _reread(draft, {"skip": skip or None})
    # Where everyone is placed, the counts depend on how many there are.
    must_refit = after.job == "pick" and after.purpose != "pick"
    after = after.edited(after.document, refit=must_refit)
    return Change(after, f"Left out {name}" if is_ticked(form) else f"Took back {name}")


def set_column(draft: Draft, form: Form) -> Change:
    """Say whether the column with this `name` is a task."""
    name = form["name"]
    names = [task for task in task_names(draft) if task != name]
    if is_ticked(form):
        names.append(name)
    if not names:
        raise InputError("There must be at least one task.")
    after = _readable(draft, _with_tasks(draft, names))

    old_pool = pool_as_set(draft)
    new_pool = pool_as_set(after)
    if old_pool and new_pool and old_pool.better != new_pool.better:
        # This column alone showed the direction.
        after = _with_reading(after, {"better": old_pool.better})
    return Change(after, f"{name} is a task" if is_ticked(form) else f"{name} is no task")


def with_tasks_found(draft: Draft) -> Draft:
    """The draft with the tasks that its table suggests, or with none if that cannot be read."""
    if draft.job != "pick" and not draft.tasks:
        return draft  # these jobs find any tasks by themselves
    pool = pool_as_found(draft)
    if not pool:
        return draft.edited(draft.copy() | {"task": []})
    draft = _with_tasks(draft, list(pool.table.tasks))
    if is_read_as_found(draft):
        return draft
    # Named tasks change how the rest is found, so here what was found must be written down.
    found = candidates_keys(pool, draft.document["candidates"]["file"])
    return draft.edited(draft.copy() | {"candidates": found})


def _with_reading(draft: Draft, changes: dict[str, Any]) -> Draft:
    document = draft.copy()
    document["candidates"] |= changes
    return draft.edited(document)


def _reread(draft: Draft, changes: dict[str, Any]) -> Draft:
    """The draft with other settings for reading, and with the tasks that these lead to.

    Tasks that the user chose stay if they can.
    """
    after = _with_reading(draft, changes)
    if draft.job == "group" and draft.document.get("rule", []) == usual_rules(draft):
        after = with_usual_settings(after)  # which follow the columns, until the user chooses
    has_moved = any(key in changes for key in _DEPENDENTS)
    if not has_chosen_tasks(draft) or (has_moved and not pool_as_set(after)):
        after = with_tasks_found(after)
    return _readable(draft, after)


def _readable(before: Draft, after: Draft) -> Draft:
    """The draft `after`. A reading that fails is kept only as a step towards one that works."""
    if pool_as_set(after):
        return after
    inspection = inspection_of(after)
    has_a_way_on = inspection.readings or inspection.unknown_words
    if inspection.error and pool_as_set(before) and not has_a_way_on:
        raise InputError(inspection.error)
    return after


def _with_tasks(draft: Draft, names: list[str]) -> Draft:
    """The draft with these tasks. A new one is like those that stay."""
    old = {task["name"]: task for task in draft.tasks}
    if names == list(old):
        return draft
    if draft.job != "pick":
        tasks = [old.get(name, {"name": name}) for name in names]
        return draft.edited(draft.copy() | {"task": tasks})

    kept = [old[name] for name in names if name in old]
    usual: dict[str, Any] = {"weight": 1}
    if kept:
        mean_weight = fmean(task.get("weight", 1) for task in kept)
        usual["weight"] = typed.number(f"{mean_weight:.2g}")
        usual["leads"] = kept[-1].get("leads")
        usual["helpers"] = kept[-1].get("helpers")
    tasks = [old.get(name) or {"name": name, **usual} for name in names]
    after = draft.edited(draft.copy() | {"task": tasks}, refit=True)
    if kept:
        return after
    # Whoever ranks some tasks expects one of them, and not a second to help with.
    pool = pool_as_set(after)
    has_choices = pool is not None and pool.table.orientation == "choices"
    return with_fresh_counts(after, draft.has_helpers and not has_choices)
