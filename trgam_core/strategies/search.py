"""The interface for finding the best team."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from trgam_core.common.naming import Named
from trgam_core.model.criterion import Criterion
from trgam_core.model.problem import Problem
from trgam_core.model.values.role import Team
from trgam_core.strategies.context import SearchContext
from trgam_core.strategies.features import Declaring


@dataclass(frozen=True)
class SearchResult:
    """What a search found. The pipeline checks the team and works out its value.

    Attributes:
        team: The best team found, as a sequence of `Role`, or `None`.
        proven: Whether it is certain that no team is better or, with no team, that none exists.
        bound: A value that no team exceeds, if the search knows one.
        cases: The names of the cases that standardized this team.
        notes: Sentences for the solution's notes.
        proven_criteria: For a `search_in_order` that ends without a full proof: on how many of the
            criteria, from the first on, the team is certain to be best.
    """

    team: Team | None
    proven: bool = False
    bound: float | None = None
    cases: Sequence[str] = ()
    notes: Sequence[str] = ()
    proven_criteria: int = field(default=0, kw_only=True)


class SearchStrategy(Named, Declaring, ABC):
    """Finds the best team.

    Attributes:
        supported_features: The names from `Problem.features` that it can handle. By default there
            are none, and it is refused any problem that has one.
        accepts_any_order: Whether it may be given the candidates and the tasks in another order
            than the table's, which is how ties are drawn by lot. Set it to `True` unless it holds
            numbers by position of its own, or applies `problem.rules` afresh.
    """

    @abstractmethod
    def search(self, problem: Problem, context: SearchContext) -> SearchResult:
        """Search for the most valuable team that `problem.allows`."""

    def search_in_order(
        self, problem: Problem, criteria: Iterable[Criterion], context: SearchContext
    ) -> SearchResult | None:
        """Optional: search for the team that is best on each of several criteria in turn.

        A list of goals for one team is offered here first. Return `None`, at any point, to decline.
        trgam then poses each stage to `search` as an ordinary problem, which is always enough. The
        result's `proven` must hold for every criterion, and its `bound` is ignored.
        """
        return None
