"""Applying rules to one instance: barred roles and rows for searches, and verdicts on teams.

A rule becomes a row, unless it only keeps people from roles. Then it becomes blanks in the scores,
which every search understands:

    >>> from trgam_core import Problem
    >>> class Thrifty(Rule):
    ...     def constraints(self, team):
    ...         yield team.members(by="Cost") <= 6
    ...         yield team.leads("Build", team.candidates.named("Ada")) == 0
    >>> problem = Problem.from_scores(
    ...     [[9, 8], [7, 9], [5, 6]], names=["Ada", "Bo", "Cy"], tasks=["Plan", "Build"],
    ...     columns={"Cost": [4, 3, 2]}, rules=[Thrifty()],
    ... )
    >>> rows = problem.rule_rows
    >>> print(rows.lower, rows.coefficient, rows.upper)
    [-inf] [4. 3. 2.] [6.]
    >>> print(problem.lead_scores[0], problem.help_scores[0])
    [ 9. nan] [9. 8.]
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask, ReadOnlyArrays, frozen, positions_in
from trgam_core.common.deferred import Deferred
from trgam_core.model.rules.evaluation import Occupancy
from trgam_core.model.rules.expressions import Comparison, Condition
from trgam_core.model.rules.linearizing.blocks import Block, Blocks
from trgam_core.model.rules.linearizing.variables import Variables
from trgam_core.model.rules.rows import Auxiliaries, RuleRows, rows_about
from trgam_core.model.rules.rule import Rule, Wish, is_test
from trgam_core.model.rules.stated import Stated, StatedRule
from trgam_core.model.rules.statements import Statement
from trgam_core.model.rules.sums import Sums
from trgam_core.model.rules.verdicts import Verdict, WishResult, wish_result
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.role import Team, renumbered
from trgam_core.model.values.slots import SlotKind, SlotLayout

_ByRule = tuple[tuple[Statement, ...], ...]


@dataclass(frozen=True, eq=False)
class BoundRules(ReadOnlyArrays):
    """The rules of one instance.

    Attributes:
        statements: For each rule, what it says in each of its scopes.
        layout: How the slots are numbered.
        lead_scores: The scores by candidate and task, with NaN where a rule bars leading.
        help_scores: The same, with NaN where a rule bars helping.
        deferred_rows: All else that the rules state, as a matrix.
        has_auxiliaries: Whether that has any auxiliary variables.
        checks_by_rows: Whether a team is best checked against it.
        most_added: Rewards less penalties never come to more than this.
        is_relaxed: Whether the rows may admit or overvalue a team, at a strict limit or a square.
        origin: Once the pool is reduced or reordered, each candidate's row as the rules know it.
        task_origin: Once the tasks are reordered, each task's position as the rules know it.
    """

    statements: _ByRule
    layout: SlotLayout
    lead_scores: Floats
    help_scores: Floats
    deferred_rows: Deferred[RuleRows]
    has_auxiliaries: bool
    checks_by_rows: bool
    most_added: float
    is_relaxed: bool
    origin: Indices | None = None
    task_origin: Indices | None = None

    @property
    def rows(self) -> RuleRows:
        """The matrix. For a grouping it is built now, if this is the first time."""
        return self.deferred_rows.value

    def only(self, candidates: Indices, lead_scores: Floats, help_scores: Floats) -> "BoundRules":
        """The same rules over some candidates, who are renumbered from 0 in the order given.

        The caller takes their rows of the scores, which it can often share with its own.
        """
        return replace(
            self,
            lead_scores=lead_scores,
            help_scores=help_scores,
            deferred_rows=self.deferred_rows.then(partial(rows_about, candidates=candidates)),
            origin=candidates if self.origin is None else self.origin[candidates],
        )

    def with_tasks(self, tasks: Indices, lead_scores: Floats, help_scores: Floats) -> "BoundRules":
        """The same rules with all the tasks in this order, in which the scores are given."""
        new_slot = positions_in(self.layout.in_task_order(tasks), self.layout.total)
        return replace(
            self,
            lead_scores=lead_scores,
            help_scores=help_scores,
            deferred_rows=self.deferred_rows.then(partial(_in_slots, new_slot=new_slot)),
            task_origin=tasks if self.task_origin is None else self.task_origin[tasks],
        )

    def scoreless(self) -> "BoundRules":
        """The same rules, with 0 for the score of every role that is not barred."""
        lead_scores = frozen(np.where(np.isnan(self.lead_scores), np.nan, 0.0))
        help_scores = lead_scores
        if self.help_scores is not self.lead_scores:
            help_scores = frozen(np.where(np.isnan(self.help_scores), np.nan, 0.0))
        return replace(self, lead_scores=lead_scores, help_scores=help_scores)

    @cached_property
    def priced(self) -> _ByRule:
        """The statements of each wish, and of each rule that gives rewards."""
        return tuple(filter(has_price, self.statements))

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """What the rules want the user to know. A note from several scopes is given once."""
        notes: list[str] = []
        for statement in chain(*self.statements):
            notes += statement.notes
        return tuple(dict.fromkeys(notes))

    def allow(self, team: Team) -> bool:
        """Whether a team with the right head counts and no barred role keeps every hard rule."""
        unchecked = [
            statement
            for statement in chain(*self.statements)
            if not isinstance(statement.rule, Wish)
        ]
        if self.checks_by_rows:
            # The rows then say all but what the tests say, and are far quicker.
            if len(self.rows) and self.rows.excess(team).any():
                return False
            unchecked = [
                statement._replace(first_conditions=())
                for statement in unchecked
                if is_test(statement.rule)
            ]
            unchecked += self._loosely_stated
        return not any(verdict.units for verdict in self.verdicts(unchecked, team))

    @cached_property
    def _loosely_stated(self) -> tuple[Statement, ...]:
        """The hard statements whose rows may hold for a team that breaks them.

        Only a plain comparison is its own row. "More than" gains a step, which may be 0 or be lost
        in rounding, and a big-M term widens what is put down to rounding.
        """
        statements = []
        for statement in chain(*self.statements):
            is_hard = not isinstance(statement.rule, Wish)
            if is_hard and not all(map(_is_its_own_row, statement.conditions)):
                statements.append(statement)
        return tuple(statements)

    def added_value(self, team: Team) -> float:
        """A team's rewards less its penalties."""
        verdicts = self.verdicts(list(chain(*self.priced)), team)
        return math.fsum(verdict.reward - verdict.penalty for verdict in verdicts)

    def wish_results(self, team: Team) -> tuple[WishResult, ...]:
        """How a team fares under each wish, and under each rule that gives rewards."""
        results = []
        for statements in self.priced:
            rule = statements[0].rule
            verdicts = list(self.verdicts(statements, team))
            results.append(wish_result(str(rule), verdicts, isinstance(rule, Wish)))
        return tuple(results)

    def verdicts(self, statements: Sequence[Statement], team: Team) -> Iterator[Verdict]:
        """The verdict of each statement on a team. Each is made only when it is asked for."""
        if not statements:
            return
        if self.origin is not None or self.task_origin is not None:
            team = [renumbered(role, self.origin, self.task_origin) for role in team]
        occupancy = Occupancy(team, self.layout)
        for statement in statements:
            yield Verdict(statement, team, occupancy)


