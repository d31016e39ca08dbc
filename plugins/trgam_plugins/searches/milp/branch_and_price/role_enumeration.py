"""Listing the roles of least reduced cost, without looking at the others.

Roles are built one slot at a time. `Completions` knows the best way to finish each, so a beginning
whose best completion costs too much is dropped at once.

A list has a limit on its length, and knows up to which cost it is complete:

    >>> cheapest = _CostFilter(gap=5.0, limit=2)
    >>> cheapest(np.array([4.0, 0.0, 9.0, 1.0])).tolist(), cheapest.complete_below
    ([1, 3], 4.0)
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.branch_and_price.column_generation.member_bound import MemberBound
from trgam_plugins.searches.milp.branch_and_price.column_generation.pricing import (
    Batch,
    ReducedProfits,
    batches,
)
from trgam_plugins.searches.milp.branch_and_price.role_model import RoleModel
from trgam_plugins.searches.milp.branch_and_price.roles import Roles
from trgam_plugins.searches.milp.shared.ranking import scatter


class EnumeratedRoles(NamedTuple):
    """Roles and their reduced costs. None that costs less than `complete_below` is missing."""

    roles: Roles
    reduced_costs: Floats
    complete_below: float


class _CostFilter:
    """Lets through the least reduced costs within the gap, `limit` at a time.

    Attributes:
        complete_below: The least cost that the limit has held back so far.
    """

    def __init__(self, gap: float, limit: int) -> None:
        self._gap = gap
        self._limit = limit
        self.complete_below = np.inf

    def __call__(self, reduced_costs: Floats) -> Indices:
        """The positions that pass, in the flattened array."""
        kept = np.flatnonzero(reduced_costs <= min(self._gap, self.complete_below))
        if len(kept) <= self._limit:
            return kept
        costs = reduced_costs.ravel()[kept]
        edge = float(np.partition(costs, self._limit)[self._limit])
        self.complete_below = min(self.complete_below, edge)
        # Of those that tie at the edge, an even spread passes.
        priority = scatter(kept)
        priority[costs < edge] = -1
        priority[costs > edge] = 2
        first = np.argpartition(priority, self._limit)[: self._limit]
        return kept[np.sort(first)]


def enumerate_roles(
    model: RoleModel, pricing: MemberBound, gap: float, limit: int, checkpoint: Callable[[], None]
) -> EnumeratedRoles:
    """The roles whose reduced cost is within `gap`, or the cheapest `limit` of them."""
    cheapest = _CostFilter(gap, limit)
    cost_of_best_role = np.maximum(pricing.threshold - pricing.best_profits, 0)
    hopeful = cheapest(cost_of_best_role)

    roles = Roles.none(model.width)
    reduced_costs = np.empty(0)
    for batch in batches(model, hopeful, checkpoint):
        par_profit = pricing.par_profit(batch.candidates)
        for profits in batch.profits(pricing.duals):
            checkpoint()
            more, their_costs = _enumerate_pattern(batch, profits, par_profit, cheapest)
            reduced_costs = np.concatenate([reduced_costs, their_costs])
            kept = cheapest(reduced_costs)
            roles = Roles.joined([roles, more])[kept]
            reduced_costs = reduced_costs[kept]
    return EnumeratedRoles(roles, reduced_costs, min(cheapest.complete_below, gap))


def _enumerate_pattern(
    batch: Batch, profits: ReducedProfits, par_profit: Floats, cheapest: _CostFilter
) -> tuple[Roles, Floats]:
    """The cheap roles of one batch in one pattern, and their reduced costs."""
    pattern = profits.pattern
    completions = profits.completions
    partial = completions.begin(np.arange(len(par_profit)))
    for _ in range(pattern.leads + pattern.helps):
        least_costs = par_profit[partial.person, None] - completions.prospects(partial)
        parent, slot = np.divmod(cheapest(least_costs), least_costs.shape[1])
        partial = completions.extend(partial, parent, slot)

    candidates = batch.candidates[partial.person]
    roles = Roles.padded(candidates, pattern.number, partial.slots, batch.model.width)
    reduced_costs = par_profit[partial.person] - partial.profit
    order = np.lexsort((reduced_costs, candidates, roles.slots[:, 0]))
    return roles[order], reduced_costs[order]
