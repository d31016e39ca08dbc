"""A linear or integer program as plain arrays, which belong to no solver."""

from dataclasses import dataclass

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.milp.shared.entries import Entries


@dataclass(frozen=True, eq=False)
class ProgramArrays:
    """Maximize `values @ x`, with the sums `entries @ x` and `x` itself inside their limits.

    Attributes:
        values: What a unit of each column is worth.
        entries: The matrix.
        row_lower: The least that each row may sum to.
        row_upper: The most that each row may sum to.
        column_lower: The least that each column may be.
        column_upper: The most that each column may be.
        is_whole: Whether each column must be a whole number.
    """

    values: Floats
    entries: Entries
    row_lower: Floats
    row_upper: Floats
    column_lower: Floats
    column_upper: Floats
    is_whole: Mask
