"""A number for each pair of candidates, read from a square matrix.

Here candidates 0 and 1 give each other 4 and 2, so their pair has the mean, 3. Candidate 3 gives
candidate 0 a 5 and gets nothing back, so that pair has 5. Candidate 2 is in no pair:

    >>> nan = np.nan
    >>> matrix = [[9, 4, 0, nan], [2, 9, 0, 0], [0, 0, 9, nan], [5, 0, nan, 9]]
    >>> pairs = read_pairs(matrix, candidate_count=4)
    >>> print(pairs.people, pairs.first, pairs.second, pairs.number)
    [0 1 3] [0 0 1 2] [1 2 0 0] [3. 5. 3. 5.]
"""

from typing import Any, NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.errors import InputError


class PairNumbers(NamedTuple):
    """The pairs whose number is not 0. Each is listed in both directions, in rising order.

    Attributes:
        people: The candidates who are in any of the pairs, in rising order.
        first: For each entry, the position in `people` of one person.
        second: For each entry, that of the other.
        number: For each entry, what the pair adds.
    """

    people: Indices
    first: Indices
    second: Indices
    number: Floats


def read_pairs(matrix: object, candidate_count: int) -> PairNumbers:
    """The pairs of a dense or SciPy sparse matrix, as `TeamTerms.sum_over_pairs` defines them.

    Raises:
        InputError: If it is not a square of numbers over the candidates, or one is infinite.
    """
    table = _square(matrix, candidate_count)
    if isinstance(table, np.ndarray):
        rows, columns = np.nonzero((table != 0) & ~np.isnan(table))
    else:
        rows, columns = table.nonzero()
    is_pair = rows != columns
    rows = rows[is_pair].astype(np.intp)
    columns = columns[is_pair].astype(np.intp)
    if not len(rows):
        return PairNumbers(rows, rows, rows, np.empty(0))

    cells = np.union1d(rows * candidate_count + columns, columns * candidate_count + rows)
    rows, columns = np.divmod(cells, candidate_count)
    forward = np.asarray(table[rows, columns], np.float64).ravel()
    backward = np.asarray(table[columns, rows], np.float64).ravel()
    if np.isinf(forward).any():
        entry = np.isinf(forward).argmax()
        raise InputError(
            f"The matrix of `sum_over_pairs` is infinite at [{rows[entry]}, {columns[entry]}]. "
            "To keep two people apart, yield a constraint."
        )

    # A direction that is not given takes the other's number, so the mean is that number.
    forward = np.where(np.isnan(forward), backward, forward)
    backward = np.where(np.isnan(backward), forward, backward)
    means = forward / 2 + backward / 2
    is_kept = (means != 0) & ~np.isnan(means)
    people, first = np.unique(rows[is_kept], return_inverse=True)
    second = people.searchsorted(columns[is_kept])
    return PairNumbers(people, first, second, means[is_kept])


def _square(matrix: Any, candidate_count: int) -> Any:
    """The matrix as an array of floats or, if it is sparse, in SciPy's compressed rows."""
    needs = f"`sum_over_pairs` needs a row and a column for each of {candidate_count} candidates"
    if hasattr(matrix, "tocsr"):
        table = matrix.tocsr()
    else:
        try:
            table = np.asarray(matrix, np.float64)
        except (TypeError, ValueError):
            raise InputError(f"{needs}, with a number or NaN in each cell.") from None
    if table.shape != (candidate_count, candidate_count):
        raise InputError(f"{needs}, and the matrix has the shape {table.shape}.")
    return table
