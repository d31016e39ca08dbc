"""The step between team values. With whole scores, a better team is better by at least a step.

With even scores, shares of 0.7 and 0.3 and two tasks of equal weight, every value is a multiple of
2 * 0.1 * 0.5:

    >>> objective_step(Problem.from_scores([[8, 2], [4, 6]], lead_share=0.7))
    0.1

So an incumbent that is worth 5.8 is proven by any bound under 5.9.
"""

import math
from fractions import Fraction

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Floats, Mask

# Scores may have four decimals, and shares and weights a denominator up to this.
_FINEST = 10_000
_ROWS_AT_ONCE = 2_000
# A divisor is of no use if it goes into the largest size more often than this.
_MOST_STEPS = 1e7
# A number counts as whole if it is off by less than this part of itself.
_ROUNDING = 1e-14


def objective_step(problem: Problem) -> float:
    """A number that divides the difference between any two teams' values, or 0 if none is plain."""
    if "several-teams" in problem.features:
        return 0.0
    loads = set(problem.helper_loads).union(*problem.loads)
    shares = [share for load in loads for share in problem.shares(load)]
    weights = [task.weight for task in problem.tasks]
    step = _rational_divisor(shares) * _rational_divisor(weights) / math.fsum(weights)
    if step:
        step *= _score_unit(problem.scores)
    if step and "wishes" in problem.features:
        return _with_wishes(step, problem)
    return step


def common_divisor(sizes: Floats) -> float:
    """A number of which all the sizes are modest multiples, but for rounding; or 0.

    >>> common_divisor(np.array([1.5, 0.0, 2.0, 4.0]))
    0.5
    """
    sizes = sizes[sizes > 0]
    if not sizes.size:
        return 0.0
    largest = float(sizes.max())
    # Cut the largest into ever more steps, until each of the others is a whole number of them.
    steps = 1
    while steps <= _MOST_STEPS:
        multiples = sizes * (steps / largest)
        ragged = multiples[_is_ragged(multiples)]
        if not ragged.size:
            return largest / steps
        fraction = Fraction(ragged.item(0)).limit_denominator(int(_MOST_STEPS // steps))
        if fraction.denominator == 1:
            break
        steps *= fraction.denominator
    return 0.0


def _with_wishes(step: float, problem: Problem) -> float:
    """A divisor of the scores' step and of every reward and penalty, or 0."""
    rules = problem.rule_rows
    auxiliaries = rules.auxiliaries
    is_priced = auxiliaries.row == rules.value_row
    has_whole_units = auxiliaries.is_whole[auxiliaries.variable[is_priced]].all()
    # The price of a wish that is a Python test is in no row.
    if problem.rule_tests or not has_whole_units:
        return 0.0
    of_slots = rules.coefficient[rules.row == rules.value_row]
    of_auxiliaries = auxiliaries.coefficient[is_priced]
    return common_divisor(abs(np.concatenate([[step], of_slots, of_auxiliaries])))


def _rational_divisor(numbers: list[float]) -> float:
    """The greatest common divisor of numbers that are all plain fractions, or else 0."""
    fractions = []
    for number in set(numbers):
        fraction = Fraction(number).limit_denominator(_FINEST)
        if abs(fraction - number) > _ROUNDING * number:
            return 0.0
        fractions.append(fraction)
    numerator = math.gcd(*(fraction.numerator for fraction in fractions))
    denominator = math.lcm(*(fraction.denominator for fraction in fractions))
    return numerator / denominator


def _score_unit(scores: Floats) -> float:
    """The greatest common divisor of the scores, or 0 if they have too many digits."""
    units = 0
    for start in range(0, len(scores), _ROWS_AT_ONCE):
        block = scores[start : start + _ROWS_AT_ONCE]
        # Checking the divisor so far is much quicker than finding one.
        if units and not _is_ragged(block * (_FINEST / units)).any():
            continue
        scaled = np.nan_to_num(block) * _FINEST
        if abs(scaled).max() > 1e12 or _is_ragged(scaled).any():
            return 0.0
        whole = np.rint(scaled).astype(np.int64)
        units = int(np.gcd.reduce(whole, axis=None, initial=units))
    return (units or _FINEST) / _FINEST


def _is_ragged(numbers: Floats) -> Mask:
    """Whether each number is more than rounding away from a whole one. A blank is not."""
    is_ragged: Mask = abs(numbers - np.rint(numbers)) > _ROUNDING * abs(numbers)
    return is_ragged
