"""Ways to force the search for several teams into the phases that a test is about."""

from dataclasses import fields

from trgam_core import Pipeline, SearchResult, SearchStrategy
from trgam_plugins import Milp
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.teams.budgets import ENDLESS, PhaseBudgets
from trgam_plugins.searches.milp.teams.search import solve_several_teams

_NO_PHASE = {field.name: 0 for field in fields(PhaseBudgets)} | {"refusals": ENDLESS}


class BudgetedMilp(Milp):
    """`milp` with fixed budgets for several teams. A phase that is given none does not run."""

    supported_features = Milp.supported_features

    def __init__(self, **budgets):
        super().__init__()
        self._budgets = PhaseBudgets(**(_NO_PHASE | budgets))

    def search(self, problem, context):
        if "several-teams" not in problem.features:
            return super().search(problem, context)
        incumbent = Incumbent(problem, context)
        return incumbent.result(solve_several_teams(problem, incumbent, budgets=self._budgets))


class _Part(SearchStrategy):
    supported_features = Milp.supported_features

    def __init__(self, part):
        self.part = part
        self.incumbent = None

    def search(self, problem, context):
        linking = LinkingRows(problem)
        if not linking.is_plainly_impossible:
            self.incumbent = Incumbent(problem, context)
            self.part(linking, self.incumbent)
        return SearchResult(None, proven=False)


def run_alone(part, problem):
    """Call `part(linking, incumbent)` as the whole search, and return the incumbent."""
    search = _Part(part)
    Pipeline(search).solve(problem)
    return search.incumbent
