"""The scores that a job is about, from a file or from Python, with their names."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats, frozen
from trgam_core.common.errors import InputError
from trgam_core.common.messages import Message, Remedy
from trgam_core.common.wording import listed
from trgam_core.model.values.candidates import Candidates
from trgam_core.model.values.shape import Better
from trgam_core.model.values.source import Source
from trgam_core.model.values.task import TaskRow

# Sums and products of scores must stay finite.
_LARGEST_SCORE = 1e150


@dataclass(frozen=True, eq=False)
class ScoreTable:
    """People's scores for tasks, as the user wrote them.

    Attributes:
        scores: Shape (candidates, tasks), from `checked_scores`. NaN is a blank.
        candidates: The people of the rows.
        tasks: The names of the columns.
        better: Which scores are the good ones.
        task_rows: Each task's row in the task table, if there is one.
        source: The sheet that it was read from, if any.
    """

    scores: Floats
    candidates: Candidates
    tasks: tuple[str, ...]
    better: Better
    task_rows: tuple[TaskRow, ...] = ()
    source: Source | None = None

    def higher_is_better(self) -> Floats:
        """The scores, negated where lower is better."""
        if self.better == "higher":
            return self.scores
        return frozen(0.0 - self.scores)  # a plain minus would turn 0 into -0

    def check_everyone_has_a_score(self) -> None:
        """Raise an `InputError` that names those who could not be placed in any task."""
        blank_rows = np.flatnonzero(np.isnan(self.scores).all(axis=1))
        if not len(blank_rows):
            return
        names = [self.candidates.names[row] for row in blank_rows.tolist()]
        raise InputError(
            Message(
                "Everyone is to be placed, but there is no score at all for "
                f"{listed(map(repr, names))}. Fill in their scores. To leave someone out, ",
                Remedy({"skip": names[:1]}),
                ". To count a blank as 0, ",
                Remedy({"blank": "zero"}),
                ".",
            )
        )


def checked_scores(scores: Any) -> Floats:
    """A private, read-only copy of an array, nested lists or a DataFrame, with NaN for a blank.

    Raises:
        InputError: It is no table of numbers, or a number is too large to compute with.
    """
    try:
        table = _as_array(scores)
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
    highest = np.fmax.reduce(table, None)
    lowest = np.fmin.reduce(table, None)
    if max(highest, -lowest) > _LARGEST_SCORE:
        row, column = np.argwhere(abs(table) > _LARGEST_SCORE)[0]
        raise InputError(
            f"The score in row {row + 1}, column {column + 1} is {table[row, column]}. "
            "Use an ordinary number, or a blank for a task that someone cannot do."
        )
    return frozen(table)


def _as_array(scores: Any) -> Floats:
    is_data_frame = hasattr(scores, "columns") and hasattr(scores, "iloc")
    is_masked_array = hasattr(scores, "filled")
    if is_data_frame:
        scores = scores.to_numpy(dtype=np.float64, na_value=np.nan)
    elif is_masked_array:
        scores = scores.astype(np.float64).filled(np.nan)
    return np.array(scores, np.float64, order="C")
