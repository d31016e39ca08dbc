"""The numbers by which people count in a rule."""

import numpy as np
from numpy.typing import ArrayLike

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.errors import InputError
from trgam_core.model.values.candidates import numbers_for
from trgam_core.model.values.instance import Instance


def amounts(
    instance: Instance, by: str | ArrayLike | None, rows: Indices, task: int | None, words: str
) -> Floats:
    """The number by which each of some candidates counts in a sum.

    Args:
        by: `None` to count everyone once, a column's name, or one number for each candidate.
        rows: The candidates who are in the sum.
        task: The task that the sum is about, if any. Whoever cannot do it never counts, and so may
            have a blank.
        words: What messages call the sum.

    Returns:
        A finite number for each of the rows.
    """
    if by is None:
        return np.ones(len(rows))
    pool = instance.candidates
    can_count = slice(None) if task is None else ~np.isnan(instance.scores[rows, task])
    coefficients = np.zeros(len(rows))
    if isinstance(by, str):
        coefficients[can_count] = numbers_for(pool, by, rows[can_count])
        return coefficients

    numbers = np.asarray(by, np.float64)
    if numbers.shape != (len(pool),):
        raise InputError(f"`by` needs a number for each of {len(pool)} candidates.")
    coefficients[can_count] = numbers[rows[can_count]]
    if not np.isfinite(coefficients).all():
        raise InputError(f"For {words}, `by` has a blank or infinite number.")
    return coefficients
