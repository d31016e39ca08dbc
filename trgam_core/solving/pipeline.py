"""The whole method: refine the pool, search it, verify the team, and say what is proven.

`Pipeline` holds the user's choices. `Run._solve` hands `Run._search`, which takes the first three
steps, to a `Pursuit`. That calls it for each stage of the goals: just once for `total` or for
`weakest`. `Run._solve` then takes the last step.

A *team* here is a whole answer: all the roles, even where they form several teams. The search is a
plugin, and the default one starts in `trgam_plugins/searches/milp/search.py`. Its team is checked
here, but its claim that no team is better is taken on trust.

    >>> problem = Problem.from_scores([[10, 0], [0, 10], [9, 9], [8, 8]])
    >>> solution = Pipeline("milp", refiners=["dominance"]).solve(problem)
    >>> solution.status, round(solution.value, 6), round(solution.bound, 6)
    ('optimal', 8.5, 8.5)
"""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from functools import cached_property, partial
from numbers import Integral, Real
from typing import Any

from trgam_core.common.clock import Clock, Overdue
from trgam_core.common.errors import InputError
from trgam_core.model.problem import (
    Problem,
    bound_rules,
    default_pipeline_notes,
    instance_of,
    is_for_reward,
    words_of,
)
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.solution import Solution
from trgam_core.model.values.units import units_of
from trgam_core.solving.bounds import best_bound
from trgam_core.solving.conflict import Diagnosis, explain_no_team, no_team_exists
from trgam_core.solving.draft import draft
from trgam_core.solving.improvements import CallbackFailed, Improvements, Listener
from trgam_core.solving.lot import Lot, calls_for_lot, draw
from trgam_core.solving.shortages import shortages
from trgam_core.solving.stages.criteria import are_criteria, criteria_of
from trgam_core.solving.stages.pursuit import HeldValue, Pursuit
from trgam_core.solving.standing import standing_solution, with_note_if_outdated
from trgam_core.solving.status import status_of, stop_of, why_unproven
from trgam_core.solving.strategy_set import StrategySet
from trgam_core.solving.verification import verified
from trgam_core.strategies.case import StandardizationCase
from trgam_core.strategies.context import ANY_TEAM, SearchContext, Target, TeamListener
from trgam_core.strategies.features import takes_criteria
from trgam_core.strategies.refiner import Refiner
from trgam_core.strategies.search import SearchResult, SearchStrategy
from trgam_core.strategies.solver import AssignmentSolver

_DRAFTED = "This {} is a simple draft, since the search was stopped before it found a better one."


