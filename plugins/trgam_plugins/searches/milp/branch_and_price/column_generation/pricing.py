"""Pricing: given a dual for each row, what is each candidate's best role?

A role's reduced profit is its value less the dual value of what it adds to the rows.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.branch_and_price.column_generation.completions import Completions
from trgam_plugins.searches.milp.branch_and_price.role_model import Model, Pattern
from trgam_plugins.searches.milp.shared.ranking import top_rows

# Cells in one block of the pool: small enough that its working arrays stay in the CPU's cache.
_BLOCK_CELLS = 50_000


@dataclass(eq=False)
class ReducedProfits(ABC):
    """Of leading and of helping in one pattern, with a row a task and a column a candidate.

    An anchor is a slot around which a role is built. Each role has at least one.
    """

    pattern: Pattern
    lead: Floats
    help: Floats

    @cached_property
    def completions(self) -> Completions:
        return Completions(self.lead, self.help, self.pattern.leads, self.pattern.helps)

    def ceiling(self) -> Floats:
        """A quick bound on each candidate's profit, as if one task could fill several slots."""
        kinds = (self.pattern.leads, self.lead), (self.pattern.helps, self.help)
        most: Floats = np.sum([count * each.max(axis=0) for count, each in kinds if count], axis=0)
        return most

    @abstractmethod
    def by_anchor(self) -> Floats:
        """The profit of each candidate's best role around each anchor."""

    @abstractmethod
    def best_slots(self, people: Indices, anchors: Indices) -> Indices:
        """The slots of those roles."""


class _AtMostOneLead(ReducedProfits):
    """The anchor is the led task, or else a helped one. The rest are the best others to help."""

    def by_anchor(self) -> Floats:
        anchor, others = self.lead if self.pattern.leads else self.help, self._others
        if not others:
            return anchor
        top = top_rows(self.help, others + 1)
        # An anchor that is among the best tasks to help with gives way there to the next best.
        with np.errstate(invalid="ignore"):
            profits: Floats = top[-1] - self.help
        np.fmin(profits, 0, out=profits)
        profits += anchor
        profits += top[:-1].sum(axis=0)
        return profits

    def best_slots(self, people: Indices, anchors: Indices) -> Indices:
        tasks, helping = len(self.help), self.help.T[people]
        helping[np.arange(len(people)), anchors] = -np.inf
        others = tasks + np.argsort(-helping, axis=1)[:, : self._others]
        return np.column_stack([anchors if self.pattern.leads else tasks + anchors, others])

    @property
    def _others(self) -> int:
        return self.pattern.leads + self.pattern.helps - 1


class _SeveralLeads(ReducedProfits):
    """The anchor is the slot of the role's first task."""

    def by_anchor(self) -> Floats:
        return self.completions.prospects(self.completions.begin(np.arange(self.lead.shape[1]))).T

    def best_slots(self, people: Indices, anchors: Indices) -> Indices:
        completions, each = self.completions, np.arange(len(people))
        roles = completions.extend(completions.begin(people), each, anchors)
        for _ in range(self.pattern.leads + self.pattern.helps - 1):
            roles = completions.extend(roles, each, completions.prospects(roles).argmax(axis=1))
        return roles.slots


class Block:
    """Some candidates, with their weighted scores laid out for pricing."""

    def __init__(self, model: Model, candidates: Indices) -> None:
        self.model, self.candidates = model, candidates
        problem = model.problem
        self.lead_values = self.help_values = self._weighted(problem.lead_scores)
        if problem.help_scores is not problem.lead_scores:
            self.help_values = self._weighted(problem.help_scores)
        if len(problem.rule_rows):
            self._entry, owner = model.rule_entries(candidates)
            self._cell = problem.rule_rows.slot[self._entry] * len(candidates) + owner

    def profits(self, duals: Floats) -> Iterator[ReducedProfits]:
        """The profits in each pattern. Minus infinity marks what a candidate cannot do."""
        model, tasks, by_rules = self.model, self.model.tasks, self._rule_charges(duals)
        for pattern in model.patterns:
            paid = model.slot_duals(duals, pattern.number)[:, None] + by_rules
            # The led tasks, or else the helped ones, share the charge for being a member.
            if pattern.leads:
                paid[:tasks] += paid[-1] / pattern.leads
            else:
                paid[tasks:-1] += paid[-1] / pattern.helps
            lead = _share(self.lead_values, pattern.lead_share)
            lead -= paid[:tasks]
            lead[pattern.barred] = -np.inf
            help_ = _share(self.help_values, pattern.help_share)
            help_ -= paid[tasks:-1]
            yield (_SeveralLeads if pattern.leads > 1 else _AtMostOneLead)(pattern, lead, help_)

    def best_profits(self, duals: Floats) -> Floats:
        best: Floats = np.max([each.by_anchor().max(axis=0) for each in self.profits(duals)], 0)
        return best

    def ceilings(self, duals: Floats) -> Floats:
        most: Floats = np.max([each.ceiling() for each in self.profits(duals)], axis=0)
        return most

    def _weighted(self, scores: Floats) -> Floats:
        values = np.empty((self.model.tasks, len(self.candidates)))
        rows = scores.take(self.candidates, axis=0)
        np.multiply(rows.T, self.model.problem.weights[:, None], out=values)
        return np.fmax(values, -np.inf, out=values)

    def _rule_charges(self, duals: Floats) -> Floats | float:
        """What each candidate pays the rules for each slot, less their rewards."""
        if not len(self.model.problem.rule_rows):
            return 0.0
        linking = self.model.linking
        paid = linking.rule_charges(self._entry, duals)
        by_slot = np.bincount(self._cell, paid, linking.slots * len(self.candidates))
        return by_slot.reshape(linking.slots, -1).astype(np.float64, copy=False)


def blocks(model: Model, candidates: Indices, checkpoint: Callable[[], None]) -> Iterator[Block]:
    size = max(1000, _BLOCK_CELLS // model.tasks)
    for start in range(0, len(candidates), size):
        checkpoint()
        yield Block(model, candidates[start : start + size])


def _share(values: Floats, share: float) -> Floats:
    return values * share if share else np.where(np.isinf(values), values, 0.0)
