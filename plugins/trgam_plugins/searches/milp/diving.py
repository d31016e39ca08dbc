"""Diving: a team from the relaxation, by fixing its most used role again and again.

On tied scores countless roles lose nothing, and a list of them is no use. A dive prices as it
goes, so it finds the ones that fit together.
"""

import numpy as np

from trgam_plugins.searches.milp.relaxation import Relaxation
from trgam_plugins.searches.milp.splitting import WHOLE

_SETBACKS = 12


def dive(relaxation: Relaxation) -> None:
    """Look for a team that reaches the bound. Each setback undoes more of the latest choices."""
    master, standing = relaxation.master, relaxation.standing
    goal = standing.bound - max(0.999 * standing.step, 1e-6 * master.unit)
    fixed = np.empty(0, np.intp)
    setbacks = 0
    while not standing.is_settled:
        is_on_course = relaxation.settle(fixed) and not master.uses_stand_ins
        if is_on_course and (master.value > goal or setbacks == _SETBACKS):
            split = np.where(master.use > WHOLE, 0, master.use)
            if split.max() < 1 - WHOLE:
                offer_whole(relaxation)
                return
            fixed = np.append(fixed, split.argmax())
            master.limit(fixed[-1:], 1, np.inf)
        elif fixed.size and setbacks < _SETBACKS:
            offer_whole(relaxation)
            fixed, undone = np.split(fixed, [max(0, len(fixed) - 1 - setbacks // 2)])
            master.limit(undone[1:], 0, np.inf)
            master.limit(undone[:1], 0, 0)
            setbacks += 1
        else:
            return


def offer_whole(relaxation: Relaxation) -> None:
    """Offer the roles that the linear program uses in full, in case they are a team."""
    master = relaxation.master
    whole = np.flatnonzero(master.use > WHOLE)
    if len(whole) == master.model.problem.team_size:
        relaxation.standing.offer(master.roles[whole].team())
