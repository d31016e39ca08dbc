"""The event `on_best`: turning the teams that a search hands over into checked solutions."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from trgam_core.model.problem import Problem
from trgam_core.model.solution import Solution
from trgam_core.model.values.role import Team
from trgam_core.solving.bounds import simple_bound
from trgam_core.solving.strategy_set import StrategySet
from trgam_core.solving.verification import verified
from trgam_core.strategies.refiner import ReducedProblem
from trgam_core.strategies.search import SearchResult


@dataclass(eq=False)
class Improvements:
    """Listens to one search, and calls `on_best` with each strictly better team.

    Attributes:
        on_best: The user's callback.
        problem: The whole problem, for which the solutions are stated.
        pool: What the refiners left of it, to which the search's teams refer.
        strategies: The pipeline's strategies.
        used: The settings that the search has used so far. Its context adds to them.
        notes: What is known before the search starts.
    """

    on_best: Callable[[Solution], None]
    problem: Problem
    pool: ReducedProblem
    strategies: StrategySet
    used: set[str]
    notes: tuple[str, ...]
    _best_claimed: float = field(default=-math.inf, init=False)
    _best_announced: float = field(default=-math.inf, init=False)

    def hear(self, team: Team, value: float | None, bound: float | None) -> None:
        """Check a team from a running search, and announce it if it is the best so far."""
        if value is not None:
            # A search repeats its team with every new bound, and a check is not cheap.
            if value <= self._best_claimed:
                return
            self._best_claimed = value
        claim = SearchResult(team, bound=bound)
        self.announce(verified(claim, self.strategies.search, self.problem, self.pool))

    def announce(self, result: SearchResult) -> None:
        """Call back with a verified result, if it has a team that beats all before it."""
        if result.team is None:
            return
        value = self.problem.value(result.team)
        if value <= self._best_announced:
            return
        self._best_announced = value

        bound = self._simple_bound
        if result.proven:
            bound = value
        elif result.bound is not None:
            bound = min(bound, result.bound)
        solution = Solution(
            self.problem,
            status="feasible",
            team=tuple(result.team),
            bound=max(bound, value),
            pipeline=self.strategies.names(self.used, result.cases),
            notes=self.notes,
        )
        try:
            self.on_best(solution)
        except BaseException as error:
            raise CallbackFailed(error) from None

    @cached_property
    def _simple_bound(self) -> float:
        return simple_bound(self.problem)


class CallbackFailed(BaseException):
    """Carries the callback's exception out through the search, for the pipeline to raise.

    It is no `Exception`, so that the search neither catches it nor is blamed for it.
    """

    def __init__(self, error: BaseException) -> None:
        super().__init__()
        self.error = error
