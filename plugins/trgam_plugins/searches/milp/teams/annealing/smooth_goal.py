"""The goal, smoothed so that a local search has a slope to follow."""

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.teams.annealing.moves import Effects

# Slack in the stronger teams is what later lifts the weakest, so the mean counts a little too.
_SHARE_OF_MEAN = 0.15
_LARGEST_EXPONENT = 600


class SmoothGoal:
    """The total as it is, or a soft minimum in place of the weakest team's value.

    Attributes:
        unit: About what the value changes by when one person takes another's place.
    """

    def __init__(self, problem: Problem, pool: Indices, prices: Floats) -> None:
        self._is_weakest = problem.shape.goal == "weakest"
        scores = np.ma.masked_invalid(problem.scores[pool]) * problem.team_weights.max(axis=0)
        spread = float(scores.std(axis=0).filled(0).mean())
        self.unit = spread / (len(problem.sizes) if self._is_weakest else 1)
        if not spread:
            spread = self.unit = float(prices.min()) if len(prices) else 1.0
        # Wishes are paid for with the slack of strong teams, which only a sharp minimum shows.
        self._blur = spread * (1 if len(prices) else 3)

    def value(self, values: Floats) -> float:
        """The true goal. The last of the values is the bench's."""
        return float(values[:-1].min() if self._is_weakest else values[:-1].sum())

    def gains(self, values: Floats, effects: Effects, softness: float) -> Floats:
        """What each move adds. The minimum is blurred in proportion to `softness`."""
        gains: Floats = effects.gains.sum(axis=0)
        if not self._is_weakest:
            return gains
        blur = softness * self._blur
        levels = np.append(values[:-1].min() - values[:-1], -np.inf) / blur
        terms = np.exp(levels)
        others = (terms.sum() - terms[effects.teams].sum(axis=0)).clip(1e-12)
        moved = levels[effects.teams] - effects.gains / blur
        after = others + np.exp(moved.clip(-_LARGEST_EXPONENT, _LARGEST_EXPONENT)).sum(axis=0)
        of_minimum: Floats = blur * np.log(terms.sum() / after)
        return (1 - _SHARE_OF_MEAN) * of_minimum + _SHARE_OF_MEAN * gains / (len(values) - 1)
