"""Applying rules to one problem: their constraints become barred roles and rows."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from trgam_core.common.arrays import Floats, Indices, frozen
from trgam_core.common.errors import InputError, PluginError, blaming
from trgam_core.model.rules.expressions import Constraint, Term
from trgam_core.model.rules.rows import RuleRows, stack_rows
from trgam_core.model.rules.rule import Rule
from trgam_core.model.rules.terms import TeamTerms
from trgam_core.model.values.team import Member

if TYPE_CHECKING:
    from trgam_core.model.problem import Problem


@dataclass(frozen=True, eq=False)
class BoundRules:
    lead_scores: Floats
    help_scores: Floats
    rows: RuleRows

    def only(self, candidates: Indices) -> "BoundRules":
        scores = (frozen(table[candidates]) for table in (self.lead_scores, self.help_scores))
        return BoundRules(next(scores), next(scores), self.rows._only(candidates))


def bind(problem: "Problem") -> BoundRules:
    rows, bars = [], []
    for rule in problem.rules:
        for constraint in constraints_of(rule, problem):
            terms, lower, upper = constraint._as_row()
            if _only_bars(terms, lower, upper):
                bars += [(term.slot, term.candidates[term.coefficients != 0]) for term in terms]
            else:
                rows.append((terms, lower, upper))
    tasks = len(problem.tasks)
    return BoundRules(
        lead_scores=_barred(problem.scores, bars, first_slot=0),
        help_scores=_barred(problem.scores, bars, first_slot=tasks),
        rows=stack_rows(rows, tasks),
    )


def constraints_of(rule: Rule, problem: "Problem") -> Iterator[Constraint]:
    with _answering_for(rule):
        stated = rule.constraints(TeamTerms(problem))
        if stated is None or isinstance(stated, Constraint):
            # A `return` inside a loop would keep the first constraint and lose the others.
            raise PluginError(f"The rule {str(rule)!r} must `yield` each of its constraints.")
        constraints = list(stated)
    for constraint in constraints:
        if not isinstance(constraint, Constraint):
            raise PluginError(
                f"The rule {str(rule)!r} yielded {constraint!r}, which is not a constraint. "
                "Compare a count such as team.members(who) with <=, >= or ==."
            )
        yield constraint


def is_test(rule: Rule) -> bool:
    return type(rule).allows is not Rule.allows


def passes(rule: Rule, members: Sequence[Member]) -> bool:
    with _answering_for(rule):
        verdict = rule.allows(members)
    if not isinstance(verdict, bool | np.bool_):
        raise PluginError(
            f"The rule {str(rule)!r} returned {verdict!r} from `allows`, and not True or False."
        )
    return bool(verdict)


@contextmanager
def _answering_for(rule: Rule) -> Iterator[None]:
    try:
        with blaming(f"The rule {rule.label or rule.name!r}"):
            yield
    except InputError as error:
        raise InputError(f"Rule {str(rule)!r}: {error}") from None


def _only_bars(terms: Sequence[Term], lower: float, upper: float) -> bool:
    """Whether the row says no more than that none of its slots may be filled."""
    if upper == 0 and all((term.coefficients >= 0).all() for term in terms):
        return True
    return lower == 0 and all((term.coefficients <= 0).all() for term in terms)


def _barred(scores: Floats, bars: Sequence[tuple[int, Indices]], first_slot: int) -> Floats:
    """The scores with NaN for each barred role. Without bars it is the same array, not a copy."""
    tasks, table = scores.shape[1], scores
    for slot, candidates in bars:
        on_team = slot == 2 * tasks
        if candidates.size and (on_team or first_slot <= slot < first_slot + tasks):
            table = table.copy() if table is scores else table
            table[candidates, slice(None) if on_team else slot - first_slot] = np.nan
    return frozen(table)
