"""One group's circuit as matrices, and the batches of groups that are run through it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.model.rules.circuit import Circuit
from trgam_core.model.rules.pair_numbers import PairNumbers
from trgam_core.model.rules.statements import Statement
from trgam_core.model.values.slots import SlotKind


class Batch(NamedTuple):
    """Some groups, in each of which any one of the leavers gives way to any one of the entrants.

    The last axis of each array is the group. The number after the last person's means nobody.

    Attributes:
        members: By seat, who is in the group.
        leavers: Some of those.
        entrants: Some people who are not in it.
    """

    members: Indices
    leavers: Indices
    entrants: Indices

    @property
    def shape(self) -> tuple[int, int, int]:
        """How many leavers, entrants and groups there are."""
        return len(self.leavers), len(self.entrants), self.members.shape[1]


class Entries(NamedTuple):
    """Entry e adds `coefficient[e]` times the `source[e]` to the sum of `gate[e]`."""

    gate: Indices
    source: Indices
    coefficient: Floats


class Wiring:
    """The circuit of some statements about one group, in which a member fills every slot.

    Args:
        statements: What some rules say of one team.
        positions: For each candidate as the rules know them, their number in a batch.

    Attributes:
        nobody: The number of people, which in a batch stands for an empty seat.
        gates: The gates.
        constants: For each gate, its sum when nothing feeds it.
        inputs: What each member adds to the sums.
        links: What each gate's output adds to them.
        pairs: For each gate that gives a sum over pairs, those pairs.
        readings: What each gate's output adds to the value (row 0) and to the misses (row 1).
        offset: A constant that belongs to the value.
    """

    def __init__(self, statements: Sequence[Statement], positions: Indices) -> None:
        circuit = Circuit(statements)
        sums = circuit.sums
        self.nobody = len(positions)
        self.gates = circuit.gates
        self.constants = sums.constant

        # Nobody helps, so a helper's slot is never filled.
        kinds, _ = statements[0].scope.instance.slots.kinds_and_tasks(sums.slot)
        inputs = sums.entries(~sums.is_auxiliary & (kinds != SlotKind.HELPER.value))
        self.inputs = Entries(inputs.row, positions[inputs.candidate], inputs.coefficient)
        links = sums.entries(sums.is_auxiliary)
        self.links = Entries(links.row, links.slot, links.coefficient)
        self.pairs: dict[int, PairNumbers] = {}
        for gate, part in circuit.pair_gates:
            self.pairs[gate] = part.pairs._replace(people=positions[part.pairs.people])

        self.readings = np.zeros((2, len(sums)))
        np.add.at(self.readings[0], circuit.value.slot, circuit.value.coefficient)
        self.readings[1, circuit.hard] = 1 / circuit.gates.unit[circuit.hard]
        self.offset = float(circuit.value.constant[0])

    @property
    def gates_per_person(self) -> float:
        """How many gates one person feeds, on average."""
        return len(self.inputs.gate) / self.nobody