@dataclass(frozen=True)
class Pipeline:
    """A way to solve problems. Give each strategy by its registered name or as an object.

    Attributes:
        search: Finds the team.
        solver: Solves assignment matrices, for a search that needs that. Default: `hungarian`.
        refiners: Shrink the pool first, in this order.
        cases: Standardize helper problems, for a search that needs that. Default: all registered.
        time_limit: Seconds after which the best team so far is returned.
        seed: Draws the lot that breaks ties where everyone is placed, and sets the random choices
            of a search that makes any. Default: 0.
        progress: Is called with a short line of text as the work goes on.
        stop: Is called several times a second. When it returns true, the best team so far is
            returned. Ctrl-C raises `KeyboardInterrupt`, as anywhere in Python.
        on_best: Is called with each team that is better than all before it, as a checked
            `Solution` with the status `feasible` and the bound so far. It hears only of the
            problem that you asked about, and not of the changed problems that an analysis, a
            re-plan or the hunt for clashing rules solves. What it raises reaches you unchanged.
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
    on_best: Callable[[Solution], None] | None = field(default=None, repr=False, compare=False)

    def solve(self, problem: Problem) -> Solution:
        """Find the best team. No team is a status of the solution, and not an exception."""
        return Run(self).solve(problem)

    def __post_init__(self) -> None:
        _check_time_limit(self.time_limit)
        _check_seed(self.seed)
        if self.on_best is not None and not callable(self.on_best):
            raise InputError(f"`on_best` is {self.on_best!r}. Pass a function, or None.")
        object.__setattr__(self, "refiners", _as_tuple(self.refiners))
        object.__setattr__(self, "cases", _as_tuple(self.cases))
        _ = self._strategies  # a wrong name fails now, even if the search would never have used it

    def __getstate__(self) -> dict[str, Any]:
        """A strategy that was given by name is looked up again after unpickling."""
        return {setting.name: getattr(self, setting.name) for setting in fields(self)}

    @cached_property
    def _strategies(self) -> StrategySet:
        return StrategySet.resolved(self.search, self.refiners, self.solver, self.cases, self.seed)


def solve(problem: Problem) -> Solution:
    """Find the best team with the default pipeline, and prove it."""
    return Run(None).solve(problem)


def on_clock(pipeline: Pipeline, clock: Clock) -> Pipeline:
    """The pipeline with the time that a clock has left, and with its way to interrupt."""
    return replace(pipeline, time_limit=clock.time_left(), stop=clock.is_interrupted)


class Run:
    """A pipeline at work. One clock covers all the problems that it is given.

    Attributes:
        clock: The pipeline's time limit, which starts when the run is made.
        progress: Hears the searches' progress. An analysis replaces it, to name its question.
    """

    def __init__(self, pipeline: Pipeline | None) -> None:
        if not isinstance(pipeline, Pipeline | None):
            raise InputError(f"`pipeline` is {pipeline!r}. Pass a Pipeline, or None.")
        self._is_default = pipeline is None
        self._pipeline = pipeline or Pipeline()
        self._strategies = self._pipeline._strategies
        self.clock = Clock(self._pipeline.time_limit, self._pipeline.stop)
        self.progress = self._pipeline.progress

    def solve(self, problem: Problem, *, clock: Clock | None = None) -> Solution:
        """Solve the user's own problem, within `clock` if the search gets only part of the time."""
        names = self._strategies.names_without_search()
        if standing := standing_solution(problem, names, self._opening_notes(problem)):
            return standing
        on_best = self._pipeline.on_best
        try:
            solution = self._solve(problem, clock or self.clock, on_best, find_conflict=True)
            return with_note_if_outdated(solution)
        except CallbackFailed as failure:
            error = failure.error
        raise error  # outside the handler, so that its carrier does not become its context

    def solve_changed(self, problem: Problem, find_conflict: bool, clock: Clock) -> Solution:
        """Solve a changed form of the user's problem, of which `on_best` does not hear."""
        return self._solve(problem, clock, None, find_conflict)

    def hold_before_value(self, problem: Problem) -> HeldValue:
        """Solve the goals that come before the value, and give the problem that is then left."""
        lot = draw(problem, self._strategies)
        search = partial(self._search, lot=lot, used=set(), notes=[], improvements=None)
        return Pursuit(Ranking(problem), search, self.clock, self.progress).run_until_value()

    def any_team(self, problem: Problem, clock: Clock) -> SearchResult:
        """Search only until it is known whether there is a team."""
        pool = draw(problem, self._strategies).pool(problem)
        context = self._context(problem, clock, set(), target=ANY_TEAM)
        claim = self._strategies.search_in(pool, problem, context)
        return verified(claim, self._strategies.search, problem, pool)

    def _solve(
        self,
        problem: Problem,
        clock: Clock,
        on_best: Callable[[Solution], None] | None,
        find_conflict: bool,
    ) -> Solution:
        strategies = self._strategies
        notes = self._opening_notes(problem)
        ranking = Ranking(problem)
        notes += ranking.notes

        # Counting alone may show that there is no team.
        if reasons := shortages(problem):
            names = strategies.names_without_search()
            return Solution(problem, "infeasible", (), None, names, notes=(*notes, *reasons))

        # 1 to 3. Refine, search and verify, for each stage of the goals.
        used: set[str] = set()
        lot = draw(problem, strategies)
        if lot.order is not None:
            used.add("seed")
        improvements = None
        if on_best is not None:
            improvements = Improvements(on_best, ranking, strategies, used, notes)
        search = partial(self._search, lot=lot, used=used, notes=notes, improvements=improvements)
        pursuit = Pursuit(ranking, search, clock, self.progress)
        with self.clock.running():
            at_once = None
            with suppress(Overdue):
                at_once = self._search_at_once(ranking, clock, lot, used, improvements)
            result = pursuit.run(at_once)
        if pursuit.clock.stopped and not result.proven and calls_for_lot(problem):
            result = _at_least_a_draft(result, ranking, lot)
            if improvements:
                improvements.announce(result)
        notes += result.notes
        if result.team:
            notes += lot.notes
        notes += strategies.notes_on_unused(used)

        # 4. Say what is proven. Without a proof, or without a team, say why.
        status = status_of(result)
        diagnosis = Diagnosis()
        if not result.proven:
            notes += why_unproven(problem, pursuit.clock, self.clock)
        elif status == "infeasible" and find_conflict:
            diagnosis = self._why_no_team(problem)
        return Solution(
            problem,
            status=status,
            team=tuple(result.team or ()),
            bound=best_bound(problem, result),
            pipeline=strategies.names(used, result.cases),
            stopped=stop_of(result, pursuit.clock, self.clock),
            conflict=diagnosis.conflict,
            notes=(*notes, *diagnosis.notes),
            _proven_goals=0 if result.proven else pursuit.proven_goals,
            _seed=strategies.seed if "seed" in used else None,
        )

    def _search(
        self,
        question: Problem,
        clock: Clock,
        target: Target | None,
        *,
        lot: Lot,
        used: set[str],
        notes: list[str],
        improvements: Improvements | None,
    ) -> SearchResult:
        """The verified result for one ordinary problem.

        Args:
            question: The user's problem, or one that stands for a stage of its goals.
            clock: Says when the search must end.
            target: Lets it end sooner.
            lot: Puts the candidates into the order that breaks ties.
            used: Gains the settings that the search uses.
            notes: Gains what the refiners have to say.
            improvements: Hears of each better team.
        """
        strategies = self._strategies

        # 1. Refine the pool, in the order of the lot.
        strategies.check_support(question)
        pool = strategies.refine(lot.pool(question))
        notes += [note for note in pool.notes if note not in notes]

        # 2. Search what is left.
        listener = Listener(improvements, question, pool) if improvements else None
        context = self._context(question, clock, used, listener, target)
        claim = strategies.search_in(pool, question, context)

        # 3. Verify the team, against the whole pool.
        result = verified(claim, strategies.search, question, pool)
        if improvements:
            improvements.announce(result)
        return result

    def _search_at_once(
        self,
        ranking: Ranking,
        clock: Clock,
        lot: Lot,
        used: set[str],
        improvements: Improvements | None,
    ) -> SearchResult | None:
        """The verified result for a whole list of goals, if the search can pursue it in one go."""
        strategies = self._strategies
        problem = ranking.problem
        # A refiner keeps only what is best on the value.
        if ranking.is_by_value_alone or strategies.refiners or len(problem.shape.teams) > 1:
            return None
        if not takes_criteria(type(strategies.search)) or not are_criteria(ranking.stages):
            return None

        strategies.check_support(problem)
        pool = lot.pool(problem)
        listener = Listener(improvements, problem, pool) if improvements else None
        used_here: set[str] = set()
        context = self._context(problem, clock, used_here, listener)
        claim = strategies.search_in_order(pool, criteria_of(ranking.stages, pool), context)
        if claim is None:
            return None
        used |= used_here
        result = verified(replace(claim, bound=None), strategies.search, problem, pool)
        if improvements:
            improvements.announce(result)
        return result

    def _opening_notes(self, problem: Problem) -> list[str]:
        """Check that this is a problem, and return the notes that it brings with it."""
        if not isinstance(problem, Problem):
            raise InputError("solve needs a Problem, from load_problem or Problem.from_scores.")
        notes = [*problem.notes, *bound_rules(problem).notes]
        if self._is_default:
            notes += default_pipeline_notes(problem)
        return notes

    def _why_no_team(self, problem: Problem) -> Diagnosis:
        if self._pipeline.progress and problem.rules:
            self._pipeline.progress(no_team_exists(problem))
        return explain_no_team(problem, self.any_team, self.clock)

    def _context(
        self,
        problem: Problem,
        clock: Clock,
        used: set[str],
        listener: TeamListener | None = None,
        target: Target | None = None,
    ) -> SearchContext:
        return SearchContext(
            clock,
            self._strategies,
            used,
            units=units_of(instance_of(problem)),
            noun=words_of(problem).answer.one,
            progress=None if is_for_reward(problem) else self.progress,
            listener=listener,
            target=target,
        )


