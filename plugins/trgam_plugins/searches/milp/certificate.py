"""The proof: from any prices at all, a value that no team exceeds.

A team's value is the sum of its roles' gains plus the price of its rows. The first part is at most
the sum of the pool's best gains, and the second at most the price of the rows' limits. So the
bound needs no trust in the solver that suggested the prices.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.model import Model
from trgam_plugins.searches.milp.pricing import blocks

ALWAYS_PRICED = 10_000


@dataclass(frozen=True, eq=False)
class Certificate:
    """A bound, and what each choice loses against it.

    Attributes:
        best_gains: Each candidate's best gain at these prices or, far below the cut, a number
            that it does not exceed.
        cut: The lowest of the best gains that the bound counts.
        rounding: How far floating-point arithmetic may have moved the bound, which allows
            for it, or a loss.
    """

    prices: Floats
    best_gains: Floats
    cut: float
    bound: float
    rounding: float

    def par(self, candidates: Indices) -> Floats:
        """The gain at which a role loses nothing. A team with a role that falls short of this by
        some loss is worth at most the bound less that loss."""
        return np.maximum(self.best_gains[candidates], self.cut)

    def gap(self, target: float) -> float:
        """The most that a role can lose in a team that is worth more than the target."""
        return self.bound - target + self.rounding

    def within(self, gap: float) -> Indices:
        """The candidates who have a role that loses no more than the gap."""
        return np.flatnonzero(self.best_gains >= self.cut - gap)


def certify(
    model: Model, prices: Floats, earlier: Certificate | None, checkpoint: Callable[[], None]
) -> Certificate:
    """Price the whole pool or, after an earlier pass, those whom the new prices could favour."""
    limits = np.where(prices > 0, model.upper, model.lower)
    is_limited = np.isfinite(limits)
    prices = np.where(is_limited, prices, 0)
    best_gains, hopeful = np.empty(model.pool_size), np.arange(model.pool_size)
    if earlier and model.pool_size > ALWAYS_PRICED:
        best_gains = earlier.best_gains + _most_saved(model, earlier.prices - prices)
        near = np.partition(best_gains, -ALWAYS_PRICED)[-ALWAYS_PRICED]
        hopeful = np.flatnonzero(best_gains >= min(near, 0))
    for block in blocks(model, hopeful):
        checkpoint()
        best_gains[block.candidates] = block.best_gains(prices)
    size = model.problem.team_size
    counted = np.partition(best_gains, -size)[-size:]
    terms = np.concatenate([counted, prices[is_limited] * limits[is_limited]])
    rounding = 1e-14 * float(
        abs(terms[np.isfinite(terms)]).sum() + abs(prices[: 2 * model.tasks]).sum()
    )
    return Certificate(
        prices, best_gains, float(counted.min()), math.fsum(terms) + rounding, rounding
    )


def _most_saved(model: Model, drops: Floats) -> Floats:
    """For each candidate, the most that any role saves when the prices drop by these amounts."""
    tasks, rules = model.tasks, model.problem.rule_rows
    by_role = max(
        by_slot[:tasks].max() + np.sort(by_slot[tasks:])[::-1][: load.helps].sum()
        for load in model.loads
        for by_slot in [model.slot_prices(drops, load.helps)]
    )
    by_entry = model.coefficients * drops[2 * tasks + rules.row]
    # A member pays for being one in every role, but may avoid any other entry.
    by_entry = np.where(rules.slot == 2 * tasks, by_entry, np.maximum(by_entry, 0))
    saved: Floats = by_role + np.bincount(rules.candidate, by_entry, model.pool_size)
    return saved
