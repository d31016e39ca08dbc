"""Lagrangian multipliers that steer the assignment solver towards feasible teams.

They bound nothing: local search only wants penalties at which its teams keep the rows. So the
steps use just the sign of the subgradient, and adapt their own length. A row that stays too full
gets steps of up to 0.05, 0.07, 0.098 and so on, and the first overshoot halves the step.
"""

from dataclasses import dataclass

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.lagrangian import DualizedRows
from trgam_plugins.searches.local_search.objective import PenalizedObjective


@dataclass(frozen=True)
class StepParameters:
    """How the steps adapt. A step of 1 makes a unit of a row cost the objective's `spread`.

    Attributes:
        first: The length of the first step.
        growth: The factor on a step that goes the same way as the last.
        decay: The factor on a step that turns back.
        smallest: The shortest step.
        highest_multiplier: The limit on a multiplier, in multiples of the objective's `span`.
    """

    first: float = 0.05
    growth: float = 1.4
    decay: float = 0.5
    smallest: float = 0.003
    highest_multiplier: float = 1e4


class AdaptiveMultipliers:
    """One for each row. Its step grows while the subgradient keeps its sign, and else shrinks.

    So a multiplier finds its level whatever the scale of the scores and of the row.

    Attributes:
        dualized: The rows.
        values: Each row's multiplier.
    """

    def __init__(
        self, dualized: DualizedRows, parameters: StepParameters = StepParameters()
    ) -> None:
        count = len(dualized.unit)
        self.dualized = dualized
        self.values = np.zeros(count)
        self._parameters = parameters
        self._steps = np.full(count, parameters.first)
        self._directions = np.zeros(count)

    def adjust(self, sums: Floats, objective: PenalizedObjective, rng: np.random.Generator) -> None:
        """Move the multipliers after a team with these row sums."""
        dualized = self.dualized
        parameters = self._parameters
        subgradient = dualized.subgradient(self.values, sums)
        is_significant = abs(subgradient) > 1e-12 * dualized.unit
        directions = np.where(is_significant, np.sign(subgradient), 0)

        agreement = directions * self._directions
        factors = np.select(
            [agreement > 0, agreement < 0], [parameters.growth, parameters.decay], default=1
        )
        highest = parameters.highest_multiplier * objective.span / objective.spread
        self._steps = np.clip(self._steps * factors, parameters.smallest, highest)
        self._directions = np.where(directions, directions, self._directions)

        # Chance in the steps keeps the multipliers of rows that hang together out of a cycle.
        chance = rng.random(len(directions))
        scale = objective.spread / dualized.unit
        moved = dualized.moved(self.values, directions * self._steps * chance * scale)
        self.values = np.clip(moved, -highest * scale, highest * scale)
