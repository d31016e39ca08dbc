"""The objective of a compact model, on a scale that suits HiGHS."""

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.milp.shared.compact_model import CompactModel
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.highs import LinearProgram
from trgam_plugins.searches.milp.shared.objective_step import common_divisor

# HiGHS's tolerances are absolute, so the largest value is made this large.
_LARGEST_VALUE = 1e6
# HiGHS may take a value that is smaller than this for 0.
_FAINT = 1e-5


class Objective:
    """Under the goal `weakest`, one more column is a floor under every team's value.

    A `ceiling` gives a finer scale beside outliers: a column that is worth more is shut, and one
    that costs more costs only that much.

    Attributes:
        scores: What each place adds to the floor's rows, if there are any.
        shuts_columns: Whether the ceiling rules out any solution.
        step: A number that divides the value of every solution, or 0.
        unit: What 1 in the program is worth.
        largest: The largest value of a column, either way.
        floor_rows: The rows that keep each team above the floor.
        floor_unit: What 1 in those rows is worth.
    """

    def __init__(self, model: CompactModel, ceiling: float = np.inf) -> None:
        self._model, problem = model, model.linking.problem
        self.is_weakest = problem.shape.goal == "weakest" and model.linking.teams > 1
        self._offset = problem.rule_rows.value_offset
        values, self.scores = model.rewards.copy(), np.maximum(model.scores, -ceiling)
        if not self.is_weakest:
            values[: model.places] += model.scores
            self.scores = np.empty(0)
        self._upper = np.where((values > ceiling) & model.is_whole, 0, model.column_upper)
        self._values = np.maximum(values, -ceiling) * (self._upper > 0)
        self.shuts_columns = bool((self._upper < model.column_upper).any())
        self._sizes: Floats = abs(np.append(self._values, self.scores))
        self.largest = float(self._sizes.max(initial=0))
        self.has_fractions = bool(self._values[~model.is_whole].any())
        self.step = 0.0 if self.has_fractions else common_divisor(self._sizes)
        self.has_fractions |= self.is_weakest and not self.step
        self.unit = self.step or self.largest / _LARGEST_VALUE or 1.0
        self.floor_unit = self.step or float(abs(self.scores).max(initial=0)) / 1e3 or 1.0
        self.floor_rows = len(model.lower) + np.arange(model.linking.teams * self.is_weakest)

    @property
    def overlooked(self) -> float:
        """What a bound from HiGHS may lack, for the values that are too faint beside the rest."""
        sizes, faint = abs(self._values), _FAINT * self.unit
        of_floor = 2 * abs(self.scores).sum() * (self.floor_unit < faint)
        return float((sizes * (sizes < faint)) @ self._upper + of_floor)

    def finer(self, magnitude: float) -> "Objective | None":
        """The next finer scale, if outliers blur this one for solutions of this magnitude."""
        ceiling = max(1e3 * magnitude, 1e-4 * self.largest)
        has_finer = ((self._sizes > 0) & (self._sizes < ceiling)).any()
        if self.step or not has_finer or self.largest < 10 * ceiling:
            return None
        finer = Objective(self._model, ceiling)
        return finer if finer.largest < self.largest else None

    def program(self, is_integer: bool, **options: object) -> LinearProgram:
        model, program = self._model, LinearProgram(**options)
        program.add_rows(model.lower, model.upper)
        entries, is_whole, teams = model.entries, model.is_whole, len(self.floor_rows)
        if self.is_weakest:
            program.add_rows(np.zeros(teams), np.full(teams, np.inf))
            scores = self.scores / self.floor_unit
            scores = np.rint(scores) if self.step else scores
            entries += Entries(self.floor_rows[model.team], np.arange(model.places), scores)
        values = self._values / self.unit
        program.add_columns(np.rint(values) if self.step else values, entries, self._upper)
        if self.is_weakest:
            under_all = Entries(self.floor_rows, np.zeros(teams, np.intp), -np.ones(teams))
            reach = np.ceil(abs(scores).sum()) + 1
            program.add_columns(np.array([self.floor_unit / self.unit]), under_all, reach, -reach)
            is_whole = np.append(is_whole, bool(self.step))
        if is_integer:
            program.make_whole(np.flatnonzero(is_whole))
        return program

    def scaled(self, value: float) -> float:
        return (value - self._offset) / self.unit

    def unscaled(self, value: float) -> float:
        return value * self.unit + self._offset
