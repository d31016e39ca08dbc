"""The rules as a circuit, in which each gate is a simple function of a linear sum.

A sum reads who fills which slot, and the outputs of earlier gates. Unlike the rows of the integer
program, a circuit leaves nothing to choose, so a change of team can be traced straight through it.

There are four kinds of gate. A ramp gives max(0, sum), a step gives 1 if the sum is above 0 and
otherwise 0, a relay gives the sum, and a square gives its square. The hard rule
`(cost <= 5) | (seniors >= 1)` becomes:

    Gate                     Meaning                   Cost 7, no senior   Cost 7, one senior
    a = step(cost - 5)       the first option fails            1                   1
    b = step(1 - seniors)    the second option fails           1                   0
    c = step(a + b - 1)      both fail                         1                   0
    d = ramp(c)              the units missed                  1                   0

For a hard rule, d is listed in `hard`. For a wish, d times the penalty is taken from `value`. The
plain rule `cost <= 5` is the one gate ramp(cost - 5), and the greatest of x and y is
x + ramp(y - x). A sum over pairs is a relay that reads nothing, and that `pair_gates.py` feeds.
"""

from collections import deque
from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.common.clock import checkpoint
from trgam_core.model.rules.evaluation import value_for_nobody
from trgam_core.model.rules.expressions import (
    Comparison,
    Condition,
    Counted,
    Greatest,
    Junction,
    Linear,
    Negation,
    Nonlinear,
    OverMembers,
    OverPairs,
    Square,
)
from trgam_core.model.rules.leaves import Subjects
from trgam_core.model.rules.presence import split_by_presence
from trgam_core.model.rules.rule import Rule, Wish
from trgam_core.model.rules.scope import Scope
from trgam_core.model.rules.statements import Statement
from trgam_core.model.rules.sums import Sums, own_and_shared
from trgam_core.model.rules.tuning import TOLERANCES

# In place of a team's position, this marks a gate of a rule that spans several teams.
SEVERAL_TEAMS = -1

_Kind = Literal["ramp", "step", "relay", "square"]


class Gates(NamedTuple):
    """Some gates. Each array has one entry for each gate.

    Attributes:
        threshold: The gate gives 0 unless its sum is above this. For a relay or a square it is
            minus infinity.
        is_step: Whether it otherwise gives 1, and not its sum.
        is_square: Whether it gives the square of its sum.
        depth: One more than that of the deepest gate that it reads, or 0 if it reads none.
        reach: The largest size of its output.
        unit: The typical size of a change in its output.
        team: The team that it speaks of, or `SEVERAL_TEAMS`.
    """

    threshold: Floats
    is_step: Mask
    is_square: Mask
    depth: Indices
    reach: Floats
    unit: Floats
    team: Indices

    def outputs(self, sums: Floats, gate: Indices | slice) -> Floats:
        """What some of the gates give for these sums."""
        is_open = sums > self.threshold[gate]
        outputs: Floats = np.where(self.is_step[gate], 1.0, sums) * is_open
        return np.multiply(outputs, sums, out=outputs, where=self.is_square[gate])


class PairGate(NamedTuple):
    """A relay whose sum is that of `part` before its factor, and not a linear one."""

    gate: int
    part: OverPairs


