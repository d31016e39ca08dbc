"""How one clock is shared. Time is simulated: it passes only inside a search."""

from types import SimpleNamespace

import pytest

from trgam_core import Pipeline, Problem, SearchResult, SearchStrategy, explain, replan
from trgam_core.analysis import scenarios
from trgam_core.common import clock
from trgam_core.solving.conflict import HUNT_SECONDS, Finding
from trgam_plugins import Exclude, Milp, Require


class Timed(SearchStrategy):
    """Exact, but needs as many seconds as `cost` says of each problem."""

    supported_features = Milp.supported_features

    def __init__(self):
        self.now, self.calls, self.cost = 0.0, 0, lambda problem: 0

    def search(self, problem, context):
        self.calls += 1
        done = self.now + self.cost(problem)
        while self.now < done:
            if context.should_stop():
                return SearchResult(None)
            self.now += 0.01
        endless = SearchContextWithoutClock(context)
        return Milp().search(problem, endless)


class SearchContextWithoutClock(SimpleNamespace):
    def __init__(self, context):
        super().__init__(should_stop=bool, time_left=lambda: None, report=context.report)
        self._context = context

    def __getattr__(self, name):
        return getattr(self._context, name)


@pytest.fixture
def search(monkeypatch):
    timed = Timed()
    monkeypatch.setattr(clock, "time", SimpleNamespace(monotonic=lambda: timed.now))
    return timed


def pool(size, rules=(), **shape):
    scores = [[size - row] for row in range(size)]
    return Problem.from_scores(scores, helpers=0, helps=0, rules=rules, **shape)


def labels(problem):
    return {rule.label for rule in problem.rules}


def clash_among(count):
    """`in` and `out` clash, and the others do not matter."""
    others = [Exclude(who=str(row + 3), label=f"other {row}") for row in range(count)]
    return pool(count + 2, [Require(who="1", label="in"), *others, Exclude(who="1", label="out")])


def is_clash(problem):
    return {"in", "out"} <= labels(problem)


def test_no_team_is_reported_once_and_before_the_hunt(search):
    seen = []
    Pipeline(search, progress=lambda line: seen.append((line, search.calls))).solve(clash_among(3))
    assert [calls for line, calls in seen if isinstance(line, Finding)] == [1]


def test_the_hunt_gallops_as_its_example_says(search):
    others = [Exclude(who=str(row + 3), label=f"other {row}") for row in range(4)]
    problem = pool(6, [Require(who="1", label="in"), Exclude(who="1", label="out"), *others])
    assert Pipeline(search).solve(problem).conflict == ("in", "out")
    assert search.calls == 1 + 7


def test_two_rules_among_sixty_take_few_searches(search):
    assert Pipeline(search).solve(clash_among(58)).conflict == ("in", "out")
    assert search.calls < 30


def test_a_slow_question_is_asked_again_once_other_rules_are_gone(search):
    search.cost = lambda problem: 0 if is_clash(problem) or len(problem.rules) < 2 else 100
    solution = Pipeline(search).solve(clash_among(10))
    assert solution.conflict == ("in", "out")
    assert "Without any one, the others can." in solution.notes[0]


@pytest.mark.parametrize(("limit", "stopped"), [(None, None), (60, None), (2, "time-limit")])
def test_the_hunt_has_a_few_seconds_and_says_if_its_set_may_not_be_minimal(search, limit, stopped):
    search.cost = lambda problem: 0 if is_clash(problem) else 100
    solution = Pipeline(search, time_limit=limit).solve(clash_among(4))
    assert (solution.status, solution.stopped) == ("infeasible", stopped)
    assert solution.conflict == ("in", "out")
    assert "may not be minimal" in solution.notes[0]
    assert search.now == pytest.approx(min(limit or 60, HUNT_SECONDS), abs=0.05)


def test_no_search_starts_after_an_interrupt(search):
    solution = Pipeline(search, stop=lambda: search.calls > 0).solve(clash_among(10))
    assert (solution.status, solution.stopped, search.calls) == ("infeasible", "interrupt", 1)
    assert "stopped before it found which ones clash" in solution.notes[0]


def lacks_the_best(problem):
    return len(problem.rules) == 1 and not problem.lead_scores[0, 0] > 0


def test_one_hard_question_does_not_starve_the_others(search):
    search.cost = lambda problem: 1000 if lacks_the_best(problem) else 1
    result = explain(pool(6, leads=4), pipeline=Pipeline(search, time_limit=20))
    assert [each.proven for each in result.absences] == [False, True, True, True]
    assert (result.solution.status, result.solution.stopped) == ("optimal", "time-limit")
    assert search.now < 20.05


def test_a_hard_question_gets_the_time_that_the_easy_ones_left(search):
    search.cost = lambda problem: 8 if lacks_the_best(problem) else 0.1
    result = explain(pool(6, leads=4), pipeline=Pipeline(search, time_limit=20))
    assert all(each.proven for each in result.absences)
    assert (result.solution.stopped, result.solution.notes) == (None, ())


def test_a_problem_with_no_team_at_half_time_gets_the_other_half(search):
    costs = iter([1000, 1])
    search.cost = lambda problem: next(costs, 0)
    assert explain(pool(3), pipeline=Pipeline(search, time_limit=20)).solution.status == "optimal"


def test_questions_about_several_teams_end_without_a_time_limit_and_say_so(search):
    search.cost = lambda problem: 1000 if problem.rules else 10
    result = explain(pool(60, teams=50), pipeline=Pipeline(search))
    assert search.now == pytest.approx(40, abs=0.1)
    assert not any(each.proven for each in result.absences)
    assert result.solution.stopped is None
    assert "shared 30 seconds" in result.solution.notes[-1]


def test_a_replan_keeps_its_plan_when_further_changes_run_out_of_time(search):
    search.cost = lambda problem: 0 if search.calls == 1 else 1000
    old = [("5", "T1"), ("6", "T1")]
    plan = replan(pool(6, leads=2), old, pipeline=Pipeline(search, time_limit=9))
    assert (plan.solution.status, plan.changes, plan.further) == ("optimal", 0, ())
    assert plan.solution.stopped == "time-limit"
    assert search.now < 9.05


@pytest.mark.parametrize("part", ["move_evaluator", "with_rules"])
def test_work_on_the_rules_inside_a_search_ends_with_the_overtime(monkeypatch, part):
    class Preparing(SearchStrategy):
        def search(self, problem, context):
            getattr(problem, part)()
            pytest.fail("the work went on")

    monkeypatch.setattr(clock, "OVERTIME_SECONDS", 0)
    solution = Pipeline(Preparing(), time_limit=0).solve(pool(3, [Require(who="1")]))
    assert (solution.status, solution.stopped) == ("unknown", "time-limit")


def test_questions_that_get_no_time_do_not_each_value_the_team(search, monkeypatch):
    judged = []
    monkeypatch.setattr(scenarios, "wish_results", lambda problem, team: judged.append(team) or ())
    problem = pool(22, [Exclude(who=str(row + 3)) for row in range(20)])
    result = explain(problem, pipeline=Pipeline(search, time_limit=0))
    assert (len(result.rule_costs), len(judged)) == (20, 2)  # the team, and no team
