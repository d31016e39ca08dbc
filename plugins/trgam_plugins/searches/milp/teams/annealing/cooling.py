"""One run of annealing: step while the temperature falls, and keep the best split on the way."""

import math
import time
from dataclasses import replace

import numpy as np

from trgam_core import Team
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.teams.annealing.parameters import AnnealingParameters, Schedule
from trgam_plugins.searches.milp.teams.annealing.walk import MetropolisWalk

# Relative differences that are only rounding: between two values, and from the bound.
_TIE = 1e-12
_AT_BOUND = 1e-9


def anneal(
    walk: MetropolisWalk,
    incumbent: Incumbent,
    schedule: Schedule,
    work: float,
    seconds: float,
    parameters: AnnealingParameters,
) -> None:
    """Cool down over so much work or so many seconds, whichever ends first.

    The run begins at the walk's current split, and ends early if the incumbent meets its bound.
    The incumbent is offered the best valid split of the run, even after a stop.
    """
    if walk.dearest_wish > parameters.dear_wish:
        schedule = _with_hot_start(schedule, walk.dearest_wish)
    work_before = walk.work
    began = time.monotonic()
    best = _BestSplit(walk, incumbent, parameters.work_between_offers)
    try:
        while not incumbent.is_gap_closed:
            best.update()
            incumbent.checkpoint()
            incumbent.report_if_due()
            share_of_work = (walk.work - work_before) / work
            share_of_time = (time.monotonic() - began) / seconds
            progress = max(share_of_work, share_of_time)
            if progress >= 1:
                return
            heat = _interpolate(schedule.heats, progress)
            softness = _interpolate(schedule.softnesses, progress)
            walk.step(heat, softness, schedule.keeps_total)
    finally:
        best.offer()


def _with_hot_start(schedule: Schedule, factor: float) -> Schedule:
    """The schedule with one more point at its start, which is `factor` times as hot."""
    heats = (schedule.heats[0] * factor, *schedule.heats)
    softnesses = (schedule.softnesses[0], *schedule.softnesses)
    return replace(schedule, heats=heats, softnesses=softnesses)


def _interpolate(points: tuple[float, ...], progress: float) -> float:
    """The value at a progress from 0 to 1, on a geometric path through evenly spaced points.

    >>> round(_interpolate((16, 4, 2), progress=0.25), 9)
    8.0
    """
    positions = np.linspace(0, 1, len(points))
    return math.exp(np.interp(progress, positions, np.log(points)))


class _BestSplit:
    """The best valid split that the walk has passed, until the incumbent has it."""

    def __init__(
        self, walk: MetropolisWalk, incumbent: Incumbent, work_between_offers: float
    ) -> None:
        self._walk = walk
        self._incumbent = incumbent
        self._work_between_offers = work_between_offers
        self._roles: Team | None = None
        self._value = incumbent.cutoff
        self._next_offer_at = -math.inf

    def update(self) -> None:
        """Keep the walk's split if it is the best yet, and offer the best if that is due."""
        value = self._walk.value
        if value > self._value + _TIE * abs(value):
            self._roles = self._walk.seating.as_roles()
            self._value = value
        bound = self._incumbent.bound
        meets_bound = self._value >= bound - _AT_BOUND * abs(bound)
        if meets_bound or self._walk.work > self._next_offer_at:
            self.offer()

    def offer(self) -> None:
        """Hand the split that is kept, if any, to the incumbent, which checks it in full."""
        if not self._roles:
            return
        self._incumbent.offer(self._roles)
        self._roles = None
        self._value = self._incumbent.cutoff
        self._next_offer_at = self._walk.work + self._work_between_offers
