"""The `milp` search, from start to finish."""

import math

from trgam_core import Problem, SearchContext, SearchResult, SearchStrategy
from trgam_plugins.features import EVERY_FEATURE
from trgam_plugins.searches.incumbent import Incumbent, StoppedError
from trgam_plugins.searches.milp.branch_and_cut.search import finish_compact, solve_compact
from trgam_plugins.searches.milp.branch_and_price.search import branch_and_price
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.teams.search import solve_several_teams

# A member who leads more tasks than this has too many roles for a list of them to be of use.
MOST_LEADS_IN_A_ROLE = 3


class Milp(SearchStrategy):
    """Exact and fast on pools of any size: prices every role, then searches the few that matter.

    It handles every problem. What branch and price cannot settle quickly goes to HiGHS, as a
    compact 0/1 model without the choices that pricing has ruled out.
    """

    supported_features = EVERY_FEATURE

    def search(self, problem: Problem, context: SearchContext) -> SearchResult:
        incumbent, notes = Incumbent(problem, context), list[str]()
        try:
            if "several-teams" in problem.features:
                notes += solve_several_teams(problem, incumbent)
            else:
                solve_one_team(problem, incumbent)
        except StoppedError as stop:
            notes += stop.args
        return incumbent.result(notes)


def solve_one_team(problem: Problem, incumbent: Incumbent) -> None:
    most_leads = min(problem.shape.leads_each.max, len(problem.tasks))
    # Where everyone is placed, pricing rules nobody out, and HiGHS is better unless a test rejects
    # its teams one by one.
    if (problem.shape.everyone and not problem.rule_tests) or most_leads > MOST_LEADS_IN_A_ROLE:
        solve_compact(problem, incumbent)
    elif (linking := LinkingRows(problem)).is_plainly_impossible:
        incumbent.tighten_bound(-math.inf)
    elif root := branch_and_price(linking, incumbent):
        finish_compact(linking, incumbent, *root)
