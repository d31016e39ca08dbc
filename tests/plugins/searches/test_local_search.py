import json
from itertools import count

import numpy as np
import pytest
from hypothesis import given, settings

from tests import brute_force
from tests.random_problems import Checksum, Supported, specs, to_problem
from trgam_core import Pipeline, Problem, load_problem, solve
from trgam_core.testing import SearchContract
from trgam_plugins import Budget, LocalSearch, Quota, Require, Together

searched = Pipeline("local-search").solve


def stopped_after(questions):
    asked = count()
    return Pipeline("local-search", stop=lambda: next(asked) > questions)


class TestLocalSearch(SearchContract):
    @pytest.fixture
    def search(self):
        return LocalSearch()


@settings(max_examples=settings().max_examples // 10)
@given(specs(most_rules=3))
def test_finds_a_team_whenever_there_is_one_and_proves_nothing(spec):
    solution = searched(to_problem(spec))
    assert (solution.status == "feasible") == (brute_force.best_value(spec) is not None)
    assert solution.status != "optimal"


@pytest.mark.parametrize(
    "rules",
    [
        [Quota(column="Office", value="Remote", min=1)],
        [Require(who="7", leads="T1", helps="T3"), Require(who="8", helps="T1")],
        [Require(who="1"), Together(who=["1", "2", "3"])],
        [Budget(column="Cost", max=500)],
        [Supported(who=[str(name) for name in range(1, 40)])],
        [Checksum(modulus=11)],
    ],
    ids=lambda rules: rules[-1].name,
)
def test_keeps_a_rule_in_a_pool_beyond_its_shortlist(rules):
    scores = np.random.default_rng(0).integers(10, 100, (2000, 4))
    scores[:39] += 20
    scores[1234] = 1
    columns = {"Cost": scores.sum(axis=1), "Office": np.where(scores[:, 0] == 1, "Remote", "Main")}
    problem = Problem.from_scores(scores, columns=columns, rules=rules)
    assert stopped_after(1500).solve(problem).value > 0.95 * solve(problem).value


def test_reaches_the_optimum_of_the_papers_case_under_rules(shared):
    solution = searched(load_problem(shared / "cases/company-rules.toml"))
    optimum = json.loads((shared / "cases/optima.json").read_text())["company-rules"]
    assert (solution.status, solution.value) == ("feasible", pytest.approx(optimum))
    assert "proves nothing" in solution.notes[0]


def test_uses_the_chosen_solver_and_seed():
    problem = Problem.from_scores([[10, 0], [10, 0], [0, 10], [0, 10], [9, 9], [9, 9]])
    solution = Pipeline("local-search", solver="min-cost-flow", seed=3).solve(problem)
    assert (solution.value, solution.pipeline.solver) == (9, "min-cost-flow")
    assert len(solution.notes) == 1


@pytest.mark.parametrize("shape", [(100_000, 5), (300, 100)], ids=str)
def test_has_a_team_soon_in_a_large_problem(shape):
    problem = Problem.from_scores(np.random.default_rng(0).random(shape), helps=2, helpers=2)
    solution = stopped_after(10).solve(problem)
    assert (solution.status, solution.stopped) == ("feasible", "interrupt")
