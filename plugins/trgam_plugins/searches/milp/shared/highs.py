"""HiGHS, with its return codes checked and its runs open to interruption.

To maximize 3x + 2y, with x + y at most 4 and each of them at most 3:

    >>> program = LinearProgram()
    >>> program.add_rows(np.zeros(1), np.array([4.0]))
    >>> cells = Entries.ones(row=np.array([0, 0]), column=np.array([0, 1]))
    >>> program.add_columns(np.array([3.0, 2.0]), cells, upper=3)
    >>> program.solve(checkpoint=lambda: None)
    'kOptimal'
    >>> program.value, program.primal.tolist(), program.duals.tolist()
    (11.0, [3.0, 1.0], [2.0])

HiGHS itself is told to minimize, so values and duals change sign on the way in and out.
"""

from collections.abc import Callable
from typing import Any, Self, cast

import numpy as np
from numpy.typing import ArrayLike

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.program_arrays import ProgramArrays

# The statuses that say that no solution beats the cutoff. No program here is unbounded.
NOTHING_BETTER = ("kInfeasible", "kUnboundedOrInfeasible", "kObjectiveBound")
# A 0/1 variable above this counts as 1.
INTEGRAL = 1 - 1e-6

# Simplex iterations between checkpoints. They grow, so that a solve which loses ground at each
# pause still ends.
_FIRST_STRETCH = 1000
_STRETCH_GROWTH = 200


class LinearProgram:
    """A linear program that maximizes, and keeps its basis from one solve to the next.

    Attributes:
        highs: The `highspy.Highs` object.
    """

    def __init__(self, **options: Any) -> None:
        import highspy

        # highspy's type stubs lack several of its methods.
        self.highs: Any = cast(Any, highspy).Highs()
        self.set(output_flag=False, small_matrix_value=1e-12, **options)

    @classmethod
    def of(cls, arrays: ProgramArrays, is_integer: bool, **options: Any) -> Self:
        """The program that the arrays state or, unless `is_integer`, its linear relaxation."""
        program = cls(**options)
        program.add_rows(arrays.row_lower, arrays.row_upper)
        program.add_columns(arrays.values, arrays.entries, arrays.column_upper, arrays.column_lower)
        if is_integer:
            program.make_whole(np.flatnonzero(arrays.is_whole))
        return program

    def set(self, **options: Any) -> None:
        """Set options of HiGHS, by its own names."""
        for name, value in options.items():
            checked(self.highs.setOptionValue(name, value), f"set the option {name}")

    def add_rows(self, lower: Floats, upper: Floats) -> None:
        """Append empty rows with these limits."""
        starts = np.zeros(len(lower), np.int32)
        no_columns = np.empty(0, np.int32)
        status = self.highs.addRows(len(lower), lower, upper, 0, starts, no_columns, np.empty(0))
        checked(status, "add rows")

    def add_columns(
        self,
        values: Floats,
        entries: Entries,
        upper: Floats | float = np.inf,
        lower: Floats | float = 0,
    ) -> None:
        """Append columns with these values and limits. `entries` numbers them from 0."""
        count = len(values)
        height = self.highs.getNumRow()
        # HiGHS takes the cells column by column, and none twice.
        cells, cell_of_entry = np.unique(entries.column * height + entries.row, return_inverse=True)
        starts = cells.searchsorted(np.arange(count) * height).astype(np.int32)
        rows = (cells % height).astype(np.int32)
        coefficients = np.bincount(cell_of_entry, entries.value)
        limits = _limits(count, lower, upper)
        status = self.highs.addCols(count, -values, *limits, len(cells), starts, rows, coefficients)
        checked(status, "add columns")

    def make_whole(self, columns: Indices) -> None:
        """Allow these columns only whole numbers. Such a program is solved by `run_mip`."""
        kinds = np.ones(len(columns), np.uint8)
        status = self.highs.changeColsIntegrality(len(columns), columns.astype(np.int32), kinds)
        checked(status, "make columns whole")

    def add_cut(self, columns: Indices, coefficients: Floats, upper: float) -> None:
        """Append a row which keeps a weighted sum of these columns at `upper` or less."""
        indices = columns.astype(np.int32)
        status = self.highs.addRow(-np.inf, float(upper), len(columns), indices, coefficients)
        checked(status, "add a cut")

    def set_values(self, values: Floats) -> None:
        """Replace what a unit of each column is worth."""
        columns = np.arange(len(values), dtype=np.int32)
        checked(self.highs.changeColsCost(len(values), columns, -values), "change values")

    def limit_columns(self, columns: Indices, lower: ArrayLike, upper: ArrayLike) -> None:
        """Replace the limits of some columns. One number stands for them all."""
        limits = _limits(len(columns), lower, upper)
        status = self.highs.changeColsBounds(len(columns), columns.astype(np.int32), *limits)
        checked(status, "limit columns")

    def solve(self, checkpoint: Callable[[], None]) -> str:
        """Run the simplex method in short stretches, and return HiGHS's status by name."""
        stretch = _FIRST_STRETCH
        is_warm = True
        while True:
            checkpoint()
            self.set(simplex_iteration_limit=stretch)
            self.highs.run()
            status = self.status
            if status == "kIterationLimit":
                stretch += _STRETCH_GROWTH
            elif is_warm and status not in ("kOptimal", *NOTHING_BETTER):
                # Numerical trouble often comes from the old basis.
                self.highs.clearSolver()
                is_warm = False
            else:
                return status

    @property
    def status(self) -> str:
        """How the last run ended, such as "kOptimal"."""
        return str(self.highs.getModelStatus().name)

    @property
    def iterations(self) -> int:
        """The simplex iterations of the last run."""
        _, count = self.highs.getInfoValue("simplex_iteration_count")
        return int(count)

    @property
    def value(self) -> float:
        """What the last solution is worth."""
        return -float(self.highs.getObjectiveValue())

    @property
    def primal(self) -> Floats:
        """The level of each column in the last solution."""
        return np.array(self.highs.getSolution().col_value)

    @property
    def duals(self) -> Floats:
        """What one more unit in each row would add to the value."""
        return -np.array(self.highs.getSolution().row_dual)

    @property
    def ray(self) -> Floats:
        """Duals of size 1 or less that prove the last solve infeasible, or else zeros."""
        _, has_ray, ray = self.highs.getDualRay()
        if not has_ray or not ray.any():
            return np.zeros(self.highs.getNumRow())
        scaled: Floats = -ray / abs(ray).max()
        return scaled


def checked(status: Any, action: str) -> None:
    """Raise if a call failed. HiGHS reports even a misspelt option only by its return code."""
    if status.name == "kError":
        raise RuntimeError(f"HiGHS could not {action}")


def _limits(count: int, lower: ArrayLike, upper: ArrayLike) -> tuple[Floats, Floats]:
    return np.full(count, lower, np.float64), np.full(count, upper, np.float64)
