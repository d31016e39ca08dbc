"""The weights on broken constraints: one for each constraint, and a level for them all."""

import numpy as np

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.milp.teams.annealing.parameters import PenaltyParameters


class Penalties:
    """A constraint's weight grows while it is broken, until a repair pays, and then fades.

    >>> penalties = Penalties(2, scale=10, parameters=PenaltyParameters(least_weight=1, growth=0.5))
    >>> penalties.adapt(is_broken=np.array([True, False]), scale=10)
    >>> penalties.weights.tolist()
    [15.0, 10.0]

    Attributes:
        weights: By constraint, what it costs to miss it by 1.
    """

    def __init__(
        self, shape: int | tuple[int, ...], scale: float, parameters: PenaltyParameters
    ) -> None:
        self._parameters = parameters
        self._unscaled = np.full(shape, parameters.least_weight, np.float64)
        self.weights: Floats = self._unscaled * scale

    def adapt(self, is_broken: Mask, scale: float) -> None:
        """Update the weights after a step. `scale` is a factor on them all."""
        grown = self._unscaled + self._parameters.growth
        faded = self._unscaled * self._parameters.decay
        self._unscaled = np.where(is_broken, grown, faded).clip(self._parameters.least_weight)
        self.weights = self._unscaled * scale


class PenaltyLevel:
    """A factor on all weights, which keeps the walk near valid splits.

    Attributes:
        factor: It rises while the split breaks anything, and otherwise falls back towards 1.
    """

    def __init__(self, parameters: PenaltyParameters) -> None:
        self.factor = 1.0
        self._parameters = parameters
        self._rise = parameters.first_level_rise

    def adapt(self, is_valid: bool) -> None:
        """Update the factor after a step, by whether the split is now valid."""
        parameters = self._parameters
        if is_valid:
            self._rise = parameters.level_rise
            self.factor = max(self.factor * parameters.level_fall, 1)
        else:
            self.factor = min(self.factor * self._rise, parameters.most_level)
