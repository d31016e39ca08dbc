"""The paper's search: line-up by line-up, with the helpers from an assignment solver.

A line-up says who takes each lead's seat, and with how many tasks each of them helps. What is left,
who helps where, is an assignment problem. Start at `search.py`, which has the main loop.

    line_ups.py   counts and lists the line-ups
    bound.py      a Lagrangian bound on them
    tree.py       branch and bound over them, which `activity.py` prunes by the rules' rows
    evaluator.py  the best allowed team of one line-up, from the ranking in `helpers.py`
"""

from trgam_plugins.searches.enumeration.search import Enumeration

__all__ = ["Enumeration"]
