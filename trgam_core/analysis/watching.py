"""Noticing a rule whose test reads values or shares.

Which teams such a rule allows changes with the weights, and parametric search then proves nothing.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from trgam_core.model.problem import Problem
from trgam_core.model.rules.expressions import Constraint
from trgam_core.model.rules.rule import Refusal, Rule, Wish, is_test, scoping_of
from trgam_core.model.rules.terms import TeamTerms
from trgam_core.model.values.member import Member

_MOVING = frozenset({"lead_share", "help_share", "lead_value", "help_value"})


def watched(problem: Problem, readers: set[str]) -> Problem:
    """The same problem, with each rule's test under watch.

    Args:
        problem: The problem.
        readers: Gains a rule's label whenever its test reads a member's value or share.
    """
    if not problem.rule_tests:
        return problem
    rules = (_watched(rule, readers) if is_test(rule) else rule for rule in problem.rules)
    return replace(problem, rules=tuple(rules))


def _watched(rule: Rule, readers: set[str]) -> Rule:
    """A stand-in for the rule, whose test is given members that record what is read."""
    if isinstance(rule, Wish):
        return rule.model_copy(update={"rule": _watched(rule.rule, readers)})

    class WatchedMember(Member):
        def __getattribute__(self, name: str) -> Any:
            if name in _MOVING:
                readers.add(str(rule))
            return super().__getattribute__(name)

    class WatchedRule(Rule):
        def constraints(self, team: TeamTerms) -> Iterable[Constraint | bool]:
            return rule.constraints(team)

        def allows(self, members: Sequence[Member]) -> bool | Refusal:
            stand_ins = tuple(WatchedMember(**vars(member)) for member in members)
            return rule.allows(stand_ins)

    return WatchedRule(label=str(rule), **scoping_of(rule)._asdict())
