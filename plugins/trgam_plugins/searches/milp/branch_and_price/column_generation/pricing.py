"""Pricing: given a dual for each row, what is each candidate's best role?

A role's reduced profit is its value less the dual value of what it adds to the rows. Within one
pattern, that is a sum over the role's slots. Say that someone's profits on three tasks are 5, 4 and
0 for leading, and 3, 1 and 2 for helping, and that they lead one task and help with one:

    >>> pattern = Pattern(0, leads=1, helps=1, lead_share=0.7, help_share=0.3, barred=[])
    >>> profits = _AtMostOneLead(pattern, np.array([[5.0], [4], [0]]), np.array([[3.0], [1], [2]]))
    >>> profits.by_anchor().ravel().tolist()
    [7.0, 7.0, 3.0]

As the lead of task 0 they cannot also help with it, so they take 5 + 2. The others add the 3.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.lagrangian import share_of
from trgam_plugins.searches.milp.branch_and_price.column_generation.completions import Completions
from trgam_plugins.searches.milp.branch_and_price.role_model import Pattern, RoleModel
from trgam_plugins.searches.milp.shared.ranking import top_rows
from trgam_plugins.searches.rule_entries import entries_about
from trgam_plugins.searches.slots import SlotLayout

# Scores in one batch of the pool: few enough that its working arrays stay in the CPU's cache.
_BATCH_CELLS = 50_000


@dataclass(eq=False)
class ReducedProfits(ABC):
    """The profits of some people's slots in one pattern, and their best roles.

    An anchor is a slot around which a role is built. Each role has at least one.

    Attributes:
        pattern: The pattern.
        leading: By task and person: the profit of leading, or minus infinity where they cannot.
        helping: The same for helping.
    """

    pattern: Pattern
    leading: Floats
    helping: Floats

    @cached_property
    def completions(self) -> Completions:
        """The dynamic program over these profits."""
        return Completions(self.leading, self.helping, self.pattern.leads, self.pattern.helps)

    def ceiling(self) -> Floats:
        """A quick bound on each person's profit, as if one task could fill several slots."""
        most = np.zeros(self.leading.shape[1])
        if self.pattern.leads:
            most += self.pattern.leads * self.leading.max(axis=0)
        if self.pattern.helps:
            most += self.pattern.helps * self.helping.max(axis=0)
        return most

    @abstractmethod
    def by_anchor(self) -> Floats:
        """By anchor and person: the profit of their best role around it."""

    @abstractmethod
    def best_slots(self, people: Indices, anchors: Indices) -> Indices:
        """A row for each i: the slots of the best role of `people[i]` around `anchors[i]`."""


class _AtMostOneLead(ReducedProfits):
    """The anchor is the led task, or else a helped one. The rest are the best others to help."""

    def by_anchor(self) -> Floats:
        of_anchor = self.leading if self.pattern.leads else self.helping
        if not self._other_slots:
            return of_anchor
        top = top_rows(self.helping, self._other_slots + 1)
        # An anchor that is among the best tasks to help with gives way there to the next best.
        with np.errstate(invalid="ignore"):
            profits: Floats = top[-1] - self.helping
        np.fmin(profits, 0, out=profits)
        profits += of_anchor
        profits += top[:-1].sum(axis=0)
        return profits

    def best_slots(self, people: Indices, anchors: Indices) -> Indices:
        layout = SlotLayout(tasks=len(self.helping))
        helping = self.helping.T[people]
        helping[np.arange(len(people)), anchors] = -np.inf
        helped = np.argsort(-helping, axis=1)[:, : self._other_slots]
        anchor_slots = anchors if self.pattern.leads else layout.help_slot(anchors)
        return np.column_stack([anchor_slots, layout.help_slot(helped)])

    @property
    def _other_slots(self) -> int:
        return self.pattern.leads + self.pattern.helps - 1


