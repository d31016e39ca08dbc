"""The names of the rows and columns of `scores`, and a check that pandas labels agree with them.

Arguments are matched with `scores` by position. A pandas user may expect them to be matched by
label, so an argument that has the same labels in another order is refused.
"""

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
    """The names and the tasks: those given, or else a DataFrame's own, or else `None`.

    Args:
        scores: The scores, which have labels if they are a DataFrame.
        names: The candidates' names, or `None`.
        tasks: The tasks' names, or `None`.
        columns: The attributes, whose labels must be in the order of the rows.
        per_task: The settings for each task, whose labels must be in the order of the tasks.
    """
    names = _reusable(names)
    tasks = _reusable(tasks)
    if _is_pandas(scores):
        row_labels = scores.index
        task_labels = scores.columns
        # Row numbers name nobody, so ids may well be those numbers in another order.
        if not np.array_equal(row_labels, np.arange(len(row_labels))):
            names = _given_or_own("names", names, row_labels)
        tasks = _given_or_own("tasks", tasks, task_labels)
    else:
        row_labels = names.index if _is_pandas(names) else names
        task_labels = tasks.index if _is_pandas(tasks) else tasks

    if columns is not None:
        for header, cells in columns.items():
            _check_order(f"The column {header!r}", cells, row_labels)
    for argument, value in per_task.items():
        _check_order(f"`{argument}`", value, task_labels)
    return names, tasks


def _reusable(labels: Any) -> Any:
    return list(labels) if isinstance(labels, Iterator) else labels


def _is_pandas(value: Any) -> bool:
    return hasattr(value, "iloc")


def _given_or_own(argument: str, given: Any, own: Any) -> Any:
    if _is_reordered(given, own):
        raise InputError(
            f"`{argument}` has the labels of `scores` in another order, and would only rename "
            "them. Reorder the DataFrame instead."
        )
    return own if given is None else given


def _check_order(what: str, value: Any, labels: Any) -> None:
    if _is_pandas(value) and _is_reordered(value.index, labels):
        raise InputError(
            f"{what} has the labels of `scores` in another order. To match by label, use "
            "`.reindex(...)`; to match by position, use `.to_numpy()`."
        )


def _is_reordered(these: Any, those: Any) -> bool:
    """Whether two lists have the same labels, but in another order."""
    if these is None or those is None:
        return False
    if hasattr(these, "equals") and these.equals(those):  # the quick answer for a long index
        return False
    first = list(map(cell_text, these))
    second = list(map(cell_text, those))
    return first != second and sorted(first) == sorted(second)
