"""Files as users stored them with each released format. They are never edited, and always open."""

from pathlib import Path

import pytest

from trgam_core import Pipeline, evaluate, load_pipeline, load_problem, solve

FORMAT_1 = Path(__file__).with_name("format-1")
WIDE = Path(__file__).with_name("format-1-wide")


def test_a_project_of_format_1_opens_whole():
    problem = load_problem(FORMAT_1 / "project.toml")
    assert list(problem.candidates.names) == ["Ada", "Bo", "Cy", "=Di", "007", "Flo"]
    assert len(problem.rules) == 7
    assert solve(problem).value == pytest.approx(5.45)
    assert load_pipeline(FORMAT_1 / "project.toml") == Pipeline(
        "enumeration", solver="min-cost-flow", refiners=["dominance"], time_limit=600, seed=1
    )


def test_a_team_of_format_1_opens_whole():
    evaluation = evaluate(load_problem(FORMAT_1 / "project.toml"), FORMAT_1 / "team.csv")
    assert [member.name for member in evaluation.members] == ["Ada", "Bo", "007", "=Di"]
    assert (evaluation.valid, evaluation.value) == (True, pytest.approx(5.45))


def test_a_wide_project_of_format_1_opens_whole():
    problem = load_problem(WIDE / "project.toml")
    assert (problem.shape.teams, len(problem.rules)) == (("Red", "Blue"), 7)
    assert (len(problem.scores), solve(problem).value) == (7, pytest.approx(-1.6))


def test_several_teams_of_format_1_open_whole():
    evaluation = evaluate(load_problem(WIDE / "project.toml"), WIDE / "team.csv")
    roles = {each.name: (each.team, each.lead_tasks, each.helps) for each in evaluation.members}
    assert roles["Ed"] == ("Blue", ("Code; test", "Write"), ())
    assert roles["Di"] == ("Red", (), ("Code; test",))
    assert (evaluation.valid, evaluation.value) == (True, pytest.approx(-3.3 + 0.75 - 0.125))
