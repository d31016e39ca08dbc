"""Asking each rule what it demands, in each place where it holds.

A rule cannot tell apart teams that have the same tasks and size, so it is asked only about the
first of them. The others share that statement, with its slots shifted to their own.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import is_dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from trgam_core.common.clock import checkpoint
from trgam_core.common.errors import PluginError, blaming, located
from trgam_core.common.messages import Message, Place
from trgam_core.common.validation import with_options
from trgam_core.model.rules.captions import Captions
from trgam_core.model.rules.expressions import (
    Condition,
    Constraint,
    Linear,
    Reward,
    condition,
)
from trgam_core.model.rules.leaves import Subjects, Term
from trgam_core.model.rules.rule import Refusal, Rule, demand_of, scoping_of
from trgam_core.model.rules.scope import Scope, scopes
from trgam_core.model.rules.terms import TeamTerms
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.member import Member


class Statement(NamedTuple):
    """What one rule or wish says in one scope.

    Attributes:
        first_conditions: The `conditions` of the first team that is like this one.
        first_rewards: The `rewards` of that team.
        notes: What the rule wants the user to know, each headed by the rule's name.
        captions: How the rule wants its result to be shown.
        shift: What to add to a slot of that team, to get the same slot of this one.
    """

    rule: Rule
    scope: Scope
    first_conditions: tuple[Condition, ...]
    first_rewards: tuple[Linear, ...]
    notes: tuple[str, ...]
    captions: Captions
    shift: int = 0

    @property
    def conditions(self) -> tuple[Condition, ...]:
        """What must hold or, for a wish, what should."""
        return tuple(_shifted(stated, self.shift) for stated in self.first_conditions)

    @property
    def rewards(self) -> tuple[Linear, ...]:
        """The amounts that are added to the team's value."""
        return tuple(_shifted(stated, self.shift) for stated in self.first_rewards)


def statements_of(rule: Rule, instance: Instance) -> tuple[Statement, ...]:
    """What a rule says in each of its scopes, of which there is at least one."""
    statements = []
    firsts: dict[object, Statement] = {}
    with _answering_for(rule):
        for scope in scopes(instance, scoping_of(rule)):
            team = scope.teams[0]
            likeness = (scope.task, instance.sizes[team], instance.has_task[team].tobytes())
            if likeness not in firsts:
                firsts[likeness] = _statement(rule, scope)
            first = firsts[likeness]
            shift = (team - first.scope.teams[0]) * instance.slots.per_team
            statements.append(first._replace(scope=scope, shift=shift))
    return tuple(statements)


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
    """Run the rule's own code for one scope, and sort what it yields."""
    notes: list[str] = []
    captions = Captions()
    stated = rule.constraints(TeamTerms(scope, notes, captions))
    if stated is None or isinstance(stated, Constraint | bool):
        # A `return` inside a loop would keep the first constraint and lose the others.
        raise PluginError(f"The rule {str(rule)!r} must `yield` each of its constraints.")

    conditions = []
    rewards = []
    for constraint in stated:
        checkpoint()
        if not isinstance(constraint, Reward):
            conditions.append(condition(constraint))
        elif constraint.amount.subjects:
            raise TypeError(
                "a reward is one number: use team.how_many_members(...) or sum_over_members"
            )
        else:
            rewards.append(constraint.amount)
    headed_notes = tuple(_headed(rule, note) for note in notes)
    return Statement(rule, scope, tuple(conditions), tuple(rewards), headed_notes, captions)


def _shifted(node: Any, shift: int) -> Any:
    """A copy of any part of an expression's tree, with `shift` added to each slot in it."""
    if not shift:
        return node
    if isinstance(node, Term):
        return node._replace(slot=node.slot + shift)
    if isinstance(node, Subjects):
        return replace(node, slots=tuple(slot + shift for slot in node.slots))
    if type(node) is tuple:
        return tuple(_shifted(part, shift) for part in node)
    if is_dataclass(node) and not isinstance(node, type):
        return replace(node, **{name: _shifted(part, shift) for name, part in vars(node).items()})
    return node


def _headed(rule: Rule, note: object) -> Message:
    """A rule's note behind the rule's name, with the options that it names as settings."""
    if not isinstance(note, Message):
        keys = [*type(demand_of(rule)).model_fields, "within", "only"]
        note = with_options(str(note), keys)
    return Message(_place_of(rule), note)


def _place_of(rule: Rule) -> Place:
    return Place(f"Rule {str(rule)!r}")


@contextmanager
def _answering_for(rule: Rule) -> Iterator[None]:
    """Name the rule in any error that its code raises."""
    demand = demand_of(rule)
    name = rule.label or demand.label or demand.name
    with located(_place_of(rule)), blaming(f"The rule {name!r}"):
        yield
