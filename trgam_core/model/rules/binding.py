"""Applying rules to one instance: barred roles and rows for searches, and verdicts on teams."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np

from trgam_core.common.arrays import Floats, Indices, ReadOnlyArrays, frozen
from trgam_core.model.rules.evaluation import Occupancy
from trgam_core.model.rules.linearizing.program import Program
from trgam_core.model.rules.linearizing.sums import AUXILIARY, Sums
from trgam_core.model.rules.rows import Auxiliaries, RuleRows, rows_about
from trgam_core.model.rules.rule import Rule, Wish, is_test
from trgam_core.model.rules.statements import Statement, statements_of
from trgam_core.model.rules.verdicts import Verdict, WishResult, wish_result
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.role import Team


@dataclass(frozen=True, eq=False)
class BoundRules(ReadOnlyArrays):
    """The rules of one instance.

    Attributes:
        statements: For each rule, what it says in each of its scopes.
        most_added: Rewards less penalties never come to more than this.
        origin: Once the pool is reduced, each candidate's row in the pool that the rules speak of.
    """

    statements: tuple[tuple[Statement, ...], ...]
    lead_scores: Floats
    help_scores: Floats
    rows: RuleRows
    most_added: float
    origin: Indices | None = None

    def only(self, candidates: Indices) -> "BoundRules":
        return replace(
            self,
            lead_scores=frozen(self.lead_scores[candidates]),
            help_scores=frozen(self.help_scores[candidates]),
            rows=rows_about(self.rows, candidates),
            origin=candidates if self.origin is None else self.origin[candidates],
        )

    @cached_property
    def priced(self) -> tuple[tuple[Statement, ...], ...]:
        """The statements of the wishes, and of the rules that give rewards."""
        return tuple(
            stated
            for stated in self.statements
            if isinstance(stated[0].rule, Wish) or any(each.rewards for each in stated)
        )

    @cached_property
    def notes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(note for each in chain(*self.statements) for note in each.notes))

    def allow(self, team: Team) -> bool:
        """Whether a team with the right head counts and no barred role keeps every hard rule."""
        unchecked = [each for each in chain(*self.statements) if not isinstance(each.rule, Wish)]
        if not len(self.rows.auxiliaries):  # the rows then say it all, and are far quicker
            if len(self.rows) and self.rows.excess(team).any():
                return False
            unchecked = [each._replace(conditions=()) for each in unchecked if is_test(each.rule)]
        return not any(verdict.units for verdict in self.verdicts(unchecked, team))

    def added_value(self, team: Team) -> float:
        verdicts = self.verdicts([*chain(*self.priced)], team)
        return math.fsum(verdict.reward - verdict.penalty for verdict in verdicts)

    def wish_results(self, team: Team) -> tuple[WishResult, ...]:
        return tuple(
            wish_result(str(rule), list(self.verdicts(stated, team)), isinstance(rule, Wish))
            for stated in self.priced
            for rule in [stated[0].rule]
        )

    def verdicts(self, statements: Sequence[Statement], team: Team) -> Iterator[Verdict]:
        if statements:
            if (origin := self.origin) is not None:
                team = [role._replace(candidate=int(origin[role.candidate])) for role in team]
            occupancy = Occupancy(team, self.lead_scores.shape[1])
            yield from (Verdict(statement, team, occupancy) for statement in statements)


def bind(instance: Instance, rules: Sequence[Rule]) -> BoundRules:
    statements = tuple(statements_of(rule, instance) for rule in rules)
    program = Program(instance, chain(*statements))
    sums = Sums.stacked([row.sums for row in program.rows])
    sums = sums.entries(sums.coefficient != 0)
    heights = [len(row.sums) for row in program.rows]
    has_ends = np.repeat(np.reshape([row[1:] for row in program.rows], (-1, 2)), heights, axis=0)
    lower, upper = np.where(has_ends, 0.0 - sums.constant[:, None], [-np.inf, np.inf]).T

    # A row that says no more than that none of its slots may be filled is a bar.
    is_bar = (upper == 0) & (sums.by_row(sums.coefficient < 0) == 0)
    is_bar |= (lower == 0) & (sums.by_row(sums.coefficient > 0) == 0)
    is_bar &= (sums.by_row(sums.candidate == AUXILIARY) == 0) & (len(instance.shape.teams) == 1)
    bars, tasks = sums.entries(is_bar[sums.row]), len(instance.tasks)
    if is_bar.any():
        sums, lower, upper = sums.rows(~is_bar), lower[~is_bar], upper[~is_bar]

    added = Sums.added(program.value_parts) if program.value_parts else None
    return BoundRules(
        statements,
        lead_scores=_barred(instance.scores, bars, first_slot=0),
        help_scores=_barred(instance.scores, bars, first_slot=tasks),
        rows=_rule_rows(sums, lower, upper, added, program, tasks),
        most_added=0.0 if added is None else float(program.variables.highest(added)[0]),
    )


def _rule_rows(
    sums: Sums, lower: Floats, upper: Floats, added: Sums | None, program: Program, tasks: int
) -> RuleRows:
    value_row, offset = None, 0.0
    if added is not None:
        value_row, offset = len(sums), float(added.constant[0])
        sums = Sums.stacked([sums, added.merged()])
        lower, upper = np.append(lower, -np.inf), np.append(upper, np.inf)
    order = np.argsort(sums.candidate, kind="stable")
    others, roles = map(sums.entries, np.split(order, [(sums.candidate == AUXILIARY).sum()]))
    variables = program.variables
    return RuleRows(
        *(lower.copy(), upper.copy(), roles.candidate, roles.slot, roles.row, roles.coefficient),
        Auxiliaries(
            variables.upper, variables.is_whole, others.slot, others.row, others.coefficient
        ),
        *(value_row, offset, tasks),
    )


def _barred(scores: Floats, bars: Sums, first_slot: int) -> Floats:
    """The scores with NaN for each barred role. Without bars it is the same array, not a copy."""
    tasks = scores.shape[1]
    off_team = bars.slot == 2 * tasks
    off_task = (first_slot <= bars.slot) & (bars.slot < first_slot + tasks)
    if not (off_team | off_task).any():
        return frozen(scores)
    table = scores.copy()
    table[bars.candidate[off_team]] = np.nan
    table[bars.candidate[off_task], bars.slot[off_task] - first_slot] = np.nan
    return frozen(table)
