"""The incumbent: the best allowed team that a search has found, and its bound on all others."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property

import numpy as np

from trgam_core import Problem, Role, SearchContext, SearchResult

_SECONDS_BETWEEN_REPORTS = 0.2


class StoppedError(Exception):
    """The pipeline asked the search to stop."""


class Incumbent:
    """The best allowed team so far, the bound, and whether the two have met. Higher is better.

    Attributes:
        tolerance: Values that differ by less than this part of `magnitude` count as tied.
        value: The team's value, or minus infinity while there is no team.
        magnitude: The size of the terms that add up to `value`.
        bound: No team that is still to be searched is worth more, unless it misses the cutoff.
        bound_elsewhere: The same for the branches that a search has put aside for later.
        step: A number that divides every team's value, or 0 if none is known.
    """

    def __init__(self, problem: Problem, context: SearchContext, tolerance: float = 1e-12) -> None:
        self.problem, self.context, self.tolerance = problem, context, tolerance
        self.team: Sequence[Role] | None = None
        self.value, self.bound = -math.inf, math.inf
        self.bound_elsewhere = -math.inf
        self.magnitude, self.step = 0.0, 0.0
        self._cases: tuple[str, ...] = ()
        self._reported_at = -math.inf
        self._is_finishing = False
        self._on_vain_offer: Callable[[], None] | None = None

    @cached_property
    def floor(self) -> float:
        """A value below every team's, so that a bound under it proves that there is no team."""
        return value_below_every_team(self.problem)

    @property
    def cutoff(self) -> float:
        """A team is an improvement, and not a tie, only if it is worth more than this."""
        if self.team is None:
            return self.floor
        noise = self.tolerance * self.magnitude
        return self.value + max(noise, 0.999 * self.step - noise)

    @property
    def is_gap_closed(self) -> bool:
        return self.bound <= self.cutoff

    @property
    def global_bound(self) -> float:
        """The bound on all teams, the incumbent included."""
        return max(self.bound, self.bound_elsewhere, self.value)

    def is_beaten_by(self, team: Sequence[Role]) -> bool:
        """Whether the team is worth more. It does not check the rules, so it is cheap."""
        return self.problem.value(team) > self.value

    def offer(self, team: Sequence[Role], cases: tuple[str, ...] = ()) -> bool:
        """Keep the team if it is allowed and the best yet. Returns whether it is allowed."""
        is_allowed = self.problem.allows(team)
        value = self.problem.value(team) if is_allowed else -math.inf
        if value > self.value:
            self.team = team
            self.value = value
            self._cases = cases
            self.magnitude = team_magnitude(self.problem, team)
            self._report()
        elif self._on_vain_offer:
            self._on_vain_offer()
        return is_allowed

    @contextmanager
    def watching_vain_offers(self, callback: Callable[[], None]) -> Iterator[None]:
        """Within this block, call back after each offer of a team that is refused or no better.

        The callback may raise, to end a search that is getting nowhere.
        """
        self._on_vain_offer = callback
        try:
            yield
        finally:
            self._on_vain_offer = None

    @contextmanager
    def finishing(self) -> Iterator[None]:
        """Within this block, the search gets the grace period even though it has a team."""
        self._is_finishing = True
        try:
            yield
        finally:
            self._is_finishing = False

    def tighten_bound(self, bound: float) -> None:
        if bound < self.bound:
            self.bound = bound
            self._report()

    def checkpoint(self) -> None:
        """Raise `StoppedError` if it is time to stop. A search with no team gets a grace period."""
        if not self.context.should_stop():
            return
        gets_grace = not self.team or self._is_finishing
        if not (gets_grace and self.context.in_grace_period()):
            raise StoppedError

    def time_left(self) -> float:
        left = self.context.time_left()
        return math.inf if left is None else left

    def report_if_due(self) -> None:
        """Show progress, unless it was shown a moment ago."""
        if time.monotonic() > self._reported_at + _SECONDS_BETWEEN_REPORTS:
            self._report()

    def result(self, notes: Sequence[str] = ()) -> SearchResult:
        is_proven = self.global_bound <= self.cutoff
        return SearchResult(self.team, is_proven, self._finite_bound(), self._cases, notes)

    def _finite_bound(self) -> float | None:
        return self.global_bound if math.isfinite(self.global_bound) else None

    def _report(self) -> None:
        self._reported_at = time.monotonic()
        value = None if self.team is None else self.value
        self.context.report(value, self._finite_bound(), team=self.team)


def team_magnitude(problem: Problem, team: Sequence[Role]) -> float:
    """The size of the parts of the team's value. Rounding errors scale with it."""
    of_roles = roles_magnitude(problem, team)
    return max(of_roles, abs(problem.value(team))) if "wishes" in problem.features else of_roles


def roles_magnitude(problem: Problem, roles: Sequence[Role]) -> float:
    """The same, for the scores alone."""

    def of_role(role: Role) -> float:
        sizes = abs(problem.scores[role.candidate]) * problem.team_weights[role.team]
        parts = (sum(map(sizes.item, tasks)) for tasks in (role.lead_tasks, role.helps))
        return float(np.dot(problem.shares(len(role.helps)), list(parts)))

    return math.fsum(map(of_role, roles))


def value_below_every_team(problem: Problem) -> float:
    lowest, highest = (float(end.reduce(problem.scores, None)) for end in (np.fmin, np.fmax))
    margin = max(-lowest, highest) or 1
    # A member's shares are at most 1, on tasks whose weights sum to at most 1.
    heaviest = 1.0 if problem.shape.leads_each.max > 1 else float(problem.team_weights.max())
    least = min(lowest, 0) * sum(max(size) for size in problem.sizes) * heaviest - margin
    rows, others = problem.rule_rows, problem.rule_rows.auxiliaries
    if rows.value_row is None:
        return least
    parts = np.append(
        rows.coefficient[rows.row == rows.value_row],
        (others.coefficient * others.upper[others.variable])[others.row == rows.value_row],
    )
    return least + 2 * float(np.append(parts, rows.value_offset).clip(max=0).sum())
