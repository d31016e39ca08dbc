"""How one team stands under the rules, and what each of many moves would do to that.

The evaluator keeps the sum and the output of each gate of the rules' circuit. A batch of moves is a
sparse matrix, and its product with the circuit's wiring gives the change in each sum. That is
passed on one depth of gates at a time.

Here each unit of cost above 5 has a penalty of 10. The members, who fill slot 4, are candidates 0
and 1, and cost 7. One move swaps candidate 0 for candidate 2, and another swaps 1 for 2:

    >>> from trgam_core import Problem, Rule
    >>> class Thrifty(Rule):
    ...     def constraints(self, team):
    ...         yield team.members(by="Cost") <= 5
    >>> problem = Problem.from_scores(
    ...     [[9, 8], [7, 9], [5, 6]], columns={"Cost": [4, 3, 2]},
    ...     rules=[Wish(Thrifty(), penalty_per_unit=10)],
    ... )
    >>> evaluator = problem.move_evaluator()
    >>> evaluator.reset(candidates=np.array([0, 1]), slots=np.array([4, 4]))
    >>> evaluator.value
    -20.0
    >>> gains, _ = evaluator.preview(
    ...     starts=np.array([0, 2, 4]), candidates=np.array([0, 2, 1, 2]), slots=np.full(4, 4),
    ...     signs=np.array([-1.0, 1.0, -1.0, 1.0]), weights=np.empty(0),
    ... )
    >>> gains
    array([20., 10.])
    >>> evaluator.commit(np.array([False, True]))
    >>> evaluator.value
    -10.0
"""

import math
from collections import defaultdict
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask, positions_in
from trgam_core.model.rules.binding import BoundRules
from trgam_core.model.rules.circuit import SEVERAL_TEAMS, Circuit
from trgam_core.model.rules.pair_gates import PairPulls
from trgam_core.model.rules.rule import Wish, is_test
from trgam_core.model.rules.statements import Statement
from trgam_core.model.rules.sums import Sums
from trgam_core.model.values.role import Team


class _Preview(NamedTuple):
    """What some moves would do: entry e says that `move[e]` adds `change[e]` to a gate's sum."""

    move: Indices
    gate: Indices
    change: Floats


