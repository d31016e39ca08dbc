"""Every analysis judges by the whole list of goals, as the brute force does."""

import random
from dataclasses import replace
from functools import cache
from itertools import count, islice

import pytest

from tests import brute_force
from tests.brute_force.goals import Judge
from tests.random_goals import WeakestTask, goal_problem, goal_spec
from tests.random_problems import to_roles
from trgam_core import (
    GoalStrategy,
    Pipeline,
    Problem,
    Role,
    Rule,
    alternatives,
    evaluate,
    explain,
    replan,
    sensitivity,
    solve,
)
from trgam_core.analysis.like_teams import renamed_towards
from trgam_core.analysis.next_best import places_everyone
from trgam_core.analysis.scenarios import Answer, Scenarios
from trgam_core.analysis.turns import Turns

SEEDS = range(5)
MOST_TEAMS = 400
LEADS_ONLY = {"helpers": 0, "helps": 0}
# The total is best with 1 on T1 and 2 on T2, and the poorest score the other way round.
CROSSED = [[10, 5], [5, 2]]


class Case:
    """A random problem, with all its teams and their standings by the brute force."""

    def __init__(self, seed):
        self.spec = goal_spec(seed)
        self.teams = list(islice(brute_force.teams(self.spec), MOST_TEAMS + 1))
        self.problem = goal_problem(self.spec)
        self.standing = Judge(self.spec).standing
        self.best = max(map(self.standing, self.teams), default=None)

    def outcome(self, standing, against=None):
        """The goals on which a standing loses and wins against the best, or another."""
        names = brute_force.goal_names(self.spec)
        for name, own, other in zip(names, standing, against or self.best, strict=True):
            if own != other:
                return (name, None) if own < other else (None, name)
        return None, None

    def check(self, other, rivals, standing=None, against=None):
        """Fail unless an answer is the best of these teams, and names the deciding goal."""
        standing = standing or self.standing
        expected = max(map(standing, rivals), default=None)
        assert other.proven
        if expected is None:
            assert (other.members, other.loses_on, other.wins_on) == ((), None, None)
        else:
            assert standing(self.team_of(other)) == expected
            assert (other.loses_on, other.wins_on) == self.outcome(expected, against)

    def team_of(self, answer):
        tasks = self.problem.task_index
        names = self.problem.shape.teams
        return tuple(
            (
                int(member.name) - 1,
                tuple(map(tasks, member.lead_tasks)),
                tuple(map(tasks, member.helps)),
                names.index(member.team) if member.team else 0,
            )
            for member in answer.members
        )


@cache
def case_of(seed):
    """The first case in a run of seeds that has teams to compare, and is quick."""
    return next(case for case in map(Case, count(100 * seed)) if 1 < len(case.teams) <= MOST_TEAMS)


def people(team):
    return {member[0] for member in team}


@pytest.mark.parametrize("seed", SEEDS)
def test_reasons(seed):
    case = case_of(seed)
    explanation = explain(case.problem, why_not="1")
    case.check(explanation.why_not[0], [team for team in case.teams if 0 in people(team)])
    for absence in explanation.absences:
        absent = int(absence.name) - 1
        if not case.spec.get("everyone"):
            case.check(absence, [team for team in case.teams if absent not in people(team)])
    rules = case.spec.get("rules", [])
    for index, cost in enumerate(explanation.rule_costs):
        lifted = {**case.spec, "rules": rules[:index] + rules[index + 1 :]}
        case.check(cost, brute_force.teams(lifted), Judge(lifted).standing)


@pytest.mark.parametrize("seed", SEEDS)
def test_alternatives(seed):
    case = case_of(seed)
    solution = alternatives(case.problem, 2)
    seen = [people(case.team_of(solution))]
    for other in solution.alternatives:
        if places_everyone(case.problem):
            case.check(other, [case.team_of(other)])
        else:
            case.check(other, [team for team in case.teams if people(team) not in seen])
            seen.append(people(case.team_of(other)))
    standings = [case.standing(case.team_of(other)) for other in solution.alternatives]
    assert standings == sorted(standings, reverse=True)
    assert any("It is a tie" in note for note in solution.notes) == (case.best in standings)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_given_team_is_judged_and_mended(seed):
    case = case_of(seed)
    old = random.Random(seed).choice(case.teams)
    members = case.problem.members(to_roles(old))
    evaluation = evaluate(case.problem, members)
    standing = case.standing(old)
    assert (evaluation.loses_on, evaluation.wins_on) == case.outcome(standing)
    for depth, goal in enumerate(evaluation.goals, start=1):
        assert goal.proven == (standing[:depth] == case.best[:depth])

    def within(most):
        places = brute_force.places(old)
        return [team for team in case.teams if len(places - brute_force.places(team)) <= most]

    plan = replan(case.problem, members, changes=1)
    planned = previous = case.standing(case.team_of(plan.solution))
    assert planned == max(map(case.standing, within(1)))
    for option in plan.further:
        case.check(option, within(option.changes), against=planned)
        reached = case.standing(case.team_of(option))
        assert option.gains_on == case.outcome(reached, previous)[1]
        previous = reached
    assert previous == case.best


