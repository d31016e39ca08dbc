import re
from dataclasses import replace

import pytest

from tests.core.reports.reading import CLASS, OUTPUTS, book_of, cells, in_terminal
from trgam_core import InputError, Problem, Role, Wish, evaluate, explain, save, sensitivity, solve
from trgam_core.reports import report
from trgam_core.reports.page import balance
from trgam_core.reports.view import View
from trgam_plugins import MinScore, Together


@pytest.fixture(scope="module")
def solution():
    return solve(CLASS)


def test_an_overview_comes_before_the_teams(solution):
    titles = [section.title for section in report.sections(solution)]
    assert titles == ["The best teams", "Overview", "Means", "Team Red", "Team Blue"]
    assert {row[3] for row in cells(solution, "overview")[1:]} == {"Ann, Di", "Bo, Cy"}


def test_an_unproven_result_says_how_near_it_is(solution):
    text = in_terminal(replace(solution, status="feasible", bound=solution.value / 0.9969))
    assert "The weakest team is within 0.4% of the best possible." in text


@pytest.mark.parametrize(
    ("score", "bound", "gap"),
    [(0, 1, None), (-1, 1, None), (-1, 0, None), (-9, -1, None), (5, 5, None), (-11, -10, "10%")],
)
def test_no_percentage_is_given_where_it_would_mislead(score, bound, gap):
    problem = Problem.from_scores([[score]], helpers=0, helps=0)
    text = in_terminal(replace(solve(problem), status="feasible", bound=bound))
    assert re.findall(r"within (\S+)", text) == [gap] * bool(gap)
    assert f"worth more than {bound}," in text


@pytest.mark.parametrize("output", OUTPUTS)
def test_a_handout_has_no_score_value_rule_or_wish(output):
    wish = Wish(Together(who=["Ann", "Bo"], label="secret"), penalty=0.125)
    text = output(explain(CLASS.with_rules(wish, MinScore(lead=111))), scores=False)
    assert all(word in text for word in ("Ann", "Di", "Team Red", "Plan"))
    assert not re.search(r"(?<![\d.])\d{3}|\.\d\d|secret|min-score|eakest|[Vv]alue", text)


def test_json_cannot_leave_scores_out(solution, tmp_path):
    with pytest.raises(InputError, match="would hold scores"):
        save(solution, tmp_path / "teams.json", scores=False)


@pytest.mark.parametrize("scores", [True, False])
def test_a_workbook_has_a_row_for_each_person_and_is_read_back(solution, tmp_path, scores):
    header, *rows = book_of(solution, scores)["Team"].values
    assert header[:2] == ("Name", "Team")
    assert [row[:2] for row in rows] == [(each.name, each.team) for each in solution.members]
    save(solution, tmp_path / "teams.xlsx", scores=scores)
    assert evaluate(CLASS, tmp_path / "teams.xlsx").members == solution.members


def test_an_analysis_with_no_meaning_says_so():
    assert "No range can be given." in in_terminal(sensitivity(CLASS))


def test_the_balance_chart_hangs_negative_values_from_zero(solution):
    scores = [[score] for score in range(-4, 9)]
    problem = Problem.from_scores(scores, helpers=0, helps=0, teams=13)
    team = tuple(Role(row, 0, (), team=row) for row in range(13))
    chart = balance.balance(View(replace(solution, problem=problem, team=team)))
    ends = [(round(bar.y), round(bar.height)) for bar in (chart.columns[0], chart.columns[-1])]
    assert ends == [(67, 33), (0, 67)]


@pytest.mark.parametrize("output", OUTPUTS)
def test_many_unanswered_questions_take_one_line(output):
    explanation = explain(CLASS)
    nothing = {"members": (), "value": None, "loss": None, "proven": False}
    absences = tuple(replace(each, **nothing) for each in explanation.absences)
    text = output(replace(explanation, absences=absences))
    assert text.count("No answer was found for") == 1
    assert "None was found" not in text
