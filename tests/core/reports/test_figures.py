"""The words for each goal and the charts' coordinates, against literal values."""

from dataclasses import replace

import pytest

from trgam_core import Problem, Wish, evaluate, solve
from trgam_core.reports.page import bars, headline, picture
from trgam_core.reports.page.spread import spreads
from trgam_core.reports.section import Section, column
from trgam_core.reports.sections.status import status
from trgam_core.reports.view import View
from trgam_plugins import Exclude

ONE_RATING = {"helpers": 0, "helps": 0}


def two_teams(goal, rules=()):
    """Its best teams are worth 8 and 6."""
    return Problem.from_scores([[8], [6], [1]], teams=2, goal=goal, rules=rules, **ONE_RATING)


def said(result):
    return list(status(View(result)).sentences)


@pytest.mark.parametrize(
    ("goal", "name", "worth", "beats"),
    [
        ("total", "All teams together", "Together, the teams are worth 14.", "is worth more"),
        ("weakest", "Weakest team", "The weakest team is worth 6.", "has a stronger weakest team"),
    ],
)
def test_each_goal_has_its_own_words(goal, name, worth, beats):
    solution = solve(two_teams(goal))
    proof = f"This is proven best: no set of teams from the 3 candidates {beats}."
    assert said(solution) == [worth, proof]
    assert headline(View(solution))["value_name"] == name


def test_a_bound_is_about_the_weakest_team_only_without_wishes():
    plain = replace(solve(two_teams("weakest")), status="feasible", bound=8)
    assert said(plain)[2:] == [
        "The weakest team is within 25% of the best possible.",
        "No set of teams has a weakest team that is worth more than 8, which is 2 above this one.",
    ]
    wishing = two_teams("weakest", [Wish(Exclude(who="3"), penalty=1)])
    assert said(replace(solve(wishing), status="feasible", bound=8))[2:] == [
        "The weakest team is within 25% of the best possible, counting wishes.",
        "No set of teams is worth more than 8, which is 2 above this one.",
    ]


def test_a_proposal_is_set_against_the_best_weakest_team():
    proposal = [
        {"name": "1", "leads": "T1", "team": "1"},
        {"name": "3", "leads": "T1", "team": "2"},
    ]
    assert said(evaluate(two_teams("weakest"), proposal))[-1] == (
        "In the best valid set of teams, the weakest is worth 6, which is 5 more."
    )


@pytest.mark.parametrize(("better", "rank"), [("higher", 2), ("lower", 3)])
def test_a_score_is_placed_in_the_pools_histogram(better, rank):
    problem = Problem.from_scores([[2], [2], [4], [6]], better=better, **ONE_RATING)
    (spread,) = spreads(problem, evaluate(problem, [("3", "T1", [])]).members)
    assert (spread.lowest, spread.highest) == (2, 6)
    assert spread.bins == [(0, 100), (50, 50), (100, 50)]
    assert spread.ranked == [("3", True, 4, rank, 50)]


def test_bars_are_measured_against_the_largest_loss():
    rows = [[cell] for cell in column([2.0, 8.0, None, -1.0])]
    assert bars.magnitudes(Section("losses", "", rows=rows), 0) == [25, 100, 0, 0]


def test_each_link_runs_from_its_member_to_its_task():
    ((wide, _narrow),) = picture.pictures(View(solve(Problem.from_scores([[9, 1], [1, 9]]))), 0)
    # Each member has two lines of 16 and a gap of 12.
    assert (wide.height, [task.y for task in wide.tasks]) == (88, [22, 66])
    links = [(link.is_lead, link.start, link.end) for _, own in wide.members for link in own]
    assert links == [(True, 14, 22), (False, 30, 66), (False, 58, 22), (True, 74, 66)]
