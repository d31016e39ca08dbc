"""Lagrangian relaxation: a price on each row that links candidates, to judge them one at a time.

`bound.py` has the idea, which every exact search here uses. `subgradient.py` and `shortlist.py`
serve the searches that find their prices by subgradient steps and not by a linear program.
"""

from trgam_plugins.searches.lagrangian.shortlist import (
    Shortlist,
    best_others,
    share_of,
    top_candidates,
)
from trgam_plugins.searches.lagrangian.subgradient import DualizedRows

__all__ = ["DualizedRows", "Shortlist", "best_others", "share_of", "top_candidates"]
