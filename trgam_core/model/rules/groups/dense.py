"""Running a batch through every gate of a circuit, as whole arrays.

A gate's sum after a swap is the group's sum, less the leaver's number, plus the entrant's. So one
broadcast addition gives it for every leaver and entrant. If the members have 4 and 3, and the
entrants 2 and 9:

    Leaver   Entrant 2        Entrant 9
    4        7 - 4 + 2 = 5    7 - 4 + 9 = 12
    3        7 - 3 + 2 = 6    7 - 3 + 9 = 13

The gates are sorted into layers of one depth and kind, each of which takes a few calls to NumPy.
"""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices, positions_in
from trgam_core.model.rules.circuit import Gates
from trgam_core.model.rules.groups.wiring import Batch, Entries, Wiring
from trgam_core.model.rules.pair_numbers import PairNumbers
from trgam_core.model.rules.sums import starts_of_runs
from trgam_core.model.rules.tuning import GROUP_TUNING


class _Layer(NamedTuple):
    """Gates of one kind, of which none reads another.

    Attributes:
        gates: Where they are among the sorted gates.
        inputs: By gate and person, what a member adds to the sum; `None` if nobody adds anything.
        links: By gate and earlier gate, what an output adds to the sum; or `None`.
    """

    gates: slice
    inputs: Floats | None
    links: Any


class DenseCircuit:
    """Works out every gate for every swap.

    Attributes:
        work: About how many nanoseconds one swap in one group takes.
    """

    def __init__(self, wiring: Wiring) -> None:
        gates = wiring.gates
        gate_count = len(wiring.constants)
        is_fed = np.isin(np.arange(gate_count), wiring.inputs.gate)
        traits = (gates.depth, gates.is_step, gates.is_square, np.isfinite(gates.threshold), is_fed)
        order = np.lexsort(traits[::-1])
        place = positions_in(order, gate_count)
        self._gates = Gates._make(field[order] for field in gates)
        self._constants = wiring.constants[order, None]
        self._readings = wiring.readings[:, order]
        self._offset = wiring.offset
        self._pairs = {
            place[gate]: _PairTable(pairs, wiring.nobody) for gate, pairs in wiring.pairs.items()
        }

        inputs = wiring.inputs._replace(gate=place[wiring.inputs.gate])
        links = wiring.links
        links = Entries(place[links.gate], place[links.source], links.coefficient)
        starts = np.flatnonzero(starts_of_runs(*(trait[order] for trait in traits))).tolist()
        self._layers = []
        for start, stop in pairwise([*starts, gate_count]):
            layer = slice(start, stop)
            layer_inputs = _matrix(inputs, layer, wiring.nobody + 1)
            self._layers.append(_Layer(layer, layer_inputs, _links(links, layer)))

        self.work = GROUP_TUNING.work_per_gate * gate_count
        self.work += sum(table.work for table in self._pairs.values())

    def run(self, batch: Batch) -> Floats:
        """The value and the misses, stacked. The other axes are leaver, entrant and group."""
        outputs = np.empty((len(self._constants), *batch.shape))
        flat = outputs.reshape(len(outputs), -1)
        for gates, inputs, links in self._layers:
            if inputs is None:
                flat[gates] = self._constants[gates]
            else:
                totals = self._constants[gates] + inputs.take(batch.members, axis=1).sum(axis=1)
                without = totals[:, None] - inputs.take(batch.leavers, axis=1)
                added = inputs.take(batch.entrants, axis=1)
                np.add(without[:, :, None], added[:, None], out=outputs[gates])
            if links is not None:
                flat[gates] += links @ flat[: gates.start]
            for gate, table in self._pairs.items():
                if gates.start <= gate < gates.stop:
                    outputs[gate] = table.totals(batch)
            self._apply(gates, flat[gates])

        readings: Floats = self._readings @ flat
        readings[0] += self._offset
        return readings.reshape(2, *batch.shape)

    def _apply(self, gates: slice, sums: Floats) -> None:
        """Turn a layer's sums into its outputs, in place."""
        thresholds = self._gates.threshold[gates, None]
        if self._gates.is_square[gates.start]:
            sums *= sums
        elif self._gates.is_step[gates.start]:
            sums[:] = sums > thresholds
        elif thresholds[0, 0] > -np.inf:
            sums *= sums > thresholds


class _PairTable:
    """The number of any pair of people. It is a square array unless that would be mostly empty."""

    def __init__(self, pairs: PairNumbers, nobody: int) -> None:
        self._width = nobody + 1
        keys = pairs.people[pairs.first] * self._width + pairs.people[pairs.second]
        self._keys = None
        self.work = GROUP_TUNING.work_per_pair_sum
        if self._width**2 <= GROUP_TUNING.most_cells + GROUP_TUNING.cells_per_pair * len(keys):
            self._numbers = np.zeros(self._width**2)
            self._numbers[keys] = pairs.number
        else:
            order = keys.argsort()
            self._keys = keys[order]
            self._numbers = pairs.number[order]
            self.work = GROUP_TUNING.work_per_listed_pair_sum

    def totals(self, batch: Batch) -> Floats:
        """The sum over the pairs of members, by leaver, entrant and group."""
        members, leavers, entrants = batch
        total = self._between(members, members).sum(axis=(0, 1)) / 2
        without = total - self._between(members, leavers).sum(axis=0)
        added = self._between(members, entrants).sum(axis=0)
        # What an entrant adds was worked out with the leaver still there.
        totals: Floats = without[:, None] + added - self._between(leavers, entrants)
        return totals

    def _between(self, some: Indices, others: Indices) -> Floats:
        """The numbers by one of `some`, one of the `others`, and group."""
        keys = (some * self._width)[:, None] + others
        if self._keys is None:
            return self._numbers.take(keys)
        # The modulus keeps in range a key that comes after all those that are listed.
        positions = self._keys.searchsorted(keys) % len(self._keys)
        return np.where(self._keys[positions] == keys, self._numbers[positions], 0.0)


def _matrix(entries: Entries, gates: slice, width: int) -> Floats | None:
    """Some gates' entries by gate and source, or `None` if they have none."""
    gate, source, coefficient = _of_layer(entries, gates)
    if not len(gate):
        return None
    matrix = np.zeros((gates.stop - gates.start, width))
    np.add.at(matrix, (gate, source), coefficient)
    return matrix


def _links(links: Entries, gates: slice) -> Any:
    """As `_matrix`, over the earlier gates. A large one is sparse."""
    shape = (gates.stop - gates.start, gates.start)
    gate, source, coefficient = _of_layer(links, gates)
    if shape[0] * shape[1] <= GROUP_TUNING.cells_per_link * len(gate) or not len(gate):
        return _matrix(links, gates, gates.start)
    from scipy.sparse import csr_array

    return csr_array((coefficient, (gate, source)), shape=shape)


def _of_layer(entries: Entries, gates: slice) -> Entries:
    """The entries of some gates, which are renumbered from 0."""
    is_kept = (gates.start <= entries.gate) & (entries.gate < gates.stop)
    gate, source, coefficient = (field[is_kept] for field in entries)
    return Entries(gate - gates.start, source, coefficient)
