"""Running a batch through only the gates that it touches.

A wish for a friend has a gate for each of 10,000 people, of which a group of ten touches some
forty, and a swap eight. So sums are kept as sparse differences, in two steps: from the empty group
to each group of the batch, and from there to each of its swaps.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.model.rules.groups.wiring import Batch, Wiring
from trgam_core.model.rules.tuning import GROUP_TUNING

# Given rows of a matrix of changes and a gate for each, it says what those sums were before.
_SumsBefore = Callable[[Indices, Indices], Floats]


class SparseCircuit:
    """Works out the gates that a group or a swap changes. It takes no sums over pairs.

    Attributes:
        work: About how many nanoseconds one swap in one group takes.
    """

    def __init__(self, wiring: Wiring) -> None:
        from scipy.sparse import csr_array

        self._csr_array = csr_array
        self._gates = wiring.gates
        self._readings = wiring.readings
        self._deepest = int(wiring.gates.depth.max())
        gate_count = len(wiring.constants)
        gate, person, coefficient = wiring.inputs
        shape = (wiring.nobody + 1, gate_count)
        self._inputs = csr_array((coefficient, (person, gate)), shape=shape)
        gate, source, coefficient = wiring.links
        self._links = csr_array((coefficient, (source, gate)), shape=(gate_count, gate_count))

        self._empty_sums = wiring.constants
        for _ in range(self._deepest + 1):
            # Each pass settles the gates of one more depth.
            outputs = self._gates.outputs(self._empty_sums, slice(None))
            self._empty_sums = wiring.constants + outputs @ self._links
        self._empty_readings = (self._readings @ outputs + [wiring.offset, 0])[:, None]
        self.work = GROUP_TUNING.work_per_entry * wiring.gates_per_person * (self._deepest + 1)

    def run(self, batch: Batch) -> Floats:
        """The value and the misses, stacked. The other axes are leaver, entrant and group."""
        seat_count, group_count = batch.members.shape
        joining = self._changes(batch.members.T, np.ones(seat_count))
        of_groups, readings = self._passed_on(joining, lambda _, gate: self._empty_sums[gate])
        of_groups.sort_indices()

        def sums_before(swap: Indices, gate: Indices) -> Floats:
            sums: Floats = self._empty_sums[gate]
            return sums + of_groups[swap % group_count, gate] if len(gate) else sums

        movers = np.stack(np.broadcast_arrays(batch.leavers[:, None], batch.entrants), axis=-1)
        swapping = self._changes(movers.reshape(-1, 2), np.array([-1.0, 1.0]))
        _, gains = self._passed_on(swapping, sums_before)
        before = self._empty_readings + readings
        after = before[:, None, None] + gains.reshape(2, *batch.shape)
        # The misses came by way of differences, which leave a trace of rounding.
        after[1] *= after[1] > GROUP_TUNING.least_miss
        return after

    def _changes(self, people: Indices, signs: Floats) -> Any:
        """What each row of people adds to each gate's sum, with a sign for each column."""
        row_count, width = people.shape
        entries = (np.tile(signs, row_count), people.ravel(), np.arange(row_count + 1) * width)
        return self._csr_array(entries, shape=(row_count, self._inputs.shape[0])) @ self._inputs

    def _passed_on(self, changes: Any, sums_before: _SumsBefore) -> tuple[Any, Floats]:
        """Pass some changes of sums on through the gates, one depth at a time.

        Returns:
            All the changes by row and gate, and what each row adds to the value and the misses.
        """
        row_count = changes.shape[0]
        readings = np.zeros((2, row_count))
        for depth in range(self._deepest + 1):
            ready = np.flatnonzero(self._gates.depth[changes.indices] == depth)
            row = np.repeat(np.arange(row_count), np.diff(changes.indptr))[ready]
            gate = changes.indices[ready].astype(np.intp)
            before = sums_before(row, gate)
            after = before + changes.data[ready]
            rises = self._gates.outputs(after, gate) - self._gates.outputs(before, gate)
            for reading, worth in zip(readings, self._readings, strict=True):
                reading += np.bincount(row, rises * worth[gate], row_count)
            if depth < self._deepest:
                starts = ready.searchsorted(changes.indptr)
                outputs = self._csr_array((rises, gate, starts), shape=changes.shape)
                changes = changes + outputs @ self._links
        return changes, readings
