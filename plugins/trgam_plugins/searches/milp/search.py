"""The `milp` search, from start to finish."""

from contextlib import suppress

from trgam_core import Problem, SearchContext, SearchResult, SearchStrategy
from trgam_plugins.searches.milp.closing import Closing
from trgam_plugins.searches.milp.diving import offer_whole
from trgam_plugins.searches.milp.model import Model
from trgam_plugins.searches.milp.relaxation import Relaxation
from trgam_plugins.searches.milp.standing import Standing, StoppedError


class Milp(SearchStrategy):
    """Exact and fast on pools of any size: prices every role, then searches the few that matter.

    The method is column generation with reduced-cost fixing, on HiGHS.
    """

    def search(self, problem: Problem, context: SearchContext) -> SearchResult:
        if not all(problem.loads) or len(problem.candidates) < problem.team_size:
            return SearchResult(None, proven=True)
        standing = Standing(problem, context)
        with suppress(StoppedError):
            relaxation = Relaxation(Model(problem), standing)
            certificate = relaxation.solve()
            offer_whole(relaxation)
            Closing(relaxation, certificate).run()
        return standing.result()
