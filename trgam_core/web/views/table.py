"""The sheet, and the controls that correct how it is read."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.common.messages import UNKNOWN
from trgam_core.projects import Inspection
from trgam_core.projects.cell_roles import SheetCell
from trgam_core.web.draft import Draft
from trgam_core.web.reading import inspection_of, pool_of
from trgam_core.web.wording import message_of, plainly

_HEIGHT, _WIDTH = 40, 30


def context(draft: Draft, args: Mapping[str, str]) -> dict[str, Any]:
    given, tasks = draft.document["candidates"], [task["name"] for task in draft.tasks]
    try:
        found = inspection_of(draft)
    except InputError as error:
        return {"given": given, "found": None, "error": message_of(error)}
    usual = pool_of(draft, None)
    columns = [*(usual.table.tasks if usual else ()), *tasks, *found.tasks, *found.attributes]
    return {
        "given": given,
        "found": found,
        "error": plainly(found.error or ""),
        "summary": list(map(plainly, found.summary)),
        "notes": list(map(plainly, found.notes)),
        "columns": {name: name in tasks for name in columns},
        "people": {*found.people, *(found.table.unscored if found.table else ())},
        "words": {**dict.fromkeys(found.unknown_words), **given.get("levels", {})},
        "readings": list(_readings(found)),
        **_window(found, args),
    }


def _readings(found: Inspection) -> Iterator[dict[str, str]]:
    """Those that need no more than a click. Words get their scores in a form of their own."""
    for reading in found.readings:
        settings = dict(reading.settings)
        if UNKNOWN not in settings.get("levels", {}).values():
            place = ", ".join(settings[key] for key in ("sheet", "range") if key in settings)
            yield {"settings": json.dumps(settings), "words": reading.description, "place": place}


def _window(found: Inspection, args: Mapping[str, str]) -> dict[str, Any]:
    height, width = found.shape
    top, left = (
        int(text) if (text := args.get(key, "")).isdecimal() and int(text) < end else 0
        for key, end in (("top", height), ("left", width))
    )
    rows = found.cells(top, left, _HEIGHT, _WIDTH)
    return {
        "rows": rows,
        "letters": list(map(_letters, rows[0])) if rows else [],
        "down": _pages(top, _HEIGHT, height),
        "across": _pages(left, _WIDTH, width),
    }


def _letters(cell: SheetCell) -> str:
    return cell.address.rstrip("0123456789")


def _pages(start: int, step: int, size: int) -> dict[str, int | None]:
    end = min(start + step, size)
    return {
        "first": start + 1,
        "last": end,
        "size": size,
        "before": max(start - step, 0) if start else None,
        "after": end if end < size else None,
    }
