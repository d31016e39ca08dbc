"""Forcing `milp` down each of its paths."""

from collections import Counter

from trgam_plugins.searches.milp import search
from trgam_plugins.searches.milp.branch_and_cut import search as compact
from trgam_plugins.searches.milp.branch_and_price import restricted_problem
from trgam_plugins.searches.milp.branch_and_price import search as branch_and_price
from trgam_plugins.searches.milp.branch_and_price import work_budget as effort
from trgam_plugins.searches.milp.branch_and_price.column_generation import (
    member_bound as certificate,
)
from trgam_plugins.searches.milp.branch_and_price.column_generation import (
    relaxation as column_generation,
)

# Small problems would never outgrow the real limits, so these force them down each path.
PATHS = {
    "usual": ([], (branch_and_price, "RestrictedProblem")),
    "pricing": (
        [(column_generation, "SAMPLE", 2), (certificate, "ALWAYS_PRICED", 1)],
        (certificate, "_most_saved"),
    ),
    "short lists": (
        [(restricted_problem, "FIRST_ROLES_PER_MEMBER", 1)],
        (restricted_problem, "BranchAndBound"),
    ),
    "diving": ([(restricted_problem, "FIRST_ROLES_PER_MEMBER", 1)], (restricted_problem, "dive")),
    "hand-over": ([(effort, "MOST_WORK", 0)], (search, "finish_compact")),
    "compact model": ([(search, "MOST_LEADS_IN_A_ROLE", -1)], (search, "solve_compact")),
    "sifting": (
        [
            (search, "MOST_LEADS_IN_A_ROLE", -1),
            (compact, "WHOLE_POOL_PER_MEMBER", 0),
            (compact, "FIRST_BLOCKS_PER_MEMBER", 1),
            (compact, "WORTH_A_STAGE", 1),
        ],
        (compact, "sift"),
    ),
    "count branching": ([], (column_generation.ColumnGeneration, "child")),
}


def force(path, monkeypatch):
    """Returns a counter of the visits to the path."""
    limits, (owner, name) = PATHS[path]
    for limit in limits:
        monkeypatch.setattr(*limit)
    visits, original = Counter(), getattr(owner, name)

    def visit(*args, **kwargs):
        visits[path] += 1
        return original(*args, **kwargs)

    monkeypatch.setattr(owner, name, visit)
    return visits
