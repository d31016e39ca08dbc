"""The goal, smoothed so that annealing has a slope to follow.

If teams are worth 10, 10 and 20, lifting one of the first two to 12 leaves the minimum at 10, and
yet it is progress. The *soft minimum*, -blur * log(sum(exp(-value / blur))), shows that: at a blur
of 1 it rises from 9.31 to 9.87. As the blur shrinks, it becomes the true minimum.
"""

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.teams.annealing.moves import Effects
from trgam_plugins.searches.milp.teams.annealing.parameters import SmoothingParameters
from trgam_plugins.searches.milp.teams.goal import is_max_min

# These keep the exponentials finite, and the logarithm's argument above 0.
_LARGEST_EXPONENT = 600
_LEAST_SUM = 1e-12


class SmoothGoal:
    """The total as it is, or a soft minimum in place of the weakest team's value.

    Args:
        problem: The problem.
        pool: The people whose scores set the scale.
        prices: The typical size of each of the wishes' rewards and penalties.
        parameters: The tuning values.

    Attributes:
        unit: About what the value changes by when one person takes another's place.
    """

    def __init__(
        self, problem: Problem, pool: Indices, prices: Floats, parameters: SmoothingParameters
    ) -> None:
        self._is_max_min = is_max_min(problem)
        self._share_of_mean = parameters.share_of_mean
        has_wishes = len(prices) > 0

        scores = np.ma.masked_invalid(problem.scores[pool]) * problem.team_weights.max(axis=0)
        spread = float(scores.std(axis=0).filled(0).mean())
        if not spread:
            # All the scores are alike, so only the wishes can tell splits apart.
            spread = float(prices.min()) if has_wishes else 1.0
            self.unit = spread
        elif self._is_max_min:
            self.unit = spread / len(problem.sizes)
        else:
            self.unit = spread
        self._full_blur = spread if has_wishes else spread * parameters.blur_without_wishes

    def value(self, team_values: Floats) -> float:
        """The true goal, before wishes, of real teams that have these values."""
        return float(team_values.min() if self._is_max_min else team_values.sum())

    def gains(self, team_values: Floats, effects: Effects, softness: float) -> Floats:
        """By move, what it adds to the smoothed goal.

        Args:
            team_values: By real team, its value now.
            effects: What the moves would do to the teams.
            softness: The blur of the minimum is in proportion to this.
        """
        of_total: Floats = effects.gains.sum(axis=0)
        if not self._is_max_min:
            return of_total
        of_minimum = _soft_minimum_gains(team_values, effects, softness * self._full_blur)
        share = self._share_of_mean
        return (1 - share) * of_minimum + share * of_total / len(team_values)


def _soft_minimum_gains(team_values: Floats, effects: Effects, blur: float) -> Floats:
    """By move, what it adds to the soft minimum. It changes only its own two terms of the sum."""
    # The exponents are measured from the weakest team's, and the bench's term is 0.
    exponents = np.append(team_values.min() - team_values, -np.inf) / blur
    terms = np.exp(exponents)
    before = terms.sum()
    untouched = (before - terms[effects.teams].sum(axis=0)).clip(_LEAST_SUM)

    new_exponents = exponents[effects.teams] - effects.gains / blur
    new_terms = np.exp(new_exponents.clip(-_LARGEST_EXPONENT, _LARGEST_EXPONENT))
    after = untouched + new_terms.sum(axis=0)
    gains: Floats = blur * np.log(before / after)
    return gains
