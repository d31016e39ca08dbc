"""How one team stands under the rules, and what each of many moves would do to that."""

import math
from collections import defaultdict
from itertools import chain
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.model.rules.binding import BoundRules
from trgam_core.model.rules.circuit import Circuit
from trgam_core.model.rules.linearizing.sums import AUXILIARY
from trgam_core.model.rules.rule import Wish, is_test
from trgam_core.model.rules.statements import Statement
from trgam_core.model.values.role import Team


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

        self._rules, self._slots, self._matrix = rules, slots, csr_array
        circuit = Circuit(chain(*rules.statements))
        sums, self._gates, self._hard = circuit.sums, circuit.gates, circuit.hard
        links = sums.entries(sums.candidate == AUXILIARY)
        roles = sums.entries(sums.candidate != AUXILIARY)
        people, candidate = len(rules.lead_scores), roles.candidate
        if rules.origin is not None:
            roles = roles.entries(np.isin(candidate, rules.origin))
            candidate = rules.origin.searchsorted(roles.candidate)
        self._inputs = csr_array(
            (roles.coefficient, (candidate * slots + roles.slot, roles.row)),
            (people * slots, len(sums)),
        )
        self._links = csr_array((links.coefficient, (links.slot, links.row)), (len(sums),) * 2)
        self._constants, self._offset = sums.constant, float(circuit.value.constant[0])
        self._worth = np.bincount(circuit.value.slot, circuit.value.coefficient, len(sums)) * 1.0
        self.prices: Floats = abs(self._worth * self._gates.unit)[self._worth != 0]
        self._deepest = int(self._gates.depth.max())
        self._tests, self.work = _tests_by_team(rules), 0
        self.owners: Indices = self._gates.team[self._hard]
        self.has_shared_tests = None in self._tests
        self.has_shared_prices = bool(self._worth[self._gates.team < 0].any())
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
        self._sums = self._constants + self._inputs[candidates * self._slots + slots].sum(axis=0)
        for depth in range(self._deepest):
            outputs = self._output(self._sums, slice(None)) * (self._gates.depth == depth)
            self._sums += outputs @ self._links
        self._outputs = self._output(self._sums, slice(None))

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
        count, gates = len(starts) - 1, self._gates
        cells = signs, candidates * self._slots + slots, starts
        changes = self._matrix(cells, (count, self._inputs.shape[0])) @ self._inputs
        for depth in range(self._deepest):
            passed = self._output_changes(changes) * (gates.depth[changes.indices] == depth)
            outputs = self._matrix((passed, changes.indices, changes.indptr), changes.shape)
            changes = changes + outputs @ self._links
        worth = self._worth.copy()
        worth[self._hard] -= weights / gates.unit[self._hard]
        move, gate = np.repeat(np.arange(count), np.diff(changes.indptr)), changes.indices
        self._previewed = move, gate, changes.data
        self.work += len(gate) * (self._deepest + 1)
        is_shared = np.zeros(count, np.bool_)
        is_shared[move[gates.team[gate] < 0]] = True
        gains = np.bincount(move, worth[gate] * self._output_changes(changes), count)
        return gains.astype(np.float64, copy=False), is_shared

    def commit(self, is_made: Mask) -> None:
        """Make some moves of the last preview.

        No two may touch one team, and at most one may bear on a rule that spans several.
        """
        move, gate, change = self._previewed
        made = np.flatnonzero(is_made[move])
        gate = gate[made]
        self._sums[gate] += change[made]
        self._outputs[gate] = self._output(self._sums[gate], gate)

    def tested(self, roles: Team, team: int | None) -> tuple[int, float]:
        """How many hard `allows` tests refuse some roles, and the penalties from those of wishes.

        Args:
            roles: One team's, with the right head counts; or those of all teams.
            team: That team's position; or `None`, for the tests that span several teams.
        """
        statements = self._tests.get(team, [])
        judged = zip(statements, self._rules.verdicts(statements, roles), strict=True)
        failed = [(each.rule, verdict.penalty) for each, verdict in judged if verdict.units]
        refusals = sum(not isinstance(rule, Wish) for rule, _ in failed)
        return refusals, math.fsum(penalty for _, penalty in failed)

    def _output(self, sums: Floats, gate: Indices | slice) -> Floats:
        is_open = sums > self._gates.threshold[gate]
        outputs: Floats = np.where(self._gates.is_step[gate], 1.0, sums) * is_open
        return outputs

    def _output_changes(self, changes: Any) -> Floats:
        gate = changes.indices.astype(np.intp, copy=False)
        sums: Floats = self._sums[gate] + changes.data
        output_changes: Floats = self._output(sums, gate) - self._outputs[gate]
        return output_changes


def _tests_by_team(rules: BoundRules) -> dict[int | None, list[Statement]]:
    tests = defaultdict(list)
    for statement in chain(*rules.statements):
        if is_test(statement.rule):
            team, *others = statement.scope.teams
            tests[None if others else team].append(statement._replace(conditions=(), rewards=()))
    return tests
