"""What each rule has stated, kept for the problems that differ from one only in their rules.

Each stage of a goal and each question of an analysis is such a problem. With a thousand rules and
one more, only that one is asked and linearized.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from trgam_core.common.clock import checkpoint
from trgam_core.model.rules.linearizing.blocks import Block, Blocks
from trgam_core.model.rules.rule import Rule
from trgam_core.model.rules.statements import Statement, statements_of
from trgam_core.model.values.instance import Instance


class Sample(NamedTuple):
    """What a rule's rows for its first scope show of all its rows."""

    has_auxiliaries: bool
    is_relaxed: bool
    most_added: float


class StatedRule:
    """One rule's statements, and what is worked out from them when it is first needed."""

    def __init__(self, statements: tuple[Statement, ...]) -> None:
        self.statements = statements
        self._block: Block | None = None
        self._sample: Sample | None = None

    def block(self, blocks: Blocks) -> Block:
        """All its rows."""
        if self._block is None:
            self._block = blocks.of(self.statements)
        return self._block

    def sample(self, blocks: Blocks) -> Sample:
        """For a rule whose scopes are all alike, what can be known without all its rows."""
        if self._sample is None:
            first = blocks.of(self.statements[:1])
            most_in_one = 0.0
            if len(first.values):
                most_in_one = float(blocks.variables_of(first).highest(first.values.total())[0])
            most_added = len(self.statements) * most_in_one
            self._sample = Sample(len(first.upper) > 0, first.is_relaxed, most_added)
        return self._sample

    def unpaid(self) -> "StatedRule":
        """The same rule without its rewards."""
        has_rewards = any(statement.first_rewards for statement in self.statements)
        return self._without_rewards if has_rewards else self

    @cached_property
    def _without_rewards(self) -> "StatedRule":
        return StatedRule(tuple(stated._replace(first_rewards=()) for stated in self.statements))


@dataclass(frozen=True, eq=False)
class Stated:
    """What some rules, in order, have stated about an instance."""

    instance: Instance
    rules: tuple[StatedRule, ...]


def stated_by(rules: Sequence[Rule], instance: Instance, earlier: Stated | None) -> Stated:
    """Ask each rule what it demands, unless it has said so `earlier` of the same instance."""
    known = {}
    if earlier and _look_alike(instance, earlier.instance):
        known = {id(stated.statements[0].rule): stated for stated in earlier.rules}
    stated_rules = []
    for rule in rules:
        checkpoint()
        stated_rules.append(known.get(id(rule)) or StatedRule(statements_of(rule, instance)))
    return Stated(instance, tuple(stated_rules))


def _look_alike(one: Instance, other: Instance) -> bool:
    """Whether no rule could tell two instances apart. It cannot read the goal."""
    return (
        one.scores is other.scores
        and one.candidates is other.candidates
        and one.tasks is other.tasks
        and (one.lead_share, one.better, one.job) == (other.lead_share, other.better, other.job)
        and one.shape == replace(other.shape, goal=one.shape.goal)
    )
