from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings

from tests.random_problems import specs, to_problem
from trgam_core import Problem, Role
from trgam_plugins.searches import prices as pricing


@settings(max_examples=30)
@given(specs(most_rules=2))
def test_a_gain_is_the_best_role_less_its_charges(spec):
    problem = to_problem(spec)
    people, tasks = problem.scores.shape
    prices = np.random.default_rng(0).integers(-2, 3, tasks + len(problem.rule_rows)) / 2

    def gain(role):
        charges = prices[list(role.helps)].sum() + prices[tasks:] @ problem.rule_rows.sums([role])
        is_open = problem._is_open(role) and len(role.helps) in problem.loads[role.leads]
        return problem.value([role]) - charges if is_open else -np.inf

    aided = {index for index, task in enumerate(problem.tasks) if task.helpers.max}
    for load, gains in pricing.Shortlist(problem, np.arange(people)).gains(prices):
        for (person, led), found in np.ndenumerate(gains):
            roles = (Role(person, led, helps) for helps in combinations(aided - {led}, load))
            assert found == pytest.approx(max(map(gain, roles), default=-np.inf))


def test_nobody_behind_the_front_gains_more_than_the_rest():
    problem = Problem.from_scores(np.random.default_rng(0).random((60_000, 4)))
    front = pricing.front(problem, np.zeros(4), 5, SimpleNamespace(should_stop=lambda: False))
    [(_, gains)] = pricing.Shortlist(problem, np.arange(60_000)).gains(np.zeros(4))
    assert front.rows.tolist() == np.unique(np.argsort(-gains, axis=0)[:5]).tolist()
    assert (np.delete(gains, front.rows, axis=0) <= front.rest).all()
