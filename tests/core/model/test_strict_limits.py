"""A team that lies exactly on a strict limit breaks it, though the rule's row may hold."""

import pytest

from tests.core.model.test_rows_and_circuit import stating
from trgam_core import Pipeline, Problem, Role

THIRDS = [1 / 3, 2 / 3, 1 / 7]
# These move by steps of a millionth, which is less than the rounding of their sum.
LARGE = [1e8 + 1e-6, 2e8, 5]


@pytest.mark.parametrize("search", ["milp", "enumeration"])
@pytest.mark.parametrize(
    "constraint",
    [
        lambda team: ~(team.members(by=THIRDS) >= 1),
        lambda team: ~(-team.members(by=THIRDS) <= -1),
        lambda team: ~(team.members(by=THIRDS) + team.each().is_member() >= 2),
        lambda team: (team.members(by=THIRDS) >= 1).implies(team.members() <= 0),
        lambda team: ~(team.members(by=LARGE) >= 3e8 + 1e-6),
    ],
)
def test_the_best_team_is_refused_if_it_ties(constraint, search):
    scores = [[9, 9], [8, 8], [1, 1]]
    problem = Problem.from_scores(scores, helpers=0, helps=0, rules=[stating(constraint)])
    assert "auxiliaries" not in problem.features
    assert not problem.allows([Role(0, 0), Role(1, 1)])
    solution = Pipeline(search).solve(problem)
    assert (solution.status, solution.value) == ("optimal", 5)
