"""The strategies of one pipeline, as objects: looking them up, running them and naming them."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from trgam_core.common.clock import Overdue
from trgam_core.common.errors import InputError, PluginError, blaming
from trgam_core.common.wording import listed
from trgam_core.extending.registry import installed, resolve
from trgam_core.model.criterion import Criterion
from trgam_core.model.problem import Problem, is_for_reward
from trgam_core.model.solution import StrategiesUsed
from trgam_core.strategies.case import StandardizationCase
from trgam_core.strategies.context import SearchContext, last_team_of
from trgam_core.strategies.features import unsupported
from trgam_core.strategies.refiner import ReducedProblem, Refiner
from trgam_core.strategies.search import SearchResult, SearchStrategy
from trgam_core.strategies.solver import AssignmentSolver


@dataclass(frozen=True)
class StrategySet:
    """A pipeline's strategies. The default solver and cases are looked up only on demand.

    Attributes:
        search: Finds the team.
        refiners: Shrink the pool first, in this order.
        chosen_solver: The user's solver, or `None` for the default.
        chosen_cases: The user's cases, or `None` for all that are registered.
        chosen_seed: The user's seed, or `None` for the default.
    """

    search: SearchStrategy
    refiners: Sequence[Refiner]
    chosen_solver: AssignmentSolver | None
    chosen_cases: Sequence[StandardizationCase] | None
    chosen_seed: int | None

    @classmethod
    def resolved(
        cls,
        search: str | SearchStrategy,
        refiners: Sequence[str | Refiner],
        solver: str | AssignmentSolver | None,
        cases: Sequence[str | StandardizationCase] | None,
        seed: int | None,
    ) -> "StrategySet":
        """The set for a pipeline's settings, in which each name is looked up in the registry."""
        return cls(
            search=resolve("search", search),
            refiners=[resolve("refiner", refiner) for refiner in refiners],
            chosen_solver=resolve("solver", solver) if solver else None,
            chosen_cases=None if cases is None else [resolve("case", case) for case in cases],
            chosen_seed=seed,
        )

    @cached_property
    def solver(self) -> AssignmentSolver:
        """The chosen solver, or else the default."""
        solver: AssignmentSolver = resolve("solver", self.chosen_solver or "hungarian")
        return solver

    @cached_property
    def cases(self) -> list[StandardizationCase]:
        """The chosen cases, or else all that are registered."""
        if self.chosen_cases is not None:
            return list(self.chosen_cases)
        return [resolve("case", name) for name in installed().names("case")]

    @property
    def seed(self) -> int:
        """The chosen seed, or else 0."""
        return self.chosen_seed or 0

    def check_support(self, problem: Problem) -> None:
        """Refuse a problem with a feature that the search has not declared.

        A search that knows nothing of a feature would answer another question.

        Raises:
            InputError: It names the features, and the installed searches that support them.
        """
        missing = unsupported(type(self.search), "search", problem)
        if not missing:
            return
        searches = [entry for entry in installed().entries if entry.kind == "search"]
        able = [
            repr(entry.name)
            for entry in searches
            if not unsupported(entry.implementation, "search", problem)
        ]
        advice = f" Use one that does: {listed(able)}." if able else ""
        if is_for_reward(problem):
            missing += ", as the stages of a goal need"
        raise InputError(f"The search {self.search.name!r} does not support {missing}.{advice}")

    def refine(self, pool: ReducedProblem) -> ReducedProblem:
        """What is left of the pool after each refiner in turn."""
        for refiner in self.refiners:
            pool = pool.refined(refiner)
        return pool

    def search_in(
        self, pool: ReducedProblem, problem: Problem, context: SearchContext
    ) -> SearchResult:
        """Run the search on what the refiners left of the problem.

        Returns:
            What the search claims about `pool`, not yet verified.

        Raises:
            PluginError: The search failed, or returned something else than a result.
        """
        fewest_members = sum(size.min for size in problem.sizes)
        if len(pool.problem.candidates) < fewest_members:
            return SearchResult(None, proven=True)
        culprit = f"The search {self.search.name!r}"
        try:
            with blaming(culprit):
                claim = self.search.search(pool.problem, context)
        except Overdue:  # in work that the core did for the search, such as building rows
            context.should_stop()  # so that its clock has the reason
            return SearchResult(last_team_of(context))
        if not isinstance(claim, SearchResult):
            raise PluginError(f"{culprit} returned {type(claim).__name__}, and not a SearchResult.")
        return claim

    def search_in_order(
        self, pool: ReducedProblem, criteria: Iterable[Criterion], context: SearchContext
    ) -> SearchResult | None:
        """The same for several criteria at once, or `None` if the search declines them."""
        culprit = f"The search {self.search.name!r}"
        try:
            with blaming(culprit):
                claim = self.search.search_in_order(pool.problem, criteria, context)
        except Overdue:
            context.should_stop()  # so that its clock has the reason
            return SearchResult(last_team_of(context))
        if not isinstance(claim, SearchResult | None):
            raise PluginError(f"{culprit} returned {type(claim).__name__}, and not a SearchResult.")
        return claim

    def names(self, used: Collection[str], cases: Sequence[str]) -> StrategiesUsed:
        """The names of the strategies that took part in a solve.

        Args:
            used: Which of "solver", "cases" and "seed" the search used.
            cases: The cases that standardized its team.
        """
        solver = self.solver.name if "solver" in used else None
        refiners = tuple(refiner.name for refiner in self.refiners)
        return StrategiesUsed(self.search.name, solver, tuple(cases), refiners)

    def names_without_search(self) -> StrategiesUsed:
        """The same for a solve that ended before any strategy ran."""
        return StrategiesUsed(self.search.name)

    def notes_on_unused(self, used: Collection[str]) -> list[str]:
        """A note for each of the user's choices that is not among the `used` ones."""
        choices = {
            "solver": self.chosen_solver,
            "cases": self.chosen_cases,
            "seed": self.chosen_seed,
        }
        return [
            f"The search {self.search.name!r} did not use the {setting} that you chose."
            for setting, choice in choices.items()
            if choice is not None and setting not in used
        ]
