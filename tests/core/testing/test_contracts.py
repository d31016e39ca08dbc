"""Each suite fails a plugin that is wrong on purpose."""

import random
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from tests import brute_force
from tests.random_problems import from_roles, random_spec, to_problem
from tests.wide_problems import wide_spec
from trgam_core import PluginError, Refinement, Rule, SearchResult
from trgam_core import testing as suites
from trgam_core.strategies.features import FEATURES
from trgam_core.testing import listing, samples
from trgam_plugins import (
    Apart,
    Bonus,
    Budget,
    BusyMember,
    Enumeration,
    Hungarian,
    IdleMember,
    TopPerTask,
)


def altered(kind, **methods):
    return type("Wrong", (kind,), methods)()


def rounding(self, values):
    return Hungarian.solve(self, np.round(values, 6))


def big_penalty(self, values):
    return Hungarian.solve(self, np.maximum(values, -1e9))


@pytest.mark.parametrize(
    ("solve", "test", "arguments"),
    [
        (lambda self, values: range(len(values)), "test_finds_the_best_assignment", [(3, 3), 0]),
        (lambda self, values: None, "test_finds_the_best_assignment", [(3, 3), 0]),
        (rounding, "test_is_exact_at_any_scale", [1e-12, 0]),
        (big_penalty, "test_prefers_any_loss_to_a_forbidden_cell", []),
        (big_penalty, "test_returns_none_if_the_rows_cannot_all_be_placed", []),
    ],
)
def test_a_wrong_solver_fails(solve, test, arguments):
    with pytest.raises((AssertionError, PluginError)):
        getattr(suites.SolverContract(), test)(altered(Hungarian, solve=solve), *arguments)


def without_gates(self, problem):
    member = np.repeat(np.arange(len(problem.loads)), problem.loads)
    derived = replace(problem, values=problem.values[member], loads=np.ones_like(member))
    return derived, lambda cells: [(member[row], column) for row, column in cells]


def in_place(self, problem):
    problem.values[:] += 1
    return IdleMember.standardize(self, problem)


def worst_first(self, problem):
    values = np.where(np.isinf(problem.values), -np.inf, -problem.values)
    return IdleMember.standardize(self, replace(problem, values=values))


@pytest.mark.parametrize(
    ("case", "test"),
    [
        (altered(BusyMember, standardize=without_gates), "test_keeps_the_best_answer"),
        (altered(IdleMember, standardize=worst_first), "test_keeps_the_best_answer"),
        (altered(IdleMember, applies=lambda self, given: False), "test_keeps_the_best_answer"),
        (altered(IdleMember, applies=lambda self, given: True), "test_removes_the_irregularity"),
        (altered(IdleMember, standardize=in_place), "test_leaves_the_given_problem_unchanged"),
    ],
)
def test_a_wrong_case_fails(case, test):
    with pytest.raises(AssertionError):
        getattr(suites.CaseContract(), test)(case, samples.helper_problems())


def called_safe(self, problem):
    return replace(TopPerTask.refine(self, problem), safe=True)


def by_chance(self, problem):
    return Refinement(random.sample(range(6), 4))


@pytest.mark.parametrize(
    ("refine", "test", "arguments"),
    [
        (called_safe, "test_is_safe_only_if_a_best_team_survives", ["all-rounders"]),
        (called_safe, "test_is_safe_only_if_a_best_team_survives", ["a weak member required"]),
        (lambda self, problem: Refinement([0]), "test_leaves_enough_people_for_a_plain_team", []),
        (by_chance, "test_keeps_the_same_people_each_time", []),
    ],
)
def test_a_wrong_refiner_fails(refine, test, arguments):
    with pytest.raises(AssertionError):
        getattr(suites.RefinerContract(), test)(altered(TopPerTask, refine=refine), *arguments)


def last_team(**claims):
    return lambda self, problem, context: SearchResult(listing.every_team(problem)[-1], **claims)


def deaf(self, problem, context):
    for _ in range(500):
        context.should_stop()
    return SearchResult(None)


def unseeded(self, problem, context):
    return SearchResult(random.choice(listing.every_team(problem)))


CLAIMS = "test_keeps_the_rules_and_claims_only_what_is_true"


@pytest.mark.parametrize(
    ("search", "test", "arguments"),
    [
        (last_team(proven=True), CLAIMS, ["one helper each"]),
        (last_team(bound=7), CLAIMS, ["one helper each"]),
        (last_team(), CLAIMS, ["rules that clash"]),
        (lambda self, problem, context: SearchResult(None, proven=True), CLAIMS, ["ties"]),
        (deaf, "test_finds_a_team_for_a_plain_problem", []),
        (deaf, "test_stays_honest_when_it_is_stopped", [3]),
        (last_team(), "test_asks_whether_to_stop", []),
        (unseeded, "test_gives_the_same_team_for_the_same_seed", ["busy members"]),
    ],
)
def test_a_wrong_search_fails(search, test, arguments):
    with pytest.raises((AssertionError, PluginError)):
        getattr(suites.SearchContract(), test)(altered(Enumeration, search=search), *arguments)


