"""The event `on_best`: turning the teams that searches hand over into checked solutions."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from trgam_core.common.clock import Clock
from trgam_core.model.problem import Problem
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.solution import Solution
from trgam_core.model.values.role import Team
from trgam_core.solving.bounds import simple_bound
from trgam_core.solving.strategy_set import StrategySet
from trgam_core.solving.verification import verified
from trgam_core.strategies.refiner import ReducedProblem
from trgam_core.strategies.search import SearchResult


@dataclass(eq=False)
class Improvements:
    """Calls `on_best` with each team that is better, under all the goals, than those before it.

    Attributes:
        on_best: The user's callback.
        ranking: Has the user's problem, for which the solutions are stated.
        strategies: The pipeline's strategies.
        used: The settings that the searches have used so far. Their contexts add to them.
        notes: What is known so far. The pipeline adds to them.
    """

    on_best: Callable[[Solution], None]
    ranking: Ranking
    strategies: StrategySet
    used: set[str]
    notes: list[str]
    _best: Team | None = field(default=None, init=False)

    def announce(self, result: SearchResult) -> None:
        """Call back with a verified result, if it has a team that beats all before it."""
        team = result.team
        if team is None or (self._best and self.ranking.compare(team, self._best).sign <= 0):
            return
        self._best = team

        problem = self.ranking.problem
        bound = self._simple_bound
        # The result of one stage among several bounds that stage alone.
        if self.ranking.is_by_value_alone and result.proven:
            bound = -math.inf
        elif self.ranking.is_by_value_alone and result.bound is not None:
            bound = min(bound, result.bound)
        solution = Solution(
            problem,
            status="feasible",
            team=tuple(team),
            bound=max(bound, problem.value(team)),
            pipeline=self.strategies.names(self.used, result.cases),
            notes=tuple(self.notes),
        )
        try:
            with Clock(None).running():  # the user's own code is never cut short
                self.on_best(solution)
        except BaseException as error:
            raise CallbackFailed(error) from None

    @cached_property
    def _simple_bound(self) -> float:
        return simple_bound(self.ranking.problem)


@dataclass(eq=False)
class Listener:
    """Hears the teams of one running search, checks them, and has them announced.

    Attributes:
        improvements: Announces them.
        question: The problem that is being searched.
        pool: What the refiners left of it, to which the search's teams refer.
    """

    improvements: Improvements
    question: Problem
    pool: ReducedProblem
    _best_claimed: float = field(default=-math.inf, init=False)

    def hear(self, team: Team, value: float | None, bound: float | None) -> None:
        """Take a team, with the value and the bound that the search claims."""
        if value is not None:
            # A search repeats its team with every new bound, and a check is not cheap.
            if value <= self._best_claimed:
                return
            self._best_claimed = value
        claim = SearchResult(team, bound=bound)
        search = self.improvements.strategies.search
        self.improvements.announce(verified(claim, search, self.question, self.pool))


class CallbackFailed(BaseException):
    """Carries the callback's exception out through the search, for the pipeline to raise.

    It is no `Exception`, so that the search neither catches it nor is blamed for it.
    """

    def __init__(self, error: BaseException) -> None:
        super().__init__()
        self.error = error
