"""Branching on a head count that the relaxation makes fractional.

With ranges, the relaxation may want 3.5 members at one load. No choice of people cures that, since
others step in. Limiting the count to at most 3, and then to at least 4, does. The same goes for
half of a broken wish.

Each function returns the rows of the two children, or none if nothing of its kind is fractional.
The search takes the last child first.
"""

import math

import numpy as np

from trgam_plugins.arrays import Mask
from trgam_plugins.searches.milp.branch_and_price.column_generation.master import RestrictedMaster
from trgam_plugins.searches.milp.branch_and_price.role_model import AuxiliaryBound, CountBound

# A count that is nearer than this to a whole number is not worth a branch.
_NEARLY_WHOLE = 1e-4


def branch_on_pattern(master: RestrictedMaster) -> list[CountBound]:
    """Branch on how many members have some pattern."""
    layout = master.model.layout
    is_member = np.arange(layout.count) == layout.member
    return _most_fractional(master, [is_member])


def branch_on_weight(master: RestrictedMaster) -> list[CountBound]:
    """Branch on how many leads, or helpers, of the tasks of one weight have some pattern."""
    layout = master.model.layout
    weights = master.model.problem.weights
    slot_sets = []
    for weight in np.unique(weights):
        for kind in (layout.leads, layout.helps):
            slots = np.zeros(layout.count, np.bool_)
            slots[kind] = weights == weight
            slot_sets.append(slots)
    return _most_fractional(master, slot_sets)


def branch_on_wish(master: RestrictedMaster) -> tuple[list[AuxiliaryBound], float]:
    """Branch on the auxiliary that would lose most by being rounded. Also returns that loss."""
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


def _most_fractional(master: RestrictedMaster, slot_sets: list[Mask]) -> list[CountBound]:
    """Branch on the pattern and the set of slots whose count is furthest from a whole number."""
    model = master.model
    used = np.flatnonzero(master.primal > 0)
    roles = master.roles[used]
    _, entries = model.columns(roles)

    # By pattern and row: how much of it the relaxation's roles fill.
    filled = np.zeros((len(model.patterns), len(model.lower)))
    levels = master.primal[used][entries.column]
    np.add.at(filled, (roles.pattern[entries.column], entries.row), levels)
    counts = filled[:, : model.layout.count] @ np.array(slot_sets).T

    fractionality = abs(counts - np.rint(counts))
    pattern, slot_set = divmod(int(fractionality.argmax()), len(slot_sets))
    if master.uses_artificials or fractionality[pattern, slot_set] < _NEARLY_WHOLE:
        return []
    below = math.floor(counts[pattern, slot_set])
    return [
        CountBound(pattern, slot_sets[slot_set], 0, below),
        CountBound(pattern, slot_sets[slot_set], below + 1, math.inf),
    ]
