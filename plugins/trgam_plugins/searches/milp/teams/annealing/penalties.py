"""The weights on broken constraints."""

import numpy as np

from trgam_plugins.arrays import Floats, Mask

_LEAST, _GROWTH, _DECAY = 1.3, 0.15, 0.995
_MOST_LEVEL, _FIRST_RISE, _RISE, _FALL = 1e9, 1.08, 1.03, 0.9


class Penalties:
    """A constraint's weight grows while it is broken, until a repair pays, and then fades."""

    def __init__(self, shape: int | tuple[int, ...], level: float) -> None:
        self._own = np.full(shape, _LEAST)
        self.weights: Floats = self._own * level

    def adapt(self, is_broken: Mask, level: float) -> None:
        self._own = np.where(is_broken, self._own + _GROWTH, self._own * _DECAY).clip(_LEAST)
        self.weights = self._own * level


class Level:
    """A factor on all weights, which keeps the search near teams that are allowed."""

    def __init__(self) -> None:
        self.factor, self._rise = 1.0, _FIRST_RISE

    def adapt(self, is_allowed: bool) -> None:
        self._rise = _RISE if is_allowed else self._rise
        self.factor = min(max(self.factor * (_FALL if is_allowed else self._rise), 1), _MOST_LEVEL)
