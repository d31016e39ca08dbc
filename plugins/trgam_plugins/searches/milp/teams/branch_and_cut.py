"""Branch and cut on the 0/1 model that serves one team too, with limits on its effort."""

from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.branch_and_cut.search import solve_compact
from trgam_plugins.searches.milp.shared.mip import NodeLimitError


def branch_and_cut(incumbent: Incumbent, most_nodes: int | None, most_refusals: float) -> None:
    """Close the gap, or give up at a limit and leave the incumbent with what was found.

    Args:
        incumbent: It receives the teams and the bound.
        most_nodes: The limit for each tree, or `None` for no limit. With 0, nothing is done.
        most_refusals: How many of its splits may come to nothing, where a rule has an `allows`
            test. The model knows nothing of such tests, so each refusal costs a new tree.
    """
    if most_nodes == 0 or incumbent.is_gap_closed:
        return
    problem = incumbent.problem
    refusals = 0

    def count_refusal() -> None:
        nonlocal refusals
        refusals += 1
        if problem.rule_tests and refusals > most_refusals:
            raise NodeLimitError  # `solve_compact` then ends as it does at its own limit.

    with incumbent.watching_vain_offers(count_refusal):
        solve_compact(problem, incumbent, most_nodes)
