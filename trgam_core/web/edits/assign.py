"""The job `assign`: the columns of choices, each task's places, and the task table."""

from werkzeug.datastructures import MultiDict

from trgam_core.common.text import csv_line
from trgam_core.tables.layout.frame import headers_in
from trgam_core.web.controls import setting_with_control, value_from
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.forms import Form, chosen, sound
from trgam_core.web.edits.table import set_reading
from trgam_core.web.loading import problem_of
from trgam_core.web.reading import pool_as_set


def set_places(draft: Draft, form: Form) -> Change:
    """Give the task with this `name` places of its own, or with no `value` take them away."""
    name = form["name"]
    text = form["value"].strip()
    setting = setting_with_control("task", "places", draft.job)

    document = draft.copy()
    # A project that lists one task must list them all.
    tasks = document["task"] or [{"name": task.name} for task in problem_of(draft).tasks]
    chosen({task["name"]: task for task in tasks}, name)["places"] = value_from(setting, text)
    document["task"] = tasks
    return Change(sound(draft, draft.edited(document)), f"Places in {name}: {text or 'as usual'}")


def set_choice(draft: Draft, form: Form) -> Change:
    """Take the column `value` for the choice of this `rank`, or with no value drop that choice.

    Two columns change places if the one that is chosen has another rank already.
    """
    columns = choice_columns(draft)
    ranks = {str(rank): rank for rank in range(1, len(columns) + 2)}
    at = chosen(ranks, form["rank"]) - 1
    column = form["value"]
    columns.append("")  # for a further choice
    if column and column in columns:
        columns[columns.index(column)] = columns[at]
    columns[at] = column
    text = csv_line(filter(None, columns))
    return set_reading(draft, MultiDict({"key": "choices", "value": text}))


def choice_columns(draft: Draft) -> list[str]:
    """The columns that are read as choices, in order; none if the table has scores instead."""
    pool = pool_as_set(draft)
    if not pool or not pool.table.choices:
        return []
    return headers_in(pool.table.choices.setting)


def set_task_table(draft: Draft, form: Form) -> Change:
    """Set the `key` of the section `[task_table]`. Its `file` has no control, and is refused."""
    setting = setting_with_control("task_table", form["key"], draft.job)
    text = form["value"]
    document = draft.copy()
    document["task_table"][setting.key] = value_from(setting, text)
    return Change(sound(draft, draft.edited(document)), f"{setting.label}: {text or 'automatic'}")


def remove_task_table(draft: Draft, _: Form) -> Change:
    """Go on without the task table."""
    return Change(draft.edited(draft.copy() | {"task_table": {}}), "Removed the table of tasks")
