"""Lists of goals, against the brute force and under searches that fall short."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given

from tests.random_goals import WeakestTask, assert_best_on_every_goal, goal_problem, goal_specs
from tests.wide_problems import EVERY_KIND, fewer
from trgam_core import (
    GoalStrategy,
    InputError,
    Pipeline,
    PluginError,
    Problem,
    SearchResult,
    SearchStrategy,
    Threshold,
    solve,
)
from trgam_plugins import Milp

# The best total has Ada on Art and Bo on Chess, at 9 + 2. Nobody need score under 5.
SCORES = [[9, 5], [5, 2], [-1, -1]]


def two_tasks(goal, **counts):
    return Problem.from_scores(SCORES, helpers=0, helps=0, goal=goal, **counts)


@fewer(3)
@given(goal_specs(kinds=EVERY_KIND))
def test_random_lists_agree_with_the_brute_force(spec):
    assert_best_on_every_goal(spec, solve(goal_problem(spec)))


@pytest.mark.parametrize("scale", [1.3e-6, 1e9])
def test_they_do_so_at_any_scale(scale):
    @fewer(8)
    @given(goal_specs(scale=scale))
    def check(spec):
        assert_best_on_every_goal(spec, solve(goal_problem(spec)))

    check()


@pytest.mark.parametrize("goals", [["weakest", "total", "even-load"], ["total", "weakest"]])
def test_one_measure_is_held_while_the_other_is_maximized(goals):
    @fewer(12)
    @given(goal_specs(goals=goals, several=True))
    def check(spec):
        assert_best_on_every_goal(spec, solve(goal_problem(spec)))

    check()


def test_the_result_states_each_goal_and_the_profile():
    result = solve(two_tasks("worst-off")).to_dict()
    assert (result["status"], result["value"], result["bound"]) == ("optimal", 5, 5)
    assert result["goals"] == [
        {"name": "worst-off", "proven": True, "description": "the poorest score of any role is 5"},
        {"name": "total", "proven": True, "description": "the value is 5"},
    ]
    assert result["profile"] == [{"score": 5, "count": 2}]


def test_weakest_with_one_team_points_to_worst_off():
    solution = solve(two_tasks("weakest"))
    assert solution.value == 5.5
    assert "the same as total" in solution.notes[0]
    assert "worst-off" in solution.notes[0]


@pytest.mark.parametrize(
    ("goal", "words"),
    [
        ("fairest", "There is no goal 'fairest'. The choices are 'total', .* and 'even-load'"),
        (["fair", "total", "fair"], "'fair' is given twice. The choices are 'total'"),
        ([], "empty. The choices are"),
        (3, "A goal is a name or a GoalStrategy"),
    ],
)
def test_a_mistaken_list_is_explained(goal, words):
    with pytest.raises(InputError, match=words):
        two_tasks(goal)


def test_a_profile_of_too_many_scores_is_refused_for_worst_off():
    problem = Problem.from_scores([[score, score] for score in range(31)], goal="fair")
    with pytest.raises(InputError, match=r"up to 30 different scores.* has 31.*worst-off"):
        solve(problem)
    assert solve(Problem.from_scores([[score, score] for score in range(31)])).profile is None


def test_a_goal_keeps_the_tuned_path_by_what_it_declares():
    class Maximin(GoalStrategy):
        measure = "weakest"

    scores = [[1], [2], [3], [9]]
    problem = Problem.from_scores(scores, leads=2, helpers=0, helps=0, teams=2, goal=Maximin())
    assert (problem.shape.goal, solve(problem).value) == ("weakest", 5)


def test_a_stopped_run_has_its_best_team_and_says_which_goals_are_proven():
    lines = []
    pipeline = Pipeline(progress=lines.append, stop=lambda: "the goal total" in lines)
    # With a helper it is no plain assignment, and so is solved in stages.
    goals = ["most-people", "total", "fair"]
    counts = {"leads": [(1, 2), 1], "helpers": [0, (0, 1)], "helps": (0, 1)}
    solution = pipeline.solve(Problem.from_scores(SCORES, goal=goals, **counts))
    assert (solution.status, solution.stopped, len(solution.members)) == (
        "feasible",
        "interrupt",
        3,
    )
    assert [goal.proven for goal in solution.goals] == [True, False, False]
    assert solution.bound >= 6.5


def test_on_best_hears_only_of_teams_that_are_better_on_the_list():
    heard = []
    Pipeline(on_best=heard.append).solve(two_tasks(["most-people"], leads=[(1, 2), 1]))
    standings = [(len(solution.members), solution.value) for solution in heard]
    assert standings == sorted(set(standings))
    assert standings[-1] == (3, 6.5)


def test_a_search_is_refused_a_goal_whose_stages_it_cannot_handle():
    class Plain(SearchStrategy):
        def search(self, problem, context):
            return Milp().search(problem, context)

    words = "Goal 'weakest-task': The search 'plain' does not support .* the stages of a goal"
    with pytest.raises(InputError, match=words):
        Pipeline(Plain()).solve(two_tasks(WeakestTask()))
    # A threshold needs only bars, which every search understands.
    assert Pipeline(Plain()).solve(two_tasks("worst-off")).value == 5


def test_a_stage_without_a_proof_leaves_the_answer_unproven():
    class Modest(SearchStrategy):
        supported_features = Milp.supported_features

        def search(self, problem, context):
            return SearchResult(Milp().search(problem, context).team)

    solution = Pipeline(Modest()).solve(two_tasks("worst-off"))
    assert (solution.status, solution.value) == ("feasible", 5)
    assert not any(goal.proven for goal in solution.goals)


@pytest.mark.parametrize(
    ("stages", "words"),
    [
        (lambda team: [], "must yield a stage"),
        (lambda team: team.members(), "must `yield` each"),
        (lambda team: [team.each().leads()], "a stage is one number"),
        (lambda team: [team.members() >= 1], "neither an expression nor"),
        (lambda team: [Threshold([5], lambda level: team.members() >= level)], "lowest level"),
    ],
)
def test_a_broken_goal_is_named(stages, words):
    class Broken(GoalStrategy):
        def stages(self, team):
            return stages(team)

    with pytest.raises(PluginError, match=f"'broken'.*{words}"):
        solve(two_tasks(Broken()))


def test_a_minimized_stage_is_described_in_its_own_sign():
    class Cheapest(GoalStrategy):
        def stages(self, team):
            yield -team.members(by="Cost")

    solution = solve(two_tasks(Cheapest(), columns={"Cost": [5, 2, 1]}))
    assert solution.goals[0].description == "the total Cost of members is 3"


@pytest.mark.parametrize("bonuses", [[0, 0.3712345678, 1e9], [-1e13, 0, 1]])
@pytest.mark.parametrize("order", [[0, 1, 2], [1, 0, 2]])
def test_an_outlier_hides_no_rise_after_the_value(bonuses, order):
    class Bonus(GoalStrategy):
        def stages(self, team):
            yield team.members(by=np.take(bonuses, order))

    problem = Problem.from_scores([[1], [1], [0]], helpers=0, helps=0, goal=["total", Bonus()])
    solution = Pipeline(refiners=["dominance"]).solve(problem)  # a refiner makes it go in stages
    assert (solution.status, solution.team[0].candidate) == ("optimal", order.index(1))


@pytest.mark.parametrize("others", list(permutations([[1e13 + 2, 3], [5, None], [None, 7]])))
def test_a_team_that_just_misses_the_held_value_proves_nothing(others):
    # With the best total the weakest team has 4 or 6. With 0.5 less, it could have 5e12.
    goals = ["total", "weakest"]
    problem = Problem.from_scores([[2e13, 1e13], *others], helpers=0, helps=0, teams=2, goal=goals)
    total, weakest = solve(problem).goals
    assert total.proven
    assert not weakest.proven or weakest.description == "the weakest team's value is 6"
