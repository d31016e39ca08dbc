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
    """A number for each of the rows. Whoever cannot do the task never counts, and may have none."""
    if by is None:
        return np.ones(len(rows))
    pool = instance.candidates
    can_count = slice(None) if task is None else ~np.isnan(instance.scores[rows, task])
    found = np.zeros(len(rows))
    if isinstance(by, str):
        found[can_count] = numbers_for(pool, by, rows[can_count])
        return found
    given = np.asarray(by, np.float64)
    if given.shape != (len(pool),):
        raise InputError(f"`by` needs a number for each of {len(pool)} candidates.")
    found[can_count] = given[rows[can_count]]
    if not np.isfinite(found).all():
        raise InputError(f"For {words}, `by` has a blank or infinite number.")
    return found
