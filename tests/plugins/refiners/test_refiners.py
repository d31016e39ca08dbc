import numpy as np
import pytest
from hypothesis import given, settings

from tests.random_problems import Checksum, assert_exact, specs, to_problem
from trgam_core import Pipeline, Problem, load_problem
from trgam_core.testing import RefinerContract
from trgam_plugins import (
    Budget,
    Dominance,
    Exclude,
    Require,
    TopPerTask,
    TopPerTaskTight,
    trgam_refiners,
)
from trgam_plugins.refiners.dominance import DominanceParameters, undominated

LADDER = [[6, 6], [5, 5], [4, 4], [3, 3], [2, 2]]


class TestBuiltInRefiners(RefinerContract):
    @pytest.fixture(params=trgam_refiners())
    def refiner(self, request):
        return request.param()


def kept(refiner, problem):
    return [int(problem.candidates.names[row]) for row in refiner.refine(problem).keep]


@settings(max_examples=settings().max_examples // 4)
@given(specs(most_rules=2))
def test_dominance_keeps_the_optimum(spec):
    assert_exact(spec, Pipeline("enumeration", refiners=["dominance"]).solve(to_problem(spec)))


@pytest.mark.parametrize(
    ("scores", "rules", "people"),
    [
        (LADDER, [], [1, 2]),
        ([[1, 1]] * 5, [], [1, 2]),
        ([[9, None], [9, None], [8, None], [1, 1], [1, 1]], [], [1, 2, 4, 5]),
        (LADDER, [Exclude(who="1", helps="T2")], [1, 2, 3]),
        (LADDER, [Exclude(who="1")], [2, 3]),
        (LADDER, [Require(who=["1", "5"])], [1, 2, 3, 5]),
    ],
)
def test_dominance_drops_those_with_a_team_of_stand_ins(scores, rules, people):
    assert kept(Dominance(), Problem.from_scores(scores, rules=rules)) == people


@pytest.mark.parametrize("rule", [Checksum(modulus=2), Budget(column="Cost", max=5)], ids=str)
def test_dominance_stands_aside_with_a_note(rule):
    problem = Problem.from_scores(LADDER, columns={"Cost": [5, 4, 3, 2, 1]}, rules=[rule])
    result = Dominance().refine(problem)
    assert len(result.keep) == 5
    assert "dropped nobody" in result.notes[0]


def test_dominance_keeps_those_whom_fewer_than_a_team_dominate():
    scores = np.random.default_rng(0).random((400, 3))
    beaten_by = (scores[:, None] > scores).all(axis=2).sum(axis=0)
    expected = np.flatnonzero(beaten_by < 3).tolist()
    problem, everyone = Problem.from_scores(scores), np.arange(400)
    assert Dominance().refine(problem).keep.tolist() == expected
    assert undominated(problem, everyone, DominanceParameters(block_size=64)).tolist() == expected


def test_dominance_keeps_enough_people_for_the_largest_team():
    problem = Problem.from_scores([[5], [4], [3], [2]], leads=[(1, 3)], helpers=0, helps=0)
    assert kept(Dominance(), problem) == [1, 2, 3]


def test_dominance_with_less_work_only_keeps_more():
    problem = Problem.from_scores(np.random.default_rng(0).integers(0, 30, (400, 3)))
    parameters = DominanceParameters(most_comparisons=400 * 3 * 5, block_size=64)
    hasty = undominated(problem, np.arange(400), parameters)
    assert set(Dominance().refine(problem).keep) < set(hasty) < set(range(400))


def test_top_per_task_keeps_the_people_of_the_papers_table_4(shared):
    people = kept(TopPerTask(), load_problem(shared / "cases/company.toml"))
    assert people == [1, 2, 5, 8, 10, 13, 14, 17, 18, 21, 25, 26, 29, 30, 33, 35]


@pytest.mark.parametrize(
    ("scores", "people"),
    [
        ([[9, 1], [8, 1], [1, 9], [1, 8]], [1, 3]),
        (LADDER, [1, 2]),
        ([[9, None], [9, None], [8, 1], [7, None]], [1, 2, 3]),
    ],
)
def test_the_tight_refiner_widens_until_a_team_can_be_filled(scores, people):
    assert kept(TopPerTaskTight(), Problem.from_scores(scores)) == people


@pytest.mark.parametrize("refiner", ["top-per-task", "top-per-task-tight"])
def test_top_scorers_lose_the_all_rounders_and_the_proof(refiner):
    problem = Problem.from_scores([[10, 0], [10, 0], [0, 10], [0, 10], [9, 9], [9, 9]])
    solution = Pipeline(refiners=[refiner]).solve(problem)
    assert (solution.status, solution.value) == ("feasible", 7)
    assert "not proven" in solution.notes[0]
