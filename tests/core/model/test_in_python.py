"""Wide problems and their results as Python objects: pickled, read-only and shown."""

import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from dataclasses import FrozenInstanceError

import pytest
from hypothesis import given

from tests.random_problems import to_problem
from tests.wide_problems import EVERY_KIND, fewer, wide_specs
from trgam_core import (
    Pipeline,
    Problem,
    Wish,
    alternatives,
    evaluate,
    explain,
    replan,
    sensitivity,
    solve,
)
from trgam_plugins import Apart, Require, Workload

PROBLEM = Problem.from_scores(
    [[9, 1], [1, 9], [5, 4], [4, 5], [0, 0]],
    names=["<b>Ann</b>", "Bo", "Cy", "Di", "Ed"],
    tasks=["Plan", "Build"],
    teams=["Red", "Blue"],
    leads_each=(0, 2),
    helpers=0,
    helps=0,
    columns={"Avoid": ["Cy", "", "", "", ""]},
    rules=[
        Workload(max=1, only="Red"),
        Apart(column="Avoid"),
        Wish(Require(who="Ed"), penalty=0.1, label="Ed joins"),
    ],
)
RESULTS = {
    "solve": solve,
    "alternatives": lambda problem: alternatives(problem, 1),
    "evaluate": lambda problem: evaluate(problem, solve(problem)),
    "explain": lambda problem: explain(problem, "Ed"),
    "sensitivity": sensitivity,
    "replan": lambda problem: replan(problem.with_rules(Require(who="Ed")), solve(problem)),
}


def copied(thing):
    return pickle.loads(pickle.dumps(thing))


@fewer(5)
@given(wide_specs(most_rules=3, kinds=EVERY_KIND))
def test_a_pickled_problem_means_the_same(spec):
    solution = solve(problem := to_problem(spec))
    assert solve(copied(problem)).to_dict() == copied(solution).to_dict() == solution.to_dict()
    assert copied(solution).team == solution.team


@pytest.mark.parametrize("make", [lambda: PROBLEM, lambda: copied(solve(PROBLEM)).problem])
def test_a_problem_stays_read_only(make):
    problem = make()
    rows = problem.rule_rows
    for array in (
        *(problem.scores, problem.lead_scores, problem.weights, problem.team_weights),
        *(rows.upper, rows.coefficient, rows.auxiliaries.upper),
    ):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    with pytest.raises(FrozenInstanceError):
        problem.shape.everyone = True


def test_a_pipeline_works_in_a_process_pool():
    pipeline = Pipeline(refiners=["dominance"], time_limit=600)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        solution = pool.submit(pipeline.solve, PROBLEM).result()
    assert solution.to_dict() == pipeline.solve(PROBLEM).to_dict()


@pytest.mark.parametrize("kind", RESULTS)
def test_every_result_pickles_and_shows_itself(kind):
    result = RESULTS[kind](PROBLEM)
    assert (copied(result).to_dict(), repr(copied(result))) == (result.to_dict(), repr(result))
    assert "<b>Ann" not in result._repr_html_()
    assert len(result.to_frame()) == result._repr_html_().count("<tr>") - 1 > 0


def test_a_solution_shows_names_teams_and_broken_wishes():
    solution = solve(PROBLEM)
    assert all(part in repr(solution) for part in ("optimal", "Bo", "Red", "Wish broken: Ed joins"))
    assert list(solution.to_frame()) == ["team", "name", "lead_tasks", "helps", "energy", "value"]
