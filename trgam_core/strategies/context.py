"""What a search gets from the pipeline: the clock, randomness and the other strategies."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.clock import Clock
from trgam_core.common.wording import number
from trgam_core.model.values.role import Team
from trgam_core.model.values.units import Units
from trgam_core.strategies import chain
from trgam_core.strategies.case import Cells, HelperProblem, StandardizationCase
from trgam_core.strategies.solver import AssignmentSolver, assign


class Services(Protocol):
    """The pipeline's choices that a search may draw on. Each is read only when it is needed."""

    @property
    def solver(self) -> AssignmentSolver:
        """Solves assignment matrices."""

    @property
    def chosen_solver(self) -> AssignmentSolver | None:
        """The solver that the user named, if any."""

    @property
    def cases(self) -> Sequence[StandardizationCase]:
        """Standardize helper problems. The first that applies is used."""

    @property
    def seed(self) -> int:
        """Sets the random choices."""


class TeamListener(Protocol):
    """Whoever wants the teams that a search hands over while it runs."""

    def hear(self, team: Team, value: float | None, bound: float | None) -> None:
        """Take a team, with the value and the bound that the search claims."""


class Target(NamedTuple):
    """Lets a search stop early, where the question is only whether some team is good enough.

    Attributes:
        enough: A team that is worth this much answers yes.
        hopeless: A bound below this answers no.
    """

    enough: float
    hopeless: float


ANY_TEAM = Target(enough=-math.inf, hopeless=-math.inf)


class SearchContext:
    """The services of the pipeline for one search.

    The pipeline sees which of them the search uses, and tells the user of a setting that had no
    effect.
    """

    def __init__(
        self,
        clock: Clock,
        services: Services,
        used: set[str],
        *,
        units: Units,
        noun: str = "team",
        progress: Callable[[str], None] | None,
        listener: TeamListener | None,
        target: Target | None,
    ) -> None:
        """Only the pipeline makes a context.

        Args:
            clock: Says when the search must end.
            services: The solver, the cases and the seed.
            used: Gains "solver", "cases" and "seed" as the search uses them.
            units: How the user reads a value.
            noun: What the user calls an answer.
            progress: Is called with each report, as a line of text.
            listener: Hears of each team that is handed over.
            target: Stops the search as soon as its reports settle the question.
        """
        self._clock = clock
        self._services = services
        self._used = used
        self._units = units
        self._noun = noun
        self._progress = progress
        self._listener = listener
        self._target = target
        self._has_enough = False
        self._is_hopeless = False
        self._last_bound: float | None = None
        self._last_team: Team | None = None
        self._rng: np.random.Generator | None = None

    @property
    def rng(self) -> "np.random.Generator":
        """The only source of randomness that a search may use. The pipeline's seed sets it."""
        self._used.add("seed")
        if self._rng is None:
            self._rng = np.random.default_rng(self._services.seed)
        return self._rng

    @property
    def has_chosen_solver(self) -> bool:
        """Whether the user named a solver, which a search should then use wherever it can."""
        return self._services.chosen_solver is not None

    def time_left(self) -> float | None:
        """The seconds until the time limit, or `None` if there is no limit."""
        return self._clock.time_left()

    def should_stop(self) -> bool:
        """Whether to return the best team so far, now. Ask several times a second."""
        if self._has_enough or self._is_hopeless:
            return True
        return self._clock.is_up()

    def in_grace_period(self) -> bool:
        """Whether a search that should stop, but has no team yet, may look for one a little longer.

        All the searches of one command share half a second for this, from the first call on.
        """
        return not self._is_hopeless and self._clock.in_grace_period()

    def report(
        self, value: float | None, bound: float | None = None, *, team: Team | None = None
    ) -> None:
        """Show progress, and hand over the best team so far.

        Args:
            value: The value of the best allowed team so far, or `None` if there is none yet.
            bound: A value that no team exceeds, if the search knows one.
            team: That team, for the pipeline's `on_best`. It must be one that the search could
                return, and is checked in the same way. Handing it over again does no harm.
        """
        if bound is not None:
            self._last_bound = bound
        if team is not None:
            self._last_team = team
        if self._target:
            self._has_enough |= value is not None and value >= self._target.enough
            self._is_hopeless |= bound is not None and bound < self._target.hopeless
        elif self._progress:
            self._progress(self._progress_line(value, bound))
        if self._listener is not None and team is not None:
            self._listener.hear(team, value, self._last_bound)

    def assign(self, values: Floats) -> Indices | None:
        """Give each row its own column with the pipeline's `AssignmentSolver`, or return `None`."""
        self._used.add("solver")
        if not (values < np.inf).all():
            raise ValueError("a matrix marks a forbidden cell with minus infinity, and not NaN")
        return assign(self._services.solver, values)

    def assign_helpers(self, problem: HelperProblem) -> tuple[Cells, tuple[str, ...]] | None:
        """Solve a helper problem through the pipeline's cases and solver.

        Returns:
            The best (row, column) cells and the names of the cases used, or `None` if the problem
            has no answer.
        """
        self._used.update(("solver", "cases"))
        return chain.assign_helpers(problem, self._services.cases, self._services.solver)

    def _progress_line(self, value: float | None, bound: float | None) -> str:
        """Such as "best so far 8.5, at most 9", in the sign of the user's table."""
        line = f"no {self._noun} yet"
        if value is not None:
            line = f"best so far {number(self._units.level(value), 7)}"
        if bound is not None:
            side = "least" if self._units.is_lower else "most"
            line += f", at {side} {number(self._units.level(bound), 7)}"
        return line


def last_team_of(context: SearchContext) -> Team | None:
    """The last team that a search handed over, not yet verified."""
    return context._last_team
