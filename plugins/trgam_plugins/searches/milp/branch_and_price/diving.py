"""Diving: a team from the relaxation, by fixing its most used role again and again.

On tied scores countless roles have a reduced cost of zero, and a list of them is no use. A dive
prices as it goes, so it finds the ones that fit together.

If the relaxation uses roles at 1, 0.6, 0.4 and so on, the dive fixes the one at 0.6 and generates
columns again. Should the value then fall short of the bound, it bans that role and goes on.
"""

import math

import numpy as np

from trgam_plugins.searches.milp.branch_and_price.column_generation.relaxation import (
    ColumnGeneration,
)
from trgam_plugins.searches.milp.branch_and_price.parameters import DiveParameters
from trgam_plugins.searches.milp.shared.highs import INTEGRAL


def find_first_team(relaxation: ColumnGeneration, parameters: DiveParameters) -> None:
    """Dive before a pass over the pool, if the search could be stopped before it has a team."""
    incumbent = relaxation.incumbent
    model = relaxation.model
    if incumbent.team:
        return
    cells = model.problem.scores.size + len(model.linking.coefficients)
    is_slow = cells > parameters.cells_of_a_slow_pass
    if incumbent.context.should_stop() or (is_slow and incumbent.time_left() < math.inf):
        copy = relaxation.child(relaxation.master.duals)
        copy.widen(100)  # so that artificials stay in use only where no roles fit
        dive(copy, parameters, any_team=True)


def dive(relaxation: ColumnGeneration, parameters: DiveParameters, any_team: bool = False) -> None:
    """Look for a team that reaches the bound, or for `any_team`. The master keeps the fixings."""
    master = relaxation.master
    incumbent = relaxation.incumbent
    target = incumbent.bound - max(0.999 * incumbent.step, 1e-6 * master.unit)
    fixed = np.empty(0, np.intp)
    backtracks = 0
    while not incumbent.is_gap_closed:
        is_feasible = relaxation.generate_columns(fixed, any_team) and not master.uses_artificials
        may_backtrack = backtracks < parameters.most_backtracks
        if is_feasible and (any_team or master.value > target or not may_backtrack):
            fractional = np.where(master.primal > INTEGRAL, 0, master.primal)
            if fractional.max() < 1 - INTEGRAL:
                offer_if_integral(relaxation)
                return
            fixed = np.append(fixed, fractional.argmax())
            master.limit(fixed[-1:], 1, np.inf)
        elif fixed.size and may_backtrack:
            offer_if_integral(relaxation)
            # Later backtracks undo more of the latest choices. The earliest of those is banned.
            kept = max(0, len(fixed) - 1 - backtracks // 2)
            fixed, undone = np.split(fixed, [kept])
            master.limit(undone[1:], 0, np.inf)
            master.limit(undone[:1], 0, 0)
            backtracks += 1
        else:
            return


def offer_if_integral(relaxation: ColumnGeneration) -> None:
    """Offer the roles that the linear program uses in full, in case they are a team."""
    master = relaxation.master
    model = relaxation.model
    whole = np.flatnonzero(master.primal > INTEGRAL)
    if len(whole) >= max(model.size.min, master.primal.sum() - 0.5):
        relaxation.incumbent.offer(master.roles[whole].team(model.layout))
