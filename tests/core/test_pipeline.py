import pytest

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
)
from trgam_core.common import clock
from trgam_plugins import Exclude, Require

PROBLEM = Problem.from_scores([[10, 0], [10, 0], [0, 10], [0, 10], [9, 9], [9, 9]])
WEAK = [Role(0, 0, (1,)), Role(2, 1, (0,))]


class Canned(SearchStrategy):
    def __init__(self, result):
        self.result = result

    def search(self, problem, context):
        return self.result() if callable(self.result) else self.result


class Keeping(Refiner):
    def __init__(self, keep, safe):
        self.refinement = Refinement(keep, safe)

    def refine(self, problem):
        return self.refinement


@pytest.mark.parametrize(
    ("result", "status", "value"),
    [
        (SearchResult(WEAK), "feasible", 7),
        (SearchResult(None), "unknown", None),
    ],
)
def test_without_a_proof_the_status_says_so_and_there_is_a_bound(result, status, value):
    solution = Pipeline(Canned(result)).solve(PROBLEM)
    assert (solution.status, solution.value, solution.bound) == (status, value, 10)
    assert solution.pipeline.search == "canned"


@pytest.mark.parametrize(
    ("result", "message"),
    [
        (SearchResult(WEAK[:1]), "T2 has 0 leads"),
        (SearchResult([]), "T1 has 0 leads"),
        (SearchResult([Role(0, 0, (1,)), Role(0, 1, (0,))]), "on the team 2 times"),
        (SearchResult([Role(0, 0, (0,)), Role(2, 1, (1,))]), "both leads and helps"),
        (SearchResult([Role(-1, 0, (1,)), Role(2, 1, (0,))]), "candidate index -1"),
        (SearchResult([Role(1, 0, (1,)), Role(2, 1, (0,))]), "'exclude .* is broken"),
        (SearchResult(WEAK, bound=6), "below its own team"),
        (WEAK, "not a SearchResult"),
        (lambda: {}["oops"], "KeyError"),
    ],
)
def test_a_search_that_goes_wrong_is_named(result, message):
    with pytest.raises(PluginError, match=f"The search 'canned'.*{message}"):
        Pipeline(Canned(result)).solve(PROBLEM.with_rules(Exclude(who="2")))


@pytest.mark.parametrize(
    ("keep", "safe", "status", "value"),
    [
        ([4, 5], True, "optimal", 9),
        ([0, 2, 3], False, "feasible", 7),
        ([0], False, "unknown", None),
        ([], False, "unknown", None),
        (range(6), False, "optimal", 9),
    ],
)
def test_a_proof_needs_the_whole_pool_or_a_safe_refiner(keep, safe, status, value):
    solution = Pipeline(refiners=[Keeping(keep, safe)]).solve(PROBLEM)
    assert (solution.status, solution.value) == (status, value)
    assert solution.bound >= 9


def test_rules_about_people_whom_a_refiner_dropped_still_hold():
    pipeline = Pipeline(refiners=[Keeping([1, 3, 4, 5], False), Keeping([0, 2, 3], False)])
    assert {m.name for m in pipeline.solve(PROBLEM.with_rules(Require(who="2"))).members} >= {"2"}
    assert pipeline.solve(PROBLEM.with_rules(Require(who="1"))).status == "unknown"


def test_a_refiner_that_keeps_strangers_is_named():
    with pytest.raises(PluginError, match="'keeping' must keep row numbers"):
        Pipeline(refiners=[Keeping([0, 9], True)]).solve(PROBLEM)


def test_a_setting_without_effect_gets_a_note():
    solution = Pipeline(solver="min-cost-flow", seed=1).solve(PROBLEM)
    assert solution.pipeline.solver is None
    assert [note.split("use the ")[1].split()[0] for note in solution.notes] == ["solver", "seed"]
    assert not Pipeline("enumeration", solver="min-cost-flow").solve(PROBLEM).notes


@pytest.mark.parametrize(
    ("settings", "stopped"),
    [({"time_limit": 0}, "time-limit"), ({"stop": lambda: True}, "interrupt")],
)
def test_a_stop_is_reported_and_still_gives_a_team(settings, stopped, monkeypatch):
    monkeypatch.setattr(clock, "GRACE_SECONDS", 60)  # so that a slow machine cannot matter
    solution = Pipeline(**settings).solve(PROBLEM)
    assert (solution.status, solution.stopped) == ("feasible", stopped)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"search": "mlip"}, "Did you mean 'milp'"),
        ({"solver": "simplex"}, "'hungarian' and 'min-cost-flow'"),
        ({"refiners": [3]}, "a name or a Refiner"),
        ({"time_limit": -1}, "number of seconds"),
        ({"seed": 1.5}, "whole number"),
    ],
)
def test_wrong_settings_are_refused_at_once(settings, message):
    with pytest.raises(InputError, match=message):
        Pipeline(**settings)