def blind_to_wishes(self, problem, context):
    best = max(listing.every_team(problem), key=replace(problem, rules=()).value)
    return SearchResult(best, proven=True)


WIDE = "test_is_true_on_the_features_that_it_declares_and_is_refused_the_rest"


def test_a_search_is_held_to_the_features_that_it_declares():
    test = getattr(suites.SearchContract(), WIDE)
    test(altered(Enumeration, search=blind_to_wishes), "a reward")
    with pytest.raises(AssertionError, match="a listing of teams gives"):
        test(
            altered(Enumeration, search=blind_to_wishes, supported_features={"wishes"}), "a reward"
        )


def test_a_refiner_is_held_to_the_features_that_it_declares():
    def leads_only(self, problem):
        return Refinement([0, 1], safe=True)

    test = suites.RefinerContract().test_is_safe_only_if_a_best_team_survives
    test(altered(TopPerTask, refine=leads_only), "more helpers than leads")
    for name in ("more helpers than leads", "nobody left out"):
        with pytest.raises(AssertionError):
            test(altered(TopPerTask, refine=leads_only, supported_features=FEATURES), name)


def test_a_misspelt_feature_fails():
    search = altered(Enumeration, supported_features={"wish"})
    with pytest.raises(AssertionError, match="'wish'"):
        suites.SearchContract().test_declares_only_features_that_exist(search)


def test_each_feature_has_a_sample_of_its_own_with_a_team():
    wide = list(map(samples.sample, samples.WIDE_SAMPLE_NAMES))
    assert all(best is not None for _, best in wide)
    alone = {problem.features for problem, _ in wide}
    assert all({name} in alone for name in FEATURES if name != "optional-tasks")
    assert {"optional-tasks", "auxiliaries"} in alone


class Fickle(Rule):
    def allows(self, members):
        return random.random() < 0.5


@pytest.mark.parametrize(
    ("rule", "meaning", "words"),
    [
        (Budget(column="Cost", max=1000), None, "No team of the test problem breaks"),
        (Budget(column="Cost", max=1), None, "No team of the test problem keeps"),
        (Fickle(), None, "verdicts change"),
        (Apart(who=["1", "2"]), lambda members: True, "The rule rejects"),
        (Apart(who=["1", "2"]), lambda members: False, "The rule allows"),
    ],
)
def test_a_wrong_or_untested_rule_fails(rule, meaning, words):
    with pytest.raises(AssertionError, match=words):
        suites.RuleContract().test_splits_the_teams_as_meant(rule, samples.staff(), meaning)


def test_a_reward_must_have_the_amount_that_is_meant():
    def costs(members):
        return sum(float(member.attribute("Cost")) for member in members)

    check = suites.RuleContract().test_rewards_what_is_meant
    check(Bonus(column="Cost"), samples.staff(), costs)
    with pytest.raises(AssertionError, match="The rule adds"):
        check(Bonus(column="Cost", factor=2), samples.staff(), costs)


def test_a_search_that_misreads_a_rule_fails_the_rule_suite(monkeypatch):
    monkeypatch.setattr(Enumeration, "search", lambda *_: SearchResult(None, proven=True))
    test = suites.RuleContract().test_exact_searches_agree_with_a_listing_of_teams
    with pytest.raises(AssertionError, match="a listing of teams gives"):
        test(Apart(who=["1", "2"]), samples.staff(), "enumeration")


@pytest.mark.parametrize("seed", range(15))
def test_the_listing_is_that_of_the_brute_force(seed):
    spec = random_spec(seed)
    assert sorted(listing.every_team(to_problem(spec))) == sorted(brute_force.teams(spec))


@pytest.mark.parametrize("seed", range(30))
def test_the_listing_is_that_of_the_brute_force_in_any_shape(seed):
    spec = wide_spec(seed, several=seed % 2)
    listed = map(from_roles, listing.every_team(to_problem(spec)))
    assert sorted(map(sorted, map(brute_force.places, listed))) == sorted(
        map(sorted, map(brute_force.places, brute_force.teams(spec)))
    )


def test_the_product_imports_neither_pytest_nor_a_solvers_library_until_needed():
    check = "import sys, trgam_plugins; print({'pytest', 'scipy', 'networkx'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", check], text=True).strip() == "set()"
