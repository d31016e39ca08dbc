"""A seeded search for a good team, where a proof would take too long.

It is an iterated local search with restarts. The rules enter as penalties, so that each large step
is an assignment problem.

    search.py       the restarts, each on a new shortlist of the pool
    iterated.py     the main loop of one restart: perturb, improve, accept and repair
    objective.py    values less penalties, whose prices `multipliers.py` adapts
    alternation.py  improves a team by assignment problems
    reselection.py  perturbs it by picking the members afresh
    role_moves.py   small random moves, with which `repair.py` mends broken rules
"""

from trgam_plugins.searches.local_search.search import LocalSearch

__all__ = ["LocalSearch"]
