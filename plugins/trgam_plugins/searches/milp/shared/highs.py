"""HiGHS, with its return codes checked and its runs open to interruption."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.shared.entries import Entries

# No program here is unbounded.
NOTHING_BETTER = ("kInfeasible", "kUnboundedOrInfeasible", "kObjectiveBound")
# A 0/1 variable above this counts as 1.
INTEGRAL = 1 - 1e-6


class LinearProgram:
    """A linear program that maximizes, and keeps its basis from one solve to the next."""

    def __init__(self, **options: Any) -> None:
        import highspy

        # highspy's type stubs lack several of its methods.
        self.highs: Any = cast(Any, highspy).Highs()
        self.set(output_flag=False, small_matrix_value=1e-12, **options)

    def set(self, **options: Any) -> None:
        for name, value in options.items():
            checked(self.highs.setOptionValue(name, value), f"set the option {name}")

    def add_rows(self, lower: Floats, upper: Floats) -> None:
        starts, nothing = np.zeros(len(lower), np.int32), np.empty(0, np.int32)
        status = self.highs.addRows(len(lower), lower, upper, 0, starts, nothing, np.empty(0))
        checked(status, "add rows")

    def add_columns(
        self, values: Floats, entries: Entries, upper: Floats | float = np.inf, lower: float = 0
    ) -> None:
        count, height = len(values), self.highs.getNumRow()
        cells, repeats = np.unique(entries.column * height + entries.row, return_inverse=True)
        starts = cells.searchsorted(np.arange(count) * height).astype(np.int32)
        matrix = (starts, (cells % height).astype(np.int32), np.bincount(repeats, entries.value))
        limits = np.full(count, lower, np.float64), np.full(count, upper, np.float64)
        checked(self.highs.addCols(count, -values, *limits, len(cells), *matrix), "add columns")

    def make_whole(self, columns: Indices) -> None:
        kinds = columns.astype(np.int32), np.ones(len(columns), np.uint8)
        checked(self.highs.changeColsIntegrality(len(columns), *kinds), "make columns whole")

    def add_cut(self, columns: Indices, coefficients: Floats, upper: float) -> None:
        cells = len(columns), columns.astype(np.int32), coefficients
        checked(self.highs.addRow(-np.inf, float(upper), *cells), "add a cut")

    def set_values(self, values: Floats) -> None:
        columns = np.arange(len(values), dtype=np.int32)
        checked(self.highs.changeColsCost(len(values), columns, -values), "change values")

    def limit_columns(self, columns: Indices, lower: ArrayLike, upper: ArrayLike) -> None:
        limits = (np.full(len(columns), limit, np.float64) for limit in (lower, upper))
        status = self.highs.changeColsBounds(len(columns), columns.astype(np.int32), *limits)
        checked(status, "limit columns")

    def limit_rows(self, rows: Indices, lower: ArrayLike, upper: ArrayLike) -> None:
        limits = (np.full(len(rows), limit, np.float64) for limit in (lower, upper))
        checked(
            self.highs.changeRowsBounds(len(rows), rows.astype(np.int32), *limits), "limit rows"
        )

    def solve(self, checkpoint: Callable[[], None]) -> str:
        """Run the simplex method in short stretches, and return HiGHS's status by name."""
        stretch, is_warm = 1000, True
        while True:
            checkpoint()
            self.set(simplex_iteration_limit=stretch)
            self.highs.run()
            if self.status == "kIterationLimit":
                stretch += 200
            elif is_warm and self.status not in ("kOptimal", *NOTHING_BETTER):
                # Numerical trouble often comes from the old basis.
                self.highs.clearSolver()
                is_warm = False
            else:
                return self.status

    @property
    def status(self) -> str:
        return str(self.highs.getModelStatus().name)

    @property
    def iterations(self) -> int:
        return int(self.highs.getInfoValue("simplex_iteration_count")[1])

    @property
    def value(self) -> float:
        return -float(self.highs.getObjectiveValue())

    @property
    def primal(self) -> Floats:
        return np.array(self.highs.getSolution().col_value)

    @property
    def duals(self) -> Floats:
        """What one more unit in each row would add to the value."""
        return -np.array(self.highs.getSolution().row_dual)


def checked(status: Any, action: str) -> None:
    """HiGHS reports a mistake, even a misspelt option, only by its return code."""
    if status.name == "kError":
        raise RuntimeError(f"HiGHS could not {action}")
