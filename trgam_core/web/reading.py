"""Reading a draft's table. Each way of reading it is remembered, so no slider waits for that.

A table can be read in two ways. *As set*, the draft's tasks say which columns are wanted. *As
found*, the tasks are left open, as for a bare table, and only then do notes doubt them.
"""

import json
from collections.abc import Sequence
from dataclasses import asdict, replace
from functools import lru_cache
from pathlib import Path

import numpy as np

from trgam_core.common.errors import InputError, message_of
from trgam_core.common.messages import Message
from trgam_core.model.job import Job
from trgam_core.projects import Inspection, ProjectFile, checked_settings, job_of
from trgam_core.projects.inspection import inspect_with
from trgam_core.projects.jobs.scores import hints_of
from trgam_core.projects.pool import Pool, read_pool
from trgam_core.projects.readings.reader import Reader
from trgam_core.tables.hints import Hints
from trgam_core.web.draft import Draft

# The headers of the scores, or `None` for all that are found.
_Wanted = tuple[str, ...] | None


def job_on_copy(draft: Draft, settings: ProjectFile) -> Job:
    """The job that these settings describe, on the draft's copies of the tables.

    No key `file` is ever followed, since it may have come from the browser.
    """
    table = table_of(draft)
    candidates = settings.candidates.model_copy(update={"file": table.name})
    task_section = settings.task_table.model_copy(update={"file": None})
    settings = settings.model_copy(update={"candidates": candidates, "task_table": task_section})
    job = replace(job_of(settings, table.parent / draft.name), shown_as=table.name)
    if task_table := task_table_of(draft):
        return replace(job, task_table=task_table, task_table_shown_as=task_table.name)
    return job


def task_table_of(draft: Draft) -> Path | None:
    """The copy of the file that `[task_table]` names, if it names one."""
    written = draft.document.get("task_table", {}).get("file")
    if written is None:
        return None
    if written == draft.document["candidates"]["file"]:
        return table_of(draft)
    if written not in draft.files:
        raise InputError(f"The page has not been given the task table, {written!r}.")
    return draft.files[written]


def is_read(draft: Draft) -> bool:
    """Whether the table has been made sense of, so that the other steps can be shown."""
    if not draft.table:
        return False
    return bool(draft.tasks) or (draft.job != "pick" and pool_as_set(draft) is not None)


def task_names(draft: Draft) -> list[str]:
    """The tasks that the draft lists, or else those that its job finds in the table."""
    if draft.tasks or draft.job != "assign":
        return [task["name"] for task in draft.tasks]
    pool = pool_as_found(draft)
    return list(pool.table.tasks) if pool else []


def remembered_pool(path: Path, wanted: Sequence[str] | None, hints: Hints) -> Pool:
    """What `read_pool` gives, or raises, without reading the file again."""
    outcome = _pool_or_error(path, tuple(wanted) if wanted else None, _frozen(hints))
    if isinstance(outcome, Message):
        raise InputError(outcome)
    return outcome


def pool_as_set(draft: Draft) -> Pool | None:
    """The pool with the columns that the draft's tasks use, or `None` if it cannot be read."""
    return _pool(draft, _columns_used(draft))


def pool_as_found(draft: Draft) -> Pool | None:
    """The pool with all columns of scores, or `None` if it cannot be read."""
    return _pool(draft, None)


def has_chosen_tasks(draft: Draft) -> bool:
    """Whether the draft has tasks, and others than those that would be found."""
    used = _columns_used(draft)
    if not used:
        return False
    found = pool_as_found(draft)
    return not found or used != tuple(found.table.tasks)


def is_read_as_found(draft: Draft) -> bool:
    """Whether both ways of reading give the same people, tasks and scores."""
    found = pool_as_found(draft)
    used = pool_as_set(draft)
    if not found or not used or found.better != used.better:
        return False
    if found.table.names != used.table.names or found.table.tasks != used.table.tasks:
        return False
    return np.array_equal(found.scores, used.scores, equal_nan=True)


def inspection_of(draft: Draft) -> Inspection:
    """How the draft's table is read, with the notes that doubt its tasks where they apply."""
    wanted = None if is_read_as_found(draft) else _columns_used(draft)
    return _inspection(table_of(draft), wanted, _frozen(_hints_of(draft)))


def table_of(draft: Draft) -> Path:
    """The copy of the table, in the private folder."""
    if draft.table is None:
        raise InputError("This project has no table yet.")
    return draft.table


def _columns_used(draft: Draft) -> _Wanted:
    columns: list[str] = []
    for task in draft.tasks:
        columns += task.get("skills") or [task["name"]]
    return tuple(dict.fromkeys(columns)) or None


def _hints_of(draft: Draft) -> Hints:
    """How to read the table, whatever mistakes the rest of the draft may have."""
    document = {
        "job": draft.job,
        "candidates": draft.document["candidates"],
        "task_table": draft.document.get("task_table", {}),
        "team": {"everyone": draft.purpose != "pick"},
        "task": [{"name": "any"}],
    }
    return hints_of(job_on_copy(draft, checked_settings(document, draft.name)))


def _pool(draft: Draft, wanted: _Wanted) -> Pool | None:
    hints = _hints_of(draft)  # a mistaken setting is an error, and not an unreadable table
    try:
        return remembered_pool(table_of(draft), wanted, hints)
    except InputError:
        return None


@lru_cache(maxsize=6)
def _pool_or_error(path: Path, wanted: _Wanted, hints: str) -> Pool | Message:
    try:
        return read_pool(path, wanted, _thawed(hints, wanted))
    except InputError as error:
        return message_of(error)


@lru_cache(maxsize=3)
def _inspection(path: Path, wanted: _Wanted, hints: str) -> Inspection:
    return inspect_with(Reader(path, wanted, _thawed(hints, wanted)))


def _frozen(hints: Hints) -> str:
    """The hints as a key for a cache. They hold lists and dicts, so they cannot be one."""
    return json.dumps(asdict(hints))


def _thawed(hints: str, wanted: _Wanted) -> Hints:
    """Tasks are found as in a bare table, and named ones are read as a project reads them."""
    return replace(Hints(**json.loads(hints)), in_project=bool(wanted))
