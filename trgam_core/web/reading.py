"""Reading a draft's table. Each way of reading it is remembered, so no slider waits for that."""

import json
from collections.abc import Sequence
from dataclasses import asdict, replace
from functools import lru_cache
from pathlib import Path

import numpy as np

from trgam_core.common.errors import InputError, message_of
from trgam_core.projects import Inspection, checked_settings
from trgam_core.projects.inspection import inspect_with
from trgam_core.projects.pool import Pool, read_pool
from trgam_core.projects.readings.reader import Reader
from trgam_core.tables.hints import Hints
from trgam_core.web.draft import Draft

Wanted = tuple[str, ...] | None


def remembered_pool(path: Path, wanted: Sequence[str] | None, hints: Hints) -> Pool:
    found = _pool(path, tuple(wanted) if wanted else None, json.dumps(asdict(hints)))
    if isinstance(found, str):
        raise InputError(found)
    return found


def pool_of(draft: Draft, wanted: Wanted) -> Pool | None:
    """The pool with these columns, or else with all that are found; `None` if it cannot be read."""
    hints = hints_of(draft)
    try:
        return remembered_pool(table_of(draft), wanted, hints)
    except InputError:
        return None


def columns_used(draft: Draft) -> Wanted:
    names = (name for task in draft.tasks for name in task.get("skills") or [task["name"]])
    return tuple(dict.fromkeys(names)) or None


def has_chosen_tasks(draft: Draft) -> bool:
    """Whether the tasks are others than those that would be found."""
    used, found = columns_used(draft), pool_of(draft, None)
    return bool(used and (not found or used != tuple(found.table.tasks)))


def is_read_as_found(draft: Draft) -> bool:
    """Whether the project reads the table just as it is read with its tasks left open."""
    one, other = pool_of(draft, None), pool_of(draft, columns_used(draft))
    if not one or not other or one.better != other.better:
        return False
    is_labelled_alike = (one.table.names, one.table.tasks) == (other.table.names, other.table.tasks)
    return is_labelled_alike and np.array_equal(one.scores, other.scores, equal_nan=True)


def inspection_of(draft: Draft) -> Inspection:
    # Only a table whose tasks are left open gets the notes that doubt them.
    wanted = None if is_read_as_found(draft) else columns_used(draft)
    return _inspection(table_of(draft), wanted, json.dumps(asdict(hints_of(draft))))


def hints_of(draft: Draft) -> Hints:
    section = checked_settings(
        {"candidates": draft.document["candidates"], "task": [{"name": "any"}]}, draft.name
    ).candidates
    return Hints(
        **section.model_dump(exclude={"file"}), in_project=True, keep_unscored=draft.job != "pick"
    )


def table_of(draft: Draft) -> Path:
    if draft.table is None:
        raise InputError("This project has no table yet.")
    return draft.table


@lru_cache(maxsize=6)
def _pool(path: Path, wanted: Wanted, settings: str) -> Pool | str:
    try:
        return read_pool(path, wanted, _hints(path, wanted, settings))
    except InputError as error:
        return message_of(error)


@lru_cache(maxsize=3)
def _inspection(path: Path, wanted: Wanted, settings: str) -> Inspection:
    return inspect_with(Reader(path, wanted, _hints(path, wanted, settings)))


def _hints(path: Path, wanted: Wanted, settings: str) -> Hints:
    """Tasks are found as in a bare table, and named ones are read as a project reads them."""
    hints = Hints(**json.loads(settings))
    return replace(hints, in_project=bool(wanted), shown_as=path.name)  # never the private folder