def has_price(statements: Sequence[Statement]) -> bool:
    """Whether one rule's statements are those of a wish, or give rewards."""
    is_wish = isinstance(statements[0].rule, Wish)
    return is_wish or any(statement.first_rewards for statement in statements)


class _Matrix(NamedTuple):
    """Rows whose entries must add up to between `lower` and `upper`, whatever the constants."""

    sums: Sums
    lower: Floats
    upper: Floats

    def rows(self, kept: Mask) -> "_Matrix":
        return _Matrix(self.sums.rows(kept), self.lower[kept], self.upper[kept])

    def with_free_row(self, row: Sums) -> "_Matrix":
        """The matrix with a last row that has no limits."""
        return _Matrix(
            Sums.stacked([self.sums, row]),
            np.append(self.lower, -np.inf),
            np.append(self.upper, np.inf),
        )


def bind(stated: Stated, sole_payer: Rule | None = None) -> BoundRules:
    """Turn what the rules demand into bars and rows.

    With a `sole_payer`, the rewards of all the other rules are dropped.
    """
    rules = stated.rules
    if sole_payer is not None:
        rules = tuple(
            rule if rule.statements[0].rule is sole_payer else rule.unpaid() for rule in rules
        )
    if stated.instance.is_grouping:
        return _bound_without_rows(stated.instance, rules)
    return _bound_with_rows(stated.instance, rules)


def _bound_without_rows(instance: Instance, rules: Sequence[StatedRule]) -> BoundRules:
    """Put off the rows, which repeat for each group and so grow with people times groups.

    What must be known of them now is read from each rule's rows for its first group.
    """
    blocks = Blocks(instance)
    samples = [rule.sample(blocks) for rule in rules]
    scores = frozen(instance.scores)  # with several teams, nothing is barred
    return BoundRules(
        tuple(rule.statements for rule in rules),
        layout=instance.slots,
        lead_scores=scores,
        help_scores=scores,
        deferred_rows=Deferred(partial(_rows_of, instance, rules)),
        has_auxiliaries=any(sample.has_auxiliaries for sample in samples),
        checks_by_rows=False,
        most_added=math.fsum(sample.most_added for sample in samples),
        is_relaxed=any(sample.is_relaxed for sample in samples),
    )


