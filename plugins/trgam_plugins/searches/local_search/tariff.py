"""Prices that steer the assignment solver towards teams that keep some limits."""

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.local_search.board import Board
from trgam_plugins.searches.prices import Limits

_GROWTH, _DECAY = 1.4, 0.5
_SMALLEST_STEP, _HIGHEST_PRICE = 0.003, 1e4


class Tariff:
    """A price for each limit. Its step grows while it is pulled one way, and shrinks at a turn.

    So a price finds its level whatever the scale of the scores and of the limit.
    """

    def __init__(self, limits: Limits) -> None:
        self.limits, self.prices = limits, np.zeros(len(limits.unit))
        self._steps, self._pulls = np.full(len(self.prices), 0.05), np.zeros(len(self.prices))

    def adjust(self, sums: Floats, board: Board, rng: np.random.Generator) -> None:
        """Move the prices after a team with these sums."""
        limits = self.limits
        pulls = limits.pull(self.prices, sums)
        pulls = np.where(abs(pulls) > 1e-12 * limits.unit, np.sign(pulls), 0)
        turn = pulls * self._pulls
        highest = _HIGHEST_PRICE * board.span / board.spread
        steps = self._steps * np.select([turn > 0, turn < 0], [_GROWTH, _DECAY], 1)
        self._steps = np.clip(steps, _SMALLEST_STEP, highest)
        self._pulls = np.where(pulls, pulls, self._pulls)
        # Chance in the steps keeps the prices of rows that hang together out of a cycle.
        scale = board.spread / limits.unit
        moved = limits.moved(self.prices, pulls * self._steps * rng.random(len(pulls)) * scale)
        self.prices = np.clip(moved, -highest * scale, highest * scale)
