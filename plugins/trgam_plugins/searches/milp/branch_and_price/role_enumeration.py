"""Enumerating the roles of least reduced cost."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.branch_and_price.column_generation.member_bound import Certificate
from trgam_plugins.searches.milp.branch_and_price.column_generation.pricing import (
    Block,
    ReducedProfits,
    blocks,
)
from trgam_plugins.searches.milp.branch_and_price.role_model import Model
from trgam_plugins.searches.milp.branch_and_price.roles import Roles
from trgam_plugins.searches.milp.shared.ranking import scatter


class EnumeratedRoles(NamedTuple):
    """Roles and their reduced costs. None that costs less than `complete_below` is missing."""

    roles: Roles
    reduced_costs: Floats
    complete_below: float


class _CostFilter:
    """Lets through the least reduced costs, `limit` at a time, and knows the least it held back."""

    def __init__(self, gap: float, limit: int) -> None:
        self._gap, self._limit, self.complete_below = gap, limit, np.inf

    def __call__(self, reduced_costs: Floats) -> Indices:
        kept = np.flatnonzero(reduced_costs <= min(self._gap, self.complete_below))
        if len(kept) <= self._limit:
            return kept
        near = reduced_costs.ravel()[kept]
        edge = float(np.partition(near, self._limit)[self._limit])
        self.complete_below = min(self.complete_below, edge)
        order = np.where(near < edge, -1, np.where(near > edge, 2, scatter(kept)))
        return kept[np.sort(np.argpartition(order, self._limit)[: self._limit])]


def enumerate_roles(
    model: Model, certificate: Certificate, gap: float, limit: int, checkpoint: Callable[[], None]
) -> EnumeratedRoles:
    """The roles whose reduced cost is within `gap`, or the cheapest `limit` of them."""
    cheapest = _CostFilter(gap, limit)
    roles, reduced_costs = Roles.none(model.width), np.empty(0)
    hopeful = cheapest(np.maximum(certificate.threshold - certificate.best_profits, 0))
    for block in blocks(model, hopeful, checkpoint):
        for profits in block.profits(certificate.duals):
            checkpoint()
            more, their_costs = _enumerate_pattern(
                block, profits, certificate.par_profit(block.candidates), cheapest
            )
            roles, reduced_costs = (
                Roles.joined([roles, more]),
                np.concatenate([reduced_costs, their_costs]),
            )
            kept = cheapest(reduced_costs)
            roles, reduced_costs = roles[kept], reduced_costs[kept]
    return EnumeratedRoles(roles, reduced_costs, min(cheapest.complete_below, gap))


def _enumerate_pattern(
    block: Block, profits: ReducedProfits, par_profit: Floats, cheapest: _CostFilter
) -> tuple[Roles, Floats]:
    """Add one slot at a time, and keep the unfinished roles whose best completion is cheap."""
    pattern, completions = profits.pattern, profits.completions
    roles = completions.begin(np.arange(len(par_profit)))
    for _ in range(pattern.leads + pattern.helps):
        least_costs = par_profit[roles.person, None] - completions.prospects(roles)
        roles = completions.extend(roles, *np.divmod(cheapest(least_costs), least_costs.shape[1]))
    candidates = block.candidates[roles.person]
    listed = Roles.padded(candidates, pattern.number, roles.slots, block.model.width)
    reduced_costs = par_profit[roles.person] - roles.profit
    order = np.lexsort((reduced_costs, candidates, listed.slots[:, 0]))
    return listed[order], reduced_costs[order]
