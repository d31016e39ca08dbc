"""Diving: a team from the relaxation, by fixing its most used role again and again.

On tied scores countless roles have a reduced cost of zero, and a list of them is no use. A dive
prices as it goes, so it finds the ones that fit together.
"""

import math

import numpy as np

from trgam_plugins.searches.milp.branch_and_price.column_generation.relaxation import (
    ColumnGeneration,
)
from trgam_plugins.searches.milp.shared.highs import INTEGRAL

_MOST_BACKTRACKS = 12
_CELLS_OF_A_SLOW_PASS = 500_000


def find_first_team(relaxation: ColumnGeneration) -> None:
    """Dive before a pass over the pool, if the search could be stopped before it has a team."""
    incumbent, model = relaxation.incumbent, relaxation.model
    if incumbent.team:
        return
    is_slow = (
        model.pool_size * model.tasks + len(model.linking.coefficients) > _CELLS_OF_A_SLOW_PASS
    )
    if incumbent.context.should_stop() or (is_slow and incumbent.time_left() < math.inf):
        copy = relaxation.child(relaxation.master.duals)
        copy.widen(100)  # so that artificials stay in use only where no roles fit
        dive(copy, any_team=True)


def dive(relaxation: ColumnGeneration, any_team: bool = False) -> None:
    """Look for a team that reaches the bound. Each backtrack undoes more of the latest choices."""
    master, incumbent = relaxation.master, relaxation.incumbent
    goal = incumbent.bound - max(0.999 * incumbent.step, 1e-6 * master.unit)
    fixed = np.empty(0, np.intp)
    backtracks = 0
    while not incumbent.is_gap_closed:
        is_on_course = relaxation.generate_columns(fixed, any_team) and not master.uses_artificials
        if is_on_course and (any_team or master.value > goal or backtracks == _MOST_BACKTRACKS):
            fractional = np.where(master.primal > INTEGRAL, 0, master.primal)
            if fractional.max() < 1 - INTEGRAL:
                offer_if_integral(relaxation)
                return
            fixed = np.append(fixed, fractional.argmax())
            master.limit(fixed[-1:], 1, np.inf)
        elif fixed.size and backtracks < _MOST_BACKTRACKS:
            offer_if_integral(relaxation)
            fixed, undone = np.split(fixed, [max(0, len(fixed) - 1 - backtracks // 2)])
            master.limit(undone[1:], 0, np.inf)
            master.limit(undone[:1], 0, 0)
            backtracks += 1
        else:
            return


def offer_if_integral(relaxation: ColumnGeneration) -> None:
    """Offer the roles that the linear program uses in full, in case they are a team."""
    master = relaxation.master
    whole, model = np.flatnonzero(master.primal > INTEGRAL), master.model
    if len(whole) >= max(model.size.min, master.primal.sum() - 0.5):
        relaxation.incumbent.offer(master.roles[whole].team(model.tasks))
