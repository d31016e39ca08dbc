"""Where the search stands: the best team, the bound, and whether they have met."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from trgam_core import Problem, Role, SearchContext, SearchResult

# Values that differ by less than this part of their size count as equal.
_PRECISION = 1e-12


class StoppedError(Exception):
    """The pipeline asked the search to stop."""


class Standing:
    def __init__(self, problem: Problem, context: SearchContext) -> None:
        self._problem, self._context = problem, context
        self.team: Sequence[Role] | None = None
        self.value, self.bound = -math.inf, math.inf
        self.step = 0.0
        self._noise = 0.0

    def checkpoint(self) -> None:
        if self._context.should_stop():
            raise StoppedError

    def offer(self, team: Sequence[Role]) -> bool:
        """Keep the team if it is the best yet. False if the problem does not allow it."""
        if not self._problem.allows(team):
            return False
        if (value := self._problem.value(team)) > self.value:
            self.team, self.value = team, value
            used = [(who, task) for who, led, helped in team for task in (led, *helped)]
            rows, tasks = np.array(used).T
            sizes = abs(self._problem.scores[rows, tasks]) * self._problem.weights[tasks]
            self._noise = _PRECISION * len(team) * float(sizes.max())
            self._report()
        return True

    def lower_bound_to(self, bound: float) -> None:
        if bound < self.bound:
            self.bound = bound
            self._report()

    @property
    def target(self) -> float:
        """A team is an improvement only if it is worth more than this."""
        if self.team is None:
            return self.floor
        return self.value + max(self._noise, 0.999 * self.step - self._noise)

    @property
    def is_proven(self) -> bool:
        return self.bound <= self.target

    @cached_property
    def floor(self) -> float:
        """A value below every team's, so that a bound under it proves that there is no team."""
        lowest = min(0.0, float(np.fmin.reduce(self._problem.scores, axis=None)))
        return 2 * lowest * self._problem.team_size * float(self._problem.weights.max()) - 1

    def result(self) -> SearchResult:
        bound = max(self.bound, self.value) if math.isfinite(self.bound) else None
        return SearchResult(self.team, proven=self.is_proven, bound=bound)

    def _report(self) -> None:
        result = self.result()
        self._context.report(None if self.team is None else self.value, result.bound)
