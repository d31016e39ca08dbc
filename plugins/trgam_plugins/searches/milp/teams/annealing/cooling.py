"""Simulated annealing: the schedules, and keeping the best teams that the local search passes."""

import math
import time
from typing import NamedTuple

import numpy as np

from trgam_core import Team
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.teams.annealing.walk import LocalSearch

# Checking a team in full is slow, so the best one waits for this much work before it is offered.
_WORK_BETWEEN_OFFERS = 500_000


class Schedule(NamedTuple):
    """The heat and the softness at evenly spaced points, between which they fall geometrically."""

    heats: tuple[float, ...]
    softnesses: tuple[float, ...]
    keeps_total: bool = False


# Only moves that keep the merged relaxation's total: a valid end of it meets that bound.
PLATEAU = Schedule((0.2, 0.06), (0.2, 0.03), keeps_total=True)
FREE = Schedule((0.2, 0.13, 0.09, 0.06, 0.02), (0.25, 0.12, 0.06, 0.03, 0.012))


def anneal(
    search: LocalSearch,
    start: Team,
    schedule: Schedule,
    work: float,
    incumbent: Incumbent,
    seconds: float = math.inf,
) -> None:
    """Cool down over so much work or so many seconds, whichever ends first."""
    if search.dearest_wish > 2:  # such wishes would be frozen from the start
        heats, softnesses = schedule[:2]
        schedule = schedule._replace(
            heats=(heats[0] * search.dearest_wish, *heats), softnesses=(softnesses[0], *softnesses)
        )
    search.take(start)
    first_work, began, best = search.work, time.monotonic(), _Best(search, incumbent)
    try:
        while not incumbent.is_gap_closed:
            best.update()
            incumbent.checkpoint()
            incumbent.report_if_due()
            spent = (search.work - first_work) / work, (time.monotonic() - began) / seconds
            if (progress := max(spent)) >= 1:
                return
            heat, softness = (_between(ends, progress) for ends in schedule[:2])
            search.step(heat, softness, schedule.keeps_total)
    finally:
        best.offer()


def _between(points: tuple[float, ...], progress: float) -> float:
    return math.exp(np.interp(progress, np.linspace(0, 1, len(points)), np.log(points)))


class _Best:
    """The best teams that the search has passed, until the incumbent has them."""

    def __init__(self, search: LocalSearch, incumbent: Incumbent) -> None:
        self._search, self._incumbent = search, incumbent
        self._team: Team | None = None
        self._value, self._offered_at = incumbent.cutoff, -math.inf

    def update(self) -> None:
        search, incumbent = self._search, self._incumbent
        if (value := search.value) > self._value + 1e-12 * abs(value):
            self._team, self._value = search.seating.as_roles(), value
        meets_bound = self._value >= incumbent.bound - 1e-9 * abs(incumbent.bound)
        if self._team and (meets_bound or search.work > self._offered_at + _WORK_BETWEEN_OFFERS):
            self.offer()

    def offer(self) -> None:
        if self._team:
            self._incumbent.offer(self._team)
            self._team, self._value = None, self._incumbent.cutoff
            self._offered_at = self._search.work
