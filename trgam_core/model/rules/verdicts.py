"""Whether a concrete team keeps a rule, what it pays if not, and the words for that."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.common.wording import listed, number
from trgam_core.model.rules.evaluation import Occupancy
from trgam_core.model.rules.expressions import Comparison, Condition, Linear, Negation, OverPairs
from trgam_core.model.rules.rule import Refusal, Wish, is_test
from trgam_core.model.rules.scope import Scope
from trgam_core.model.rules.statements import Statement, refusal_by
from trgam_core.model.rules.usage import Usage, usages_of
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
        return {
            "team": self.team,
            "task": self.task,
            "who": list(self.who),
            "units": tidy(self.units),
            "penalty": tidy(self.penalty),
            "reasons": list(self.reasons),
        }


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


class _Shortfall(NamedTuple):
    """A condition, and the units by which it is missed: one number, or one for each subject."""

    condition: Condition
    units: Floats


class Verdict:
    """One statement, judged on one team. The words are made only if `breach` asks for them.

    Attributes:
        scope: Where the statement holds.
        units: By how many units its conditions are missed, and one more if its test refuses.
        reward: What its rewards come to.
    """

    def __init__(self, statement: Statement, team: Team, occupancy: Occupancy) -> None:
        scope = statement.scope
        self.scope = scope
        self.units = 0.0
        self.reward = 0.0
        self._rule = statement.rule
        self._occupancy = occupancy.shifted(statement.shift)
        self._shortfalls: list[_Shortfall] = []
        # By the identity of a comparison's side, what it comes to for all the subjects at once.
        self._figures: dict[int, Floats] = {}
        self._tested: tuple[Member, ...] = ()
        self._refusal: Refusal | None = None

        # An optional task that has nobody is exempt from its rules, and earns nothing.
        if scope.is_optional and not _is_staffed(scope, occupancy):
            return

        for condition in statement.first_conditions:
            self._shortfalls.append(_Shortfall(condition, self._occupancy.shortfall(condition)))
        self.units = math.fsum(shortfall.units.sum() for shortfall in self._shortfalls)
        if is_test(self._rule):
            roles = [role for role in team if scope.includes(role)]
            self._tested = members_of(scope.instance, roles)
            self._refusal = refusal_by(self._rule, self._tested)
            if self._refusal is not None:
                self.units += 1
        rewards = map(self._occupancy.amount, statement.first_rewards)
        self.reward = math.fsum(reward.value[0] for reward in rewards)

    @property
    def penalty(self) -> float:
        """What the team pays for a broken wish. It is 0 for a hard rule."""
        wish = self._rule
        if not isinstance(wish, Wish) or not self.units:
            return 0.0
        if wish.penalty_per_unit is not None:
            return self.units * wish.penalty_per_unit
        return wish.penalty or 0.0

    def usages(self) -> list[Usage]:
        """What the team uses of each limit in the statement."""
        usages = []
        for condition, _ in self._shortfalls:
            usages += usages_of(condition, self._occupancy)
        return usages

    def breach(self) -> Breach:
        """What is broken and by whom, with a clause for each failure."""
        reasons = []
        groups = []
        for condition, units in self._shortfalls:
            for subject in np.flatnonzero(units).tolist():
                people = self._involved(condition, subject)
                reason = self._reason(condition, subject)
                if condition.subjects:
                    reason = f"for {' and '.join(people)}, {reason}"
                elif pairs := self._counted_pairs(condition):
                    people = list(dict.fromkeys(name for pair in pairs for name in pair))
                    reason += f" ({listed(' with '.join(pair) for pair in pairs)})"
                reasons.append(reason)
                groups.append(tuple(people))
        if self._refusal is not None:
            reasons.append(self._refusal.reason)
            groups.append(tuple(member.name for member in self._tested))
        names = (name for group in groups for name in group)
        return Breach(
            team=self.scope.team_name,
            task=self.scope.task_name,
            who=tuple(dict.fromkeys(names)),
            units=self.units,
            penalty=self.penalty,
            reasons=tuple(reasons),
            groups=tuple(groups),
        )

    def _reason(self, condition: Condition, subject: int) -> str:
        """Why a condition fails for the subject at this position, which is 0 if it has none."""
        if isinstance(condition, Negation) and isinstance(condition.part, Comparison):
            return f"{condition.part}, and must not be"
        if not isinstance(condition, Comparison):
            return f"it must be that {condition}"
        actual = self._figure(condition.left, subject)
        limit = self._figure(condition.right, subject)
        if not condition.right.is_number:
            limit = f"{condition.right}, which is {limit}"
        return f"{condition.left} is {actual}, and must be {condition.sense} {limit}"

    def _figure(self, side: Linear, subject: int) -> str:
        """What one side of a comparison comes to. It may be the same for all the subjects."""
        if id(side) not in self._figures:
            self._figures[id(side)] = self._occupancy.amount(side).value
        values = self._figures[id(side)]
        value = values[subject] if len(values) > 1 else values[0]
        return number(value, digits=14)

    def _counted_pairs(self, condition: Condition) -> list[tuple[str, str]]:
        """For a limit on one sum over pairs, the names in each pair that counts. Otherwise none."""
        if not isinstance(condition, Comparison):
            return []
        difference = condition.difference()
        parts = difference.nonlinear
        if difference.terms or len(parts) != 1 or not isinstance(parts[0], OverPairs):
            return []
        pairs = parts[0].pairs
        is_member = self._occupancy.binds(parts[0].subjects)
        is_counted = is_member[pairs.first] & is_member[pairs.second] & (pairs.first < pairs.second)
        firsts = pairs.people[pairs.first[is_counted]].tolist()
        seconds = pairs.people[pairs.second[is_counted]].tolist()
        names = self.scope.instance.candidates.names
        return [(names[one], names[other]) for one, other in zip(firsts, seconds, strict=True)]

    def _involved(self, condition: Condition, subject: int) -> list[str]:
        """The names of the subject and any partner, or else of those who count in the sums."""
        names = self.scope.instance.candidates.names
        subjects = condition.subjects
        if subjects:
            people = [names[subjects.candidates[subject]]]
            if subjects.partners:
                people.append(subjects.partners[subject])
            return people

        rows: set[int] = set()
        for slot, candidates, coefficients in condition.terms():
            is_involved = coefficients != 0
            # A term about one person names them, and so involves them even if they are absent.
            if len(candidates) != 1:
                is_involved &= self._occupancy.fills(slot, candidates)
            rows.update(candidates[is_involved].tolist())
        return [names[row] for row in sorted(rows)]


def _is_staffed(scope: Scope, occupancy: Occupancy) -> bool:
    return any(len(occupancy.holders(slot)) for slot in scope.member_slots)


def wish_result(label: str, verdicts: Sequence[Verdict], is_wish: bool) -> WishResult:
    """The verdicts on one wish or rewarding rule, in all its scopes, as one result."""
    value = math.fsum(verdict.reward - verdict.penalty for verdict in verdicts)
    if not is_wish:
        return WishResult(label, value, ())
    breaches = tuple(verdict.breach() for verdict in verdicts if verdict.units)
    return WishResult(label, value, breaches)
