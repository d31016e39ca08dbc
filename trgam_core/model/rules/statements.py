"""Asking each rule what it demands, in each place where it holds."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from trgam_core.common.errors import PluginError, blaming, located
from trgam_core.model.rules.expressions import Condition, Constraint, Linear, Reward, condition
from trgam_core.model.rules.rule import Refusal, Rule, demand_of, scoping_of
from trgam_core.model.rules.scope import Scope, scopes
from trgam_core.model.rules.terms import TeamTerms
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.member import Member


class Statement(NamedTuple):
    """What one rule or wish says in one scope."""

    rule: Rule
    scope: Scope
    conditions: tuple[Condition, ...]
    rewards: tuple[Linear, ...]
    notes: tuple[str, ...]


def statements_of(rule: Rule, instance: Instance) -> tuple[Statement, ...]:
    with _answering_for(rule):
        return tuple(_statement(rule, scope) for scope in scopes(instance, scoping_of(rule)))


def refusal_by(rule: Rule, members: Sequence[Member]) -> Refusal | None:
    """What a rule's test has against these members, if anything."""
    with _answering_for(rule):
        verdict = demand_of(rule).allows(members)
    if isinstance(verdict, Refusal):
        return verdict
    if not isinstance(verdict, bool | np.bool_):
        raise PluginError(
            f"The rule {str(rule)!r} returned {verdict!r} from `allows`, and not True, False or "
            "a Refusal."
        )
    return None if verdict else Refusal("its test rejects this team")


def _statement(rule: Rule, scope: Scope) -> Statement:
    notes: list[str] = []
    stated = rule.constraints(TeamTerms(scope, notes))
    if stated is None or isinstance(stated, Constraint | bool):
        # A `return` inside a loop would keep the first constraint and lose the others.
        raise PluginError(f"The rule {str(rule)!r} must `yield` each of its constraints.")
    yielded = list(stated)
    conditions = tuple(condition(each) for each in yielded if not isinstance(each, Reward))
    rewards = tuple(each.amount for each in yielded if isinstance(each, Reward))
    if any(reward.subjects for reward in rewards):
        raise TypeError("a reward is one number: count members with team.how_many_members(...)")
    return Statement(
        rule, scope, conditions, rewards, tuple(f"Rule {str(rule)!r}: {n}" for n in notes)
    )


@contextmanager
def _answering_for(rule: Rule) -> Iterator[None]:
    culprit = f"The rule {rule.label or demand_of(rule).label or demand_of(rule).name!r}"
    with located(f"Rule {str(rule)!r}"), blaming(culprit):
        yield
