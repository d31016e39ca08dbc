"""The contract of an `AssignmentSolver`."""

import math
from itertools import permutations

import numpy as np
import pytest

from trgam_core.common.arrays import Floats
from trgam_core.strategies.solver import AssignmentSolver, assign


class SolverContract:
    """Tests for an `AssignmentSolver`. Supply the fixture `solver`."""

    @pytest.fixture
    def solver(self) -> AssignmentSolver:
        """The solver to test."""
        raise NotImplementedError("Define the fixture `solver` in your subclass.")

    @pytest.mark.parametrize("shape", [(1, 1), (1, 4), (3, 3), (3, 5), (5, 5)], ids=str)
    @pytest.mark.parametrize("forbidden", [0, 0.5])
    def test_finds_the_best_assignment(
        self, solver: AssignmentSolver, shape: tuple[int, int], forbidden: float
    ) -> None:
        rng = np.random.default_rng(shape)
        for _ in range(8):
            values = rng.integers(-9, 10, shape) / 10
            values[rng.random(shape) < forbidden] = -np.inf
            _assert_best(solver, values)

    @pytest.mark.parametrize(("scale", "offset"), [(1e-12, 0), (1e12, 0), (1e-3, 1e5), (0, 0)])
    def test_is_exact_at_any_scale(
        self, solver: AssignmentSolver, scale: float, offset: float
    ) -> None:
        for values in np.random.default_rng(0).integers(0, 50, (5, 4, 4)):
            _assert_best(solver, values * scale + offset)

    def test_tells_small_values_apart_beside_a_huge_one(self, solver: AssignmentSolver) -> None:
        _assert_best(solver, np.array([[0.4, 0.5, -1e9], [0.2, 0.7, 0.1], [0.8, 0.3, 0.3]]))

    def test_prefers_any_loss_to_a_forbidden_cell(self, solver: AssignmentSolver) -> None:
        _assert_best(solver, np.array([[-np.inf, -1e15], [-1e15, 1e15]]))

    def test_returns_none_if_the_rows_cannot_all_be_placed(self, solver: AssignmentSolver) -> None:
        assert assign(solver, np.array([[1, -np.inf, -np.inf], [2, -np.inf, -np.inf]])) is None


def _assert_best(solver: AssignmentSolver, values: Floats) -> None:
    """Fail unless the solver's answer is worth as much as the best of all permutations."""
    height, width = values.shape
    rows = range(height)
    answers = permutations(range(width), height)
    best = max(math.fsum(values[rows, columns]) for columns in answers)

    chosen = assign(solver, values)
    worth = -math.inf if chosen is None else math.fsum(values[rows, chosen])
    sizes = abs(np.nan_to_num(values, neginf=0))
    rounding = 1e-13 * float(np.median(sizes))
    assert worth == pytest.approx(best, rel=1e-13, abs=rounding), f"For the matrix\n{values}"
