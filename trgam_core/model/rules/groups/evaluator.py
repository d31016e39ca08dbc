"""What whole groups are worth under the rules, and what any swap would make of them.

Four people have the marks 1, 1, 3 and 3, and are to form two pairs. The first pair holds the two
who have 1. It is asked what it would be worth if person 0 gave way to person 2:

    >>> from trgam_core import Problem, Rule
    >>> class NearFour(Rule):
    ...     def constraints(self, team):
    ...         yield team.reward(-((team.members(by="Mark") - 4) ** 2))
    >>> problem = Problem.from_scores(
    ...     np.zeros((4, 1)), helpers=0, helps=0, leads=2, teams=2, everyone=True,
    ...     columns={"Mark": [1, 1, 3, 3]}, rules=[NearFour()],
    ... )
    >>> evaluator = problem.group_evaluator()
    >>> teams, members = np.array([0]), np.array([[0], [1]])
    >>> print(*evaluator.judge(teams, members))
    [-4.] [0.]
    >>> print(*evaluator.preview(teams, members, leavers=np.array([[0]]), entrants=np.array([[2]])))
    [[[0.]]] [[[0.]]]
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask, positions_in
from trgam_core.model.rules.binding import BoundRules
from trgam_core.model.rules.circuit import Circuit
from trgam_core.model.rules.expressions import total
from trgam_core.model.rules.groups.dense import DenseCircuit
from trgam_core.model.rules.groups.sparse import SparseCircuit
from trgam_core.model.rules.groups.wiring import Batch, Wiring
from trgam_core.model.rules.incremental import RuleTests
from trgam_core.model.rules.rule import is_test
from trgam_core.model.rules.statements import Statement
from trgam_core.model.rules.sums import starts_of_runs
from trgam_core.model.rules.tuning import GROUP_TUNING
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.role import Role


class _Part(NamedTuple):
    """A circuit, and for each team whether its rules hold there; `None` if they hold in all."""

    circuit: DenseCircuit | SparseCircuit
    holds_in: Mask | None


class GroupEvaluator:
    """Judges many groups at once, for a search that divides everyone into groups without roles.

    Get one from `Problem.group_evaluator`. A grouping is worth `offset` plus its groups' values.
    The last axis of every array is the group, and the number of candidates stands for an empty
    seat. `problem.allows` and `problem.value` have the last word.

    Attributes:
        offset: The part of the value that is the same for every grouping.
        ceiling: No grouping is worth more.
        kinds: For each team, a number that it shares with those that have the same rules.
        has_squares_or_pairs: Whether a rule has a square or a sum over pairs. `Problem.rule_rows`
            then bounds the value only loosely.
        work: About how many nanoseconds one swap in one group takes, by a repeatable estimate.
    """

    def __init__(self, instance: Instance, rules: BoundRules) -> None:
        self._nobody = len(instance.scores)
        self._tests = RuleTests(rules)
        team_count = len(instance.shape.teams)
        self._positions = np.arange(self._nobody)
        if rules.origin is not None:
            self._positions = positions_in(rules.origin, self._nobody)

        spanning = []
        by_teams: dict[tuple[int, ...], list[Statement]] = defaultdict(list)
        for statements in rules.statements:
            first = statements[0]
            if len(first.scope.teams) > 1:
                spanning.append(first)
            else:
                teams = tuple(statement.scope.teams[0] for statement in statements)
                by_teams[teams].append(first)

        self.has_squares_or_pairs = False
        self._parts = []
        holds_in = np.zeros((team_count, len(by_teams)), np.bool_)
        for column, (teams, stated) in zip(holds_in.T, by_teams.items(), strict=True):
            column[list(teams)] = True
            for circuit in self._circuits(stated):
                self._parts.append(_Part(circuit, None if column.all() else column))
        # A test sees the name of its members' team, and so may tell any two teams apart.
        self.kinds: Indices = np.arange(team_count)
        if not any(is_test(statements[0].rule) for statements in rules.statements):
            self.kinds = np.unique(holds_in, axis=0, return_inverse=True)[1].ravel()
        self.work: float = sum(part.circuit.work for part in self._parts)

        anyhow = [Role(row, 0, team=row % team_count) for row in range(self._nobody)]
        of_scores = instance.value(anyhow, instance.shape.goal)
        verdicts = rules.verdicts(spanning, anyhow)
        self.offset = of_scores + math.fsum(one.reward - one.penalty for one in verdicts)
        self.ceiling = of_scores + rules.most_added

    def judge(self, teams: Indices, members: Indices) -> tuple[Floats, Floats]:
        """Each group's value, and by how much it misses the hard rules, apart from `tested`.

        A miss of 1 is about one person's part in a constraint.

        Args:
            teams: For each group, the team that it would be.
            members: By seat and group, who is in it.
        """
        nobody = np.full((1, len(teams)), self._nobody)
        values, misses = self.preview(teams, members, nobody, nobody)
        return values[0, 0], misses[0, 0]

    def preview(
        self, teams: Indices, members: Indices, leavers: Indices, entrants: Indices
    ) -> tuple[Floats, Floats]:
        """As `judge`, once any one of the leavers has given way to any one of the entrants.

        Args:
            teams: For each group, the team that it would be.
            members: By seat and group, who is in it.
            leavers: For each group, some of its members.
            entrants: For each group, some people who are not in it.

        Returns:
            The values and the misses, by leaver, entrant and group.
        """
        batch = Batch(members, leavers, entrants)
        by_part = []
        for circuit, holds_in in self._parts:
            of_part = circuit.run(batch)
            by_part.append(of_part if holds_in is None else of_part * holds_in[teams])
        readings = reduce(np.add, by_part) if by_part else np.zeros((2, *batch.shape))
        return readings[0], readings[1]

    def tested(self, team: int, members: Iterable[int]) -> tuple[int, float]:
        """How many hard `allows` tests refuse one group, and the penalties from those of wishes."""
        roles = [Role(row, 0, team=team) for row in members if row != self._nobody]
        return self._tests.run(roles, team)

    def _circuits(self, statements: Sequence[Statement]) -> list[DenseCircuit | SparseCircuit]:
        """At most one circuit of each kind, for some statements about the same team."""
        dense = []
        sparse = []
        for statement in statements:
            if statement.first_rewards:  # one sum needs fewer gates than several
                statement = statement._replace(first_rewards=(total(statement.first_rewards),))
            wiring = Wiring([statement], self._positions)
            if wiring.pairs or wiring.gates.is_square.any():
                self.has_squares_or_pairs = True
            most_gates = GROUP_TUNING.dense_gates_per_input * (1 + wiring.gates_per_person)
            if wiring.pairs or len(wiring.constants) <= most_gates:
                dense.append(statement)
            else:
                sparse.append(statement)

        circuits: list[DenseCircuit | SparseCircuit] = []
        if dense:
            circuits.append(DenseCircuit(Wiring(dense, self._positions)))
        if sparse:
            circuits.append(SparseCircuit(Wiring(sparse, self._positions)))
        return circuits


def is_sum_over_groups(instance: Instance, rules: BoundRules) -> bool:
    """Whether the problem is a grouping in which each group can be judged on its own."""
    if not instance.is_grouping:
        return False
    if instance.shape.goal == "weakest" and instance.scores.any():
        return False
    for first, *_ in rules.statements:
        if len(first.scope.instance.scores) != len(instance.scores):
            return False  # a refiner has dropped someone
        if len(first.scope.teams) > 1 and not _is_same_for_all(first, len(instance.shape.teams)):
            return False
    return True


def _is_same_for_all(statement: Statement, team_count: int) -> bool:
    """Whether a statement about several teams asks only who is placed, and never where."""
    if is_test(statement.rule):
        return False
    circuit = Circuit([statement])
    if any(len(part.subjects.slots) < team_count for _, part in circuit.pair_gates):
        return False
    sums = circuit.sums.entries(~circuit.sums.is_auxiliary)
    kinds, _ = statement.scope.instance.slots.kinds_and_tasks(sums.slot)
    keys = (sums.row, sums.candidate, kinds, sums.coefficient)
    order = np.lexsort(keys)
    # Each entry must come once for every team.
    runs = starts_of_runs(*(key[order] for key in keys)).cumsum() - 1
    return bool((np.bincount(runs) == team_count).all())
