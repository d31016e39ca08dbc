from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings

from tests.random_problems import specs, to_problem
from trgam_core import Problem, Role
from trgam_plugins.searches import lagrangian


@settings(max_examples=30)
@given(specs(most_rules=2))
def test_a_profit_is_the_best_role_less_its_penalties(spec):
    problem = to_problem(spec)
    people, tasks = problem.scores.shape
    multipliers = np.random.default_rng(0).integers(-2, 3, tasks + len(problem.rule_rows)) / 2

    def profit(role):
        penalties = multipliers[list(role.helps)].sum() + multipliers[
            tasks:
        ] @ problem.rule_rows.sums([role])
        is_open = problem._is_open(role) and len(role.helps) in problem.loads[role.leads]
        return problem.value([role]) - penalties if is_open else -np.inf

    aided = {index for index, task in enumerate(problem.tasks) if task.helpers.max}
    for load, profits in lagrangian.Shortlist(problem, np.arange(people)).profits(multipliers):
        for (person, led), found in np.ndenumerate(profits):
            roles = (Role(person, led, helps) for helps in combinations(aided - {led}, load))
            assert found == pytest.approx(max(map(profit, roles), default=-np.inf))


def test_nobody_outside_the_top_candidates_exceeds_their_bound():
    problem = Problem.from_scores(np.random.default_rng(0).random((60_000, 4)))
    top_candidates = lagrangian.top_candidates(
        problem, np.zeros(4), 5, SimpleNamespace(should_stop=lambda: False)
    )
    [(_, profits)] = lagrangian.Shortlist(problem, np.arange(60_000)).profits(np.zeros(4))
    assert top_candidates.rows.tolist() == np.unique(np.argsort(-profits, axis=0)[:5]).tolist()
    assert (np.delete(profits, top_candidates.rows, axis=0) <= top_candidates.others_bound).all()
