"""What the reports say under a list of goals."""

from dataclasses import replace

import pytest

from tests.core.reports.reading import NAMES, OUTPUTS, RELAY, cells, in_terminal, on_page
from trgam_core import Problem, alternatives, evaluate, explain, replan, solve


def pair(goal, scores=((977, 53), (53, 21), (31, 31))):
    """Ann on A and Bo on B are worth 499. The other way round is 53, with no score below 53."""
    return Problem.from_scores(
        scores, names=NAMES[:3], tasks=["A", "B"], helpers=0, helps=0, goal=goal
    )


FAIREST = solve(pair("worst-off"))
RICHEST = [("Ann", "A"), ("Bo", "B")]


@pytest.mark.parametrize("output", OUTPUTS)
def test_the_goals_are_stated_in_order(output):
    text = output(FAIREST)
    assert "1. worst-off the poorest score of any role is 53 yes" in text
    assert "2. total the value is 53 yes" in text
    assert "Score Roles" in text
    assert "is worth more" not in text


@pytest.mark.parametrize("output", OUTPUTS)
def test_a_handout_quotes_no_score_through_a_goal(output):
    for result in (FAIREST, evaluate(FAIREST.problem, RICHEST)):
        assert not {"53", "21", "poorest"} & set(output(result, scores=False).split())


def test_a_lone_measure_has_no_section_for_goals():
    assert "Goal" not in in_terminal(solve(RELAY))
    assert "Roles by score" not in in_terminal(solve(RELAY))


def test_a_stopped_run_says_how_far_the_proof_got():
    stopped = replace(FAIREST, status="feasible", stopped="time-limit", bound=60, _proven_goals=1)
    text = in_terminal(stopped)
    assert "The proof covers worst-off, and leaves total open." in text
    among = "Among the answers that do equally well on worst-off"
    assert f"{among}, it is within 12% of the best possible." in text
    assert f"{among}, no team is worth more than 60, which is 7 above this one." in text
    assert [row[2] for row in cells(stopped, "goals")] == ["Proven", "yes", "no"]


def test_a_proposal_that_is_worth_more_is_shown_to_lose():
    evaluation = evaluate(FAIREST.problem, RICHEST)
    text = on_page(evaluation)
    assert "Valid, but not the best" in text
    assert (
        "It loses on the goal worst-off. The best valid team is worth 53, which is 446 less" in text
    )
    assert cells(evaluation, "profile") == [["Score", "Roles"], ["977", "1"], ["21", "1"]]


def test_the_same_value_is_no_tie_if_a_goal_differs():
    # Ann and Bo score 5 and 5, and with Cy, who can only do B at 2, Bo scores 8 on A.
    solution = alternatives(pair("worst-off", [[5, None], [8, 5], [None, 2]]), 1)
    assert cells(solution, "alternatives")[1][2:4] == ["0", "loses on worst-off"]
    assert "tie" not in " ".join([in_terminal(solution), *solution.notes])


def test_a_proposal_of_the_best_value_is_not_called_best_if_it_loses():
    problem = pair("worst-off", [[8, 5], [5, 2], [1, 1]])
    text = on_page(evaluate(problem, RICHEST))
    assert "proven best" not in text.lower()
    assert "Changes for the best team" in text


def test_why_not_names_the_goal():
    text = in_terminal(explain(FAIREST.problem, "Cy"))
    assert "It loses on worst-off: the poorest score of any role is 31." in text
    assert "In the recommended team, the poorest score of any role is 53." in text


def test_further_changes_that_lower_the_value_are_listed():
    rows = cells(replan(FAIREST.problem, RICHEST), "further")
    assert [(row[0], row[2], row[3]) for row in rows[1:]] == [
        ("1", "5", "wins on worst-off"),
        ("2", "-451", "wins on worst-off"),
    ]
