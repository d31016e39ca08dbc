"""The rules' rows, restated to suit HiGHS's fixed tolerances. They admit the same teams."""

from typing import NamedTuple

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Floats, Indices

_LARGEST_COEFFICIENT = 1e6


class ScaledRules(NamedTuple):
    """The coefficients, brought near 1, and the rows' limits to match.

    An auxiliary variable that need not be whole is counted in a unit that suits its rows.
    """

    coefficients: Floats
    lower: Floats
    upper: Floats
    auxiliary_coefficients: Floats
    auxiliary_units: Floats


def scaled_rules(problem: Problem) -> ScaledRules:
    rules, others = problem.rule_rows, problem.rule_rows.auxiliaries
    count, is_whole = len(rules), others.is_whole[others.variable]
    row = np.append(rules.row, others.row[is_whole])
    coefficient = np.append(rules.coefficient, others.coefficient[is_whole])
    sizes, largest = abs(coefficient), np.zeros(count)
    np.maximum.at(largest, row, sizes)
    total = np.bincount(rules.row, abs(rules.coefficient), count)
    total = total + np.bincount(
        others.row, abs(others.coefficient) * others.upper[others.variable], count
    )
    # A sum of multiples of a unit is one too, so its limits can move inwards to multiples. That
    # tightens the bound, and keeps a near miss outside HiGHS's tolerance.
    unit = _common_unit(row, coefficient, largest)
    unit[others.row[~is_whole]] = 0
    reach = 2 * total + unit
    members = sum(max(size) for size in problem.sizes)
    slack = 1e-13 * members * max(10, len(problem.tasks)) * largest
    with np.errstate(invalid="ignore", divide="ignore"):
        lower = np.where(
            rules.lower < -reach, -np.inf, np.minimum(rules.lower, reach + (reach == 0))
        )
        upper = np.where(
            rules.upper > reach, np.inf, np.maximum(rules.upper, -reach - (reach == 0))
        )
        lower = np.where(unit > 0, np.ceil((lower - slack) / unit) * unit, lower)
        upper = np.where(unit > 0, np.floor((upper + slack) / unit) * unit, upper)
    lengths = np.maximum(np.bincount(row, minlength=count), 1)
    typical = np.exp2(np.bincount(row, np.log2(sizes), count) / lengths)
    scale = np.exp2(-np.round(np.log2(np.maximum(typical, largest / _LARGEST_COEFFICIENT))))

    scaled, strongest = others.coefficient * scale[others.row], np.zeros(len(others))
    counted = ~is_whole & (others.row != rules.value_row)
    np.maximum.at(strongest, others.variable[counted], abs(scaled[counted]))
    units = 1 / np.where(strongest > 0, strongest, 1)
    return ScaledRules(
        rules.coefficient * scale[rules.row],
        lower * scale,
        upper * scale,
        scaled * units[others.variable],
        units,
    )


def _common_unit(row: Indices, coefficient: Floats, largest: Floats) -> Floats:
    """The greatest decimal that divides all of a row's coefficients, or 0 if there is none."""
    grain = 10.0 ** (np.floor(np.log10(np.where(largest > 0, largest, 1))) - 11)
    grains = coefficient / grain[row]
    whole = np.rint(grains)
    is_ragged = np.bincount(row, abs(grains - whole) > 1e-14 * abs(grains), len(largest)) > 0
    divisor = np.zeros(len(largest), np.int64)
    np.gcd.at(divisor, row, whole.astype(np.int64))
    unit: Floats = np.where(is_ragged, 0, np.where(largest > 0, divisor * grain, 1))
    return unit
