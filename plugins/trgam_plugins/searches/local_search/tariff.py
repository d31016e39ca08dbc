"""Prices that steer the assignment solver towards teams that keep the rules' rows."""

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.local_search.board import Board
from trgam_plugins.searches.prices import Limits

_GROWTH, _DECAY = 1.4, 0.5
_SMALLEST_STEP, _HIGHEST_PRICE = 0.003, 1e4


class Tariff:
    """A price for each row. Its step grows while it is pulled one way, and shrinks when it turns.

    So a price finds its level whatever the scale of the scores and of the row.
    """

    def __init__(self, problem: Problem) -> None:
        self._limits, self._tasks = Limits(problem), len(problem.tasks)
        self.unit = self._limits.unit[self._tasks :]
        self._prices = np.zeros(len(self._limits.unit))
        self._steps, self._pulls = np.full(len(self._prices), 0.05), np.zeros(len(self._prices))

    @property
    def prices(self) -> Floats:
        return self._prices[self._tasks :]

    @property
    def with_helpers(self) -> Floats:
        """The prices for every limit, with none on helper places."""
        return self._prices

    def adjust(self, sums: Floats, board: Board, rng: np.random.Generator) -> None:
        """Move the prices after a team with these sums."""
        limits = self._limits
        pulls = limits.pull(self._prices, np.append(limits.lower[: self._tasks], sums))
        pulls = np.where(abs(pulls) > 1e-12 * limits.unit, np.sign(pulls), 0)
        turn = pulls * self._pulls
        highest = _HIGHEST_PRICE * board.span / board.spread
        steps = self._steps * np.select([turn > 0, turn < 0], [_GROWTH, _DECAY], 1)
        self._steps = np.clip(steps, _SMALLEST_STEP, highest)
        self._pulls = np.where(pulls, pulls, self._pulls)
        # Chance in the steps keeps the prices of rows that hang together out of a cycle.
        scale = board.spread / limits.unit
        moved = limits.moved(self._prices, pulls * self._steps * rng.random(len(pulls)) * scale)
        self._prices = np.clip(moved, -highest * scale, highest * scale)
