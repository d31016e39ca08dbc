"""Correcting how the table is read."""

import json
from statistics import fmean
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.common.messages import UNKNOWN
from trgam_core.projects import table_settings
from trgam_core.web import typed
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.forms import Form, chosen, is_ticked
from trgam_core.web.edits.job import with_fresh_counts
from trgam_core.web.reading import (
    columns_used,
    has_chosen_tasks,
    inspection_of,
    is_read_as_found,
    pool_of,
)

_SETTINGS = {
    "sheet": "Sheet",
    "range": "Range",
    "orientation": "Layout",
    "name": "Names",
    "better": "Better scores",
    "blank": "Blanks",
    "score": "Scores",
    "repeats": "Repeated results",
    "encoding": "Encoding",
    "separator": "Separator",
    "decimal": "Decimal mark",
}
# The settings that lose their meaning when another one changes.
_DEPENDENTS = {
    "sheet": ("range", "orientation", "name", "score", "skip"),
    "range": ("name",),
    "orientation": ("name", "skip"),
}


def set_reading(draft: Draft, form: Form) -> Change:
    key, text = form["key"], form["value"]
    label, value = chosen(_SETTINGS, key), text if key == "separator" else text.strip()
    changes: dict[str, Any] = {**dict.fromkeys(_DEPENDENTS.get(key, ())), key: value or None}
    if key == "blank" and value not in ("", "unable", "zero"):
        changes[key] = typed.number(value)
    return Change(_reread(draft, changes), f"{label}: {value or 'automatic'}")


def adopt_reading(draft: Draft, form: Form) -> Change:
    """One of the readings that the inspection offers."""
    settings = json.loads(form["settings"])
    if not isinstance(settings, dict) or UNKNOWN in settings.get("levels", {}).values():
        raise InputError("Say first what each word is worth.")
    tasks, document = settings.pop("tasks", None), draft.copy()
    if tasks:
        document["candidates"] |= settings
        return Change(
            _readable(draft, _with_tasks(draft.edited(document), tasks)), "Chose the tasks"
        )
    return Change(_reread(draft, settings), "Read the table in another way")


def set_levels(draft: Draft, form: Form) -> Change:
    levels: dict[str, Any] = {}
    for word, text in zip(form.getlist("word"), form.getlist("score"), strict=False):
        if word.strip() and text.strip():
            levels[word] = "unable" if text.strip().lower() == "unable" else typed.number(text)
    return Change(_reread(draft, {"levels": levels or None}), "Gave the words their scores")


def set_skipped(draft: Draft, form: Form) -> Change:
    name = form["name"]
    names = [each for each in draft.document["candidates"].get("skip", []) if each != name]
    skip = [*names, name] if is_ticked(form) else names
    label = f"{'Left out' if is_ticked(form) else 'Took back'} {name}"
    after = _reread(draft, {"skip": skip or None})
    return Change(after.edited(after.document, refit=after.job != "pick"), label)


def set_column(draft: Draft, form: Form) -> Change:
    name = form["name"]
    names = [task["name"] for task in draft.tasks if task["name"] != name]
    if not names and not is_ticked(form):
        raise InputError("There must be at least one task.")
    after = _readable(draft, _with_tasks(draft, [*names, name] if is_ticked(form) else names))
    old, new = (pool_of(each, columns_used(each)) for each in (draft, after))
    if old and new and old.better != new.better:  # this column alone showed the direction
        document = after.copy()
        document["candidates"]["better"] = old.better
        after = after.edited(document)
    return Change(after, f"{name} is {'a' if is_ticked(form) else 'no'} task")


def with_tasks_found(draft: Draft) -> Draft:
    """The draft with the tasks that its table suggests, or with none if that cannot be read."""
    if not (pool := pool_of(draft, None)):
        return draft.edited(draft.copy() | {"task": []})
    draft = _with_tasks(draft, list(pool.table.tasks))
    if is_read_as_found(draft):
        return draft
    # Named tasks change how the rest is found, so here what was found must be written down.
    file = draft.document["candidates"]["file"]
    found = table_settings(pool, pool.problem(tasks=pool.table.tasks), file)["candidates"]
    return draft.edited(draft.copy() | {"candidates": found})


def _reread(draft: Draft, changes: dict[str, Any]) -> Draft:
    """Tasks that the user chose stay if they can. Others follow the new reading."""
    document = draft.copy()
    document["candidates"] |= changes
    after = draft.edited(document)
    is_turned = changes.keys() & {"sheet", "range", "orientation"}
    if not has_chosen_tasks(draft) or (is_turned and not pool_of(after, columns_used(after))):
        after = with_tasks_found(after)
    return _readable(draft, after)


def _readable(before: Draft, after: Draft) -> Draft:
    """A reading that fails is kept only as a step towards one that works."""
    if not pool_of(after, columns_used(after)):
        found, did_read = inspection_of(after), pool_of(before, columns_used(before))
        if found.error and did_read and not (found.readings or found.unknown_words):
            raise InputError(found.error)
    return after


def _with_tasks(draft: Draft, names: list[str]) -> Draft:
    old = {task["name"]: task for task in draft.tasks}
    if names == list(old):
        return draft
    kept = [old[name] for name in names if name in old]
    weight = typed.number(f"{fmean(task.get('weight', 1) for task in kept):.2g}") if kept else 1
    counts = {key: kept[-1].get(key) for key in ("leads", "helpers")} if kept else {}
    tasks = [old.get(name) or {"name": name, "weight": weight, **counts} for name in names]
    after = draft.edited(draft.copy() | {"task": tasks}, refit=True)
    return after if kept else with_fresh_counts(after, draft.has_helpers)
