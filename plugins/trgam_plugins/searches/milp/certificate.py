"""The proof: from any prices at all, a value that no team exceeds.

A team's value is the sum of its roles' gains plus the price of its rows. The first part is at most
the sum of the pool's best gains, and the second at most the price of the rows' limits. So the
bound needs no trust in the solver that suggested the prices.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from trgam_plugins.searches.milp.arrays import Floats, Indices
from trgam_plugins.searches.milp.model import Model
from trgam_plugins.searches.milp.pricing import blocks


@dataclass(frozen=True, eq=False)
class Certificate:
    """A bound, and what each choice loses against it.

    Attributes:
        best_gains: Each candidate's best gain at these prices.
        cut: The lowest of the best gains that the bound counts.
        rounding: How far floating-point arithmetic may have moved a loss.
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

    def within(self, gap: float) -> Indices:
        """The candidates who have a role that loses no more than the gap."""
        return np.flatnonzero(self.best_gains >= self.cut - gap)


def certify(model: Model, prices: Floats, checkpoint: Callable[[], None]) -> Certificate:
    """Price the whole pool."""
    limits = np.where(prices > 0, model.upper, model.lower)
    is_limited = np.isfinite(limits)
    prices = np.where(is_limited, prices, 0)
    parts = []
    for block in blocks(model, np.arange(model.pool_size)):
        checkpoint()
        parts.append(block.best_gains(prices))
    best_gains, size = np.concatenate(parts), model.problem.team_size
    counted = np.partition(best_gains, -size)[-size:]
    terms = np.concatenate([counted, prices[is_limited] * limits[is_limited]])
    rounding = 1e-14 * float(abs(terms).sum() + abs(prices[: 2 * model.tasks]).sum())
    return Certificate(prices, best_gains, float(counted.min()), math.fsum(terms), rounding)