def _rows_of(instance: Instance, rules: Sequence[StatedRule]) -> RuleRows:
    return _bound_with_rows(instance, rules).rows


def _bound_with_rows(instance: Instance, rules: Sequence[StatedRule]) -> BoundRules:
    blocks = Blocks(instance)
    program = blocks.whole([rule.block(blocks) for rule in rules])
    variables = blocks.variables_of(program)
    matrix = _matrix_of(program)

    is_bar = _are_bars(matrix, instance.slots)
    bars = matrix.sums.entries(is_bar[matrix.sums.row])
    if is_bar.any():
        matrix = matrix.rows(~is_bar)

    added_value = None
    most_added = 0.0
    if len(program.values):
        added_value = program.values.total()
        most_added = float(variables.highest(added_value)[0])

    rows = _rule_rows(matrix, added_value, variables, instance.slots)
    return BoundRules(
        tuple(rule.statements for rule in rules),
        layout=instance.slots,
        lead_scores=_barred_scores(instance, bars, SlotKind.LEAD),
        help_scores=_barred_scores(instance, bars, SlotKind.HELPER),
        deferred_rows=Deferred.known(rows),
        has_auxiliaries=len(rows.auxiliaries) > 0,
        checks_by_rows=not len(rows.auxiliaries) and not program.is_relaxed,
        most_added=most_added,
        is_relaxed=program.is_relaxed,
    )


def _in_slots(rows: RuleRows, new_slot: Indices) -> RuleRows:
    return replace(rows, slot=new_slot[rows.slot])


def _is_its_own_row(condition: Condition) -> bool:
    return isinstance(condition, Comparison) and condition.is_linear and not condition.subjects


def _matrix_of(block: Block) -> _Matrix:
    """A block's rows, with their constants moved into the limits."""
    sums = block.sums.entries(block.sums.coefficient != 0)
    limit = 0.0 - sums.constant  # a plain minus would give -0.0
    lower = np.where(block.has_lower, limit, -np.inf)
    upper = np.where(block.has_upper, limit, np.inf)
    return _Matrix(sums, lower, upper)


def _are_bars(matrix: _Matrix, layout: SlotLayout) -> Mask:
    """For each row, whether it says no more than that none of its entries may count."""
    sums = matrix.sums
    if layout.team_count > 1:
        # The teams share the scores, so a blank cannot bar someone from one team alone.
        return np.zeros(len(sums), np.bool_)
    has_no_negative = sums.by_row(sums.coefficient < 0) == 0
    has_no_positive = sums.by_row(sums.coefficient > 0) == 0
    has_no_auxiliary = sums.by_row(sums.is_auxiliary) == 0
    cannot_rise = (matrix.upper == 0) & has_no_negative
    cannot_fall = (matrix.lower == 0) & has_no_positive
    is_bar: Mask = (cannot_rise | cannot_fall) & has_no_auxiliary
    return is_bar


def _barred_scores(instance: Instance, bars: Sums, kind: SlotKind) -> Floats:
    """The scores with NaN for each barred role of one kind.

    Without bars it is the same array, and not a copy.
    """
    kinds, tasks = instance.slots.kinds_and_tasks(bars.slot)
    is_off_team = kinds == SlotKind.MEMBER.value
    is_off_task = kinds == kind.value
    if not (is_off_team | is_off_task).any():
        return frozen(instance.scores)
    scores = instance.scores.copy()
    scores[bars.candidate[is_off_team]] = np.nan
    scores[bars.candidate[is_off_task], tasks[is_off_task]] = np.nan
    return frozen(scores)


def _rule_rows(
    matrix: _Matrix, added_value: Sums | None, variables: Variables, layout: SlotLayout
) -> RuleRows:
    """The matrix in its public form, with the rewards less the penalties as its last row."""
    value_row = None
    value_offset = 0.0
    if added_value is not None:
        value_row = len(matrix.sums)
        value_offset = float(added_value.constant[0])
        matrix = matrix.with_free_row(added_value.merged())

    # Sorting by candidate puts the auxiliary entries first.
    sums = matrix.sums
    order = np.argsort(sums.candidate, kind="stable")
    auxiliary_count = np.count_nonzero(sums.is_auxiliary)
    auxiliaries = sums.entries(order[:auxiliary_count])
    roles = sums.entries(order[auxiliary_count:])
    return RuleRows(
        lower=matrix.lower,
        upper=matrix.upper,
        candidate=roles.candidate,
        slot=roles.slot,
        row=roles.row,
        coefficient=roles.coefficient,
        auxiliaries=Auxiliaries(
            upper=variables.upper,
            is_whole=variables.is_whole,
            variable=auxiliaries.slot,
            row=auxiliaries.row,
            coefficient=auxiliaries.coefficient,
        ),
        value_row=value_row,
        value_offset=value_offset,
        _layout=layout,
    )
