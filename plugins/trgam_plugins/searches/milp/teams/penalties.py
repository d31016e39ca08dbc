"""The weights on broken constraints."""

import numpy as np

from trgam_plugins.arrays import Floats, Indices

_LEAST, _MOST, _GROWTH, _DECAY = 0.6, 1e9, 1.1, 0.995
_MOST_LEVEL, _RISE, _FALL = 1e3, 1.04, 0.8


class Penalties:
    """A constraint's weight grows while it is broken, until a repair pays, and then fades.

    All the weights also rise together while any is broken, or the search would only pass a breach
    from one constraint to the next.
    """

    def __init__(self, shape: int | tuple[int, ...], unit: float) -> None:
        self._unit, self._level, self._own = unit, 1.0, np.ones(shape)
        self.weights: Floats = self._own * unit

    def adapt(self, misses: Floats | Indices) -> None:
        is_broken = misses > 0
        self._own = (self._own * np.where(is_broken, _GROWTH, _DECAY)).clip(_LEAST, _MOST)
        self._level = min(max(self._level * (_RISE if is_broken.any() else _FALL), 1), _MOST_LEVEL)
        self.weights = self._own * (self._level * self._unit)
