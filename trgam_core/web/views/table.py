"""The sheet, and the controls that correct how it is read."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.common.messages import UNKNOWN
from trgam_core.projects import Inspection
from trgam_core.projects.cell_roles import SheetCell
from trgam_core.web.draft import Draft
from trgam_core.web.reading import inspection_of, pool_as_found, task_names
from trgam_core.web.wording import failure_text, said

# The page shows this much of the sheet at a time.
_HEIGHT = 40
_WIDTH = 30


def context(draft: Draft, args: Mapping[str, str]) -> dict[str, Any]:
    """What the step Table shows.

    Args:
        draft: A draft that has a table.
        args: May have `top` and `left`, the first row and column to show, counted from 0.

    Returns:
        `given` has the user's settings, and `found` the inspection, or `None` if the file cannot
        be opened at all. `columns` says of each header whether it is a task, and `words` has the
        score of each word in the table, or `None`.
    """
    settings = draft.document["candidates"]
    try:
        inspection = inspection_of(draft)
    except InputError as error:
        return {"given": settings, "found": None, "error": failure_text(error)}

    tasks = task_names(draft)
    usual_pool = pool_as_found(draft)
    usual_tasks = usual_pool.table.tasks if usual_pool else ()
    columns = [*usual_tasks, *tasks, *inspection.tasks, *inspection.attributes]
    unscored = inspection.table.unscored if inspection.table else ()
    return {
        "given": settings,
        "found": inspection,
        "tasks": tasks,
        "error": said(inspection.error or ""),
        "summary": _all_said(inspection.summary),
        "notes": _all_said(inspection.notes),
        "columns": {name: name in tasks for name in columns},
        "people": {*inspection.people, *unscored},
        "words": dict.fromkeys(inspection.unknown_words) | settings.get("levels", {}),
        "readings": list(_readings(inspection)),
        **_window(inspection, args),
    }


def _all_said(messages: Iterable[str]) -> list[str]:
    """In the page's words, without those that were only advice."""
    return [words for words in map(said, messages) if words]


def _readings(inspection: Inspection) -> Iterator[dict[str, str]]:
    """The other readings that need only a click. Words get their scores in a form of their own."""
    for reading in inspection.readings:
        settings = dict(reading.settings)
        if UNKNOWN in settings.get("levels", {}).values():
            continue
        place = ", ".join(settings[key] for key in ("sheet", "range") if key in settings)
        yield {"settings": json.dumps(settings), "words": reading.description, "place": place}


def _window(inspection: Inspection, args: Mapping[str, str]) -> dict[str, Any]:
    """The cells in view, with their columns' letters and a pager for each direction."""
    height, width = inspection.shape
    top = _start(args.get("top", ""), height)
    left = _start(args.get("left", ""), width)
    rows = inspection.cells(top, left, _HEIGHT, _WIDTH)
    return {
        "rows": rows,
        "letters": [_letters(cell) for cell in rows[0]] if rows else [],
        "down": _pager(top, _HEIGHT, height),
        "across": _pager(left, _WIDTH, width),
    }


def _start(text: str, size: int) -> int:
    """The position that the browser asks for, or 0 if the sheet has no such position."""
    if text.isdecimal() and int(text) < size:
        return int(text)
    return 0


def _letters(cell: SheetCell) -> str:
    return cell.address.rstrip("0123456789")


def _pager(start: int, step: int, size: int) -> dict[str, int | None]:
    """The `first` and `last` in view, counted from 1, and where the pages around them start."""
    end = min(start + step, size)
    return {
        "first": start + 1,
        "last": end,
        "size": size,
        "before": max(start - step, 0) if start else None,
        "after": end if end < size else None,
    }
