"""The weights on broken constraints."""

import numpy as np

from trgam_plugins.arrays import Floats, Indices

_LEAST, _MOST = 0.6, 1e12
_GROWTH, _DECAY = 1.1, 0.995


class Penalties:
    """A weight grows while its constraint is broken, until a repair pays, and then fades."""

    def __init__(self, count: int, unit: float) -> None:
        self._unit = unit
        self.weights: Floats = np.full(count, unit)

    def adapt(self, misses: Floats | Indices) -> None:
        self.weights *= np.where(misses > 0, _GROWTH, _DECAY)
        self.weights.clip(_LEAST * self._unit, _MOST * self._unit, out=self.weights)
