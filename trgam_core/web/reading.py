"""Reading a draft's table. Each way of reading it is remembered, so no slider waits for that."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from functools import lru_cache
from pathlib import Path
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.projects import Inspection, TableOptions, checked_settings, inspect_table
from trgam_core.projects.pool import Pool, read_pool
from trgam_core.projects.reading_settings import given
from trgam_core.tables.hints import Hints, ProjectHints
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


def inspection_of(draft: Draft) -> Inspection:
    # Only a table whose tasks are left open gets the notes that doubt them.
    wanted = columns_used(draft) if has_chosen_tasks(draft) else None
    settings = {**given(None, hints_of(draft)), "everyone": draft.job != "pick"}
    return _inspection(table_of(draft), wanted, json.dumps(settings))


def hints_of(draft: Draft) -> ProjectHints:
    section = checked_settings(
        {"candidates": draft.document["candidates"], "task": [{"name": "any"}]}, draft.name
    ).candidates
    return ProjectHints(**section.model_dump(exclude={"file"}), keep_unscored=draft.job != "pick")


def table_of(draft: Draft) -> Path:
    if draft.table is None:
        raise InputError("This project has no table yet.")
    return draft.table


@lru_cache(maxsize=6)
def _pool(path: Path, wanted: Wanted, hints: str) -> Pool | str:
    try:
        return read_pool(path, wanted, ProjectHints(**json.loads(hints)))
    except InputError as error:
        return str(error)


@lru_cache(maxsize=3)
def _inspection(path: Path, wanted: Wanted, settings: str) -> Inspection:
    options: dict[str, Any] = json.loads(settings)
    return inspect_table(path, TableOptions(**options, tasks=wanted))
