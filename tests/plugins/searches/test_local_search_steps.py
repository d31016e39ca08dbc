"""The parts of `local-search`. In the whole search, a fault of theirs only costs some value."""

import numpy as np
import pytest

from trgam_core import Problem, Role
from trgam_plugins import Quota
from trgam_plugins.searches.lagrangian import Shortlist
from trgam_plugins.searches.local_search.objective import PenalizedObjective
from trgam_plugins.searches.local_search.repair import RepairWalk
from trgam_plugins.searches.local_search.role_moves import RoleMoves

# With three equal weights, these count as (8, 4, 2), (2, 6, 4) and (1, 1, 1).
SCORES = [[24, 12, 6], [6, 18, 12], [3, 3, 3]]
LOOSE = {"helpers": (0, 2), "helps": (0, 2), "lead_share": [0.75, 0.5]}


def objective_of(problem):
    return PenalizedObjective(Shortlist(problem, np.arange(len(problem.scores))))


def test_one_more_help_changes_the_shares_of_the_whole_role():
    objective = objective_of(Problem.from_scores(SCORES, **LOOSE))
    as_they_are, with_one_more = objective.by_help([Role(0, 0, (1,)), Role(1, 1)])
    assert as_they_are == pytest.approx([0.75 * 8 + 0.25 * 4, 6])
    assert with_one_more[0] == pytest.approx([-np.inf, -np.inf, 0.5 * 8 + 0.25 * (4 + 2)])
    assert with_one_more[1] == pytest.approx([4.5 + 0.25 * 2, -np.inf, 4.5 + 0.25 * 4])


def test_each_person_is_valued_in_each_role():
    objective = objective_of(Problem.from_scores(SCORES, **LOOSE))
    team = [Role(0, 0, (1,)), Role(1, 2, (0, 1))]
    assert objective.by_role(team) == pytest.approx(np.array([[7, 3, 1], [4, 4, 1]]))
    assert objective.value_of(team) == pytest.approx(7 + 4)
    assert objective.ranked_leads() == [[0, 1, 2], [1, 0, 2], [1, 0, 2]]


@pytest.mark.parametrize("limit", [{"value": "B", "min": 1}, {"value": "A", "max": 1}], ids=str)
def test_a_repair_gives_up_value_to_keep_either_limit_of_a_row(limit):
    problem = Problem.from_scores(
        [[9], [8], [3], [2]],
        leads=2,
        helpers=0,
        helps=0,
        columns={"Site": ["A", "A", "B", "B"]},
        rules=[Quota(column="Site", **limit)],
    )
    moves = RoleMoves(problem, seed=0)
    moves.favourites = [[0, 1, 2, 3]]
    walk = RepairWalk(objective_of(problem), np.ones(len(problem.rule_rows)), moves)
    teams = list(walk.walk([Role(0, 0), Role(1, 0)], steps=300))
    assert all(max(role.candidate for role in team) >= 2 for team in teams)
    assert sorted(role.candidate for role in teams[-1]) == [0, 2]
