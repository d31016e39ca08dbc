"""The tolerances and the limits of the rule language, each with its reason."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Tolerances:
    """How much of a miss is put down to rounding, relative to the size of the numbers involved.

    Attributes:
        fresh_sum: For a sum that is added up in one go. It forgives 0.1 + 0.2 <= 0.3.
        running_sum: For the circuit's sums. They are kept up to date by adding changes, and so
            gather more rounding.
        limit_on_grid: A limit that is this near to a multiple of a sum's step is that multiple.
        coefficient_on_grid: The same for a coefficient and the finest step.
    """

    fresh_sum: float = 1e-13
    running_sum: float = 1e-12
    limit_on_grid: float = 1e-14
    coefficient_on_grid: float = 1e-15


@dataclass(frozen=True)
class RowLimits:
    """Limits on the rows that are handed to a solver.

    Attributes:
        finest_step: The last decimal place in which a sum is seen to move by steps, so that "more
            than" can be stated exactly.
        most_steps: Counts of the finest step are clipped to this, which a float holds exactly.
        largest_whole: A variable that ranges further is left continuous, since solvers do badly
            with whole variables that range far.
        most_copied: Past this many entries, a sum that stands in each subject's row gets a variable
            of its own.
    """

    finest_step: float = 1e-6
    most_steps: float = 1e15
    largest_whole: float = 1e5
    most_copied: int = 10_000


TOLERANCES = Tolerances()
ROW_LIMITS = RowLimits()
