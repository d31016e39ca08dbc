"""The rules' rows, restated to suit a solver's fixed tolerances. They admit the same teams.

Take a budget of 10,000 on costs of 3,000 and 6,000. Every sum is a multiple of 3,000, so the limit
moves in to 9,000. Dividing by 4,096, which is exact in binary, then brings the costs near 1:

    3000 x + 6000 y <= 10000    becomes    0.73 x + 1.46 y <= 2.2
"""

from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.model.rules.rows import RuleRows
from trgam_core.model.values.instance import Instance

_LARGEST_COEFFICIENT = 1e6


class ScaledRules(NamedTuple):
    """The factors that bring the coefficients near 1, and the rows' limits to match.

    Attributes:
        row_scales: The factor on each row.
        lower: The least that each row may sum to.
        upper: The most that each row may sum to.
        auxiliary_units: What 1 of each auxiliary now stands for. One that need not be whole is
            counted in a unit that suits its rows.
    """

    row_scales: Floats
    lower: Floats
    upper: Floats
    auxiliary_units: Floats


def scaled_rules(instance: Instance, rules: RuleRows) -> ScaledRules:
    """The rules' rows, with limits as tight and numbers as near 1 as they can be."""
    auxiliaries = rules.auxiliaries
    is_whole = auxiliaries.is_whole[auxiliaries.variable]

    # The cells of all the variables that are whole numbers.
    row = np.append(rules.row, auxiliaries.row[is_whole])
    coefficient = np.append(rules.coefficient, auxiliaries.coefficient[is_whole])
    largest = np.zeros(len(rules))
    np.maximum.at(largest, row, abs(coefficient))

    unit = _common_unit(row, coefficient, largest)
    unit[auxiliaries.row[~is_whole]] = 0
    lower, upper = _tightened_limits(instance, rules, unit, largest)
    scale = _row_scales(row, coefficient, largest)

    scaled = auxiliaries.coefficient * scale[auxiliaries.row]
    sets_unit = ~is_whole & (auxiliaries.row != rules.value_row)
    strongest = np.zeros(len(auxiliaries))
    np.maximum.at(strongest, auxiliaries.variable[sets_unit], abs(scaled[sets_unit]))
    auxiliary_units = 1 / np.where(strongest > 0, strongest, 1)
    return ScaledRules(
        row_scales=scale,
        lower=lower * scale,
        upper=upper * scale,
        auxiliary_units=auxiliary_units,
    )


def _tightened_limits(
    instance: Instance, rules: RuleRows, unit: Floats, largest: Floats
) -> tuple[Floats, Floats]:
    """The rows' lower and upper limits, from each row's common unit and largest coefficient."""
    auxiliaries = rules.auxiliaries
    of_slots = np.bincount(rules.row, abs(rules.coefficient), len(rules))
    at_most = abs(auxiliaries.coefficient) * auxiliaries.upper[auxiliaries.variable]
    of_auxiliaries = np.bincount(auxiliaries.row, at_most, len(rules))

    # A limit that no sum can break is dropped. One that none can meet comes in to a modest size.
    reach = 2 * (of_slots + of_auxiliaries) + unit
    out_of_reach = np.where(reach == 0, 1, reach)
    lower = np.where(rules.lower < -reach, -np.inf, np.minimum(rules.lower, out_of_reach))
    upper = np.where(rules.upper > reach, np.inf, np.maximum(rules.upper, -out_of_reach))

    # A sum of multiples of a unit is one too, so its limits can move inwards to multiples. That
    # tightens the bound, and keeps a near miss outside a solver's tolerance.
    members = sum(size.max for size in instance.sizes)
    rounding = 1e-13 * members * max(10, len(instance.tasks)) * largest
    with np.errstate(invalid="ignore", divide="ignore"):
        rounded_up = np.ceil((lower - rounding) / unit) * unit
        rounded_down = np.floor((upper + rounding) / unit) * unit
    return np.where(unit > 0, rounded_up, lower), np.where(unit > 0, rounded_down, upper)


def _row_scales(row: Indices, coefficient: Floats, largest: Floats) -> Floats:
    """For each row, the power of 2 that brings its geometric mean near 1, and no cell too far."""
    count = len(largest)
    lengths = np.maximum(np.bincount(row, minlength=count), 1)
    mean_logarithm = np.bincount(row, np.log2(abs(coefficient)), count) / lengths
    typical = np.maximum(np.exp2(mean_logarithm), largest / _LARGEST_COEFFICIENT)
    scales: Floats = np.exp2(-np.round(np.log2(typical)))
    return scales


def _common_unit(row: Indices, coefficient: Floats, largest: Floats) -> Floats:
    """For each row, the greatest decimal that divides all its coefficients, or 0 if none does."""
    is_empty = largest == 0
    # A row's coefficients are counted in the twelfth digit of its largest.
    leading_digit = np.floor(np.log10(np.where(is_empty, 1, largest)))
    grain = 10.0 ** (leading_digit - 11)
    grains = coefficient / grain[row]
    whole = np.rint(grains)

    divisor = np.zeros(len(largest), np.int64)
    np.gcd.at(divisor, row, whole.astype(np.int64))
    unit: Floats = np.where(is_empty, 1, divisor * grain)
    is_ragged = abs(grains - whole) > 1e-14 * abs(grains)
    unit[row[is_ragged]] = 0
    return unit
