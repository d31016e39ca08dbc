"""An integer program in the making. A sum is a dict from variable to coefficient."""

from collections import Counter
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy import sparse

NO_LIMIT = 10**15


class Arrays(NamedTuple):
    """Maximize `objective @ x / scale` over whole numbers `0 <= x <= upper`. All data are whole.

    `roles` are the variables that say who does what. The others follow from them.
    """

    objective: np.ndarray
    scale: float
    upper: np.ndarray
    matrix: sparse.csr_array
    least: np.ndarray
    most: np.ndarray
    roles: np.ndarray


class Program:
    def __init__(self):
        self.upper, self.rows, self.objective = [], [], Counter()

    def variable(self, upper=1):
        self.upper.append(upper)
        return len(self.upper) - 1

    def require(self, terms, least=None, most=None):
        """Everything must be whole: see `whole_row`."""
        ends = -NO_LIMIT if least is None else least, NO_LIMIT if most is None else most
        self.rows.append((terms, *ends))

    def greatest(self, terms):
        return sum(max(0, factor) * self.upper[variable] for variable, factor in terms.items())

    def arrays(self, denominator, roles):
        """Times `denominator`, the objective has only terminating decimals."""
        objective = np.zeros(len(self.upper))
        objective[list(self.objective)] = list(self.objective.values())
        scale = denominator * decimal_scale(objective * denominator)
        objective = np.rint(objective * scale).astype(np.int64)
        step = max(1, int(np.gcd.reduce(objective)))
        sums, least, most = zip(*self.rows, strict=True)
        cells = (
            np.fromiter(chain.from_iterable(terms.values() for terms in sums), np.int64),
            np.fromiter(chain.from_iterable(sums), np.int32),
            np.cumsum([0, *map(len, sums)], dtype=np.int32),
        )
        matrix = sparse.csr_array(cells, (len(sums), len(self.upper)))
        matrix.eliminate_zeros()
        limits = np.array(least, np.int64), np.array(most, np.int64)
        upper, roles = np.array(self.upper), np.array(roles, np.intp)
        return Arrays(objective // step, scale / step, upper, matrix, *limits, roles)


def total(sums, factors=None):
    sums, result = list(sums), Counter()
    for terms, factor in zip(sums, factors or [1] * len(sums), strict=True):
        for variable, number in terms.items():
            result[variable] += factor * number
    return result


def decimal_scale(numbers):
    """The least power of ten that makes them whole, which CP-SAT needs and HiGHS exploits."""
    numbers = np.asarray(numbers, float)
    for scale in (10**places for places in range(10)):
        if np.allclose(numbers * scale, np.rint(numbers * scale), rtol=1e-13, atol=1e-7):
            return scale
    raise ValueError("The plain model takes numbers with up to nine decimals.")


def whole_row(terms, least, most):
    """The same row in whole numbers, and the factor that made it so."""
    scale = decimal_scale([*terms.values(), least or 0, most or 0])
    ends = (None if end is None else round(end * scale) for end in (least, most))
    return {variable: round(factor * scale) for variable, factor in terms.items()}, *ends, scale
