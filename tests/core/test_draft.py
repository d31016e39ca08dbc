"""The simple draft, and its place in a run that was stopped."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from trgam_core import Pipeline, Problem, Role, SearchResult, SearchStrategy, assign
from trgam_core.common.clock import Overdue
from trgam_core.model.values.task import Range
from trgam_core.solving.draft.matching import matched
from trgam_plugins import Milp, Together


class Stopped(SearchStrategy):
    """Returns the team that it was given, once it has seen that the time is up."""

    supported_features = Milp.supported_features

    def __init__(self, team=None):
        self.team = team

    def search(self, problem, context):
        assert context.should_stop()
        return SearchResult(self.team)


def pairs(**more):
    shape = {"teams": 2, "leads": 2, "helpers": 0, "helps": 0, "everyone": True, "goal": "weakest"}
    return Problem.from_scores([[1], [2], [3], [4]], **shape, **more)


def limits(count):
    ends = st.tuples(st.integers(0, 2), st.integers(0, 3))
    return st.lists(ends.map(lambda pair: Range(*sorted(pair))), min_size=count, max_size=count)


@given(st.lists(st.sampled_from([1, 2, np.nan]), min_size=9, max_size=9), limits(3), limits(3))
def test_the_places_are_filled_whenever_they_can_be(cells, loads, places):
    scores = np.reshape(cells, (3, 3))

    def fits(taken):
        counts = [*taken.sum(axis=1), *taken.sum(axis=0)]
        is_within = all(map(Range.admits, loads + places, counts))
        return is_within and not np.isnan(scores[taken]).any()

    every_way = np.reshape(list(product([False, True], repeat=9)), (-1, 3, 3))
    is_possible = any(map(fits, every_way))
    for evenly in (False, True):
        tasks = matched(scores, loads, places, evenly)
        assert fits(np.array([[task in own for task in range(3)] for own in tasks])) == is_possible


@pytest.mark.parametrize("found", [None, [Role(row, 0, team=row // 2) for row in range(4)]])
def test_a_snake_draft_takes_the_place_of_no_team_or_a_worse_one(found):
    heard = []
    solution = Pipeline(Stopped(found), time_limit=0, on_best=heard.append).solve(pairs())
    assert (solution.status, solution.value, solution.stopped) == ("feasible", 1 + 4, "time-limit")
    assert heard[-1].team == solution.team


def test_a_draft_that_breaks_a_rule_is_not_given():
    problem = pairs(rules=[Together(who=["1", "2"])])
    assert Pipeline(Stopped(), time_limit=0).solve(problem).status == "unknown"


def test_rare_skills_are_dealt_apart_where_the_snake_joins_them():
    scores = [[9, 9], [5, None], [4, None], [1, 1]]
    problem = Problem.from_scores(scores, teams=2, helpers=0, helps=0, everyone=True)
    team = Pipeline(Stopped(), time_limit=0).solve(problem).team
    assert {role.candidate for role in team if role.leads == 1} == {0, 3}


def test_a_drafted_assignment_closes_a_task_that_misses_its_floor():
    ranks = [[1, 2], [1, 2], [2, 1], [None, None]]
    stopped = Pipeline(Stopped(), time_limit=0)
    solution = assign(ranks, better="lower", places=(2, 3), optional=True, pipeline=stopped)
    assert [role.leads for role in solution.team] == [0, 0, 0]


def test_a_search_that_the_overtime_cuts_short_keeps_what_it_reported():
    class Cut(Stopped):
        def search(self, problem, context):
            context.report(problem.value(self.team), team=self.team)
            raise Overdue

    problem = Problem.from_scores([[1], [2]], helpers=0, helps=0)
    solution = Pipeline(Cut([Role(0, 0)]), time_limit=0).solve(problem)
    assert (solution.status, solution.value, solution.stopped) == ("feasible", 1, "time-limit")
