"""The step between team values. With whole scores, a better team is better by at least a step."""

import math
from fractions import Fraction

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Floats

_PER_POINT = 10_000  # scores may have four decimals
_ROWS_AT_ONCE = 2_000
_MOST_STEPS = 1e7


def objective_step(problem: Problem) -> float:
    """A number that divides the difference between any two teams' values, or 0 if none is plain."""
    if "several-teams" in problem.features:
        return 0.0
    loads = set(problem.helper_loads).union(*problem.loads)
    shares = [share for load in loads for share in problem.shares(load)]
    weights = [task.weight for task in problem.tasks]
    step = _divisor(shares) * _divisor(weights) / math.fsum(weights)
    step = step and step * _score_unit(problem.scores)
    return _with_wishes(step, problem) if step and "wishes" in problem.features else step


def common_divisor(sizes: Floats) -> float:
    """A number of which all the sizes are modest multiples, but for rounding; or 0."""
    sizes = sizes[sizes > 0]
    largest, steps = float(sizes.max(initial=0)), 1
    while sizes.size and steps <= _MOST_STEPS:
        multiples = sizes * (steps / largest)
        ragged = multiples[abs(multiples - np.rint(multiples)) > 1e-14 * multiples]
        if not ragged.size:
            return largest / steps
        finer = Fraction(ragged.item(0)).limit_denominator(int(_MOST_STEPS // steps)).denominator
        if finer == 1:
            break
        steps *= finer
    return 0.0


def _with_wishes(step: float, problem: Problem) -> float:
    rows, others = problem.rule_rows, problem.rule_rows.auxiliaries
    is_priced = others.row == rows.value_row
    # The price of a wish that is a Python test is in no row.
    if problem.rule_tests or not others.is_whole[others.variable[is_priced]].all():
        return 0.0
    prices = [step], rows.coefficient[rows.row == rows.value_row], others.coefficient[is_priced]
    return common_divisor(abs(np.concatenate(prices)))


def _divisor(numbers: list[float]) -> float:
    fractions = {number: Fraction(number).limit_denominator(10_000) for number in set(numbers)}
    if any(abs(near - number) > 1e-14 * number for number, near in fractions.items()):
        return 0.0
    common = math.gcd(*(near.numerator for near in fractions.values()))
    return common / math.lcm(*(near.denominator for near in fractions.values()))


def _score_unit(scores: Floats) -> float:
    units = 0
    for start in range(0, len(scores), _ROWS_AT_ONCE):
        block = scores[start : start + _ROWS_AT_ONCE]
        if units and _is_whole(block * (_PER_POINT / units)):
            continue
        scaled = np.nan_to_num(block) * _PER_POINT
        if abs(scaled).max() > 1e12 or not _is_whole(scaled):
            return 0.0
        units = int(np.gcd.reduce(np.rint(scaled).astype(np.int64), axis=None, initial=units))
    return (units or _PER_POINT) / _PER_POINT


def _is_whole(numbers: Floats) -> bool:
    """Blanks pass."""
    return not (abs(numbers - np.rint(numbers)) > 1e-14 * abs(numbers)).any()
