import re
from dataclasses import replace

import numpy as np
import pytest

from tests.core.reports.reading import OFFICE, OUTPUTS, RELAY, cells, in_terminal, on_page
from trgam_core import Problem, Role, alternatives, evaluate, explain, save, sensitivity, solve
from trgam_core.common.text import percent, percent_up


def test_a_member_with_several_leads_shows_their_whole_workload():
    assert [row[:3] for row in cells(solve(OFFICE), "members")[:3]] == [
        ["Member", "Leads", "Workload"],
        ["Ann", "A, B", "200%"],
        ["Bo", "C", "100%"],
    ]


def test_a_task_with_no_lead_and_a_member_who_only_helps_are_shown():
    counts = {"leads": [1, 0], "helpers": [0, 1], "helps": (0, 1), "leads_each": (0, 1)}
    solution = solve(Problem.from_scores([[9, 1], [1, 9]], **counts))
    assert cells(solution, "tasks")[2] == ["T2", "(no lead)", "2"]
    assert cells(solution, "members")[2][:4] == ["2", "", "T2 (30%)", "30%"]


@pytest.mark.parametrize("output", OUTPUTS)
def test_people_left_out_and_tasks_that_do_not_run_are_named(output):
    scores = [[9, 1], [2, 2]]
    problem = Problem.from_scores(scores, helpers=0, helps=0, optional=True, size=1)
    text = output(solve(problem))
    assert "1 optional task does not run: T2." in text
    assert "Left out: 2." in text


def test_where_everyone_is_placed_other_teams_say_what_moves():
    assert cells(alternatives(OFFICE, 1), "alternatives")[1][3:] == [
        ("Ann no longer leads B", "Bo also leads B")
    ]
    header, _, without_bo = cells(explain(OFFICE), "absences")
    assert (header[3:], without_bo[3:]) == (["What moves"], [("Ann also leads C",)])


@pytest.mark.parametrize("output", OUTPUTS)
@pytest.mark.parametrize("analysis", [sensitivity, lambda problem: explain(problem, "Cy")])
def test_times_are_read_in_their_own_sign_and_units(output, analysis):
    text = output(analysis(RELAY))
    assert "It totals 65.75." in text
    assert not re.search(r"-\d|worth", text)


def test_losses_and_bounds_are_in_the_units_of_the_total():
    assert cells(alternatives(RELAY, 1), "alternatives")[1][:3] == ["2", "66.75", "1"]
    proposed = evaluate(RELAY, [("Cy", "Back", []), ("Bo", "Fly", [])])
    assert "totals 65.75, which is 1 less." in in_terminal(proposed)
    text = in_terminal(replace(solve(RELAY), status="feasible", bound=-32.5))
    assert "within 1.2% of the best possible. No team totals less than 65, which is 0.75" in text


def test_unequal_weights_give_a_weighted_score_beside_the_plain_sum():
    problem = Problem.from_scores(
        [[30, 40], [33, 34]], weights=[3, 1], better="lower", helpers=0, helps=0
    )
    text = in_terminal(solve(problem))
    assert "a weighted score of 31." in text
    assert "add up to 64." in text


def test_the_lowest_time_ranks_first():
    assert "Ann 30.5 rank 1 of 3" in on_page(solve(RELAY))


def test_a_team_too_large_for_the_picture_shows_how_the_work_is_spread():
    problem = Problem.from_scores(np.ones((2, 120)), leads_each=(1, 120), helpers=0, helps=0)
    team = (Role(0, tuple(range(100)), ()), Role(1, tuple(range(100, 120)), ()))
    text = on_page(replace(solve(OFFICE), problem=problem, team=team))
    assert "Workload Members 2,000% 1 10,000% 1" in text


@pytest.mark.parametrize("name", ["team.csv", "team.xlsx"])
def test_several_leads_are_read_back(name, tmp_path):
    save(solution := solve(OFFICE), tmp_path / name)
    assert evaluate(OFFICE, tmp_path / name).members == solution.members


@pytest.mark.parametrize(
    ("share", "text"),
    [(0.004, "0.4%"), (0.00401, "0.5%"), (0.0099, "1%"), (0.1201, "13%"), (3.1e-7, "0.00004%")],
)
def test_a_gap_is_rounded_up(share, text):
    assert percent_up(share) == text


def test_a_heavy_workload_has_no_exponent():
    assert percent(14) == "1,400%"
