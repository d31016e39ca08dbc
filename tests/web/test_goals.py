"""The control for the goals, and what the page says when they change the answer."""

from tests.random_goals import WeakestTask
from trgam_core import Problem, solve
from trgam_core.extending.registry import Entry, installed
from trgam_core.web.views.effect import effect


def solved(goal):
    return solve(Problem.from_scores([[10, 5], [5, 2]], helpers=0, helps=0, goal=goal))


def names(client):
    return [goal.name for goal in client.state.answer.goals]


def test_goals_are_added_swapped_and_removed(staffed):
    assert "most-people: As many people as possible have a role." in staffed.text()
    staffed.do("goal", value="worst-off")
    assert names(staffed) == ["total", "worst-off"]
    staffed.do("goal", old="total", value="worst-off")
    assert names(staffed) == ["worst-off", "total"]
    staffed.do("goal", old="total")
    assert staffed.state.draft.team["goal"] == "worst-off"
    assert "Last of all, the total value decides." in staffed.text()
    assert "no goal 'nicest'" in staffed.do("goal", value="nicest")
    assert "in the meantime" in staffed.do("goal", old="fair", value="total")


def test_a_list_outlasts_a_change_of_job(staffed):
    staffed.do("goal", old="total", value="worst-off")
    staffed.do("purpose", value="split")
    assert (staffed.state.draft.purpose, names(staffed)) == ("split", ["worst-off", "weakest"])
    staffed.do("purpose", value="pick")
    assert names(staffed) == ["worst-off", "total"]


def test_a_better_answer_that_is_worth_less_is_called_better():
    assert effect(solved("total"), solved("worst-off")).summary == (
        "2 members move. It is better on worst-off: the poorest score of any role is 5. "
        "The value goes from 6 to 5."
    )


def test_the_weakest_team_is_not_compared_with_a_total():
    total, weakest = (
        solve(Problem.from_scores([[8], [6]], helpers=0, helps=0, teams=2, goal=goal))
        for goal in ("total", "weakest")
    )
    assert "value" not in effect(total, weakest).summary


def test_a_third_partys_goal_is_offered_in_its_own_words(staffed, monkeypatch):
    entry = Entry("goal", "weakest-task", "theirs", WeakestTask)
    monkeypatch.setattr(installed(), "entries", [*installed().entries, entry])
    assert "weakest-task: A third party's goal, whose levels" in staffed.text()
    staffed.do("goal", old="total", value="weakest-task")
    assert names(staffed) == ["weakest-task", "total"]
