"""The strategies of one pipeline, as objects."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from trgam_core.common.errors import InputError
from trgam_core.common.wording import listed
from trgam_core.extending.registry import installed, resolve
from trgam_core.model.problem import Problem
from trgam_core.strategies.case import StandardizationCase
from trgam_core.strategies.features import unsupported
from trgam_core.strategies.refiner import Refiner
from trgam_core.strategies.search import SearchStrategy
from trgam_core.strategies.solver import AssignmentSolver


@dataclass(frozen=True)
class StrategySet:
    """The default solver and cases are looked up only if a search asks for them."""

    search: SearchStrategy
    refiners: Sequence[Refiner]
    chosen_solver: AssignmentSolver | None
    chosen_cases: Sequence[StandardizationCase] | None

    @cached_property
    def solver(self) -> AssignmentSolver:
        solver: AssignmentSolver = resolve("solver", self.chosen_solver or "hungarian")
        return solver

    @cached_property
    def cases(self) -> list[StandardizationCase]:
        cases = installed().names("case") if self.chosen_cases is None else self.chosen_cases
        return [resolve("case", case) for case in cases]

    def check_support(self, problem: Problem) -> None:
        """A search that knows nothing of a feature would answer another question."""
        if missing := unsupported(type(self.search), "search", problem):
            able = [
                repr(entry.name)
                for entry in installed().entries
                if entry.kind == "search"
                and not unsupported(entry.implementation, "search", problem)
            ]
            advice = f" Use one that does: {listed(able)}." if able else ""
            raise InputError(f"The search {self.search.name!r} does not support {missing}.{advice}")
