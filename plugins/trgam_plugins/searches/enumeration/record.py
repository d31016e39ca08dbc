"""The best team so far, and the trial of one line-up against it."""

import math
import time
from functools import lru_cache

import numpy as np

from trgam_core import HelperProblem, Problem, Role, SearchContext, SearchResult
from trgam_plugins.searches.enumeration.helpers import Cells, ranked, thinned
from trgam_plugins.searches.enumeration.line_ups import LineUp, seats
from trgam_plugins.searches.pattern import helping_pattern

# Teams closer than this, relative to the size of their parts, differ only by rounding.
_TIE = 1e-13
_SOLVE_EFFORT = 30
_MOST_REMEMBERED = 200_000
_SECONDS_BETWEEN_REPORTS = 0.2


class StoppedError(Exception):
    """The pipeline wants the best team so far."""


class SpentError(Exception):
    """A round has used up its effort."""


class Record:
    """What the search knows so far.

    Attributes:
        to_beat: A team matters only if it is worth more than this.
        ceiling: No team is worth more than this, unless it is a tie with the best one.
        effort: The steps left in this round.
        prices: Those of the tasks' helper places, to tell which cells are promising.
    """

    def __init__(self, problem: Problem, context: SearchContext) -> None:
        self.problem, self.context, self.seats = problem, context, seats(problem)
        self.to_beat, self.ceiling, self.effort = _below_every_team(problem), math.inf, math.inf
        self.prices = np.zeros(len(problem.tasks))
        self.value: float | None = None
        self._team: list[Role] | None = None
        self._cases: tuple[str, ...] = ()
        self._tried: dict[LineUp, float] = {}
        self._is_thinned, self._has_misfits, self._reported = False, False, -math.inf
        self._has_pattern = lru_cache(_MOST_REMEMBERED)(self._find_pattern)

    @property
    def is_proven(self) -> bool:
        return self.ceiling <= self.to_beat

    def spend(self, effort: int = _SOLVE_EFFORT) -> None:
        """Count some steps, show progress, and raise if it is time to stop."""
        if time.monotonic() > self._reported + _SECONDS_BETWEEN_REPORTS:
            self._report()
        if self.context.should_stop():
            raise StoppedError
        if self.effort <= 0:
            raise SpentError
        self.effort -= effort

    def consider(self, line_up: LineUp, aim: float = -math.inf) -> float:
        """Look for the line-up's best allowed team, among those worth more than `aim`.

        Returns:
            A value that its teams which are still unseen do not exceed.
        """
        if self._tried.get(line_up, math.inf) > max(aim, self.to_beat):
            if len(self._tried) > _MOST_REMEMBERED:
                self._tried.clear()
            self._tried[line_up] = self._try(line_up, aim)
        return self._tried[line_up]

    def can_be_staffed(self, first_loads: tuple[int, ...]) -> bool:
        """False if no helpers fit the head counts with these loads in the first seats.

        Loads that add up nearly always fit, so this looks only once some line-up's did not.
        """
        return not self._has_misfits or self._has_pattern(first_loads)

    def result(self) -> SearchResult:
        bound = max(self.ceiling, self.to_beat)
        notes = []
        if self._is_thinned and not self.is_proven:
            notes.append(
                "The helper problems are too large to standardize whole, so only their promising "
                "cells were tried. The search `milp` has no such limit."
            )
        known = bound if math.isfinite(bound) and not self.is_proven else None
        return SearchResult(self._team, self.is_proven, known, self._cases, notes)

    def _try(self, line_up: LineUp, aim: float) -> float:
        problem = self.problem
        led = math.fsum(
            problem.shares(load)[0] * problem.weights[task] * problem.scores[candidate, task]
            for candidate, load, task in zip(*line_up, self.seats, strict=True)
        )
        whole = HelperProblem.for_line_up(problem, line_up.candidates, self.seats, line_up.loads)
        tried = thinned(whole, self.prices)
        unseen = -math.inf
        for helped, cells, cases in ranked(tried, self.context, self.spend):
            if led + helped <= max(aim, self.to_beat):
                unseen = led + helped
                break
            if problem.allows(team := self._roles(line_up, cells)):
                self._keep(team, cases)
                break
        else:
            self._has_misfits = self._has_misfits or not self._has_pattern(line_up.loads)
        self._is_thinned |= tried is not whole
        return unseen if tried is whole else math.inf

    def _find_pattern(self, first_loads: tuple[int, ...]) -> bool:
        return helping_pattern(self.problem, first_loads) is not None

    def _roles(self, line_up: LineUp, cells: Cells) -> list[Role]:
        helps: list[list[int]] = [[] for _ in self.seats]
        for seat, task in sorted(cells):
            helps[seat].append(task)
        return list(map(Role, line_up.candidates, self.seats, map(tuple, helps)))

    def _keep(self, team: list[Role], cases: tuple[str, ...]) -> None:
        self._team, self._cases, self.value = team, cases, self.problem.value(team)
        size = math.fsum(abs(self.problem.value([role])) for role in team)
        self.to_beat = self.value + _TIE * size
        self._report()

    def _report(self) -> None:
        self._reported = time.monotonic()
        bound = max(self.ceiling, self.to_beat)
        self.context.report(self.value, bound if math.isfinite(bound) else None)


def _below_every_team(problem: Problem) -> float:
    """A bound that falls to this value proves that there is no team."""
    lowest, highest = (
        float(np.nan_to_num(end.reduce(problem.scores, axis=None))) for end in (np.fmin, np.fmax)
    )
    return problem.team_size * (min(lowest, 0) - (0.01 * max(-lowest, highest) or 1))
