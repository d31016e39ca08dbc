"""Branching on a wish that the relaxation breaks only in part.

The relaxation may break half of a wish whose penalty is 10, and so pay only 5. No choice of people
closes that part of the gap, so the lists of roles would grow long. Setting the wish's auxiliary to
0 in one child, and to 1 in the other, does.
"""

import math

import numpy as np

from trgam_plugins.searches.milp.branch_and_price.column_generation.master import RestrictedMaster
from trgam_plugins.searches.milp.branch_and_price.role_model import AuxiliaryBound

# A level that is nearer than this to a whole number is not worth a branch.
_NEARLY_WHOLE = 1e-4


def branch_on_wish(master: RestrictedMaster) -> tuple[list[AuxiliaryBound], float]:
    """Branch on the auxiliary that would lose most by being rounded.

    Returns:
        The rows of the two children, or none if no auxiliary is fractional; and that loss. The
        search takes the last child first.
    """
    linking = master.model.linking
    levels = master.auxiliaries
    is_fractional = linking.auxiliary_is_whole & (abs(levels - np.rint(levels)) >= _NEARLY_WHOLE)
    # How far a reward is above a whole number, or a penalty below one.
    distance = (np.sign(linking.auxiliary_values) * levels) % 1
    at_stake = np.where(is_fractional, abs(linking.auxiliary_values) * distance, 0)
    if master.uses_artificials or not at_stake.any():
        return [], 0
    auxiliary = int(at_stake.argmax())
    below = math.floor(levels[auxiliary])
    branches = [
        AuxiliaryBound(auxiliary, below + 1, math.inf),
        AuxiliaryBound(auxiliary, -math.inf, below),
    ]
    return branches, at_stake.item(auxiliary)
