"""The members' scores against the pool's, summed up so that any pool takes the same room.

If the pool scores 2, 2, 4 and 6 on a task, the axis runs from 2 to 6. Its histogram has a full bar
at 0%, and half bars at 50% and 100%. A member who scores 4 is marked at 50%, with the rank 2.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.model.problem import Problem
from trgam_core.model.values.member import Member

_BINS = 30
# Whole scores get a bin each up to this span, or else some bins would take two and some one.
_WIDEST_WHOLE_SPAN = 45
_MOST_NAMED = 12


class RankedScore(NamedTuple):
    """One member's score for a task. The pool's best has rank 1, and `position` is in per cent."""

    name: str
    is_lead: bool
    score: float
    rank: int
    position: float


class Bin(NamedTuple):
    """One bar of a histogram, in per cent of the axis and of the tallest bar."""

    position: float
    height: float


class Spread(NamedTuple):
    """One task's scores, in the user's own sign.

    Attributes:
        task: Its name.
        people: How many candidates have a score for it.
        lowest: The score at the start of the axis.
        highest: The score at its end.
        bins: The histogram of the pool, without its empty bins.
        ranked: The members who are on the task, leads first.
    """

    task: str
    people: int
    lowest: float
    highest: float
    bins: list[Bin]
    ranked: list[RankedScore]

    @property
    def is_crowded(self) -> bool:
        """Whether too many members are on the task to name them all."""
        return len(self.ranked) > _MOST_NAMED

    @property
    def marks(self) -> list[tuple[bool, float]]:
        """For each mark, whether it is a lead's, and where. Leads come last, to be drawn on top."""
        return sorted({(score.is_lead, round(score.position, 1)) for score in self.ranked})


def spreads(problem: Problem, members: Sequence[Member]) -> list[Spread]:
    """A spread for each task on which some member has a score."""
    sign = -1 if problem.better == "lower" else 1
    charts = []
    for task, scores in zip(problem.tasks, problem.scores.T, strict=True):
        on_task = [member for member in members if task.name in member.lead_tasks]
        on_task += [member for member in members if task.name in member.helps]
        scored = [member for member in on_task if not math.isnan(member.score(task.name))]
        if scored:
            charts.append(_spread(task.name, scores[~np.isnan(scores)], scored, sign))
    return charts


def _spread(task: str, pool_scores: Floats, members: Sequence[Member], sign: int) -> Spread:
    """One task's spread. `pool_scores` are higher when better, and `sign` makes them the user's."""
    shown = sign * pool_scores
    lowest, highest = float(shown.min()), float(shown.max())

    own_scores = np.array([member.score(task) for member in members])
    positions = _positions(sign * own_scores, lowest, highest).tolist()
    ranked = []
    for member, score, position in zip(members, own_scores.tolist(), positions, strict=True):
        rank = 1 + int((pool_scores > score).sum())
        is_lead = task in member.lead_tasks
        ranked.append(RankedScore(member.name, is_lead, sign * score, rank, position))
    return Spread(task, len(shown), lowest, highest, _histogram(shown, lowest, highest), ranked)


def _histogram(scores: Floats, lowest: float, highest: float) -> list[Bin]:
    span = highest - lowest
    has_bin_for_each = 0 < span <= _WIDEST_WHOLE_SPAN and bool((scores == scores.round()).all())
    bin_width = 100 / (span if has_bin_for_each else _BINS)
    bin_of_score = np.rint(_positions(scores, lowest, highest) / bin_width).astype(np.intp)
    counts = np.bincount(bin_of_score).tolist()
    tallest = max(counts)
    return [
        Bin(index * bin_width, 100 * count / tallest) for index, count in enumerate(counts) if count
    ]


def _positions(scores: Floats, lowest: float, highest: float) -> Floats:
    """Scores in per cent of the axis. If all of the pool's are equal, they are in the middle."""
    if lowest == highest:
        return np.full_like(scores, 50)
    return 100 * (scores - lowest) / (highest - lowest)
