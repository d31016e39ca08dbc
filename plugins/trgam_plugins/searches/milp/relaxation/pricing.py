"""Pricing: given a dual for each row, what is each candidate's best role?

A role's reduced profit is its value less the dual value of what it adds to the rows. For one
candidate and load, the best role that leads task k helps with the most profitable other tasks.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.formulation.model import Load, Model
from trgam_plugins.searches.milp.relaxation.ranking import top_rows

# Cells in one block of the pool: small enough that its working arrays stay in the CPU's cache.
_BLOCK_CELLS = 50_000


@dataclass(eq=False)
class ReducedProfits:
    """Of leading and of helping at one load, with a row a task and a column a candidate."""

    load: Load
    lead: Floats
    help: Floats

    @cached_property
    def top_helps(self) -> Floats:
        """Each candidate's best helping profits: one more than the load, in case one is led."""
        return top_rows(self.help, self.load.helps + 1)

    @cached_property
    def by_lead(self) -> Floats:
        """The profit of each candidate's best role that leads each task."""
        if not self.load.helps:
            return self.lead
        # Leading a task that is among the best to help with swaps it for the next best.
        with np.errstate(invalid="ignore"):
            profits: Floats = self.top_helps[-1] - self.help
        np.fmin(profits, 0, out=profits)
        profits += self.lead
        profits += self.top_helps[:-1].sum(axis=0)
        return profits


class Block:
    """Some candidates, with their weighted scores laid out for pricing."""

    def __init__(self, model: Model, candidates: Indices) -> None:
        self.model, self.candidates = model, candidates
        problem = model.problem
        self.lead_values = self.help_values = self._weighted(problem.lead_scores)
        if problem.help_scores is not problem.lead_scores:
            self.help_values = self._weighted(problem.help_scores)
        if len(problem.rule_rows):
            self._entry, self._owner = model.rule_entries(candidates)

    def profits(self, duals: Floats) -> Iterator[ReducedProfits]:
        """The profits at each load. Minus infinity marks what a candidate cannot do."""
        model, by_rules = self.model, self._rule_duals(duals)
        for load in model.loads:
            paid = model.slot_duals(duals, load.helps)[:, None] + by_rules
            lead = _share(self.lead_values, load.lead_share)
            lead -= paid[: model.tasks]
            lead[~load.allowed] = -np.inf
            help_ = _share(self.help_values, load.help_share)
            help_ -= paid[model.tasks :]
            yield ReducedProfits(load, lead, help_)

    def best_profits(self, duals: Floats) -> Floats:
        best: Floats = np.max(
            [profits.by_lead.max(axis=0) for profits in self.profits(duals)], axis=0
        )
        return best

    def _weighted(self, scores: Floats) -> Floats:
        values = np.empty((self.model.tasks, len(self.candidates)))
        rows = scores.take(self.candidates, axis=0)
        np.multiply(rows.T, self.model.problem.weights[:, None], out=values)
        return np.fmax(values, -np.inf, out=values)

    def _rule_duals(self, duals: Floats) -> Floats | float:
        """What each candidate pays the rules for each slot. A lead pays for being a member too."""
        tasks, rules, size = self.model.tasks, self.model.problem.rule_rows, len(self.candidates)
        if not len(rules):
            return 0.0
        paid = self.model.coefficients[self._entry] * duals[2 * tasks + rules.row[self._entry]]
        cells = rules.slot[self._entry] * size + self._owner
        by_slot = np.bincount(cells, paid, (2 * tasks + 1) * size).reshape(-1, size)
        by_slot[:tasks] += by_slot[-1]
        return by_slot[:-1].astype(np.float64, copy=False)


def blocks(model: Model, candidates: Indices) -> Iterator[Block]:
    size = max(1000, _BLOCK_CELLS // model.tasks)
    for start in range(0, len(candidates), size):
        yield Block(model, candidates[start : start + size])


def _share(values: Floats, share: float) -> Floats:
    return values * share if share else np.where(np.isinf(values), values, 0.0)
