"""The names of the rows and columns of `scores`, and a check that pandas labels agree with them."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from trgam_core.common.errors import InputError
from trgam_core.model.values.columns import cell_text


def axis_labels(
    scores: Any,
    names: Any,
    tasks: Any,
    columns: Mapping[str, Any] | None,
    per_task: Mapping[str, Any],
) -> tuple[Any, Any]:
    """The names and the tasks: those given, or else a DataFrame's own."""
    names, tasks = (list(each) if isinstance(each, Iterator) else each for each in (names, tasks))
    rows, headers = (each.index if hasattr(each, "iloc") else each for each in (names, tasks))
    if hasattr(scores, "iloc"):
        rows, headers = scores.index, scores.columns
        # Row numbers name nobody, so ids may well be those numbers in another order.
        if not np.array_equal(rows, np.arange(len(rows))):
            names = _renamed("names", names, rows)
        tasks = _renamed("tasks", tasks, headers)
    for header, cells in ({} if columns is None else columns).items():
        _check_order(f"The column {header!r}", cells, rows)
    for key, value in per_task.items():
        _check_order(f"`{key}`", value, headers)
    return names, tasks


def _renamed(key: str, given: Any, own: Any) -> Any:
    if _reordered(given, own):
        raise InputError(
            f"`{key}` has the labels of `scores` in another order, and would only rename them. "
            "Reorder the DataFrame instead."
        )
    return own if given is None else given


def _check_order(what: str, value: Any, labels: Any) -> None:
    if hasattr(value, "iloc") and _reordered(value.index, labels):
        raise InputError(
            f"{what} has the labels of `scores` in another order. To match by label, use "
            "`.reindex(...)`; to match by position, use `.to_numpy()`."
        )


def _reordered(these: Any, those: Any) -> bool:
    if these is None or those is None or (hasattr(these, "equals") and these.equals(those)):
        return False
    first, second = list(map(cell_text, these)), list(map(cell_text, those))
    return first != second and sorted(first) == sorted(second)
