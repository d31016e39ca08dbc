"""Whether a concrete team keeps a rule, what it pays if not, and the words for that."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from trgam_core.common.wording import number
from trgam_core.model.rules.evaluation import Occupancy
from trgam_core.model.rules.expressions import Comparison, Condition, Junction, Negation, Term
from trgam_core.model.rules.rule import Wish, is_test
from trgam_core.model.rules.statements import Statement, refusal_by
from trgam_core.model.values.member import Member, members_of, tidy
from trgam_core.model.values.role import Team


@dataclass(frozen=True)
class Breach:
    """One place where a wish is broken.

    Attributes:
        team: The team's name; `None` with one team, or for a wish over all teams.
        task: The task's name, for a wish within tasks; else `None`.
        who: The people who count in it, or whom it names and misses.
        units: By how many units it is missed.
        penalty: What that takes from the value.
        reasons: A clause for each constraint that fails.
        groups: For each of those clauses, the people of `who` that it is about.
    """

    team: str | None
    task: str | None
    who: tuple[str, ...]
    units: float
    penalty: float
    reasons: tuple[str, ...]
    groups: tuple[tuple[str, ...], ...]

    def to_dict(self) -> dict[str, Any]:
        """The breach as it appears in JSON."""
        numbers = {"units": tidy(self.units), "penalty": tidy(self.penalty)}
        place = {"team": self.team, "task": self.task}
        return {**place, "who": list(self.who), **numbers, "reasons": list(self.reasons)}


@dataclass(frozen=True)
class WishResult:
    """How a team fares under one wish, or under a rule that gives rewards.

    Attributes:
        label: Its name in messages.
        value: What it adds to the team's value: its rewards less its penalties.
        breaches: Each place where it is broken.
    """

    label: str
    value: float
    breaches: tuple[Breach, ...]

    @property
    def held(self) -> bool:
        """Whether it is kept everywhere."""
        return not self.breaches

    def to_dict(self) -> dict[str, Any]:
        """The wish as it appears in JSON."""
        return {
            "label": self.label,
            "held": self.held,
            "value": tidy(self.value),
            "breaches": [breach.to_dict() for breach in self.breaches],
        }


class Verdict:
    """One statement, judged on one team."""

    def __init__(self, statement: Statement, team: Team, occupancy: Occupancy) -> None:
        self._statement, self._occupancy, self.scope = statement, occupancy, statement.scope
        rule, scope, conditions, rewards, _ = statement
        is_staffed = any(len(occupancy.holders(slot)) for slot in scope.member_slots)
        is_exempt = scope.is_optional and not is_staffed
        self._missed = (
            [] if is_exempt else [(each, occupancy.shortfall(each)) for each in conditions]
        )
        self._members: tuple[Member, ...] = ()
        self._refusal = None
        if is_test(rule) and not is_exempt:
            self._members = members_of(scope.instance, list(filter(scope.includes, team)))
            self._refusal = refusal_by(rule, self._members)
        self.units = math.fsum(units.sum() for _, units in self._missed) + (
            self._refusal is not None
        )
        self.reward = 0.0 if is_exempt else math.fsum(occupancy.amount(r).value[0] for r in rewards)

    @property
    def penalty(self) -> float:
        wish = self._statement.rule
        if not isinstance(wish, Wish) or not self.units:
            return 0.0
        return wish.penalty or self.units * (wish.penalty_per_unit or 0.0)

    def breach(self) -> Breach:
        reasons, groups = [], []
        for condition, units in self._missed:
            for row in np.flatnonzero(units).tolist():
                people = self._involved(condition, row)
                opening = f"for {' and '.join(people)}, " if condition.subjects else ""
                reasons.append(opening + self._reason(condition, row))
                groups.append(tuple(people))
        if self._refusal is not None:
            reasons.append(self._refusal.reason)
            groups.append(tuple(member.name for member in self._members))
        place = self.scope.team_name, self.scope.task_name
        who = tuple(dict.fromkeys(name for group in groups for name in group))
        return Breach(*place, who, self.units, self.penalty, tuple(reasons), tuple(groups))

    def _reason(self, condition: Condition, row: int) -> str:
        if isinstance(condition, Negation) and isinstance(condition.part, Comparison):
            return f"{condition.part}, and must not be"
        if not isinstance(condition, Comparison):
            return f"it must be that {condition}"
        left, right = (
            number(values[min(row, len(values) - 1)], digits=14)
            for side in (condition.left, condition.right)
            for values in [self._occupancy.amount(side).value]
        )
        limit = right if condition.right.is_number else f"{condition.right}, which is {right}"
        return f"{condition.left} is {left}, and must be {condition.sense} {limit}"

    def _involved(self, condition: Condition, row: int) -> list[str]:
        names = self.scope.instance.candidates.names
        if subjects := condition.subjects:
            return [names[subjects.candidates[row]], *subjects.partners[row : row + 1]]
        rows = {
            person
            for slot, candidates, coefficients in _terms(condition)
            for counts in [self._occupancy.fills(slot, candidates) | (len(candidates) == 1)]
            for person in candidates[counts & (coefficients != 0)].tolist()
        }
        return [names[person] for person in sorted(rows)]


def wish_result(label: str, verdicts: Sequence[Verdict], is_wish: bool) -> WishResult:
    value = math.fsum(verdict.reward - verdict.penalty for verdict in verdicts)
    return WishResult(label, value, tuple(v.breach() for v in verdicts if is_wish and v.units))


def _terms(condition: Condition) -> Iterator[Term]:
    if isinstance(condition, Comparison):
        for side in (condition.left, condition.right):
            yield from side.terms
            yield from (term for each in side.counts for term in _terms(each.condition))
    elif isinstance(condition, Negation):
        yield from _terms(condition.part)
    elif isinstance(condition, Junction):
        yield from (term for part in condition.parts for term in _terms(part))
