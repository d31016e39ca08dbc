"""Putting a further file to use, once it has been uploaded or pasted into `Draft.files`."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from trgam_core.common.errors import InputError
from trgam_core.model.job import Job
from trgam_core.projects.jobs.group_rules import asked_for
from trgam_core.web.draft import Change, Draft, Entry
from trgam_core.web.edits.forms import Form, sound
from trgam_core.web.edits.rules import with_entry
from trgam_core.web.reading import pool_as_set
from trgam_core.web.rule_words import is_switched_off


class FileUse(NamedTuple):
    """What a further file can be for.

    Attributes:
        title: What it holds, to follow "Paste".
        stem: The name of the file that a paste is kept in.
        hint: What to paste.
        sample: The rows of a small table of its kind.
        apply: Makes the draft use the file of this name.
    """

    title: str
    stem: str
    hint: str
    sample: tuple[tuple[str, ...], ...]
    apply: Callable[[Draft, str], Change]


def earlier_groupings(draft: Draft) -> dict[str, Entry]:
    """Each file of groups that are not to meet again, with the rule or wish that names it."""
    groupings: dict[str, Entry] = {}
    for entry in draft.entries:
        if entry.keys["use"] == "new-teammates" and not is_switched_off(entry.keys):
            groupings |= dict.fromkeys(_files_of(entry), entry)
    return groupings


def forget_grouping(draft: Draft, form: Form) -> Change:
    """No longer avoid the earlier grouping with this `name`."""
    name = form["name"]
    entry = earlier_groupings(draft).get(name)
    if entry is None:
        raise InputError("That grouping has been removed in the meantime.")
    document = draft.copy()
    if others := [file for file in _files_of(entry) if file != name]:
        document[entry.section][entry.position]["files"] = others
    else:
        del document[entry.section][entry.position]
    return Change(draft.edited(document), f"No longer avoiding {name}")


def _as_task_table(draft: Draft, name: str) -> Change:
    document = draft.copy()
    document["task_table"] = {"file": name}
    if draft.job == "assign":
        # Places that were typed would go before the table's.
        document["team"]["places"] = None
        for task in document["task"]:
            task["places"] = None
    return Change(sound(draft, draft.edited(document)), f"Took the tasks from {name}")


def _as_earlier_grouping(draft: Draft, name: str) -> Change:
    pool = pool_as_set(draft)
    if not pool:
        raise InputError("The table has not been read yet.")
    if entry := next(iter(earlier_groupings(draft).values()), None):
        keys = entry.keys | {"files": [*_files_of(entry), name]}
        after = with_entry(draft, entry, entry.section, keys)
    else:
        (keys,) = asked_for(Job(kind="group", balance=[], avoid=[Path(name)]), pool).wishes
        after = with_entry(draft, None, "wish", keys | {"label": "Avoid the earlier groups"})
    return Change(after, f"Avoiding the groups in {name}")


def _for_a_rule(draft: Draft, name: str) -> Change:
    return Change(draft, f"Added {name}, which a rule's form now offers")


def _files_of(entry: Entry) -> list[str]:
    files = entry.keys.get("files", [])
    return list(map(str, files if isinstance(files, list) else [files]))


FILE_USES = {
    "tasks": FileUse(
        "a table of tasks",
        "tasks",
        "Give a row for each task, under headers. A column such as “Places” has how many it takes.",
        (("Task", "Places"), ("Chess", "12"), ("Drama", "4-15")),
        _as_task_table,
    ),
    "earlier": FileUse(
        "earlier groups",
        "earlier-groups",
        "Give a row for each person, under the headers “Name” and “Group”.",
        (("Name", "Group"), ("Ada", "1"), ("Bo", "1"), ("Cy", "2")),
        _as_earlier_grouping,
    ),
    "rule": FileUse("a table for a rule", "table", "Copy its cells.", (), _for_a_rule),
}