def _at_least_a_draft(result: SearchResult, ranking: Ranking, lot: Lot) -> SearchResult:
    """A stopped search's result, with a checked draft in place of no team or of a worse one."""
    team = None
    # Whoever has a team already need not wait long for another.
    with suppress(Overdue), Clock(0 if result.team else None).running():
        team = draft(ranking.problem, lot.order)
    if team is None or (result.team and ranking.compare(team, result.team).sign <= 0):
        return result
    # Under several goals, the bound held only among teams like the search's on the earlier ones.
    bound = result.bound if ranking.is_by_value_alone else None
    note = _DRAFTED.format(words_of(ranking.problem).answer)
    return SearchResult(team, bound=bound, notes=[note])


def _check_time_limit(limit: object) -> None:
    if limit is None:
        return
    if not isinstance(limit, Real) or not 0 <= float(limit) < math.inf:
        raise InputError(f"The time limit is {limit!r}. It must be a number of seconds.")


def _check_seed(seed: object) -> None:
    if seed is None:
        return
    if not isinstance(seed, Integral) or int(seed) < 0:
        raise InputError(f"The seed is {seed!r}. It must be a whole number, 0 or more.")


def _as_tuple(strategies: Any) -> tuple[Any, ...] | None:
    """Several strategies, or a lone one, as a tuple. `None` stays as it is."""
    if strategies is None:
        return None
    if isinstance(strategies, str | Refiner | StandardizationCase):
        return (strategies,)
    return tuple(strategies)
