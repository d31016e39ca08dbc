"""The variables of the rows, and what the head counts imply about any sum of them."""

from functools import cached_property

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.model.rules.linearizing.sums import AUXILIARY, Sums, starts_of_runs
from trgam_core.model.values.instance import Instance

_FINEST_STEP = 1e-6
# Solvers do badly with whole variables that range far.
_LARGEST_WHOLE = 1e5


class Variables:
    """Makes auxiliary variables, which run from 0 up, and finds tight big-M values."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self.upper, self.is_whole = np.empty(0), np.empty(0, np.bool_)

    def new(self, upper: Floats, is_whole: bool = True) -> Sums:
        """One new variable for each row."""
        rows, first = np.arange(len(upper)), len(self.upper)
        self.upper = np.append(self.upper, upper)
        self.is_whole = np.append(self.is_whole, is_whole & (upper <= _LARGEST_WHOLE))
        ones = np.ones(len(rows))
        return Sums(ones * 0, rows, np.full(len(rows), AUXILIARY), first + rows, ones)

    def highest(self, sums: Sums) -> Floats:
        """For each sum, a number that it exceeds in no team with the right head counts."""
        sums, instance = sums.merged(), self._instance
        auxiliaries = sums.entries(sums.candidate == AUXILIARY)
        rest = auxiliaries.by_row(auxiliaries.coefficient.clip(0) * self.upper[auxiliaries.slot])
        roles, tasks = sums.entries(sums.candidate != AUXILIARY), len(instance.tasks)
        # A slot takes only so many people.
        best = self._best_few(roles, roles.slot, *self._slot_counts[roles.slot].T)
        if np.ptp(roles.slot) if len(roles.slot) else False:
            # A person has only so many roles of each kind, and at most one on each task.
            kind, task = np.divmod(roles.slot % (2 * tasks + 1), tasks)
            most = np.array([min(instance.shape.leads_each.max, tasks), instance.heaviest_load, 1])
            place = roles.candidate * (tasks + 1) + np.where(kind == 2, tasks, task)
            best = np.minimum(
                best, self._best_few(roles, roles.candidate * 3 + kind, 0, most[kind])
            )
            best = np.minimum(best, self._best_few(roles, place, 0, 1))
        return sums.constant + rest + best

    def step(self, sums: Sums) -> Floats:
        """For each sum, a decimal by whose multiples alone it can change, or 0 if none is plain."""
        grains = sums.coefficient / _FINEST_STEP
        whole = np.rint(grains.clip(-1e15, 1e15))
        is_ragged = abs(grains - whole) > 1e-15 * abs(grains)
        is_auxiliary = sums.candidate == AUXILIARY
        is_ragged[is_auxiliary] |= ~self.is_whole[sums.slot[is_auxiliary]]
        divisor = np.zeros(len(sums), np.int64)
        np.gcd.at(divisor, sums.row, whole.astype(np.int64))
        return np.where(sums.by_row(is_ragged), 0, np.where(divisor, divisor / 1e6, 1))

    def are_whole(self, sums: Sums) -> bool:
        step = self.step(sums)
        return bool(step.all() and not (step % 1).any() and not (sums.constant % 1).any())

    def _best_few(
        self, sums: Sums, group: Indices, fewest: Indices | int, most: Indices | int
    ) -> Floats:
        """The most that each sum can be, if so many variables of each group are 1."""
        order = np.lexsort((-sums.coefficient, group, sums.row))
        starts = starts_of_runs(sums.row[order], group[order])
        run, firsts = starts.cumsum() - 1, np.flatnonzero(starts)
        rank, unlisted = np.empty_like(order), np.empty_like(order)
        rank[order] = np.arange(len(order)) - firsts[run]
        unlisted[order] = (len(self._instance.scores) - np.bincount(run)[run]).clip(0)
        # A negative entry counts only if the people without an entry are too few for the places.
        is_taken = np.where(sums.coefficient > 0, rank < most, rank + unlisted < fewest)
        return sums.by_row(sums.coefficient * is_taken)

    @cached_property
    def _slot_counts(self) -> Indices:
        places, sizes = self._instance.places, np.array(self._instance.sizes)[:, None]
        counts = np.concatenate([places.reshape(len(places), -1, 2), sizes], axis=1)
        within_size: Indices = np.minimum(counts, sizes[:, :, 1:])
        return within_size.reshape(-1, 2)
