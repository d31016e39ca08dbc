"""Enumerating the roles of least reduced cost."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.formulation.model import Model
from trgam_plugins.searches.milp.formulation.roles import Roles
from trgam_plugins.searches.milp.relaxation.certificate import Certificate
from trgam_plugins.searches.milp.relaxation.pricing import Block, ReducedProfits, blocks
from trgam_plugins.searches.milp.relaxation.ranking import scatter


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
    for block in blocks(
        model, cheapest(np.maximum(certificate.threshold - certificate.best_profits, 0))
    ):
        for profits in block.profits(certificate.duals):
            checkpoint()
            more, their_costs = _enumerate_load(
                block, profits, certificate.par_profit(block.candidates), cheapest
            )
            roles, reduced_costs = (
                Roles.joined([roles, more]),
                np.concatenate([reduced_costs, their_costs]),
            )
            kept = cheapest(reduced_costs)
            roles, reduced_costs = roles[kept], reduced_costs[kept]
    return EnumeratedRoles(roles, reduced_costs, min(cheapest.complete_below, gap))


def _enumerate_load(
    block: Block, profits: ReducedProfits, par_profit: Floats, cheapest: _CostFilter
) -> tuple[Roles, Floats]:
    """Start from each lead, and add helped tasks one at a time, from the most profitable down."""
    leads, people = np.divmod(cheapest(par_profit - profits.by_lead), len(par_profit))
    reduced_costs = par_profit[people] - profits.lead[leads, people]
    ranked_tasks = np.argsort(-profits.help.T, axis=1, kind="stable")
    ranked = np.take_along_axis(profits.help.T, ranked_tasks, axis=1)
    # best_runs[n][person, rank] is the most that n + 1 helped tasks add, from that rank on.
    best_runs = [ranked]
    for length in range(1, profits.load.helps):
        best_runs.append(best_runs[-1][:, :-1] + ranked[:, length:])
    ranks = np.full((len(people), 1), -1)
    for best_run in reversed(best_runs[: profits.load.helps]):
        width = best_run.shape[1]
        is_open = (np.arange(width) > ranks[:, -1:]) & (
            ranked_tasks[people, :width] != leads[:, None]
        )
        least_costs = np.where(is_open, reduced_costs[:, None] - best_run[people], np.inf)
        parent, rank = np.divmod(cheapest(least_costs), width)
        leads, people = leads[parent], people[parent]
        reduced_costs = reduced_costs[parent] - ranked[people, rank]
        ranks = np.column_stack([ranks[parent], rank])
    helps = ranked_tasks[people[:, None], ranks[:, 1:]]
    return Roles.padded(block.candidates[people], leads, helps, block.model.width), reduced_costs