class MoveEvaluator:
    """Keeps score of a problem's rules and wishes while a local search changes a team.

    Get one from `Problem.move_evaluator`. Slots are numbered as in `RuleRows`. A move costs
    only as much as the constraints that it touches. `problem.allows` and `problem.value` have the
    last word.

    Attributes:
        prices: The typical size of each of the rewards and penalties.
        owners: For each of the `misses`, the position of its team, or -1 if it spans several.
        has_shared_tests: Whether some `allows` test spans several teams.
        has_shared_prices: Whether some other reward or penalty does.
        work: How many sums all the previews have touched: a measure of effort that is repeatable.
    """

    def __init__(self, rules: BoundRules, slots: int) -> None:
        from scipy.sparse import csr_array

        self._csr_array = csr_array
        self._rules = rules
        self._slots = slots
        self._tests = RuleTests(rules)

        circuit = Circuit(chain(*rules.statements))
        gate_count = len(circuit.sums)
        self._gates = circuit.gates
        self._hard = circuit.hard
        self._deepest = int(circuit.gates.depth.max())
        self._constants = circuit.sums.constant
        self._inputs = self._input_matrix(circuit.sums)
        self._links = self._link_matrix(circuit.sums)
        self._pairs = None
        if circuit.pair_gates:
            self._pairs = PairPulls(circuit.pair_gates, gate_count, self._input_matrix)

        # What one unit of each gate's output adds to the value.
        worth = np.bincount(circuit.value.slot, circuit.value.coefficient, gate_count)
        self._worth = worth.astype(np.float64)
        self._offset = float(circuit.value.constant[0])
        is_priced = self._worth != 0
        is_shared = circuit.gates.team == SEVERAL_TEAMS

        self.prices: Floats = abs(self._worth * circuit.gates.unit)[is_priced]
        self.owners: Indices = circuit.gates.team[circuit.hard]
        self.has_shared_tests = self._tests.has_shared
        self.has_shared_prices = bool(is_priced[is_shared].any())
        self.work = 0
        self.reset(np.empty(0, np.intp), np.empty(0, np.intp))

    @property
    def value(self) -> float:
        """The rewards less the penalties, apart from those of `tested`."""
        return self._offset + float((self._worth * self._outputs).sum())

    @property
    def misses(self) -> Floats:
        """By how much each hard constraint is missed, where 1 is about one person's part in it."""
        return self._outputs[self._hard] / self._gates.unit[self._hard]

    def reset(self, candidates: Indices, slots: Indices) -> None:
        """Take up the team in which each of these candidates fills the slot beside them."""
        every_gate = slice(None)
        filled = self._input_rows(candidates, slots)
        self._sums = self._constants + self._inputs[filled].sum(axis=0)
        if self._pairs:
            self._sums += self._pairs.reset(filled)
        for depth in range(self._deepest):
            # The sums at this depth are now complete, so their gates can feed the deeper ones.
            is_ready = self._gates.depth == depth
            outputs = self._gates.outputs(self._sums, every_gate) * is_ready
            self._sums += outputs @ self._links
        self._outputs = self._gates.outputs(self._sums, every_gate)

    def preview(
        self, starts: Indices, candidates: Indices, slots: Indices, signs: Floats, weights: Floats
    ) -> tuple[Floats, Mask]:
        """Judge many moves, each on its own.

        Args:
            starts: Move k is made of the changes from `starts[k]` up to `starts[k + 1]`.
            candidates: Each change's candidate.
            slots: Each change's slot.
            signs: 1 where the candidate takes the slot, and -1 where they leave it.
            weights: The penalty on each of the `misses`.

        Returns:
            What each move adds to `value` less the weighted `misses`, and whether it bears on a
            rule that spans several teams.
        """
        gates = self._gates
        move_count = len(starts) - 1
        moves = self._csr_array(
            (signs, self._input_rows(candidates, slots), starts),
            shape=(move_count, self._inputs.shape[0]),
        )
        is_shared = np.zeros(move_count, np.bool_)
        changes = moves @ self._inputs
        if self._pairs:
            of_pairs = self._pairs.preview(moves)
            changes = changes + of_pairs
            # A move that adds 0 to a sum over pairs still alters what another would add.
            is_shared[_moves_of(of_pairs)[gates.team[of_pairs.indices] == SEVERAL_TEAMS]] = True
        changes = self._passed_on(changes)
        move = _moves_of(changes)
        gate = changes.indices
        self._preview = _Preview(move, gate, changes.data)
        self.work += len(gate) * (self._deepest + 1)

        worth = self._worth.copy()
        worth[self._hard] -= weights / gates.unit[self._hard]
        gains = np.bincount(move, worth[gate] * self._output_changes(changes), move_count)

        is_shared[move[gates.team[gate] == SEVERAL_TEAMS]] = True
        return gains.astype(np.float64, copy=False), is_shared

    def commit(self, is_made: Mask) -> None:
        """Make some moves of the last preview.

        No two may touch one team, and at most one may bear on a rule that spans several.
        """
        preview = self._preview
        made = np.flatnonzero(is_made[preview.move])
        gate = preview.gate[made]
        self._sums[gate] += preview.change[made]
        self._outputs[gate] = self._gates.outputs(self._sums[gate], gate)
        if self._pairs:
            self._pairs.commit(is_made)

    def tested(self, roles: Team, team: int | None) -> tuple[int, float]:
        """How many hard `allows` tests refuse some roles, and the penalties from those of wishes.

        Args:
            roles: One team's, with the right head counts; or those of all teams.
            team: That team's position; or `None`, for the tests that span several teams.
        """
        return self._tests.run(roles, team)

    def _input_rows(self, candidates: Indices, slots: Indices) -> Indices:
        """The row of the input matrix for each candidate in the slot beside them."""
        return candidates * self._slots + slots

    def _input_matrix(self, sums: Sums) -> Any:
        """What filling a slot adds to each sum. The axes are (candidate, slot) and gate."""
        roles = sums.entries(~sums.is_auxiliary)
        candidates = roles.candidate
        origin = self._rules.origin
        if origin is not None:
            # The statements speak of the whole pool, and the search of what is left, in its order.
            pool_size = 1 + max(origin.max(initial=0), candidates.max(initial=0))
            candidates = positions_in(origin, pool_size)[candidates]
            is_left = candidates >= 0
            roles = roles.entries(is_left)
            candidates = candidates[is_left]
        slots = roles.slot
        if self._rules.task_origin is not None:
            slot_origin = self._rules.layout.in_task_order(self._rules.task_origin)
            slots = positions_in(slot_origin, self._slots)[slots]
        rows = self._input_rows(candidates, slots)
        row_count = len(self._rules.lead_scores) * self._slots
        return self._csr_array((roles.coefficient, (rows, roles.row)), shape=(row_count, len(sums)))

    def _link_matrix(self, sums: Sums) -> Any:
        """What a unit of output adds to each sum. The axes are the gate read and its reader."""
        links = sums.entries(sums.is_auxiliary)
        shape = (len(sums), len(sums))
        return self._csr_array((links.coefficient, (links.slot, links.row)), shape=shape)

    def _passed_on(self, changes: Any) -> Any:
        """What each move adds to each gate's sum, as a sparse matrix by move and gate.

        Args:
            changes: The same without what reaches a gate through other gates.
        """
        for depth in range(self._deepest):
            is_ready = self._gates.depth[changes.indices] == depth
            passed_on = self._output_changes(changes) * is_ready
            outputs = self._csr_array((passed_on, changes.indices, changes.indptr), changes.shape)
            changes = changes + outputs @ self._links
        return changes

    def _output_changes(self, changes: Any) -> Floats:
        """For each entry of a sparse matrix of changes in sums, the change in its gate's output."""
        gate = changes.indices.astype(np.intp, copy=False)
        sums: Floats = self._sums[gate] + changes.data
        output_changes: Floats = self._gates.outputs(sums, gate) - self._outputs[gate]
        return output_changes


def _moves_of(changes: Any) -> Indices:
    """The move of each entry of a sparse matrix by move and gate."""
    return np.repeat(np.arange(changes.shape[0]), np.diff(changes.indptr))


class RuleTests:
    """The `allows` tests of each team, and under `None` those that span several teams."""

    def __init__(self, rules: BoundRules) -> None:
        self._rules = rules
        self._by_team: dict[int | None, list[Statement]] = defaultdict(list)
        for statement in chain(*rules.statements):
            if is_test(statement.rule):
                teams = statement.scope.teams
                owner = teams[0] if len(teams) == 1 else None
                # The circuit has the conditions and the rewards.
                bare = statement._replace(first_conditions=(), first_rewards=())
                self._by_team[owner].append(bare)
        self.has_shared = None in self._by_team

    def run(self, roles: Team, team: int | None) -> tuple[int, float]:
        """How many of a team's hard tests refuse these roles, and what its wishes' tests charge."""
        statements = self._by_team.get(team, [])
        verdicts = self._rules.verdicts(statements, roles)
        refusals = 0
        penalties = []
        for statement, verdict in zip(statements, verdicts, strict=True):
            if isinstance(statement.rule, Wish):
                penalties.append(verdict.penalty)
            elif verdict.units:
                refusals += 1
        return refusals, math.fsum(penalties)
