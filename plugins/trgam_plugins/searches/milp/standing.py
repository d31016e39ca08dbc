"""Where the search stands: the best team, the bound, and whether they have met."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from trgam_core import Problem, Role, SearchContext, SearchResult
from trgam_plugins.searches.milp.step import value_step

# Values that differ by less than this part of their size count as equal.
_PRECISION = 1e-12


class StoppedError(Exception):
    """The pipeline asked the search to stop."""


class Standing:
    """The best team so far, and a bound on the part of the teams that is being searched now.

    Attributes:
        magnitude: What the team would be worth if no score were negative.
        step: A number that divides every team's value, or 0 if none is known.
    """

    def __init__(self, problem: Problem, context: SearchContext) -> None:
        self._problem, self._context = problem, context
        self.team: Sequence[Role] | None = None
        self.value, self.bound = -math.inf, math.inf
        self.step, self._is_measured = 0.0, False
        self.magnitude, self._bound_elsewhere = 0.0, -math.inf

    def checkpoint(self) -> None:
        if self._context.should_stop():
            raise StoppedError

    def time_left(self) -> float:
        left = self._context.time_left()
        return math.inf if left is None else left

    def offer(self, team: Sequence[Role]) -> bool:
        """Keep the team if it is the best yet. False if the problem does not allow it."""
        if not self._problem.allows(team):
            return False
        if (value := self._problem.value(team)) > self.value:
            self.team, self.value = team, value
            self.magnitude = math.fsum(map(self._magnitude, team))
            self._report()
        return True

    def measure_step(self) -> None:
        """This takes a pass over the pool, so it waits until there is a gap to close."""
        if not self._is_measured:
            self.step, self._is_measured = value_step(self._problem), True

    def turn_to(self, bound: float, bound_elsewhere: float) -> None:
        self.bound, self._bound_elsewhere = bound, bound_elsewhere

    def lower_bound_to(self, bound: float) -> None:
        if bound < self.bound:
            self.bound = bound
            self._report()

    @property
    def target(self) -> float:
        """A team is an improvement only if it is worth more than this."""
        if self.team is None:
            return self.floor
        noise = _PRECISION * self.magnitude
        return self.value + max(noise, 0.999 * self.step - noise)

    @property
    def is_settled(self) -> bool:
        return self.bound <= self.target

    @cached_property
    def floor(self) -> float:
        """A value below every team's, so that a bound under it proves that there is no team."""
        problem = self._problem
        lowest, highest = (float(end.reduce(problem.scores, None)) for end in (np.fmin, np.fmax))
        margin = max(-lowest, highest) or 1
        return min(lowest, 0) * problem.team_size * float(problem.weights.max()) - margin

    def result(self) -> SearchResult:
        bound = max(self.bound, self._bound_elsewhere, self.value)
        return SearchResult(
            self.team, bound <= self.target, bound if math.isfinite(bound) else None
        )

    def _magnitude(self, role: Role) -> float:
        problem, tasks = self._problem, [role.leads, *role.helps]
        led, *helped = abs(problem.scores[role.candidate, tasks]) * problem.weights[tasks]
        return float(np.dot(problem.shares(len(helped)), (led, sum(helped))))

    def _report(self) -> None:
        result = self.result()
        self._context.report(None if self.team is None else self.value, result.bound)