class Circuit:
    """The gates of some statements. In all its sums, an auxiliary entry reads a gate's output.

    Attributes:
        gates: All the gates, each after those that it reads.
        sums: For each gate, the sum that it reads.
        value: The rewards less the penalties: one sum over gates.
        hard: The gates that give the units by which a hard constraint is missed.
        pair_gates: The gates that give sums over pairs.
    """

    def __init__(self, statements: Iterable[Statement]) -> None:
        zero = Sums.of_terms(())
        self._sum_batches: list[Sums] = []
        self._gate_batches: list[Gates] = []
        self._value_parts = [zero]
        self._hard_batches = [np.empty(0, np.intp)]
        self.pair_gates: list[PairGate] = []
        self._gate_count = 0
        # The depth, the reach and the unit of each gate so far, with room for more.
        self._depth = np.zeros(1, np.intp)
        self._reach = np.zeros(1)
        self._unit = np.zeros(1)
        # The team of the statement that is being added.
        self._team = 0

        self._add_gates("ramp", zero)  # so that no array is empty
        for statement in statements:
            checkpoint()
            self._add_statement(statement)

        self.sums = Sums.stacked(self._sum_batches)
        fields = zip(*self._gate_batches, strict=True)
        self.gates = Gates._make(map(np.concatenate, fields))
        self.value = Sums.added(self._value_parts)
        self.hard = np.concatenate(self._hard_batches)

    def _add_statement(self, statement: Statement) -> None:
        """Add the gates of a statement's conditions and rewards."""
        scope = statement.scope
        self._team = SEVERAL_TEAMS if len(scope.teams) > 1 else scope.teams[0]
        runs = self._is_staffed(scope) if scope.is_optional else None

        excesses = []
        for condition in statement.conditions:
            checkpoint()
            binds = Sums.presence(condition.subjects) if condition.subjects else runs
            for excess in self._excesses(condition, condition.height):
                excesses.append(self._only_where(binds, excess))
        if excesses:
            units = self._add_gates("ramp", Sums.stacked(excesses))
            self._charge(statement.rule, units)

        for reward in statement.rewards:
            amount = self._add_gates("relay", self._amount(reward, 1))
            self._value_parts.append(amount)
            if runs is not None:
                # A task that does not run earns nothing, whatever holds for nobody.
                idle_reward = value_for_nobody(reward, scope.instance.slots)
                self._value_parts.append((runs - 1.0) * idle_reward)

    def _charge(self, rule: Rule, units: Sums) -> None:
        """Take the gates that give a rule's missed units as hard, or price them."""
        if not isinstance(rule, Wish):
            self._hard_batches.append(units.slot)
        elif rule.penalty is not None:
            is_broken = self._add_gates("step", units.total())
            self._value_parts.append(is_broken * -rule.penalty)
        elif rule.penalty_per_unit is not None:
            self._value_parts.append(units.total() * -rule.penalty_per_unit)

    def _is_staffed(self, scope: Scope) -> Sums:
        """A sum that is 1 if the scope has any member, and otherwise 0."""
        everyone = Subjects(np.arange(len(scope.instance.scores)), scope.member_slots)
        head_count = Sums.presence(everyone).total()
        return self._add_gates("step", head_count)

    def _excesses(self, condition: Condition, height: int) -> list[Sums]:
        """Sums whose positive parts add up to the units by which a condition is missed."""
        if not isinstance(condition, Comparison):
            return [self._fails(condition, height)]
        difference = self._amount(condition.difference(), height)
        return [difference * sign for sign in condition.signs]

    def _fails(self, condition: Condition, height: int) -> Sums:
        """`height` sums that are 1 where a condition fails, and 0 where it holds."""
        if height != 1 and not condition.subjects:
            return self._fails(condition, 1).repeated(height)
        if isinstance(condition, Negation):
            return 1.0 - self._fails(condition.part, height)
        if isinstance(condition, Junction):
            failures = Sums.added([self._fails(part, height) for part in condition.parts])
            forgiven = 0.0 if condition.needs_all else len(condition.parts) - 1.0
            return self._add_gates("step", failures - forgiven)
        # An equality has two excesses, of which at most one is above 0.
        excesses = self._excesses(condition, height)
        return Sums.added([self._add_gates("step", excess) for excess in excesses])

    def _amount(self, expression: Linear, height: int) -> Sums:
        """`height` sums that equal an expression."""
        own, shared = own_and_shared(expression, height, self._nonlinear)
        if height > 1 and len(shared.row) > 1:
            # One gate saves a copy of all its entries for each subject.
            shared = self._add_gates("relay", shared)
        return Sums.added([*own, shared.repeated(height)])

    def _nonlinear(self, part: Nonlinear) -> Sums:
        """What a nonlinear part comes to: one sum, or one for each subject."""
        match part:
            case Counted():
                amount = self._count(part)
            case Greatest():
                amount = self._greatest(part)
            case Square():
                amount = self._add_gates("square", self._amount(part.base, part.height))
            case OverMembers():
                amount = self._over_members(part)
            case OverPairs():
                amount = self._over_pairs(part)
        return amount * part.factor

    def _count(self, part: Counted) -> Sums:
        condition = part.condition
        count = 1.0 - self._fails(condition, condition.height)
        if part.over_members and condition.subjects:
            is_member = Sums.presence(condition.subjects)
            holds_for_member = self._add_gates("step", count + is_member - 1.0)
            count = holds_for_member.total()
        return count

    def _greatest(self, part: Greatest) -> Sums:
        """The options meet in a knockout, so that a thousand of them are only ten gates deep."""
        # Each contender comes with a size that it never exceeds.
        contenders: deque[tuple[Sums, Floats]] = deque()
        for option in part.options:
            amount = self._amount(option, part.height)
            contenders.append((amount, self._reach_of(amount)))
        while len(contenders) > 1:
            one, reach = contenders.popleft()
            other, other_reach = contenders.popleft()
            lead = self._add_gates("ramp", other - one, reach + other_reach)
            contenders.append((one + lead, np.maximum(reach, other_reach)))
        winner, _ = contenders.pop()
        return winner

    def _over_members(self, part: OverMembers) -> Sums:
        height = len(part.subjects.candidates)
        vanishing, rest = split_by_presence(part.amount, part.subjects)
        amounts = self._amount(vanishing, height)
        if rest is not None:
            others = self._amount(rest, height)
            reach = self._reach_of(others)
            is_member = Sums.presence(part.subjects)
            above_zero = self._add_gates("ramp", self._only_where(is_member, others), reach)
            below_zero = self._add_gates("ramp", self._only_where(is_member, -others), reach)
            amounts += above_zero - below_zero
        return amounts.total()

    def _over_pairs(self, part: OverPairs) -> Sums:
        sizes = abs(part.pairs.number)
        people = len(part.pairs.people)
        # A swap between teams changes four people's worth of pairs, which add up as if at random.
        pairs_each = len(sizes) / people * min((part.most_members - 1) / (people - 1), 1)
        pairs_changed = max(4 * pairs_each, 1)
        typical_size = np.exp(np.log(sizes).mean(keepdims=True))

        self.pair_gates.append(PairGate(self._gate_count, part))
        gate = Gates(
            threshold=np.array([-np.inf]),
            is_step=np.array([False]),
            is_square=np.array([False]),
            depth=np.array([0]),
            reach=sizes.sum(keepdims=True) / 2,
            unit=typical_size * np.sqrt(pairs_changed),
            team=np.array([self._team]),
        )
        return self._append(Sums.of_terms(()), gate)

    def _only_where(self, binds: Sums | None, excess: Sums) -> Sums:
        """The excess where `binds` is 1 or is not given, and at most 0 where it is 0."""
        if binds is None:
            return excess
        return excess + (binds - 1.0) * self._reach_of(excess)

    def _reach_of(self, sums: Sums) -> Floats:
        """For each sum, a size that it never exceeds."""
        reads_gate = sums.is_auxiliary
        largest_inputs = np.ones(len(sums.row))
        largest_inputs[reads_gate] = self._reach[sums.slot[reads_gate]]
        return abs(sums.constant) + sums.by_row(abs(sums.coefficient) * largest_inputs)

    def _unit_of(self, sums: Sums) -> Floats:
        """For each sum, the geometric mean of its entries' typical changes, or 1 if it has none.

        That mean pays little heed to the large coefficient that `_only_where` adds.
        """
        reads_gate = sums.is_auxiliary
        changes = abs(sums.coefficient)
        changes[reads_gate] *= self._unit[sums.slot[reads_gate]]
        entry_counts = np.bincount(sums.row, minlength=len(sums)).clip(1)
        means: Floats = np.exp(sums.by_row(np.log(changes)) / entry_counts)
        return means

    def _add_gates(self, kind: _Kind, sums: Sums, reach: Floats | None = None) -> Sums:
        """Add a gate for each sum, and return their outputs.

        Args:
            reach: A size that each output never exceeds, if more is known than its sum shows.
        """
        sums = sums.merged()
        height = len(sums)
        gates_read = sums.slot[sums.is_auxiliary]
        depth = 1 + self._depth[gates_read].max(initial=-1)

        if reach is None:
            reach = self._reach_of(sums)
        threshold = TOLERANCES.running_sum * reach
        if kind in ("relay", "square"):
            threshold = np.full(height, -np.inf)
        is_step = kind == "step"
        power = 2 if kind == "square" else 1
        gates = Gates(
            threshold=threshold,
            is_step=np.full(height, is_step),
            is_square=np.full(height, kind == "square"),
            depth=np.full(height, depth),
            reach=np.ones(height) if is_step else reach**power,
            unit=np.ones(height) if is_step else self._unit_of(sums) ** power,
            team=np.full(height, self._team),
        )
        return self._append(sums, gates)

    def _append(self, sums: Sums, gates: Gates) -> Sums:
        """Record a batch of gates with the sums that they read, and return their outputs."""
        self._sum_batches.append(sums)
        self._gate_batches.append(gates)
        start = self._gate_count
        stop = start + len(sums)
        if stop > len(self._depth):
            self._depth = np.resize(self._depth, 2 * stop)
            self._reach = np.resize(self._reach, 2 * stop)
            self._unit = np.resize(self._unit, 2 * stop)
        self._depth[start:stop] = gates.depth
        self._reach[start:stop] = gates.reach
        self._unit[start:stop] = gates.unit
        self._gate_count = stop
        return Sums.auxiliaries(start, len(sums))
