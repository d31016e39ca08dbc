"""The built-in goals keep the contract, and goals that are wrong on purpose do not."""

from dataclasses import replace

import numpy as np
import pytest

import trgam_plugins
from trgam_core import GoalStrategy, InputError, Pipeline, PluginError, Threshold, testing
from trgam_core.strategies.features import FEATURES
from trgam_core.testing.goal_samples import GOAL_SAMPLE_NAMES, allowed_teams, goal_sample
from trgam_core.testing.samples import STAFF_COLUMNS


def role_scores(members):
    return [member.score(task) for member in members for task in member.lead_tasks + member.helps]


def profile(members, problem):
    """How many roles have each score of the table, from the poorest to the best."""
    scores = np.unique(problem.scores[~np.isnan(problem.scores)])
    return np.array([role_scores(members).count(score) for score in scores])


MEANINGS = {
    "Total": lambda members, problem: [],
    "Weakest": lambda members, problem: [],
    "MostPeople": lambda members, problem: len(members),
    "MostPlaces": lambda members, problem: len(role_scores(members)),
    "WorstOff": lambda members, problem: min(role_scores(members)),
    "Fair": lambda members, problem: -profile(members, problem),
    "FirstChoices": lambda members, problem: profile(members, problem)[::-1],
    "EvenLoad": lambda members, problem: -max(len(role_scores([member])) for member in members),
}


class TestBuiltInGoals(testing.GoalContract):
    @pytest.fixture(params=trgam_plugins.goals.__all__)
    def goal(self, request):
        return getattr(trgam_plugins, request.param)()

    @pytest.fixture
    def meaning(self, goal):
        return MEANINGS[type(goal).__name__]


def goal_with(stages=lambda team: [team.members()], describe=lambda reached: ""):
    class Wrong(GoalStrategy):
        def stages(self, team):
            return stages(team)

        def describe(self, team, reached):
            return describe(reached)

    return Wrong()


def judge(goal, meaning=None, sample="a range of leads"):
    suite = testing.GoalContract()
    suite.test_judges_every_team_as_meant_and_the_best_is_found(
        goal, STAFF_COLUMNS, meaning, sample
    )


def test_the_samples_have_every_feature_and_a_choice_of_teams():
    problems = [goal_sample(name, goal_with(), {}) for name in GOAL_SAMPLE_NAMES]
    assert set().union(*(problem.features for problem in problems)) == set(FEATURES)
    assert all(len(allowed_teams(name)) > 5 for name in GOAL_SAMPLE_NAMES)


def test_a_goal_without_a_docstring_fails():
    with pytest.raises(AssertionError, match="docstring"):
        testing.GoalContract().test_describes_itself(goal_with())


@pytest.mark.parametrize(
    ("stages", "message"),
    [
        (lambda team: [], "must yield a stage"),
        (lambda team: team.members(), "must `yield`"),
        (lambda team: [team.members() >= 2], "'wrong'"),
        (lambda team: [team.each().works_on()], "a stage is one number"),
        (lambda team: [team.members(by="Age")], "refuses every sample.*`columns`.*Age"),
    ],
)
def test_a_goal_that_states_no_stages_fails(stages, message):
    with pytest.raises((AssertionError, PluginError), match=message):
        testing.GoalContract().test_states_its_stages(goal_with(stages), STAFF_COLUMNS)


def test_a_short_column_is_named():
    with pytest.raises(AssertionError, match="'Age' needs 5 cells"):
        testing.GoalContract().test_states_its_stages(goal_with(), {"Age": [30, 40]})


@pytest.mark.parametrize(
    ("levels", "reaches", "message"),
    [
        ([2, 3, 4], lambda members, level: members <= level, "no easier at a higher level"),
        ([0, 3, 4], lambda members, level: not level or members == level, "4 is met and 3 is"),
        ([3, 4], lambda members, level: members >= level, "lowest level, but 3 is missed"),
    ],
)
def test_a_wrong_threshold_fails(levels, reaches, message):
    def stages(team):
        yield Threshold(levels, lambda level: reaches(team.members(), level))

    with pytest.raises(AssertionError, match=message):
        judge(goal_with(stages))


@pytest.mark.parametrize(
    ("describe", "message"),
    [
        (lambda reached: reached[0], "must return text"),
        (lambda reached: f"{1 / (reached[0] - 2)}", "ZeroDivisionError"),  # not at the best team
        (lambda reached: "Many people.", "full stop"),
        (lambda reached: " ", "white space"),
    ],
)
def test_a_wrong_description_fails(describe, message):
    with pytest.raises((AssertionError, PluginError), match=message):
        judge(goal_with(describe=describe))


@pytest.mark.parametrize("meant", [lambda size: -size, lambda size: [size, size]])
def test_stages_that_differ_from_the_meaning_fail(meant):
    with pytest.raises(AssertionError, match="but `meaning` gives"):
        judge(goal_with(), lambda members, problem: meant(len(members)))


def test_a_goal_that_is_wrong_only_where_lower_is_better_fails_there():
    def meaning(members, problem):
        return sum(member.score("T1") for member in members if "T1" in member.lead_tasks)

    goal = goal_with(lambda team: [team.leads("T1", by=abs(team.scores("T1")))])
    judge(goal, meaning)
    with pytest.raises(AssertionError, match="but `meaning` gives"):
        judge(goal, meaning, "lower is better")


@pytest.mark.parametrize(("status", "message"), [("optimal", "loses to"), ("feasible", "proven")])
def test_an_answer_that_is_beaten_or_unproven_fails(status, message, monkeypatch):
    by_value = Pipeline().solve(goal_sample("a range of leads", trgam_plugins.Total(), {}))
    monkeypatch.setattr(Pipeline, "solve", lambda *_: replace(by_value, status=status))
    with pytest.raises(AssertionError, match=message):
        judge(goal_with(lambda team: [-team.members()]))


def test_a_sample_that_the_goal_refuses_is_skipped():
    def stages(team):
        if len(team.each_team()) == 1:
            raise InputError("It needs several teams.")
        yield team.members()

    testing.GoalContract().test_states_its_stages(goal_with(stages), STAFF_COLUMNS)
    with pytest.raises(pytest.skip.Exception, match="It needs several teams"):
        judge(goal_with(stages))


@pytest.mark.parametrize(
    ("numbers", "message"),
    [
        ({"by_load": [-1, -1, -3]}, "`by_load` gives the level -1, but `reaches` gives -2"),
        ({"by_load": [-1, -3, -3]}, "`by_load` gives the level -3, but `reaches` gives -2"),
        ({"by_role": -np.ones((3, 3))}, "`by_role` gives the level -1, but `reaches` gives -[23]"),
    ],
)
def test_numbers_that_disagree_with_the_threshold_fail(numbers, message):
    def stages(team):
        yield Threshold([-1, -2, -3], lambda level: team.each().works_on() <= -level, **numbers)

    with pytest.raises(AssertionError, match=message):
        judge(goal_with(stages), sample="several leads each")
