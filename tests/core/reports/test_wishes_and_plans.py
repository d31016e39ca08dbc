import pytest

from tests.core.reports.reading import (
    NAMES,
    OUTPUTS,
    RELAY,
    book_of,
    cells,
    in_terminal,
    in_workbook,
    on_page,
)
from trgam_core import Problem, Wish, alternatives, evaluate, replan, save, solve
from trgam_plugins import Bonus, Exclude, Require

PAIR = Problem.from_scores(
    [[9, 1], [1, 9], [5, 1], [1, 5]],
    names=NAMES,
    helpers=0,
    helps=0,
    columns={"Keen": [1, 0, 0, 0]},
)
WISHED = PAIR.with_rules(
    Wish(Exclude(who="Bo", label="Rest"), penalty=0.5),
    Wish(Require(who="Ann", label="Chief"), penalty=1),
    Bonus(column="Keen", factor=2, label="Keen"),
)
OLD = [("Gone", "T1", []), ("Di", "T2", [])]


def test_each_wish_has_its_outcome_its_people_and_its_price():
    rows = [[*row[:2], row[2].split(":")[0], row[3]] for row in cells(solve(WISHED), "wishes")]
    assert rows[1:] == [
        ["Rest", "Broken", "Bo", "-0.5"],
        ["Chief", "Kept", "", "0"],
        ["Keen", "Reward", "", "2.0"],
        ["Total", "", "", "1.5"],
    ]


@pytest.mark.parametrize("output", OUTPUTS)
def test_every_output_tells_of_a_broken_wish(output):
    solution = solve(WISHED)
    for result in (solution, evaluate(WISHED, solution)):
        assert "1 wish is broken. With rewards and penalties, the value is 10.5." in output(result)
        assert "Rest Broken Bo" in output(result)
        assert "Rest ✓ Kept" not in output(result)


def test_a_persons_row_names_the_wishes_that_they_break():
    assert [row[-1] for row in book_of(solve(WISHED))["Team"].values] == [
        "Broken wishes",
        None,
        "Rest",
    ]


def test_another_team_says_which_wishes_fare_otherwise():
    assert "Keeps the wish Rest" in cells(alternatives(WISHED, 1), "alternatives")[1][-1]


def test_a_price_adds_to_a_time():
    solution = solve(RELAY.with_rules(Wish(Require(who="Cy"), penalty=0.125)))
    assert cells(solution, "wishes")[1][-1] == "0.25"
    assert "the total is 66." in in_terminal(solution)


@pytest.mark.parametrize("output", [on_page, in_workbook])
def test_a_clash_suggests_a_wish_once(output):
    solution = solve(PAIR.with_rules(Require(who="Bo"), Exclude(who="Bo")))
    assert output(solution).count("make it a wish") == 1


def test_a_plan_shows_what_changes_and_what_more_would_buy(tmp_path):
    plan = replan(PAIR, OLD)
    assert cells(plan, "changes")[1:] == [
        ["Gone", "leads T1", "leaves"],
        ["Ann", "not placed", "leads T1"],
    ]
    assert cells(plan, "further")[1][:5] == ["2", "9", "2", ("Bo",), ("Di",)]
    for name in ("a.html", "a.xlsx", "a.json", "a.csv"):
        save(plan, tmp_path / name)
    assert evaluate(PAIR, tmp_path / "a.xlsx").value == 7


def test_a_plans_proof_speaks_only_of_teams_with_so_few_changes():
    assert "no team with at most 1 change is worth more" in in_terminal(replan(PAIR, OLD))
    assert "No team exists without changes" in in_terminal(replan(PAIR, OLD, 0))


def test_further_changes_that_buy_nothing_take_one_line():
    problem = Problem.from_scores([[9, 1], [1, 9]], helpers=0, helps=0)
    plan = replan(problem, [("1", "T2", []), ("2", "T1", [])])
    assert [row[0] for row in cells(plan, "further")] == ["Changes", "2"]
    assert "Nothing more is gained with 1 change." in in_terminal(plan)


@pytest.mark.parametrize("scores", [True, False])
def test_a_csv_names_broken_wishes_unless_it_is_a_handout(scores, tmp_path):
    save(solution := solve(WISHED), path := tmp_path / "team.csv", scores=scores)
    assert ("Bo,T2,,Rest" in path.read_text()) == scores
    assert evaluate(WISHED, path).members == solution.members
