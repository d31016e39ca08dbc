"""The step between team values. With whole scores, a better team is better by at least a step."""

import math
from fractions import Fraction

import numpy as np

from trgam_plugins.searches.milp.arrays import Indices
from trgam_plugins.searches.milp.model import Model

_PER_POINT = 10_000  # scores may have four decimals
_ROWS_AT_ONCE = 2_000


def value_step(model: Model, people: Indices) -> float:
    """A number that divides the value of every role of these people, or 0 if none is plain."""
    problem = model.problem
    shares = [share for load in model.loads for share in (load.lead_share, load.help_share)]
    weights = [task.weight for task in problem.tasks]
    step = _divisor(shares) * _divisor(weights) / math.fsum(weights)
    units = 0
    for start in range(0, len(people) if step else 0, _ROWS_AT_ONCE):
        scaled = np.nan_to_num(problem.scores[people[start : start + _ROWS_AT_ONCE]]) * _PER_POINT
        whole = np.rint(scaled)
        if abs(whole).max() > 1e12 or (abs(scaled - whole) > 1e-14 * abs(whole)).any():
            return 0.0
        units = int(np.gcd.reduce(whole.astype(np.int64), axis=None, initial=units))
    return step * units / _PER_POINT


def _divisor(numbers: list[float]) -> float:
    fractions = {number: Fraction(number).limit_denominator(10_000) for number in set(numbers)}
    if any(abs(near - number) > 1e-14 * number for number, near in fractions.items()):
        return 0.0
    numerators, denominators = zip(
        *(near.as_integer_ratio() for near in fractions.values()), strict=True
    )
    return math.gcd(*numerators) / math.lcm(*denominators)
