"""Turning the arguments of `Problem.from_scores` into checked values."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats, frozen
from trgam_core.common.errors import InputError
from trgam_core.common.wording import counted
from trgam_core.model.values.candidates import Candidates, RowNumbers
from trgam_core.model.values.columns import Column, GivenColumn, cell_text
from trgam_core.model.values.task import Range, Task

# Sums and products of scores must stay finite.
_LARGEST_SCORE = 1e150


def score_table(scores: Any) -> Floats:
    """A private, read-only copy of the scores, with NaN for a blank."""
    try:
        if hasattr(scores, "columns") and hasattr(scores, "iloc"):
            scores = scores.to_numpy(dtype=np.float64, na_value=np.nan)
        elif hasattr(scores, "filled"):  # a masked array
            scores = scores.astype(np.float64).filled(np.nan)
        table = np.array(scores, np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise InputError(
            f"`scores` must be rows of numbers, all of one length ({error}). "
            "Pass names as `names` and other columns as `columns`."
        ) from None
    if table.ndim != 2 or not table.size:
        raise InputError(
            "`scores` needs a row for each candidate and a column for each task, "
            f"but its shape is {table.shape}."
        )
    if max(np.fmax.reduce(table, None), -np.fmin.reduce(table, None)) > _LARGEST_SCORE:
        row, column = np.argwhere(abs(table) > _LARGEST_SCORE)[0]
        raise InputError(
            f"The score in row {row + 1}, column {column + 1} is {table[row, column]}. "
            "Use an ordinary number, or a blank for a task that someone cannot do."
        )
    return frozen(table)


def candidate_pool(names: Any, columns: Mapping[str, Any] | None, count: int) -> Candidates:
    labels = RowNumbers(count) if names is None else _distinct(_labels("names", names, count))
    return Candidates(
        labels,
        {
            str(header): cells if isinstance(cells, Column) else GivenColumn(header, cells, labels)
            for header, cells in ({} if columns is None else columns).items()
        },
    )


def task_list(names: Any, count: int, **settings: Any) -> tuple[Task, ...]:
    """Tasks from `weights`, `leads`, `helpers`, `helps` and `lead_helps`."""
    labels = _labels(
        "tasks", [f"T{k + 1}" for k in range(count)] if names is None else names, count
    )
    repeated = [name for name, times in Counter(labels).items() if times > 1]
    if repeated:
        raise InputError(f"Two tasks are named {repeated[0]!r}. Give each a name of its own.")
    spread = {key: _per_task(key, value, count) for key, value in settings.items()}
    tasks = tuple(
        _task(name, **{key: values[index] for key, values in spread.items()})
        for index, name in enumerate(labels)
    )
    if not any(task.weight for task in tasks):
        raise InputError("Every weight is 0. Give at least one task a weight above 0.")
    return tasks


def shares(lead_share: Any) -> float | tuple[float, ...]:
    several = isinstance(lead_share, list | tuple | np.ndarray)
    values = list(lead_share) if several else [lead_share]
    if not values or not all(_is_number(value) and 0 <= value <= 1 for value in values):
        raise InputError(
            f"lead_share is {lead_share!r}. It must be a number from 0 to 1, such as 0.7, "
            "or a list with one for each load from 1 up."
        )
    return tuple(map(float, values)) if several else float(lead_share)


def _task(name: str, weights: Any, leads: Any, helpers: Any, helps: Any, lead_helps: Any) -> Task:
    if not _is_number(weights) or weights < 0:
        raise InputError(f"The weight of {name!r} is {weights!r}. It must be a number, 0 or more.")
    if not _is_count(leads) or leads < 1:
        raise InputError(f"leads of {name!r} is {leads!r}. It must be a whole number, 1 or more.")
    loads = _range("helps", helps)
    if lead_helps is not None:
        loads = _range(f"lead_helps of {name!r}", lead_helps)
    return Task(name, float(weights), int(leads), _range(f"helpers of {name!r}", helpers), loads)


def _range(what: str, value: Any) -> Range:
    ends = tuple(value) if isinstance(value, tuple | list) else (value, value)
    if len(ends) != 2 or not all(map(_is_count, ends)) or not 0 <= ends[0] <= ends[1]:
        raise InputError(
            f"{what} is {value!r}. It must be a whole number, 0 or more, "
            "or a range of two with the smaller first."
        )
    return Range(int(ends[0]), int(ends[1]))


def _per_task(key: str, value: Any, count: int) -> Sequence[Any]:
    if hasattr(value, "tolist"):
        value = value.tolist()
    # Weights and leads are never ranges, so there a tuple can only mean one for each task.
    if not isinstance(value, list | tuple if key in ("weights", "leads") else list):
        return [value] * count
    if len(value) != count:
        hint = "" if key in ("weights", "leads") else " In Python a range is a tuple: (1, 2)."
        raise InputError(
            f"{key} has {counted(len(value), 'entry', 'entries')} for {counted(count, 'task')}."
            + hint
        )
    return list(value)


def _labels(key: str, given: Any, count: int) -> tuple[str, ...]:
    labels = tuple(label if type(label) is str else cell_text(label) for label in given)
    if len(labels) != count:
        raise InputError(f"`{key}` has {len(labels)} entries, and `scores` needs {count}.")
    return labels


def _distinct(names: tuple[str, ...]) -> tuple[str, ...]:
    """Namesakes are different people, told apart by row."""
    if len(set(names)) == len(names):
        return names
    times = Counter(names)
    renamed = (
        name if times[name] == 1 else f"{name} (row {row})" for row, name in enumerate(names, 1)
    )
    return _distinct(tuple(renamed))


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


def _is_count(value: Any) -> bool:
    return _is_number(value) and value == int(value)
