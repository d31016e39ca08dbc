from types import SimpleNamespace

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from trgam_core import Problem, solve
from trgam_core.common import clock
from trgam_core.projects import fit_counts
from trgam_core.projects.fitting import trials
from trgam_plugins import Exclude, Require


def problem(people, tasks, **arguments):
    scores = np.random.default_rng(0).integers(1, 9, (people, tasks))
    return Problem.from_scores(scores, **arguments)


def test_counts_that_give_a_team_are_left_alone():
    asked = problem(9, 3, helpers=[2, 0, (0, 1)], helps=(0, 2), lead_share=[0.8, 0.6])
    fitted = fit_counts(asked)
    assert (fitted.tasks, fitted.shape, fitted.lead_share) == (asked.tasks, asked.shape, (0.8, 0.6))


@settings(max_examples=settings.default.max_examples // 3)
@given(st.integers(1, 9), st.integers(1, 6))
def test_sharing_covers_every_task_and_spreads_the_work_evenly(people, tasks):
    members = solve(fit_counts(problem(people, tasks), "share")).members
    led = [task for member in members for task in member.lead_tasks]
    assert (len(members), len(set(led))) == (people, tasks)
    assert np.ptp([len(member.lead_tasks) for member in members]) <= 1
    assert np.ptp([len(member.helps) for member in members]) <= 1
    assert np.ptp([led.count(task) for task in led]) <= 1


def test_only_the_tasks_that_too_few_can_do_ask_for_less():
    scores = [[1, 2, None, 4], [2, 1, None, None], [3, 3, None, None], [1, 1, None, None]]
    tasks = fit_counts(Problem.from_scores(scores)).tasks
    assert [(task.leads, task.helpers.min) for task in tasks] == [(1, 1), (1, 1), (0, 0), (1, 0)]


def test_a_list_of_shares_grows_with_the_loads():
    assert fit_counts(problem(8, 4, helpers=3, lead_share=[0.8, 0.6])).lead_share == (0.8, 0.6, 0.6)


def test_rare_skills_are_spread_over_the_teams_of_a_large_class():
    scores = np.ones((600, 2))
    scores[150:, 1] = np.nan
    fitted = fit_counts(Problem.from_scores(scores, size=4), "split")
    assert (len(fitted.shape.teams), fitted.shape.size, fitted.shape.goal) == (
        150,
        (4, 4),
        "weakest",
    )
    assert all(task.lead_count.min for task in fitted.tasks)


def test_there_is_no_fit_where_rules_clash():
    assert fit_counts(problem(4, 2, rules=[Require(who=["1"]), Exclude(who=["1"])])) is None


def gradebook():
    """28 pupils and 44 quizzes, of which only six pupils took the last three."""
    scores = np.random.default_rng(0).integers(0, 11, (28, 44)).astype(float)
    scores[np.arange(28) % 5 > 0, 41:] = np.nan
    scores[np.arange(28), np.arange(28)] = np.nan
    return Problem.from_scores(scores, size=4)


def test_a_wide_gradebook_is_fitted_without_any_search(monkeypatch):
    monkeypatch.setattr(trials, "Run", None)
    shape = fit_counts(gradebook(), "split").shape
    # A team without one of the six has 41 quizzes for its 4 members, and the others have 44.
    assert (len(shape.teams), shape.leads_each, shape.helps) == (7, (10, 11), (10, 11))


def test_once_the_time_is_up_the_counts_are_fitted_by_drafts_alone(monkeypatch):
    monkeypatch.setattr(trials, "Run", None)
    monkeypatch.setattr(clock, "time", SimpleNamespace(monotonic=lambda: 0.0))
    with clock.Clock(0).running():
        assert fit_counts(problem(4, 7)).shape.leads_each == (1, 2)
        assert fit_counts(problem(4, 2, rules=[Require(who=["1"]), Exclude(who=["1"])])) is None


def test_a_job_without_helpers_gets_none_and_a_range_keeps_its_least():
    counts = {"leads": [(2, 3)] * 2, "helpers": 0, "helps": 0, "everyone": True}
    tasks = fit_counts(problem(8, 2, **counts), keep=("leads", "helpers", "helps")).tasks
    assert {(task.lead_count, task.helpers) for task in tasks} == {((2, 4), (0, 0))}
