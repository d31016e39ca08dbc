"""Leasts, greatests, absolute values, sums over members and over pairs, and `each_team`."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import coo_array, csr_matrix

from tests import brute_force
from tests.core.model.test_rows_and_circuit import (
    by_brute_force,
    by_check,
    by_circuit,
    by_rows,
    cost,
    leading,
    pool_with,
    seats,
    some_teams,
    stating,
)
from tests.nonlinear_problems import SCALES, nonlinear_spec, rescaled
from tests.plugins.searches.efforts import BudgetedMilp
from tests.random_problems import assert_exact, to_problem, to_roles
from tests.wide_problems import fewer
from trgam_core import InputError, Pipeline, PluginError, Problem, Role, Wish
from trgam_core.analysis.like_teams import renamed_towards
from trgam_core.model.appraisal import wish_results

SEEDS = st.integers(0, 2**32)
NAN = np.nan
# The pairs have 0-1: 3, 0-2: 5, 0-3: 0, 1-2: -1, 1-3: 0 and 2-3: 0.5.
LIKING = np.array([[9, 4, NAN, NAN], [2, np.inf, -1, 1], [5, -1, 9, 1], [NAN, -1, 0, 9]])


def rewarding(amount, **scope):
    return stating(lambda team: team.reward(amount(team)), **scope)


def in_twos(*candidates):
    """The first two lead the tasks of one team, the next two those of another, and so on."""
    return [Role(row, place % 2, team=place // 2) for place, row in enumerate(candidates)]


def plan(team):
    return team.leads("T1", by="Cost")


def build(team):
    return team.leads("T2", by="Cost")


@fewer(3)
@given(SEEDS, st.booleans())
def test_the_rows_and_each_move_of_the_circuit_agree_with_the_brute_force(seed, several):
    spec = nonlinear_spec(seed, several)
    problem = to_problem(spec)
    evaluator = problem.move_evaluator()
    weights = np.zeros(len(evaluator.misses))
    old = np.empty((2, 0), int)
    for team in some_teams(spec):
        expected = by_brute_force(spec, team)
        assert by_rows(problem, to_roles(team)) == expected
        assert by_circuit(problem, to_roles(team)) == expected

        new = seats(problem, to_roles(team))
        signs = np.repeat([-1.0, 1.0], [old.shape[1], new.shape[1]])
        before = evaluator.value
        starts = np.array([0, len(signs)])
        [gain], _ = evaluator.preview(starts, *np.hstack([old, new]), signs, weights)
        evaluator.commit(np.array([True]))
        assert (None if evaluator.misses.any() else before + gain) == expected
        old = new


@fewer(4)
@given(SEEDS, st.booleans(), st.sampled_from([(1, 1), *SCALES]))
def test_the_best_team_is_proven_at_any_scale(seed, several, scale):
    spec = rescaled(nonlinear_spec(seed, several), *scale)
    assert_exact(spec, Pipeline().solve(to_problem(spec)))


@fewer(8)
@given(SEEDS, st.sampled_from([(1, 1), *SCALES]))
def test_the_merged_bound_and_set_partitioning_claim_no_more_than_is_true(seed, scale):
    spec = rescaled(nonlinear_spec(seed, several=True), *scale)
    search = BudgetedMilp(work=1e4, short_work=2e3, listed_teams=10**5)
    solution = Pipeline(search).solve(to_problem(spec))
    best = brute_force.best_value(spec)
    if solution.status in ("optimal", "infeasible"):
        assert_exact(spec, solution)
    elif best is not None:
        assert solution.bound >= best - 1e-9 * abs(best)


@pytest.mark.parametrize("use", [by_rows, by_circuit, by_check])
class TestByHand:
    """The four candidates cost 4, 3, 2 and 1."""

    @pytest.mark.parametrize("sign", [1, -1])
    @pytest.mark.parametrize(
        ("amount", "expected"),
        [
            (lambda team: team.least([plan(team), build(team), 2.5]), [2.5, 1, 1]),
            (lambda team: team.greatest([plan(team), build(team), 2.5]), [4, 4, 2.5]),
            (lambda team: abs(plan(team) - build(team)), [1, 3, 1]),
            (lambda team: team.least([7, 5]) + team.greatest([plan(team)]), [9, 6, 7]),
            (lambda team: team.sum_over_members(abs(team.each().number("Cost") - 2)), [3, 3, 1]),
            (
                lambda team: team.sum_over_members(team.least([team.each().leads(by="Cost"), 3])),
                [6, 4, 3],
            ),
            (
                lambda team: team.sum_over_members(abs(team.each().number("Cost") - plan(team))),
                [1, 3, 1],
            ),
            (lambda team: team.sum_over_pairs(LIKING), [3, 0, 0.5]),
        ],
    )
    def test_an_amount_is_earned_or_paid(self, use, sign, amount, expected):
        problem = pool_with(rewarding(lambda team: sign * amount(team)))
        teams = leading(0, 1), leading(3, 0), leading(2, 3)
        assert [sign * use(problem, team) for team in teams] == pytest.approx(expected, abs=1e-6)

    @pytest.mark.parametrize(("within", "expected"), [("team", 5 + 0), ("all", 7.5), ("task", 0)])
    def test_pairs_are_those_within_the_scope(self, use, within, expected):
        rule = rewarding(lambda team: team.sum_over_pairs(LIKING), within=within)
        assert use(pool_with(rule, teams=2), in_twos(0, 2, 1, 3)) == pytest.approx(expected)

    def test_a_member_of_one_team_is_not_taken_to_be_absent_from_the_others(self, use):
        def dearer_than_the_other_team(team):
            first, second = team.each_team()
            return first.each().number("Cost") >= cost(second)

        rule = stating(dearer_than_the_other_team, within="all")
        problem = pool_with(rule, costs=[4, 3, 2, 1], teams=2)
        assert use(problem, in_twos(0, 1, 2, 3)) == 0
        assert use(problem, in_twos(0, 2, 1, 3)) is None

    def test_a_sum_over_named_partners_counts_those_who_name_them(self, use):
        def with_friends(team):
            _, friend = team.pairs("With")
            return team.sum_over_members(friend.is_member() + 10)

        columns = {"With": ["2; 3", "", "1"]}
        rules = [rewarding(with_friends)]
        problem = Problem.from_scores(
            np.zeros((3, 2)), helpers=0, helps=0, columns=columns, rules=rules
        )
        assert use(problem, leading(0, 1)) == pytest.approx(21)
        assert use(problem, leading(1, 2)) == pytest.approx(10)

    def test_rounding_inside_an_absolute_value_is_forgiven(self, use):
        problem = pool_with(stating(lambda team: abs(cost(team) - 0.3) <= 0), costs=[0.1, 0.2, 0.3])
        assert use(problem, leading(0, 1)) == 0
        assert use(problem, leading(0, 2)) is None

    @pytest.mark.parametrize(
        "state",
        [
            lambda team: abs(team.each().number("Cost") - 0.3) <= 0.1,
            lambda team: team.members() * 0.0 + 0.1 >= team.each().number("Cost") - 0.3,
            lambda team: team.members(team.candidates.named("3")) + 0.4 - 0.3 <= 0.1,
        ],
    )
    def test_rounding_in_constants_is_forgiven(self, use, state):
        problem = pool_with(stating(state), costs=[0.4, 0.2, 0.5])
        assert use(problem, leading(0, 1)) == 0
        assert use(problem, leading(0, 2)) is None


@pytest.mark.parametrize("unit", [1e-7, 1, 1e9])
@pytest.mark.parametrize("use", [by_circuit, by_check])
def test_a_negated_limit_is_strict_in_any_unit(use, unit):
    problem = pool_with(stating(lambda team: ~(unit * cost(team) <= 5 * unit)))
    assert use(problem, leading(0, 3)) is None
    assert use(problem, leading(0, 2)) == 0


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
@pytest.mark.parametrize(
    "state",
    [
        lambda team, a, b: team.reward(team.least([a, b])),
        lambda team, a, b: team.greatest([a, b]) <= a / 2,
    ],
)
def test_the_convex_direction_takes_one_whole_variable(state, unit):
    problem = pool_with(stating(lambda team: state(team, unit * plan(team), unit * build(team))))
    auxiliaries = problem.rule_rows.auxiliaries
    assert auxiliaries.upper.tolist() == [3]  # from a cost of 1 to one of 4
    assert auxiliaries.is_whole.all()


def test_a_sum_of_leasts_of_members_own_roles_takes_one_variable_each():
    rule = rewarding(lambda team: team.sum_over_members(team.least([team.each().works_on(), 1])))
    assert len(pool_with(rule).rule_rows.auxiliaries) == 4


def test_the_rows_grow_with_the_pairs_that_are_given():
    matrix = coo_array(([2.0, 2.0], ([7, 900], [900, 7])), shape=(1000, 1000))
    problem = pool_with(rewarding(lambda team: team.sum_over_pairs(matrix)), np.ones(1000), teams=3)
    assert len(problem.rule_rows.auxiliaries) == 2 * 3
    assert set(problem.rule_rows.candidate) == {7, 900}


@pytest.mark.parametrize("form", [np.ndarray.tolist, coo_array, csr_matrix])
def test_every_form_of_a_matrix_means_the_same(form):
    problem = pool_with(rewarding(lambda team: team.sum_over_pairs(form(LIKING))))
    pairs = (0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)
    assert [problem.value(leading(*pair)) for pair in pairs] == [3, 5, 0, -1, 0, 0.5]


@pytest.mark.parametrize("matrix", [np.eye(4), np.full((4, 4), NAN), csr_matrix((4, 4))])
def test_a_matrix_without_pairs_adds_nothing(matrix):
    problem = pool_with(rewarding(lambda team: team.sum_over_pairs(matrix)))
    assert by_circuit(problem, leading(0, 1)) == 0


def test_a_move_that_adds_nothing_to_a_sum_over_all_teams_still_bears_on_it():
    rule = rewarding(lambda team: team.sum_over_pairs(LIKING), within="all")
    problem = pool_with(rule, teams=2)
    # Into two empty teams, candidate 0 joins the first or candidate 1 the second.
    gains, is_shared = problem.move_evaluator().preview(
        np.arange(3), np.array([0, 1]), np.array([4, 9]), np.ones(2), np.empty(0)
    )
    assert gains.tolist() == [0, 0]
    assert is_shared.all()


def test_a_swap_touches_one_gate_for_each_of_its_teams():
    rule = rewarding(lambda team: team.sum_over_pairs(np.arange(1600).reshape(40, 40) ** 2))
    problem = pool_with(rule, np.ones(40), teams=2)
    evaluator = problem.move_evaluator()
    evaluator.reset(*seats(problem, in_twos(0, 1, 2, 3)))
    swap = np.array([1, 1, 2, 2]), np.array([4, 9, 9, 4]), np.array([-1.0, 1, -1, 1])
    evaluator.preview(np.array([0, 4]), *swap, np.empty(0))
    assert evaluator.work == 2 * 2 * 2  # and one for its reward, at two depths


def test_teams_that_a_rule_tells_apart_are_not_renamed():
    def first_is_dearer(team):
        first, second = team.each_team()
        return cost(first) >= cost(second)

    problem = pool_with(stating(first_is_dearer, within="all"), teams=2)
    team = in_twos(0, 1, 2, 3)
    assert list(renamed_towards(problem, team, old=in_twos(2, 3, 0, 1))) == team


def test_a_broken_wish_names_the_teams_that_it_compares():
    def even(team):
        first, second = team.each_team()
        return abs(cost(first) - cost(second)) <= 1

    problem = pool_with(Wish(stating(even, within="all"), penalty_per_unit=2), teams=["A", "B"])
    [wish] = wish_results(problem, in_twos(0, 1, 2, 3))
    [breach] = wish.breaches
    assert wish.value == -6
    assert breach.who == ("1", "2", "3", "4")
    assert breach.reasons == (
        "the absolute value of (the total Cost of members in team A - the total Cost of members "
        "in team B) is 4, and must be at most 1",
    )


@pytest.mark.parametrize(
    ("amount", "error", "words"),
    [
        (lambda team: team.least([]), PluginError, "team.least needs at least one"),
        (lambda team: team.greatest(cost(team)), PluginError, "team.greatest takes a list"),
        (lambda team: team.least([cost(team), NAN]), PluginError, "nor a finite number"),
        (lambda team: team.sum_over_members(cost(team)), PluginError, "from team.each"),
        (lambda team: team.sum_over_pairs(np.ones((4, 3))), InputError, r"the shape \(4, 3\)"),
        (lambda team: team.sum_over_pairs([["a"] * 4] * 4), InputError, "a number or NaN"),
        (lambda team: team.sum_over_pairs(LIKING[::-1]), InputError, r"infinite at \[2, 1\]"),
        (
            lambda team: sum(one.each().works_on() for one in team.each_team()),
            PluginError,
            "cannot mix two different uses",
        ),
    ],
)
def test_a_mistake_is_named(amount, error, words):
    with pytest.raises(error, match=words):
        pool_with(rewarding(amount, within="all"), teams=2)
