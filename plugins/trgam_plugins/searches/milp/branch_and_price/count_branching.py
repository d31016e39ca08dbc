"""Branching on a head count that the relaxation makes fractional.

With ranges, the relaxation may want 3.5 members at one load. No choice of people cures that, since
others step in. Limiting the count to at most 3, and then to at least 4, does. The same goes for
half of a broken wish.
"""

import math

import numpy as np

from trgam_plugins.arrays import Mask
from trgam_plugins.searches.milp.branch_and_price.column_generation.master import RestrictedMaster
from trgam_plugins.searches.milp.branch_and_price.role_model import AuxiliaryBound, CountBound


def branch_on_pattern(master: RestrictedMaster) -> list[CountBound]:
    """Branch on how many members have some pattern, if that is fractional."""
    member = master.model.member
    return _most_fractional(master, [np.arange(member + 1) == member])


def branch_on_weight(master: RestrictedMaster) -> list[CountBound]:
    """Branch on how many leads, or helpers, of the tasks of one weight have some pattern."""
    weights = master.model.problem.weights
    none = np.zeros(len(weights), np.bool_)
    alike = [weights == weight for weight in np.unique(weights)]
    pairs = [pair for of in alike for pair in ((of, none), (none, of))]
    return _most_fractional(master, [np.concatenate([*pair, [False]]) for pair in pairs])


def branch_on_wish(master: RestrictedMaster) -> tuple[list[AuxiliaryBound], float]:
    """Branch on the fractional auxiliary that has most value at stake, and give that value."""
    linking, levels = master.model.linking, master.auxiliaries
    to_the_worse = np.sign(linking.auxiliary_values) * levels % 1
    part = np.where(abs(levels - np.rint(levels)) < 1e-4, 0, to_the_worse)
    at_stake = abs(linking.auxiliary_values) * linking.auxiliary_is_whole * part
    if master.uses_artificials or not at_stake.any():
        return [], 0
    fewer = math.floor(levels[which := int(at_stake.argmax())])
    halves = (fewer + 1, math.inf), (-math.inf, fewer)
    return [AuxiliaryBound(which, *ends) for ends in halves], at_stake.item(which)


def _most_fractional(master: RestrictedMaster, slot_sets: list[Mask]) -> list[CountBound]:
    model, used = master.model, np.flatnonzero(master.primal > 0)
    roles = master.roles[used]
    _, entries = model.columns(roles)
    filled = np.zeros((len(model.patterns), len(model.lower)))
    cells = roles.pattern[entries.column], entries.row
    np.add.at(filled, cells, master.primal[used][entries.column])
    counts = filled[:, : model.linking.slots] @ np.array(slot_sets).T
    fractionality = abs(counts - np.rint(counts))
    pattern, which = divmod(int(fractionality.argmax()), len(slot_sets))
    if master.uses_artificials or fractionality[pattern, which] < 1e-4:
        return []
    fewer = math.floor(counts[pattern, which])
    return [
        CountBound(pattern, slot_sets[which], *ends) for ends in ((0, fewer), (fewer + 1, math.inf))
    ]
