"""The whole method: refine the pool, search it, verify the team, and say what is proven."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from numbers import Integral, Real

from trgam_core.common.errors import InputError
from trgam_core.extending.registry import installed, resolve
from trgam_core.model.problem import Problem
from trgam_core.model.solution import Solution, Status, StrategiesUsed
from trgam_core.solving.conflict import explain_no_team
from trgam_core.solving.shortages import shortages
from trgam_core.solving.verification import best_bound, verified_search
from trgam_core.strategies.case import StandardizationCase
from trgam_core.strategies.context import Clock, SearchContext
from trgam_core.strategies.refiner import ReducedProblem, Refiner
from trgam_core.strategies.search import SearchResult, SearchStrategy
from trgam_core.strategies.solver import AssignmentSolver

_STOP_NOTES = {
    "time-limit": "The time limit was reached before the proof was complete.",
    "interrupt": "The search was interrupted before the proof was complete.",
}


@dataclass(frozen=True)
class Pipeline:
    """A way to solve problems. Give each strategy by its registered name or as an object.

    Attributes:
        search: Finds the team.
        solver: Solves assignment matrices, for a search that needs that. Default: `hungarian`.
        refiners: Shrink the pool first, in this order.
        cases: Standardize helper problems, for a search that needs that. Default: all registered.
        time_limit: Seconds after which the best team so far is returned.
        seed: Sets the random choices of a search that makes any. Default: 0.
        progress: Is called with a short line of text as the work goes on.
        stop: Is called several times a second. When it returns true, the best team so far is
            returned. Ctrl-C raises `KeyboardInterrupt`, as anywhere in Python.
    """

    search: str | SearchStrategy = "milp"
    _: KW_ONLY
    solver: str | AssignmentSolver | None = None
    refiners: Sequence[str | Refiner] = ()
    cases: Sequence[str | StandardizationCase] | None = None
    time_limit: float | None = None
    seed: int | None = None
    progress: Callable[[str], None] | None = field(default=None, repr=False, compare=False)
    stop: Callable[[], bool] | None = field(default=None, repr=False, compare=False)

    def solve(self, problem: Problem) -> Solution:
        """Find the best team. No team is a status of the solution, and not an exception."""
        return self._solve(problem, Clock(self.time_limit, self.stop))

    def _solve(self, problem: Problem, clock: Clock, find_conflict: bool = True) -> Solution:
        if not isinstance(problem, Problem):
            raise InputError("solve needs a Problem, from load_problem or Problem.from_scores.")
        if reasons := shortages(problem):
            used = StrategiesUsed(self._search.name)
            return Solution(problem, "infeasible", (), None, used, notes=(*problem.notes, *reasons))

        pool = ReducedProblem(problem)
        for refiner in self._refiners:
            pool = pool.refined(refiner)
        context = self._context(clock)
        result = verified_search(self._search, problem, pool, context)

        notes = [*problem.notes, *pool.notes, *result.notes, *self._unused(context)]
        conflict: tuple[str, ...] = ()
        if not result.proven and clock.stopped:
            notes += [_STOP_NOTES[clock.stopped], *_slow_rules(problem)]
        elif find_conflict and result.proven and result.team is None:
            conflict, reason = explain_no_team(problem, lambda other: self._any_team(other, clock))
            notes.append(reason)
        return Solution(
            problem,
            status=_status(result),
            team=tuple(result.team or ()),
            bound=best_bound(problem, result),
            pipeline=self._used(context, result),
            stopped=None if result.proven and result.team else clock.stopped,
            conflict=conflict,
            notes=tuple(notes),
        )

    def __post_init__(self) -> None:
        limit, seed = self.time_limit, self.seed
        if limit is not None and not (isinstance(limit, Real) and 0 <= float(limit) < math.inf):
            raise InputError(f"The time limit is {limit!r}. It must be a number of seconds.")
        if seed is not None and not (isinstance(seed, Integral) and seed >= 0):
            raise InputError(f"The seed is {seed!r}. It must be a whole number, 0 or more.")
        for key in ("refiners", "cases"):
            if (given := getattr(self, key)) is not None:
                alone = isinstance(given, str | Refiner | StandardizationCase)
                object.__setattr__(self, key, (given,) if alone else tuple(given))
        # A wrong name fails now, even if the search would never have used it.
        _ = self._search, self._refiners, self.solver and self._solver, self.cases and self._cases

    @cached_property
    def _search(self) -> SearchStrategy:
        search: SearchStrategy = resolve("search", self.search)
        return search

    @cached_property
    def _solver(self) -> AssignmentSolver:
        solver: AssignmentSolver = resolve("solver", self.solver or "hungarian")
        return solver

    @cached_property
    def _refiners(self) -> list[Refiner]:
        return [resolve("refiner", refiner) for refiner in self.refiners]

    @cached_property
    def _cases(self) -> list[StandardizationCase]:
        cases = installed().names("case") if self.cases is None else self.cases
        return [resolve("case", case) for case in cases]

    def _context(self, clock: Clock, any_team_will_do: bool = False) -> SearchContext:
        strategies = (lambda: self._solver), (lambda: self._cases)
        return SearchContext(clock, *strategies, self.seed or 0, self.progress, any_team_will_do)

    def _any_team(self, problem: Problem, clock: Clock) -> SearchResult:
        if self.progress:
            self.progress("no team exists; finding which rules clash")
        return verified_search(
            self._search, problem, ReducedProblem(problem), self._context(clock, True)
        )

    def _used(self, context: SearchContext, result: SearchResult) -> StrategiesUsed:
        solver = self._solver.name if "solver" in context._used else None
        refiners = tuple(refiner.name for refiner in self._refiners)
        return StrategiesUsed(self._search.name, solver, tuple(result.cases), refiners)

    def _unused(self, context: SearchContext) -> Iterator[str]:
        for setting in ("solver", "cases", "seed"):
            if getattr(self, setting) is not None and setting not in context._used:
                yield f"The search {self._search.name!r} did not use the {setting} that you chose."


def solve(problem: Problem) -> Solution:
    """Find the best team with the default pipeline, and prove it."""
    return Pipeline().solve(problem)


def _slow_rules(problem: Problem) -> Iterator[str]:
    for rule in problem.rule_tests:
        yield f"The rule {str(rule)!r} can only test finished teams, which can make a search slow."


def _status(result: SearchResult) -> Status:
    if result.team is None:
        return "infeasible" if result.proven else "unknown"
    return "optimal" if result.proven else "feasible"
