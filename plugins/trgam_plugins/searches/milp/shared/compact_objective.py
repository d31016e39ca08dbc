"""The goal of a compact model, on a scale that suits a solver with absolute tolerances.

Columns that are worth 0.35, 1.05 and 2.8 are counted in steps of 0.35, as 1, 3 and 8. A solver can
then stop as soon as its gap is under 1. Values without such a step are scaled so that the largest
is a million.

Under the goal `total`, a column's value is its score plus its reward. Under `weakest`, the scores
move into a row for each team, and one more column is a floor under them all:

    maximize floor + rewards,  where  (the scores of team t) - floor >= 0  for each t

The core's program has such a floor too. This one is in whole steps where it can be, and serves a
model whose rows or outliers a search has changed.
"""

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.milp.shared.compact_model import CompactModel
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.linking import has_floor
from trgam_plugins.searches.milp.shared.objective_step import common_divisor
from trgam_plugins.searches.milp.shared.program_arrays import ProgramArrays

# HiGHS's tolerances are absolute, so the largest value is made this large.
_LARGEST_VALUE = 1e6
# The same for the largest score in the floor's rows.
_LARGEST_FLOOR_SCORE = 1e3
# HiGHS may take a value that is smaller than this for 0.
_FAINT = 1e-5


class Objective:
    """What the columns of a compact model are worth, and the unit in which that is counted.

    Attributes:
        is_weakest: Whether the weakest of several teams counts, so that there is a floor.
        scores: What each place adds to the floor's rows. It is empty if there is no floor.
        shuts_columns: Whether the ceiling rules out any solution.
        largest: The largest value or score of a column, either way.
        step: A number that divides the value of every solution, or 0.
        has_fractions: Whether a column that need not be whole has a value.
        unit: What 1 in the program is worth.
        floor_rows: The rows that keep each team above the floor.
        floor_unit: What 1 in those rows is worth.
    """

    def __init__(self, model: CompactModel, ceiling: float = np.inf) -> None:
        """A `ceiling` gives a finer scale beside outliers.

        A column that is worth more than it is shut, and one that costs more costs only that much.
        """
        self._model = model
        problem = model.linking.problem
        self._offset = problem.rule_rows.value_offset
        self.is_weakest = has_floor(problem)

        values = model.rewards.copy()
        if self.is_weakest:
            self.scores = _clipped_for_floor(model, ceiling)
            self.floor_rows = len(model.lower) + np.arange(model.linking.teams)
        else:
            values[: model.places] += model.scores
            self.scores = np.empty(0)
            self.floor_rows = np.arange(0)

        is_shut = (values > ceiling) & model.is_whole
        self._upper = np.where(is_shut, 0, model.column_upper)
        self._values = np.where(self._upper > 0, np.maximum(values, -ceiling), 0)
        self.shuts_columns = bool((self._upper < model.column_upper).any())

        self._sizes: Floats = abs(np.append(self._values, self.scores))
        self.largest = float(self._sizes.max(initial=0))
        prices_fractions = bool(self._values[~model.is_whole].any())
        self.step = 0.0 if prices_fractions else common_divisor(self._sizes)
        # Without a step, the floor itself is such a column.
        self.has_fractions = prices_fractions or (self.is_weakest and not self.step)
        self.unit = self.step or self.largest / _LARGEST_VALUE or 1.0
        largest_score = float(abs(self.scores).max(initial=0))
        self.floor_unit = self.step or largest_score / _LARGEST_FLOOR_SCORE or 1.0

    def arrays(self) -> ProgramArrays:
        """The whole integer program. `unscaled` turns its values into those of teams."""
        model = self._model
        arrays = ProgramArrays(
            values=self._in_units(self._values, self.unit),
            entries=model.entries,
            row_lower=model.lower,
            row_upper=model.upper,
            column_lower=np.zeros(len(self._upper)),
            column_upper=self._upper,
            is_whole=model.is_whole,
        )
        return self._with_floor(arrays) if self.is_weakest else arrays

    def scaled(self, value: float) -> float:
        """A team's value as the program counts it."""
        return (value - self._offset) / self.unit

    def unscaled(self, value: float) -> float:
        """The inverse of `scaled`."""
        return value * self.unit + self._offset

    def team_factors(self, duals: Floats) -> Floats:
        """The factor on each team's value in a Lagrangian bound, from the duals of all rows."""
        # The weakest team is worth no more than any weighted mean of the teams.
        pull: Floats = (-duals[self.floor_rows]).clip(0)
        if pull.any():
            return pull / float(pull.sum())
        return even_factors(self._model.linking.problem)

    @property
    def overlooked(self) -> float:
        """What a bound from HiGHS may lack, for the values that are too faint beside the rest."""
        faint = _FAINT * self.unit
        sizes = abs(self._values)
        overlooked = float(np.where(sizes < faint, sizes, 0) @ self._upper)
        if self.floor_unit < faint:
            overlooked += 2 * float(abs(self.scores).sum())
        return overlooked

    def finer(self, magnitude: float) -> "Objective | None":
        """The next finer scale, if outliers blur this one for solutions of this magnitude."""
        ceiling = max(1e3 * magnitude, 1e-4 * self.largest)
        has_outliers = self.largest >= 10 * ceiling
        has_finer_values = ((self._sizes > 0) & (self._sizes < ceiling)).any()
        if self.step or not has_outliers or not has_finer_values:
            return None
        finer = Objective(self._model, ceiling)
        return finer if finer.largest < self.largest else None

    def _with_floor(self, arrays: ProgramArrays) -> ProgramArrays:
        """The same program, with the floor's rows and the floor as its last column."""
        model = self._model
        teams = len(self.floor_rows)
        scores = self._in_units(self.scores, self.floor_unit)
        of_teams = Entries(self.floor_rows[model.team], np.arange(model.places), scores)
        of_floor = Entries(self.floor_rows, np.full(teams, len(arrays.values)), -np.ones(teams))
        reach = np.ceil(abs(scores).sum()) + 1
        return ProgramArrays(
            values=np.append(arrays.values, self.floor_unit / self.unit),
            entries=arrays.entries + of_teams + of_floor,
            row_lower=np.append(arrays.row_lower, np.zeros(teams)),
            row_upper=np.append(arrays.row_upper, np.full(teams, np.inf)),
            column_lower=np.append(arrays.column_lower, -reach),
            column_upper=np.append(arrays.column_upper, reach),
            is_whole=np.append(arrays.is_whole, bool(self.step)),
        )

    def _in_units(self, values: Floats, unit: float) -> Floats:
        """Multiples of a step are rounded, so that the solver sees that they are whole."""
        counts = values / unit
        return np.rint(counts) if self.step else counts


def _clipped_for_floor(model: CompactModel, ceiling: float) -> Floats:
    """The places' scores without outliers. No team falls below both its value and the ceiling."""
    scores = np.maximum(model.scores, -ceiling)
    # A team with a score that is cut down still reaches the ceiling, whatever its other scores.
    problem = model.linking.problem
    most_roles = max(size.max for size in problem.sizes) * len(problem.tasks)
    highest = ceiling - most_roles * float(scores.min(initial=0))
    return np.minimum(scores, highest)


def even_factors(problem: Problem) -> Floats:
    """Equal factors on the teams' values, whose weighted sum is never below the goal's value."""
    teams = len(problem.sizes)
    return np.full(teams, 1 / teams if has_floor(problem) else 1.0)
