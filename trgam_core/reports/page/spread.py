"""The members' scores against the pool's, summed up so that any pool takes the same room."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.model.problem import Problem
from trgam_core.model.values.member import Member

_BINS = 30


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


def spreads(problem: Problem, members: Sequence[Member]) -> list[Spread]:
    found = []
    for task, column in zip(problem.tasks, problem.scores.T, strict=True):
        on_task = [member for member in members if task.name in member.lead_tasks]
        on_task += [member for member in members if task.name in member.helps]
        if able := [member for member in on_task if not math.isnan(member.score(task.name))]:
            found.append(_spread(task.name, column[~np.isnan(column)], able))
    return found


def _spread(task: str, scores: Floats, members: Sequence[Member]) -> Spread:
    lowest, highest = float(scores.min()), float(scores.max())

    def positions(values: Floats) -> Floats:
        span = highest - lowest
        return 100 * (values - lowest) / span if span else np.full_like(values, 50)

    # Whole scores get a bin each, or else some bins would take two of them and some one.
    is_whole = 0 < highest - lowest <= _BINS * 1.5 and bool((scores == scores.round()).all())
    step = 100 / (highest - lowest if is_whole else _BINS)
    counts = np.bincount(np.rint(positions(scores) / step).astype(np.intp)).tolist()
    bins = [(index * step, 100 * size / max(counts)) for index, size in enumerate(counts) if size]
    own = np.array([member.score(task) for member in members])
    ranked = [
        RankedScore(
            member.name, task in member.lead_tasks, score, 1 + int((scores > score).sum()), at
        )
        for member, score, at in zip(members, own.tolist(), positions(own).tolist(), strict=True)
    ]
    return Spread(task, len(scores), lowest, highest, bins, ranked)
