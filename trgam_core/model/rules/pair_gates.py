"""Keeping the circuit's sums over pairs up to date, at a cost that grows with the people moved.

Each person in each such sum has a *pull*: the total of their numbers with the present members.
Whoever joins adds their pull, and whoever leaves takes it away. Only the pairs among those who move
need a correction. Say that Ada and Bo are members, with Ada-Bo 4, Ada-Cy 1 and Bo-Cy 2:

    Pulls                  Ada 4, Bo 4, Cy 1 + 2 = 3
    Cy replaces Bo         +3 for Cy, -4 for Bo, and -2 because Cy's pull counted Bo
    The sum                4 + 3 - 4 - 2 = 1

So a preview reads no other pair. Making a move then updates the pulls of the movers' partners.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.model.rules.circuit import PairGate
from trgam_core.model.rules.sums import Sums, starts_of_runs


class _Shifts(NamedTuple):
    """Entry e says that `move[e]` fills `seat[e]` if `sign[e]` is 1, and empties it if it is -1."""

    move: Indices
    seat: Indices
    sign: Floats


class PairPulls:
    """The pulls behind some pair gates. A *seat* is one person in the sum of one gate.

    Args:
        pair_gates: One or more gates, in rising order.
        gate_count: How many gates the whole circuit has.
        input_matrix: Turns sums into a sparse matrix, by (candidate, slot) and sum.
    """

    def __init__(
        self, pair_gates: Sequence[PairGate], gate_count: int, input_matrix: Callable[[Sums], Any]
    ) -> None:
        from scipy.sparse import csr_array

        presences = []
        gates = []
        firsts = []
        seconds = []
        numbers = []
        seat_count = 0
        for gate, part in pair_gates:
            pairs = part.pairs
            presences.append(Sums.presence(part.subjects))
            gates.append(np.full(len(pairs.people), gate))
            firsts.append(seat_count + pairs.first)
            seconds.append(seat_count + pairs.second)
            numbers.append(pairs.number)
            seat_count += len(pairs.people)
        first = np.concatenate(firsts)
        second = np.concatenate(seconds)

        self._csr_array = csr_array
        self._gate_count = gate_count
        self._gate_of_seat = np.concatenate(gates)
        self._seating = input_matrix(Sums.stacked(presences))
        # The pairs of seats, as rising keys for a binary search, and as a matrix.
        self._keys = first * seat_count + second
        self._numbers = np.concatenate(numbers)
        self._matrix = csr_array((self._numbers, (first, second)), shape=(seat_count, seat_count))
        self._pulls = np.zeros(seat_count)

    def reset(self, filled: Indices) -> Floats:
        """Take up the team that fills these rows of the input matrix. Returns each gate's sum."""
        is_taken = self._seating[filled].sum(axis=0)
        self._pulls = self._matrix @ is_taken
        # Each pair is in the pulls of both its people.
        shares = is_taken * self._pulls / 2
        return np.bincount(self._gate_of_seat, shares, self._gate_count).astype(np.float64)

    def preview(self, moves: Any) -> Any:
        """What each move adds to each pair gate, as a sparse matrix by move and gate.

        It has an entry wherever a move changes who is in a gate's sum, even if that adds 0.

        Args:
            moves: A sparse matrix of signs, by move and row of the input matrix.
        """
        move_count = moves.shape[0]
        by_seat = moves @ self._seating
        by_seat.sort_indices()
        move = np.repeat(np.arange(move_count), np.diff(by_seat.indptr))
        seat = by_seat.indices.astype(np.intp)
        self._shifts = _Shifts(move, seat, by_seat.data)

        # A run is all that one move does to one gate.
        gate = self._gate_of_seat[seat]
        is_start = starts_of_runs(move, gate)
        run = is_start.cumsum() - 1
        changes = by_seat.data * self._pulls[seat] + self._among_movers(run)
        starts = move[is_start].searchsorted(np.arange(move_count + 1))
        entries = (np.bincount(run, changes), gate[is_start], starts)
        return self._csr_array(entries, shape=(move_count, self._gate_count))

    def commit(self, is_made: Mask) -> None:
        """Make some moves of the last preview."""
        shifts = self._shifts
        made = np.flatnonzero(is_made[shifts.move])
        if len(made):
            partners = self._matrix[shifts.seat[made]]
            signs = shifts.sign[made].repeat(np.diff(partners.indptr))
            np.add.at(self._pulls, partners.indices, signs * partners.data)

    def _among_movers(self, run: Indices) -> Floats:
        """For each shift, the correction for its pairs with the later shifts of its run."""
        _, seat, sign = self._shifts
        corrections = np.zeros(len(run))
        longest_run = np.bincount(run).max(initial=0)
        for distance in range(1, longest_run):
            one = np.flatnonzero(run[:-distance] == run[distance:])
            other = one + distance
            corrections[one] += sign[one] * sign[other] * self._between(seat[one], seat[other])
        return corrections

    def _between(self, one: Indices, other: Indices) -> Floats:
        """The number of each of some pairs of seats, which is 0 for a pair that has none."""
        keys = one * len(self._pulls) + other
        # The modulus keeps in range a key that comes after all those that are listed.
        positions = self._keys.searchsorted(keys) % len(self._keys)
        return np.where(self._keys[positions] == keys, self._numbers[positions], 0.0)
