"""The whole method: refine the pool, search it, verify the team, and say what is proven."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields
from functools import cached_property
from numbers import Integral, Real
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.extending.registry import resolve
from trgam_core.model.problem import Problem, bound_rules, default_pipeline_notes, instance_of
from trgam_core.model.solution import Solution, Status, Stop, StrategiesUsed
from trgam_core.model.values.units import units_of
from trgam_core.solving.bounds import best_bound
from trgam_core.solving.conflict import NO_TEAM_EXISTS, explain_no_team
from trgam_core.solving.shortages import shortages
from trgam_core.solving.strategy_set import StrategySet
from trgam_core.solving.verification import verified_search
from trgam_core.strategies.case import StandardizationCase
from trgam_core.strategies.clock import Clock
from trgam_core.strategies.context import SearchContext
from trgam_core.strategies.refiner import ReducedProblem, Refiner
from trgam_core.strategies.search import SearchResult, SearchStrategy
from trgam_core.strategies.solver import AssignmentSolver

_STOP_NOTES = {
    "time-limit": "The time limit was reached before the proof was complete.",
    "interrupt": "The search was interrupted before the proof was complete.",
}
_ENDED = "The search ended before the proof was complete. A long time limit gives it more time."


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
        return Run(self).solve(problem)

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
        _ = self._strategies  # a wrong name fails now, even if the search would never have used it

    def __getstate__(self) -> dict[str, Any]:
        """A strategy that was given by name is looked up again after unpickling."""
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @cached_property
    def _strategies(self) -> StrategySet:
        return StrategySet(
            resolve("search", self.search),
            [resolve("refiner", refiner) for refiner in self.refiners],
            resolve("solver", self.solver) if self.solver else None,
            None if self.cases is None else [resolve("case", case) for case in self.cases],
        )


class Run:
    """A pipeline at work. One clock covers all the problems that it is given."""

    def __init__(self, pipeline: Pipeline | None) -> None:
        if not isinstance(pipeline, Pipeline | None):
            raise InputError(f"`pipeline` is {pipeline!r}. Pass a Pipeline, or None.")
        self._is_default, self._pipeline = pipeline is None, pipeline or Pipeline()
        self._strategies, self.progress = self._pipeline._strategies, self._pipeline.progress
        self.clock = Clock(self._pipeline.time_limit, self._pipeline.stop)

    def solve(
        self, problem: Problem, find_conflict: bool = True, clock: Clock | None = None
    ) -> Solution:
        """`clock` is the part of the run's own that the search may use."""
        if not isinstance(problem, Problem):
            raise InputError("solve needs a Problem, from load_problem or Problem.from_scores.")
        strategies, clock = self._strategies, clock or self.clock
        notes = [*problem.notes, *bound_rules(problem).notes]
        notes += default_pipeline_notes(problem) if self._is_default else ()
        if reasons := shortages(problem):
            names = StrategiesUsed(strategies.search.name)
            return Solution(problem, "infeasible", (), None, names, notes=(*notes, *reasons))
        strategies.check_support(problem)

        pool, used = ReducedProblem(problem), set[str]()
        for refiner in strategies.refiners:
            pool = pool.refined(refiner)
        context = self._context(problem, clock, used)
        result = verified_search(strategies.search, problem, pool, context)

        notes += [*pool.notes, *result.notes, *self._unused(used)]
        conflict: tuple[str, ...] = ()
        if not result.proven and clock.stopped:
            is_own_limit = clock.stopped == "time-limit" and self.clock.time_left() is None
            notes += [_ENDED if is_own_limit else _STOP_NOTES[clock.stopped], *_slow_rules(problem)]
        elif find_conflict and result.proven and result.team is None:
            conflict, reasons = self._why_no_team(problem)
            notes += reasons
        return Solution(
            problem,
            status=_status(result),
            team=tuple(result.team or ()),
            bound=best_bound(problem, result),
            pipeline=self._names(used, result),
            stopped=_stop(result, clock, self.clock),
            conflict=conflict,
            notes=tuple(notes),
        )

    def any_team(self, problem: Problem, clock: Clock) -> SearchResult:
        """Search only until it is known whether there is a team."""
        context = self._context(problem, clock, set(), any_team_will_do=True)
        return verified_search(self._strategies.search, problem, ReducedProblem(problem), context)

    def _why_no_team(self, problem: Problem) -> tuple[tuple[str, ...], list[str]]:
        if self._pipeline.progress and problem.rules:
            self._pipeline.progress(NO_TEAM_EXISTS)
        return explain_no_team(problem, self.any_team, self.clock)

    def _context(
        self, problem: Problem, clock: Clock, used: set[str], any_team_will_do: bool = False
    ) -> SearchContext:
        services = (lambda: self._strategies.solver), (lambda: self._strategies.cases)
        seed, units = self._pipeline.seed or 0, units_of(instance_of(problem))
        return SearchContext(clock, *services, seed, self.progress, used, any_team_will_do, units)

    def _names(self, used: set[str], result: SearchResult) -> StrategiesUsed:
        strategies = self._strategies
        solver = strategies.solver.name if "solver" in used else None
        refiners = tuple(refiner.name for refiner in strategies.refiners)
        return StrategiesUsed(strategies.search.name, solver, tuple(result.cases), refiners)

    def _unused(self, used: set[str]) -> Iterator[str]:
        search = self._strategies.search.name
        for setting in ("solver", "cases", "seed"):
            if getattr(self._pipeline, setting) is not None and setting not in used:
                yield f"The search {search!r} did not use the {setting} that you chose."


def solve(problem: Problem) -> Solution:
    """Find the best team with the default pipeline, and prove it."""
    return Run(None).solve(problem)


def _slow_rules(problem: Problem) -> Iterator[str]:
    for rule in problem.rule_tests:
        yield f"The rule {str(rule)!r} can only test finished teams, which can make a search slow."


def _status(result: SearchResult) -> Status:
    if result.team is None:
        return "infeasible" if result.proven else "unknown"
    return "optimal" if result.proven else "feasible"


def _stop(result: SearchResult, search: Clock, whole: Clock) -> Stop | None:
    if not result.proven:
        return search.stopped
    return None if result.team else whole.stopped
