"""Turning the arguments of `Problem.from_scores` about the table into checked values."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats, frozen
from trgam_core.common.errors import InputError
from trgam_core.common.wording import listed
from trgam_core.model.values.candidates import Candidates, RowNumbers
from trgam_core.model.values.columns import Column, GivenColumn, cell_text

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


def task_names(names: Any, count: int) -> tuple[str, ...]:
    given = [f"T{k + 1}" for k in range(count)] if names is None else names
    labels = _labels("tasks", given, count)
    if repeated := [name for name, times in Counter(labels).items() if times > 1]:
        raise InputError(f"Two tasks are named {repeated[0]!r}. Give each a name of its own.")
    return labels


def check_all_can_be_placed(scores: Floats, pool: Candidates) -> None:
    if blank := np.flatnonzero(np.isnan(scores).all(axis=1)).tolist():
        names = listed(repr(pool.names[row]) for row in blank)
        raise InputError(
            f"Everyone is to be placed, but there is no score at all for {names}. Fill in their "
            "scores, take them out of the table, or let `blank` say what a blank counts as."
        )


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
