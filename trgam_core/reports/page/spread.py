"""The members' scores against the pool's, summed up so that any pool takes the same room."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.model.problem import Problem
from trgam_core.model.values.member import Member

_BINS = 30
_MOST_NAMED = 12


class RankedScore(NamedTuple):
    """One member's score for a task. `position` is in per cent of the axis."""

    name: str
    is_lead: bool
    score: float
    rank: int
    position: float


class Spread(NamedTuple):
    """One task's scores. Each bin is a position and a height, both in per cent."""

    task: str
    people: int
    lowest: float
    highest: float
    bins: list[tuple[float, float]]
    ranked: list[RankedScore]

    @property
    def is_crowded(self) -> bool:
        return len(self.ranked) > _MOST_NAMED

    @property
    def marks(self) -> list[tuple[bool, float]]:
        """Whether each is a lead's, and its position. The leads come last, to be drawn on top."""
        return sorted({(score.is_lead, round(score.position, 1)) for score in self.ranked})


def spreads(problem: Problem, members: Sequence[Member]) -> list[Spread]:
    found, sign = [], -1 if problem.better == "lower" else 1
    for task, column in zip(problem.tasks, problem.scores.T, strict=True):
        on_task = [member for member in members if task.name in member.lead_tasks]
        on_task += [member for member in members if task.name in member.helps]
        if able := [member for member in on_task if not math.isnan(member.score(task.name))]:
            found.append(_spread(task.name, sign * column[~np.isnan(column)], able, sign))
    return found


def _spread(task: str, scores: Floats, members: Sequence[Member], sign: int) -> Spread:
    """`scores` are in the user's own sign."""
    lowest, highest = float(scores.min()), float(scores.max())

    def positions(values: Floats) -> Floats:
        span = highest - lowest
        return 100 * (values - lowest) / span if span else np.full_like(values, 50)

    # Whole scores get a bin each, or else some bins would take two of them and some one.
    is_whole = 0 < highest - lowest <= _BINS * 1.5 and bool((scores == scores.round()).all())
    step = 100 / (highest - lowest if is_whole else _BINS)
    counts = np.bincount(np.rint(positions(scores) / step).astype(np.intp)).tolist()
    bins = [(index * step, 100 * size / max(counts)) for index, size in enumerate(counts) if size]
    own = sign * np.array([member.score(task) for member in members])
    ranks = [1 + int((sign * scores > sign * score).sum()) for score in own]
    figures = zip(own.tolist(), ranks, positions(own).tolist(), strict=True)
    ranked = [
        RankedScore(member.name, task in member.lead_tasks, *each)
        for member, each in zip(members, figures, strict=True)
    ]
    return Spread(task, len(scores), lowest, highest, bins, ranked)
