"""The job `assign`: each task's places, and the task table."""

from trgam_core.web.controls import setting_with_control, value_from
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.forms import Form, chosen, sound
from trgam_core.web.loading import problem_of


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
