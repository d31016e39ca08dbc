import numpy as np
import pytest

from trgam_core.testing import SolverContract
from trgam_plugins import Hungarian, MinCostFlow


class TestBuiltInSolvers(SolverContract):
    @pytest.fixture(params=[Hungarian, MinCostFlow])
    def solver(self, request):
        return request.param()

    @pytest.mark.parametrize(("file", "minimum"), [("assign100.txt", 305), ("assign500.txt", 991)])
    def test_gives_the_published_minimum(self, solver, shared, file, minimum):
        size, *costs = map(int, (shared / "data" / file).read_text().split())
        costs = np.array(costs, float).reshape(size, size)
        columns = solver.solve(-costs)
        assert sorted(columns) == list(range(size))
        assert costs[range(size), columns].sum() == minimum


def test_the_flow_tells_neighbouring_floats_apart():
    values = np.array([[1e300, 1e300, 5e-324], [1.0, np.nextafter(1.0, 2), 0]])
    assert MinCostFlow().solve(values) == [0, 1]
    assert MinCostFlow().solve(values[:, [1, 0, 2]]) == [1, 0]


@pytest.mark.parametrize("shape", [(30, 30), (25, 60)], ids=str)
@pytest.mark.parametrize("rivalry", [0, 1, 5])
@pytest.mark.parametrize("forbidden", [0, 0.4, 0.93])
def test_the_solvers_agree_where_the_flow_must_add_arcs(shape, rivalry, forbidden):
    rng = np.random.default_rng(0)
    values = rng.integers(0, 30, shape) + rivalry * np.arange(shape[1], dtype=float)
    values[rng.random(shape) < forbidden] = -np.inf
    answers = (solver().solve(values) for solver in (Hungarian, MinCostFlow))
    first, second = (None if a is None else values[range(shape[0]), a].sum() for a in answers)
    assert first == second