class _SeveralLeads(ReducedProfits):
    """The anchor is the slot of the role's first task. The dynamic program finds the rest."""

    def by_anchor(self) -> Floats:
        everyone = np.arange(self.leading.shape[1])
        return self.completions.prospects(self.completions.begin(everyone)).T

    def best_slots(self, people: Indices, anchors: Indices) -> Indices:
        completions = self.completions
        every_role = np.arange(len(people))
        roles = completions.extend(completions.begin(people), every_role, anchors)
        for _ in range(self.pattern.leads + self.pattern.helps - 1):
            best_next = completions.prospects(roles).argmax(axis=1)
            roles = completions.extend(roles, every_role, best_next)
        return roles.slots


class Batch:
    """Some candidates, with their weighted scores laid out for pricing.

    Attributes:
        model: The model whose rows have the duals.
        candidates: The candidates. A person is a position in this array.
        lead_values: By task and person: the weighted score for leading, or minus infinity.
        help_values: The same for helping.
    """

    def __init__(self, model: RoleModel, candidates: Indices) -> None:
        self.model = model
        self.candidates = candidates
        problem = model.problem
        self.lead_values = self.help_values = self._weighted(problem.lead_scores)
        if problem.help_scores is not problem.lead_scores:
            self.help_values = self._weighted(problem.help_scores)
        if len(problem.rule_rows):
            self._entry, person = entries_about(problem, candidates)
            self._cell = problem.rule_rows.slot[self._entry] * len(candidates) + person

    def profits(self, duals: Floats) -> Iterator[ReducedProfits]:
        """The profits in each pattern."""
        model = self.model
        layout = model.layout
        for_rules = self._rule_charges(duals)
        for_head_counts = duals[: layout.count, None]
        for pattern in model.patterns:
            paid = for_head_counts + for_rules
            # The led tasks, or else the helped ones, share the charge for being a member.
            if pattern.leads:
                paid[layout.leads] += paid[layout.member] / pattern.leads
            else:
                paid[layout.helps] += paid[layout.member] / pattern.helps

            leading = share_of(self.lead_values, pattern.lead_share)
            leading -= paid[layout.leads]
            leading[pattern.barred] = -np.inf
            helping = share_of(self.help_values, pattern.help_share)
            helping -= paid[layout.helps]
            if pattern.leads > 1:
                yield _SeveralLeads(pattern, leading, helping)
            else:
                yield _AtMostOneLead(pattern, leading, helping)

    def best_profits(self, duals: Floats) -> Floats:
        """The reduced profit of each person's best role."""
        by_pattern = [profits.by_anchor().max(axis=0) for profits in self.profits(duals)]
        best: Floats = np.max(by_pattern, axis=0)
        return best

    def ceilings(self, duals: Floats) -> Floats:
        """A quick bound on each of the `best_profits`."""
        by_pattern = [profits.ceiling() for profits in self.profits(duals)]
        most: Floats = np.max(by_pattern, axis=0)
        return most

    def _weighted(self, scores: Floats) -> Floats:
        """These people's scores times the weights, by task and person, with no blanks left."""
        values = np.empty((self.model.layout.tasks, len(self.candidates)))
        rows = scores.take(self.candidates, axis=0)
        np.multiply(rows.T, self.model.problem.weights[:, None], out=values)
        return np.fmax(values, -np.inf, out=values)

    def _rule_charges(self, duals: Floats) -> Floats | float:
        """By slot and person: what they pay the rules, less their rewards."""
        if not len(self.model.problem.rule_rows):
            return 0.0
        linking = self.model.linking
        paid = linking.rule_charges(self._entry, duals)
        by_slot = np.bincount(self._cell, paid, linking.slots * len(self.candidates))
        return by_slot.reshape(linking.slots, -1).astype(np.float64, copy=False)


def batches(
    model: RoleModel, candidates: Indices, checkpoint: Callable[[], None]
) -> Iterator[Batch]:
    """The candidates a batch at a time, with a checkpoint before each."""
    size = max(1000, _BATCH_CELLS // model.layout.tasks)
    for start in range(0, len(candidates), size):
        checkpoint()
        yield Batch(model, candidates[start : start + size])
