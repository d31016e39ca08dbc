"""Lagrangian multipliers that steer the assignment solver towards feasible teams."""

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.lagrangian import DualizedRows
from trgam_plugins.searches.local_search.objective import PenalizedObjective

_GROWTH, _DECAY = 1.4, 0.5
_SMALLEST_STEP, _HIGHEST_MULTIPLIER = 0.003, 1e4


class AdaptiveMultipliers:
    """One for each row. Its step grows while the subgradient keeps its sign, and else shrinks.

    So a multiplier finds its level whatever the scale of the scores and of the row.
    """

    def __init__(self, dualized: DualizedRows) -> None:
        self.dualized, self.values = dualized, np.zeros(len(dualized.unit))
        self._steps, self._directions = np.full(len(self.values), 0.05), np.zeros(len(self.values))

    def adjust(self, sums: Floats, objective: PenalizedObjective, rng: np.random.Generator) -> None:
        """Move the multipliers after a team with these sums."""
        dualized = self.dualized
        directions = dualized.subgradient(self.values, sums)
        directions = np.where(abs(directions) > 1e-12 * dualized.unit, np.sign(directions), 0)
        turn = directions * self._directions
        highest = _HIGHEST_MULTIPLIER * objective.span / objective.spread
        steps = self._steps * np.select([turn > 0, turn < 0], [_GROWTH, _DECAY], 1)
        self._steps = np.clip(steps, _SMALLEST_STEP, highest)
        self._directions = np.where(directions, directions, self._directions)
        # Chance in the steps keeps the multipliers of rows that hang together out of a cycle.
        scale = objective.spread / dualized.unit
        moved = dualized.moved(
            self.values, directions * self._steps * rng.random(len(directions)) * scale
        )
        self.values = np.clip(moved, -highest * scale, highest * scale)
