"""Several teams: each part of the method, on a case whose answer is worked out in the test."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from tests.plugins.searches.efforts import run_alone
from trgam_core import Problem, Role, Rule, Wish
from trgam_plugins import Bonus, Budget, MinScore, Quota
from trgam_plugins.searches.incumbent import Incumbent, StoppedError
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.teams.annealing.moves import Effects, Moves
from trgam_plugins.searches.milp.teams.annealing.parameters import SmoothingParameters
from trgam_plugins.searches.milp.teams.annealing.smooth_goal import SmoothGoal
from trgam_plugins.searches.milp.teams.best_roles.improvement import improve_roles
from trgam_plugins.searches.milp.teams.best_roles.parameters import BestRolesParameters
from trgam_plugins.searches.milp.teams.branch_and_cut import branch_and_cut
from trgam_plugins.searches.milp.teams.merged_bound.parameters import MergedBoundParameters
from trgam_plugins.searches.milp.teams.merged_bound.relaxation import MergedRelaxation
from trgam_plugins.searches.milp.teams.merged_bound.start import find_start
from trgam_plugins.searches.milp.teams.partitioning.columns import ColumnMaker
from trgam_plugins.searches.milp.teams.partitioning.listing import TeamListing
from trgam_plugins.searches.milp.teams.partitioning.parameters import PartitioningParameters
from trgam_plugins.searches.milp.teams.partitioning.proof import prove_by_partitioning
from trgam_plugins.searches.milp.teams.seating import Seating
from trgam_plugins.searches.milp.teams.staffing import Staffing

# With one task the slots are lead, help and member, and the only role is to lead.
LEADING = np.array([[True], [False], [True]])


def one_task(scores, size=1, teams=("A", "B"), **settings):
    """A team's value is the sum of its members' scores."""
    rows = [[score] for score in scores]
    return Problem.from_scores(rows, leads=size, helpers=0, helps=0, teams=teams, **settings)


def split(*teams):
    return [Role(person, 0, team=team) for team, people in enumerate(teams) for person in people]


def merged_bound(problem, **parameters):
    def start(linking, incumbent):
        find_start(linking, incumbent, MergedBoundParameters(**parameters))

    return run_alone(start, problem).bound


def knapsack():
    """The best two are 10 + 6. The linear program takes 10 + 2/3 * 10 + 1/3 * 1 = 17.

    Its duals are 1.5 for a unit of cost and 1 for a place, at which only the 6 has a loss, of 1.
    """
    budget = Budget(column="Cost", max=10, within="all")
    return one_task([10, 10, 1, 6], columns={"Cost": [6, 6, 0, 4]}, rules=[budget])


def test_the_weakest_teams_bound_is_the_mean_rounded_down():
    assert merged_bound(one_task([9, 8, 6, 2], size=2, goal="weakest")) == pytest.approx(12)


def test_the_bound_allows_for_the_people_who_are_cut_from_the_pool():
    # The three who are kept can make only 10 + 1.
    assert merged_bound(knapsack(), shortlist_per_member=0, shortest_list=3) == pytest.approx(16)


def test_a_rule_for_one_of_two_like_teams_is_left_out_of_the_bound():
    budget = Budget(column="Cost", max=0, only=["A"])
    problem = one_task([9, 8, 2, 1], columns={"Cost": [5, 5, 0, 0]}, rules=[budget])
    assert merged_bound(problem) == pytest.approx(9 + 8)


@pytest.mark.parametrize("team", ["A", "B"])
def test_a_reward_in_one_of_two_like_teams_counts_in_the_bound(team):
    bonus = Bonus(column="Extra", factor=1, only=[team])
    problem = one_task([9, 8, 1], columns={"Extra": [0, 0, 100]}, rules=[bonus])
    assert merged_bound(problem) == pytest.approx(9 + 1 + 100)


def test_the_listing_has_each_team_up_to_the_limit_once():
    staffing = Staffing(LinkingRows(one_task([1, 1, 1, 1], size=2)))
    listing = TeamListing(staffing, LEADING, 100, lambda: None)
    listed = listing.within(3, 0, np.array([[2.0], [0.0], [5.0], [1.0]]))
    assert sorted(map(sorted, listed.people.T.tolist())) == [[0, 1], [0, 3], [1, 3]]


def test_a_column_has_the_best_roles_for_its_members():
    scores = [[9, 1], [2, 8], [7, 3], [4, 6]]
    problem = Problem.from_scores(scores, helpers=0, helps=0, teams=2)
    staffing = Staffing(LinkingRows(problem))
    roles = np.array([[1, 0, 0, 0, 1], [0, 1, 0, 0, 1]], bool).T
    listed = TeamListing(staffing, roles, 100, lambda: None).within(0, 0, np.zeros((4, 2)))
    maker = ColumnMaker(staffing, problem.move_evaluator(), False, lambda: None)
    [columns] = maker.columns(listed, [0, 1])
    pairs = [tuple(sorted(pair)) for pair in columns.listed.people.T.tolist()]
    sums = {
        (0, 1): 9 + 8,
        (0, 2): 9 + 3,
        (0, 3): 9 + 6,
        (1, 2): 7 + 8,
        (1, 3): 4 + 8,
        (2, 3): 7 + 6,
    }
    assert dict(zip(pairs, 2 * columns.values, strict=True)) == pytest.approx(sums)


@pytest.mark.parametrize(
    ("columns_in_all", "value", "bound"),
    [(150, 11, 17 - 0.15 * (17 - 11)), (10**4, 16, 16)],
    ids=["one round", "every round"],
)
def test_set_partitioning_proves_only_the_part_of_the_gap_that_it_has_listed(
    columns_in_all, value, bound
):
    def prove(linking, incumbent):
        assert incumbent.offer(split([0], [2]))
        relaxation = MergedRelaxation(linking, np.ones(4, bool), MergedBoundParameters())
        parameters = PartitioningParameters(columns_in_all=columns_in_all)
        prove_by_partitioning(linking, relaxation, incumbent, 100, parameters)

    incumbent = run_alone(prove, knapsack())
    assert (incumbent.value, incumbent.bound) == pytest.approx((value, bound))


def test_teams_that_pay_a_huge_penalty_do_not_block_the_proof():
    # The 9 and the 1 must not be together, so the best pairs are 9 + 6 and 8 + 1.
    wish = Wish(Quota(column="Group", value="x", max=1), penalty=1e9)
    groups = {"Group": ["x", "y", "y", "x"]}
    problem = one_task([9, 8, 6, 1], size=2, goal="weakest", columns=groups, rules=[wish])

    def prove(linking, incumbent):
        assert incumbent.offer(split([0, 1], [2, 3]))
        relaxation = MergedRelaxation(linking, np.ones(4, bool), MergedBoundParameters())
        prove_by_partitioning(linking, relaxation, incumbent, 100, PartitioningParameters())

    incumbent = run_alone(prove, problem)
    assert incumbent.is_gap_closed
    assert incumbent.value == pytest.approx(9)


def test_a_swap_gives_each_team_the_difference_of_the_scores():
    staffing = Staffing(LinkingRows(one_task([9, 6, 8, 1], size=2)))
    seating = Seating(staffing, split([0, 1], [2, 3]))
    swap = Moves(
        people=np.array([[1], [3]]),
        old_team=np.array([[0], [1]]),
        team=np.array([[1], [0]]),
        roles=np.stack([LEADING, LEADING], axis=1),
        kind=np.array([0]),
    )
    effects = swap.effects(seating, np.ones(seating.counts.shape))
    assert effects.teams.tolist() == [[0], [1]]
    assert effects.gains.tolist() == [[1 - 6], [6 - 1]]
    assert effects.repairs.tolist() == [[0], [0]]


def test_lifting_one_of_two_weakest_teams_raises_the_soft_minimum():
    # The scores have a standard deviation of 1, so the blur is 1.
    problem = one_task([1, 3, 1, 3], teams=3, goal="weakest")
    parameters = SmoothingParameters(share_of_mean=0, blur_without_wishes=1)
    goal = SmoothGoal(problem, np.arange(4), np.empty(0), parameters)
    two_from_the_strongest = Effects(np.array([[0], [2]]), np.array([[2.0], [-2.0]]), None, None)
    [gain] = goal.gains(np.array([10.0, 10, 20]), two_from_the_strongest, softness=1)

    def soft_minimum(*values):
        return -math.log(sum(math.exp(-value) for value in values))

    assert gain == pytest.approx(soft_minimum(12, 10, 18) - soft_minimum(10, 10, 20))


def test_a_strong_team_gives_up_value_to_meet_a_wish_when_the_weakest_counts():
    # The second team is worth 12 and pays 1 for its 4, or is worth 6. The first is worth 5.
    wish = Wish(MinScore(lead=5), penalty=1)
    scores = [[5, 5], [5, 5], [20, 6], [6, 4]]
    problem = Problem.from_scores(scores, helpers=0, helps=0, teams=2, goal="weakest", rules=[wish])

    def improve(linking, incumbent):
        assert incumbent.offer([Role(0, 0), Role(1, 1), Role(2, 0, team=1), Role(3, 1, team=1)])
        assert incumbent.value == pytest.approx(5 - 1)
        improve_roles(linking, incumbent, BestRolesParameters())

    assert run_alone(improve, problem).value == pytest.approx(5)


class NoTeam(Rule):
    def allows(self, members):
        return False


@pytest.mark.parametrize(("most_refusals", "is_proven"), [(2, False), (math.inf, True)])
def test_branch_and_cut_gives_up_after_so_many_refusals(most_refusals, is_proven):
    # It takes six refusals to rule out every split.
    problem = one_task([3, 2, 1], rules=[NoTeam()])
    incumbent = run_alone(lambda _, own: branch_and_cut(own, None, most_refusals), problem)
    assert incumbent.is_gap_closed == is_proven


def test_a_search_that_has_teams_gets_the_grace_period_only_to_finish_them():
    stopped = SimpleNamespace(should_stop=lambda: True, in_grace_period=lambda: True)
    incumbent = Incumbent(one_task([2, 1]), stopped)
    incumbent.team = split([0], [1])
    with incumbent.finishing():
        incumbent.checkpoint()
    with pytest.raises(StoppedError):
        incumbent.checkpoint()