def test_an_absence_that_takes_a_score_out_of_the_table_is_judged_by_the_whole_table():
    scores = [[3, 3], [3, 3], [1, 1]]
    problem = Problem.from_scores(
        scores, leads=[(1, 2), (1, 2)], everyone=True, goal="fair", **LEADS_ONLY
    )
    outcomes = {a.name: (a.loses_on, a.wins_on, a.loss) for a in explain(problem).absences}
    assert outcomes == {
        "1": (None, "fair", 1.5),  # one role fewer has the score 3
        "2": (None, "fair", 1.5),
        "3": (None, "fair", 0.5),
    }


def test_a_team_that_is_worth_more_can_lose():
    problem = Problem.from_scores(CROSSED, goal="worst-off", **LEADS_ONLY)
    result = evaluate(problem, [("1", "T1"), ("2", "T2")]).to_dict()
    assert (result["loss"], result["loses_on"], result["wins_on"]) == (-1, "worst-off", None)
    assert result["goals"][0]["description"] == "the poorest score of any role is 2"
    assert result["profile"] == [{"score": 10, "count": 1}, {"score": 2, "count": 1}]


class Pairs(GoalStrategy):
    def stages(self, team):
        yield team.members()

    def describe(self, team, reached):
        return {2: "there is a pair"}[reached[0]]


def test_a_team_with_faults_is_still_described():
    goals = ["worst-off", "fair", "first-choices", WeakestTask(), "even-load", Pairs()]
    problem = Problem.from_scores([[None, 5], [5, 2], [4, 4]], goal=goals)
    evaluation = evaluate(problem, [("1", "T1", ["T1", "T2"])])
    words = {goal.name: goal.description for goal in evaluation.goals}
    assert words["even-load"] == "not even the lowest level is reached"
    assert words["pairs"] == "it cannot be said of a team with these faults"
    assert "nan" not in str(words)
    assert not any(goal.proven for goal in evaluation.goals)
    assert evaluate(problem, [("1", "T1")]).goals[0].description == "none of its roles has a score"


def test_adopting_a_team_that_wins_before_the_value_drops_the_bound():
    problem = Problem.from_scores([[5], [2]], leads=(1, 2), goal="most-people", **LEADS_ONLY)
    scenarios = Scenarios(problem, None)
    alone = (Role(0, 0, ()),)
    scenarios.best = replace(solve(problem), status="feasible", team=alone, bound=5)
    scenarios.offer((*alone, Role(1, 0, ())))
    scenarios.adopt()
    assert scenarios.best.value == 7 <= scenarios.best.bound


def test_a_second_turn_is_judged_by_the_goals():
    scenarios = Scenarios(Problem.from_scores(CROSSED, goal="worst-off", **LEADS_ONLY), None)
    richer = scenarios.compared(Answer((Role(0, 0, ()), Role(1, 1, ()))))
    fairer = scenarios.compared(Answer((Role(1, 0, ()), Role(0, 1, ()))))
    turns = Turns(scenarios, questions=2)
    assert turns._better_answer(turns.take(lambda: richer), fairer) is fairer
    assert turns._better_answer(turns.take(lambda: fairer), richer) is fairer


class StrongFirstTeam(GoalStrategy):
    def stages(self, team):
        yield team.each_team()[0].works_on("T1", by=team.scores("T1"))


def test_teams_that_a_goal_tells_apart_are_not_renamed():
    problem = Problem.from_scores([[9], [1]], teams=2, goal=StrongFirstTeam(), **LEADS_ONLY)
    team = (Role(0, 0, (), team=0), Role(1, 0, (), team=1))
    assert renamed_towards(problem, team, (Role(1, 0, (), team=0), Role(0, 0, (), team=1))) == team


def test_ranges_hold_among_the_teams_that_are_best_on_the_earlier_goals():
    # Each member leads one task and helps with the other, so 3 would bring in the score 1. The
    # line-ups of 1 and 2 differ only by who leads, and 9w + 4 meets 6w + 8 at w = 4 / 3.
    scores = [[9, 8], [6, 4], [30, 1]]
    result = sensitivity(Problem.from_scores(scores, weights=[2, 1], goal="worst-off"))
    low, high = result.weights[0].low, result.weights[0].high
    assert (low.at, high.at) == (pytest.approx(4 / 3), float("inf"))
    assert low.proven
    assert high.proven


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"goal": ["total", "fair"]}, "as fair does"),
        ({"goal": ["total", "weakest"], "teams": 2}, "weakest"),
    ],
)
def test_there_are_no_ranges_where_a_goal_follows_the_value(options, cause):
    result = sensitivity(Problem.from_scores(CROSSED * 2, **options, **LEADS_ONLY))
    assert result.weights == result.lead_shares == ()
    assert "no ranges" in result.solution.notes[-1]
    assert cause in result.solution.notes[-1]


class Anyone(Rule):
    def allows(self, members):
        return True


def test_a_listener_to_sensitivity_gets_the_users_own_problem():
    problem = Problem.from_scores(CROSSED, rules=[Anyone()])
    heard = []
    sensitivity(problem, Pipeline(on_best=heard.append))
    assert {solution.problem for solution in heard} == {problem}
