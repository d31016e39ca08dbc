"""Splitting the search on a head count that the relaxation makes fractional.

With ranges, the relaxation may want 3.5 members at one load. No choice of people cures that, since
others step in. Limiting the count to at most 3, and then to at least 4, does.
"""

import math

import numpy as np

from trgam_plugins.arrays import Mask
from trgam_plugins.searches.milp.master import Master
from trgam_plugins.searches.milp.model import Tally


def split_on_load(master: Master) -> list[Tally]:
    """Split on how many members have some load, if that is in doubt."""
    tasks = master.model.tasks
    return _split(master, [np.arange(2 * tasks) < tasks])


def split_on_weight(master: Master) -> list[Tally]:
    """Split on how many leads, or helpers, of the tasks of one weight have some load."""
    weights = master.model.problem.weights
    none = np.zeros(len(weights), np.bool_)
    alike = [weights == weight for weight in np.unique(weights)]
    return _split(master, [np.append(*pair) for of in alike for pair in ((of, none), (none, of))])


def _split(master: Master, slot_sets: list[Mask]) -> list[Tally]:
    model, used = master.model, np.flatnonzero(master.use > 0)
    roles, slots = master.roles[used], 2 * model.tasks
    entries = model.role_entries(roles)
    filled = np.zeros((model.width + 1, len(model.lower)))
    np.add.at(filled, (roles.loads[entries.column], entries.row), master.use[used][entries.column])
    counts = filled[:, :slots] @ np.array(slot_sets).T
    doubt = abs(counts - np.rint(counts))
    load, which = divmod(int(doubt.argmax()), len(slot_sets))
    if master.uses_stand_ins or doubt[load, which] < 1e-4:
        return []
    fewer = math.floor(counts[load, which])
    return [Tally(load, slot_sets[which], *ends) for ends in ((0, fewer), (fewer + 1, math.inf))]
