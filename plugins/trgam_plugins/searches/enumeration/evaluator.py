"""Evaluating one line-up: its best allowed team, against the incumbent.

Say that the leads are worth 30, the incumbent 38, and the best ways to help 12, 10 and 7. The team
worth 42 is offered first. If it breaks a rule, the one worth 40 follows. The one worth 37 cannot
beat the incumbent, so there the ranking ends.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache

import numpy as np

from trgam_core import Cells, HelperProblem, Problem, Role, SearchContext, SearchResult
from trgam_plugins.searches.enumeration.helpers import ranked, sparsified
from trgam_plugins.searches.enumeration.line_ups import LineUp, seats
from trgam_plugins.searches.enumeration.parameters import EvaluationParameters
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.pattern import helping_pattern

# Teams closer than this, relative to the size of their parts, differ only by rounding.
_TIE = 1e-13
_SPARSIFIED = (
    "The helper problems are too large to standardize whole, so only their promising "
    "cells were tried. The search `milp` has no such limit."
)


class WorkLimitError(Exception):
    """A round has used up its work."""


class _Incumbent(Incumbent):
    @cached_property
    def floor(self) -> float:
        """Subgradient steps aim at this until there is a team, so its margin is narrow."""
        scores = self.problem.scores
        lowest = float(np.nan_to_num(np.fmin.reduce(scores, axis=None)))
        highest = float(np.nan_to_num(np.fmax.reduce(scores, axis=None)))
        margin = 0.01 * max(-lowest, highest) or 1
        return self.problem.team_size * (min(lowest, 0) - margin)


class LineUpEvaluator:
    """Assigns helpers to line-ups, offers the teams to the incumbent, and counts the work.

    Attributes:
        seats: The task of each lead's seat.
        incumbent: The best allowed team so far, and the bound.
        multipliers: Those of the tasks' helper places, to tell which cells are promising.
    """

    def __init__(
        self, problem: Problem, context: SearchContext, parameters: EvaluationParameters
    ) -> None:
        self.problem = problem
        self.context = context
        self.seats = seats(problem)
        self.incumbent: Incumbent = _Incumbent(problem, context, tolerance=_TIE)
        self.multipliers = np.zeros(len(problem.tasks))
        self._parameters = parameters
        self._work_left = math.inf
        # For each line-up that was tried, what `evaluate` returned.
        self._unseen: dict[LineUp, float] = {}
        self._was_sparsified = False
        self._has_met_misfit = False
        self._has_pattern = lru_cache(parameters.most_remembered)(self._find_pattern)

    @contextmanager
    def limited_to(self, work: int) -> Iterator[None]:
        """Inside the block, `spend` raises `WorkLimitError` once this many steps are spent."""
        self._work_left = work
        try:
            yield
        finally:
            self._work_left = math.inf

    def spend(self, work: int) -> None:
        """Count some steps, and show progress.

        Raises:
            StoppedError: If it is time to stop.
            WorkLimitError: If the steps of `limited_to` were already used up.
        """
        self.incumbent.report_if_due()
        self.incumbent.checkpoint()
        if self._work_left <= 0:
            raise WorkLimitError
        self._work_left -= work

    def spend_on_solve(self) -> None:
        """Spend the steps that one assignment counts as."""
        self.spend(self._parameters.work_per_solve)

    def evaluate(self, line_up: LineUp, threshold: float = -math.inf) -> float:
        """Look for the line-up's best allowed team, among those worth more than `threshold`.

        Returns:
            A value that its teams which are still unseen do not exceed.
        """
        unseen = self._unseen.get(line_up, math.inf)
        if unseen > max(threshold, self.incumbent.cutoff):
            if len(self._unseen) > self._parameters.most_remembered:
                self._unseen.clear()
            unseen = self._offer_teams(line_up, threshold)
            self._unseen[line_up] = unseen
        return unseen

    def can_be_staffed(self, first_loads: tuple[int, ...]) -> bool:
        """False if no helpers fit the head counts with these loads in the first seats.

        Loads that add up nearly always fit, so this looks only once some line-up's did not.
        """
        return not self._has_met_misfit or self._has_pattern(first_loads)

    def result(self) -> SearchResult:
        """The incumbent, with a note if cells that were left out stood in the way of a proof."""
        if self._was_sparsified and not self.incumbent.is_gap_closed:
            return self.incumbent.result([_SPARSIFIED])
        return self.incumbent.result([])

    def _offer_teams(self, line_up: LineUp, threshold: float) -> float:
        """Offer the teams from the best down until one is allowed. Returns as `evaluate` does."""
        lead_value = self._lead_value(line_up)
        candidates, loads = line_up
        whole = HelperProblem.for_line_up(self.problem, candidates, self.seats, loads)
        tried = sparsified(whole, self.multipliers, self._parameters)

        unseen = -math.inf
        for answer in ranked(tried, self.context, self.spend_on_solve):
            value = lead_value + answer.worth
            if value <= max(threshold, self.incumbent.cutoff):
                unseen = value
                break
            if self.incumbent.offer(self._team(line_up, answer.cells), answer.cases):
                break
        else:
            self._has_met_misfit = self._has_met_misfit or not self._has_pattern(loads)

        if tried is not whole:
            self._was_sparsified = True
            return math.inf
        return unseen

    def _lead_value(self, line_up: LineUp) -> float:
        """The part of a team's value that comes from leading, which the line-up fixes."""
        problem = self.problem
        parts = []
        for candidate, load, task in zip(*line_up, self.seats, strict=True):
            lead_share, _ = problem.shares(load)
            parts.append(lead_share * problem.weights[task] * problem.scores[candidate, task])
        return math.fsum(parts)

    def _find_pattern(self, first_loads: tuple[int, ...]) -> bool:
        return helping_pattern(self.problem, first_loads) is not None

    def _team(self, line_up: LineUp, cells: Cells) -> list[Role]:
        """The roles of a line-up whose members help in these (seat, task) cells."""
        helps: list[list[int]] = [[] for _ in self.seats]
        for seat, task in sorted(cells):
            helps[seat].append(task)
        members = zip(line_up.candidates, self.seats, helps, strict=True)
        return [Role(candidate, led, tuple(helped)) for candidate, led, helped in members]
