import pickle
from itertools import pairwise

import pytest

from tests import brute_force
from tests.random_problems import from_roles, random_spec, to_problem
from tests.wide_problems import wide_spec
from trgam_core import (
    InputError,
    Pipeline,
    PluginError,
    Problem,
    Refinement,
    Refiner,
    Role,
    SearchResult,
    SearchStrategy,
    alternatives,
    explain,
    replan,
)
from trgam_plugins import Exclude, Require

PROBLEM = Problem.from_scores([[10, 0], [0, 10], [9, 9], [9, 9], [8, 8]])


def pair(first, second):
    return [Role(first, 0, (1,)), Role(second, 1, (0,))]


WORTH_7, WORTH_8_5, WORTH_9 = pair(0, 1), pair(2, 4), pair(2, 3)


class Handing(SearchStrategy):
    """Reports each (team, bound) in turn, and returns the final team."""

    def __init__(self, reports, final):
        self.reports, self.final = reports, final

    def search(self, problem, context):
        for team, bound in self.reports:
            context.report(team and problem.value(team), bound, team=team)
        return SearchResult(self.final)


class DroppingTwo(Refiner):
    def __init__(self, safe):
        self.safe = safe

    def refine(self, problem):
        return Refinement([2, 3, 4], self.safe)


def heard(search, problem=PROBLEM, **settings):
    calls = []
    return Pipeline(search, on_best=calls.append, **settings).solve(problem), calls


def figures(calls):
    return [(round(call.value, 9), round(call.bound, 9)) for call in calls]


def assert_true_improvements(spec, search):
    final, calls = heard(search, to_problem(spec))
    best = brute_force.best_value(spec)
    for call in calls:
        team = from_roles(call.team)
        assert call.status == "feasible"
        assert brute_force.is_valid(spec, team)
        assert call.value == pytest.approx(float(brute_force.value(spec, team)))
        assert call.bound >= float(best) - 1e-9 * max(1, abs(best))
    assert all(before.value < after.value for before, after in pairwise(calls))
    assert bool(calls) == bool(final.team)
    if final.status == "optimal":
        assert calls[-1].value == pytest.approx(float(best))


@pytest.mark.parametrize("search", ["milp", "enumeration", "local-search"])
def test_each_call_has_a_valid_better_team_and_a_true_bound(search):
    for seed in range(12):
        spec = random_spec(seed, most_rules=2)
        if not to_problem(spec).features:
            assert_true_improvements(spec, search)


@pytest.mark.parametrize("several", [False, True])
def test_the_same_holds_for_every_shape(several):
    for seed in range(15):
        assert_true_improvements(wide_spec(seed, several, most_rules=2), "milp")


@pytest.mark.parametrize("search", ["milp", "enumeration", "local-search"])
def test_every_built_in_search_hands_over_a_team_before_it_ends(search):
    events = []

    class Ending(SearchStrategy):
        def search(self, problem, context):
            result = Pipeline(search)._strategies.search.search(problem, context)
            events.append("end")
            return result

    Pipeline(Ending(), on_best=lambda solution: events.append("team")).solve(PROBLEM)
    assert (events[0], events[-1]) == ("team", "end")


def test_only_strictly_better_teams_are_heard_with_the_bound_so_far():
    reports = [(WORTH_7, None), (None, 9.5), (WORTH_8_5, None), (pair(3, 4), 9.4), (WORTH_7, 9.3)]
    _, calls = heard(Handing(reports, WORTH_9))
    assert figures(calls) == [(7, 10), (8.5, 9.5), (9, 10)]


def test_a_search_that_hands_over_nothing_causes_one_call():
    _, calls = heard(Handing([], WORTH_9))
    assert [(call.status, list(call.team)) for call in calls] == [("feasible", WORTH_9)]


@pytest.mark.parametrize(("safe", "bound"), [(True, 9.25), (False, 10)])
def test_a_team_is_mapped_back_through_the_refiners(safe, bound):
    _, (call,) = heard(Handing([(pair(0, 2), 9.25)], pair(0, 2)), refiners=[DroppingTwo(safe)])
    assert call.problem is PROBLEM
    assert (list(call.team), call.bound) == (WORTH_8_5, pytest.approx(bound))


def test_a_wrong_team_is_the_fault_of_the_search_and_is_checked_only_for_a_callback():
    search = Handing([(pair(2, 2), None)], WORTH_9)
    assert Pipeline(search).solve(PROBLEM).value == pytest.approx(9)
    with pytest.raises(PluginError, match=r"'handing' returned a wrong team.*2 times"):
        heard(search)


@pytest.mark.parametrize("search", ["milp", "enumeration", "local-search", Handing([], WORTH_9)])
@pytest.mark.parametrize("kind", [ValueError, StopIteration, SystemExit, KeyboardInterrupt])
def test_an_exception_in_the_callback_reaches_the_caller_as_it_is(search, kind):
    error = kind("mine")

    def fail(solution):
        raise error

    with pytest.raises(kind) as caught:
        Pipeline(search, on_best=fail).solve(PROBLEM)
    assert caught.value is error
    assert (error.__cause__, error.__context__) == (None, None)


def test_the_hunt_for_clashing_rules_is_not_heard():
    final, calls = heard("milp", PROBLEM.with_rules(Require(who="1"), Exclude(who="1")))
    assert (len(final.conflict), calls) == (2, [])


@pytest.mark.parametrize("analysis", [explain, lambda *a, **k: alternatives(*a, 3, **k)])
def test_the_changed_questions_of_an_analysis_are_not_heard(analysis):
    problem, calls = PROBLEM.with_rules(Exclude(who="3")), []
    analysis(problem, pipeline=Pipeline(on_best=calls.append))
    assert all(call.problem is problem for call in calls)
    assert calls[-1].value == pytest.approx(8.5)


def test_a_replan_is_not_heard():
    calls = []
    replan(
        PROBLEM, [("1", "T1", ["T2"]), ("2", "T2", ["T1"])], pipeline=Pipeline(on_best=calls.append)
    )
    assert calls == []


def test_a_pipeline_with_a_callback_can_be_pickled():
    assert pickle.loads(pickle.dumps(Pipeline(on_best=print))).on_best is print


def test_a_callback_must_be_callable():
    with pytest.raises(InputError, match="`on_best` is 3"):
        Pipeline(on_best=3)
