"""Branching on a head count that the relaxation makes fractional.

With ranges, the relaxation may want 3.5 members at one load. No choice of people cures that, since
others step in. Limiting the count to at most 3, and then to at least 4, does.
"""

import math

import numpy as np

from trgam_plugins.arrays import Mask
from trgam_plugins.searches.milp.formulation.model import CountBound
from trgam_plugins.searches.milp.relaxation.master import RestrictedMaster


def branch_on_load(master: RestrictedMaster) -> list[CountBound]:
    """Branch on how many members have some load, if that is fractional."""
    tasks = master.model.tasks
    return _most_fractional(master, [np.arange(2 * tasks) < tasks])


def branch_on_weight(master: RestrictedMaster) -> list[CountBound]:
    """Branch on how many leads, or helpers, of the tasks of one weight have some load."""
    weights = master.model.problem.weights
    none = np.zeros(len(weights), np.bool_)
    alike = [weights == weight for weight in np.unique(weights)]
    return _most_fractional(
        master, [np.append(*pair) for of in alike for pair in ((of, none), (none, of))]
    )


def _most_fractional(master: RestrictedMaster, slot_sets: list[Mask]) -> list[CountBound]:
    model, used = master.model, np.flatnonzero(master.primal > 0)
    roles, slots = master.roles[used], 2 * model.tasks
    entries = model.role_entries(roles)
    filled = np.zeros((model.width + 1, len(model.lower)))
    np.add.at(
        filled, (roles.loads[entries.column], entries.row), master.primal[used][entries.column]
    )
    counts = filled[:, :slots] @ np.array(slot_sets).T
    fractionality = abs(counts - np.rint(counts))
    load, which = divmod(int(fractionality.argmax()), len(slot_sets))
    if master.uses_artificials or fractionality[load, which] < 1e-4:
        return []
    fewer = math.floor(counts[load, which])
    return [
        CountBound(load, slot_sets[which], *ends) for ends in ((0, fewer), (fewer + 1, math.inf))
    ]
