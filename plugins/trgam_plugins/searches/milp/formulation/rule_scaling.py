"""The rules' rows, restated to suit HiGHS's fixed tolerances. They admit the same teams."""

import numpy as np

from trgam_core import Problem, RuleRows
from trgam_plugins.arrays import Floats

_LARGEST_COEFFICIENT = 1e6


def scaled_rules(problem: Problem) -> tuple[Floats, Floats, Floats]:
    """The coefficients, brought near 1, and the rows' lower and upper limits to match."""
    rules = problem.rule_rows
    sizes, largest = abs(rules.coefficient), np.zeros(len(rules))
    np.maximum.at(largest, rules.row, sizes)
    total = np.bincount(rules.row, sizes, len(rules))
    # A sum of multiples of a unit is one too, so its limits can move inwards to multiples. That
    # tightens the bound, and keeps a near miss outside HiGHS's tolerance.
    unit = _common_unit(rules, largest)
    extent = 2 * total + unit
    slack = 1e-12 * problem.team_size * largest
    with np.errstate(invalid="ignore", divide="ignore"):
        lower = np.where(rules.lower < -extent, -np.inf, np.minimum(rules.lower, extent))
        upper = np.where(rules.upper > extent, np.inf, np.maximum(rules.upper, -extent))
        lower = np.where(unit > 0, np.ceil((lower - slack) / unit) * unit, lower)
        upper = np.where(unit > 0, np.floor((upper + slack) / unit) * unit, upper)
    lengths = np.maximum(np.bincount(rules.row, minlength=len(rules)), 1)
    typical = np.exp2(np.bincount(rules.row, np.log2(sizes), len(rules)) / lengths)
    scale = np.exp2(-np.round(np.log2(np.maximum(typical, largest / _LARGEST_COEFFICIENT))))
    return rules.coefficient * scale[rules.row], lower * scale, upper * scale


def _common_unit(rules: RuleRows, largest: Floats) -> Floats:
    """The greatest decimal that divides all of a row's coefficients, or 0 if there is none."""
    grain = 10.0 ** (np.floor(np.log10(np.where(largest > 0, largest, 1))) - 11)
    grains = rules.coefficient / grain[rules.row]
    whole = np.rint(grains)
    is_ragged = np.bincount(rules.row, abs(grains - whole) > 1e-14 * abs(grains), len(rules)) > 0
    divisor = np.zeros(len(rules), np.int64)
    np.gcd.at(divisor, rules.row, whole.astype(np.int64))
    unit: Floats = np.where(is_ragged, 0, np.where(largest > 0, divisor * grain, 1))
    return unit
