"""Evaluating one line-up: its best allowed team, against the incumbent."""

import math
from functools import cached_property, lru_cache

import numpy as np

from trgam_core import HelperProblem, Problem, Role, SearchContext, SearchResult
from trgam_plugins.searches.enumeration.helpers import Cells, ranked, sparsified
from trgam_plugins.searches.enumeration.line_ups import LineUp, seats
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.pattern import helping_pattern

# Teams closer than this, relative to the size of their parts, differ only by rounding.
_TIE = 1e-13
_WORK_PER_SOLVE = 30
_MOST_REMEMBERED = 200_000


class WorkLimitError(Exception):
    """A round has used up its work."""


class _Incumbent(Incumbent):
    @cached_property
    def floor(self) -> float:
        """Subgradient steps aim at this until there is a team, so its margin is narrow."""
        scores = self.problem.scores
        lowest, highest = (
            float(np.nan_to_num(end.reduce(scores, axis=None))) for end in (np.fmin, np.fmax)
        )
        return self.problem.team_size * (min(lowest, 0) - (0.01 * max(-lowest, highest) or 1))


class LineUpEvaluator:
    """Assigns helpers to line-ups, offers the teams to the incumbent, and counts the work.

    Attributes:
        work_left: The steps left in this round.
        multipliers: Those of the tasks' helper places, to tell which cells are promising.
    """

    def __init__(self, problem: Problem, context: SearchContext) -> None:
        self.problem, self.context, self.seats = problem, context, seats(problem)
        self.incumbent: Incumbent = _Incumbent(problem, context, tolerance=_TIE)
        self.work_left, self.multipliers = math.inf, np.zeros(len(problem.tasks))
        self._tried: dict[LineUp, float] = {}
        self._is_sparsified, self._has_misfits = False, False
        self._has_pattern = lru_cache(_MOST_REMEMBERED)(self._find_pattern)

    def spend(self, work: int = _WORK_PER_SOLVE) -> None:
        """Count some steps, show progress, and raise if it is time to stop."""
        self.incumbent.report_if_due()
        self.incumbent.checkpoint()
        if self.work_left <= 0:
            raise WorkLimitError
        self.work_left -= work

    def evaluate(self, line_up: LineUp, threshold: float = -math.inf) -> float:
        """Look for the line-up's best allowed team, among those worth more than `threshold`.

        Returns:
            A value that its teams which are still unseen do not exceed.
        """
        if self._tried.get(line_up, math.inf) > max(threshold, self.incumbent.cutoff):
            if len(self._tried) > _MOST_REMEMBERED:
                self._tried.clear()
            self._tried[line_up] = self._try(line_up, threshold)
        return self._tried[line_up]

    def can_be_staffed(self, first_loads: tuple[int, ...]) -> bool:
        """False if no helpers fit the head counts with these loads in the first seats.

        Loads that add up nearly always fit, so this looks only once some line-up's did not.
        """
        return not self._has_misfits or self._has_pattern(first_loads)

    def result(self) -> SearchResult:
        notes = []
        if self._is_sparsified and not self.incumbent.is_gap_closed:
            notes.append(
                "The helper problems are too large to standardize whole, so only their promising "
                "cells were tried. The search `milp` has no such limit."
            )
        return self.incumbent.result(notes)

    def _try(self, line_up: LineUp, threshold: float) -> float:
        problem = self.problem
        led = math.fsum(
            problem.shares(load)[0] * problem.weights[task] * problem.scores[candidate, task]
            for candidate, load, task in zip(*line_up, self.seats, strict=True)
        )
        whole = HelperProblem.for_line_up(problem, line_up.candidates, self.seats, line_up.loads)
        tried = sparsified(whole, self.multipliers)
        unseen = -math.inf
        for helped, cells, cases in ranked(tried, self.context, self.spend):
            if led + helped <= max(threshold, self.incumbent.cutoff):
                unseen = led + helped
                break
            if self.incumbent.offer(self._roles(line_up, cells), cases):
                break
        else:
            self._has_misfits = self._has_misfits or not self._has_pattern(line_up.loads)
        self._is_sparsified |= tried is not whole
        return unseen if tried is whole else math.inf

    def _find_pattern(self, first_loads: tuple[int, ...]) -> bool:
        return helping_pattern(self.problem, first_loads) is not None

    def _roles(self, line_up: LineUp, cells: Cells) -> list[Role]:
        helps: list[list[int]] = [[] for _ in self.seats]
        for seat, task in sorted(cells):
            helps[seat].append(task)
        return list(map(Role, line_up.candidates, self.seats, map(tuple, helps)))
