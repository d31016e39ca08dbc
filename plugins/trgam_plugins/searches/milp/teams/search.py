"""The search for several teams."""

from trgam_core import Problem
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.compact.search import solve_compact


def solve_several_teams(problem: Problem, incumbent: Incumbent) -> list[str]:
    """Improve the incumbent and its bound. Returns notes for the solution."""
    solve_compact(problem, incumbent)
    return []
