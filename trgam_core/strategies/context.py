"""What a search gets from the pipeline: the clock, randomness and the other strategies."""

from collections.abc import Callable, Sequence

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.wording import number
from trgam_core.model.values.units import Units
from trgam_core.strategies import chain
from trgam_core.strategies.case import Cells, HelperProblem, StandardizationCase
from trgam_core.strategies.clock import Clock
from trgam_core.strategies.solver import AssignmentSolver, assign


class SearchContext:
    """The services of the pipeline for one search.

    The pipeline sees which of them the search uses, and tells the user of a setting that had no
    effect.
    """

    def __init__(
        self,
        clock: Clock,
        solver: Callable[[], AssignmentSolver],
        cases: Callable[[], Sequence[StandardizationCase]],
        seed: int,
        progress: Callable[[str], None] | None,
        used: set[str],
        any_team_will_do: bool = False,
        units: Units | None = None,
    ) -> None:
        self._units = units or Units()
        self._clock, self._solver, self._cases = clock, solver, cases
        self._seed, self._progress = seed, progress
        self._any_team_will_do, self._has_team = any_team_will_do, False
        self._rng: np.random.Generator | None = None
        self._used = used

    @property
    def rng(self) -> "np.random.Generator":
        """The only source of randomness that a search may use. The pipeline's seed sets it."""
        self._used.add("seed")
        self._rng = self._rng or np.random.default_rng(self._seed)
        return self._rng

    def time_left(self) -> float | None:
        """The seconds until the time limit, or `None` if there is no limit."""
        return self._clock.time_left()

    def should_stop(self) -> bool:
        """Whether to return the best team so far, now. Ask several times a second."""
        return (self._any_team_will_do and self._has_team) or self._clock.is_up()

    def in_grace_period(self) -> bool:
        """Whether a search that should stop, but has no team yet, may look for one a little longer.

        All the searches of one command share half a second for this, from the first call on.
        """
        return self._clock.in_grace_period()

    def report(self, value: float | None, bound: float | None = None) -> None:
        """Show progress: the value of the best allowed team so far, and a bound if there is one."""
        self._has_team = self._has_team or value is not None
        if self._progress and not self._any_team_will_do:
            level, side = self._units.level, "least" if self._units.is_lower else "most"
            best = "no team yet" if value is None else f"best so far {number(level(value), 7)}"
            limit = "" if bound is None else f", at {side} {number(level(bound), 7)}"
            self._progress(best + limit)

    def assign(self, values: Floats) -> Indices | None:
        """Give each row its own column with the pipeline's `AssignmentSolver`, or return `None`."""
        self._used.add("solver")
        if not (values < np.inf).all():
            raise ValueError("a matrix marks a forbidden cell with minus infinity, and not NaN")
        return assign(self._solver(), values)

    def assign_helpers(self, problem: HelperProblem) -> tuple[Cells, tuple[str, ...]] | None:
        """Solve a helper problem through the pipeline's cases and solver.

        Returns:
            The best (row, column) cells and the names of the cases used, or `None` if the problem
            has no answer.
        """
        self._used.update(("solver", "cases"))
        return chain.assign_helpers(problem, self._cases(), self._solver())
