from pathlib import Path

import pytest

from tests.core.cli.shapes import write_table
from trgam_core import Problem, load_problem, solve

ALONE = "--helps 0 --helpers 0"


@pytest.mark.parametrize(
    ("flags", "arguments"),
    [
        ("--leads 1-2 --helps 0-1", {"leads": [(1, 2), (1, 2)], "helps": (0, 1)}),
        ("--leads 1,2 --helps 0-1", {"leads": [1, 2], "helps": (0, 1)}),
        ("--leads-each 0-1 --helpers 2", {"leads_each": (0, 1), "helpers": 2}),
        ("--leads 1-4 --helps 0-1 --size 3", {"leads": [(1, 4)] * 2, "helps": (0, 1), "size": 3}),
        ("--teams 3 --everyone --goal Weakest", {"teams": 3, "everyone": True, "goal": "weakest"}),
        ("--teams Red,Blue", {"teams": ["Red", "Blue"]}),
        (f"--optional --size 1 {ALONE}", {"optional": True, "size": 1, "helps": 0, "helpers": 0}),
        ("--optional code --helps 0-1", {"optional": [False, True], "helps": (0, 1)}),
    ],
)
def test_flags_and_the_file_that_init_writes_mean_what_python_does(trgam, flags, arguments):
    write_table(6, 2)
    table = load_problem("t.csv")
    names = {"names": table.candidates.names, "tasks": ["Plan", "Code"]}
    expected = Problem.from_scores(table.scores, **names, **arguments)
    assert trgam(f"solve t.csv --json {flags}").json["value"] == pytest.approx(
        solve(expected).value
    )
    if "teams" not in arguments:
        assert trgam(f"init t.csv --teams 1 {flags}").status == 0
        written = load_problem("t.toml")
        assert (written.tasks, written.shape) == (expected.tasks, expected.shape)


def test_optional_may_come_before_the_table(trgam):
    write_table(2, 3)
    assert trgam("solve --optional t.csv").status == 0


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--teams 0", "Give their number"),
        ("--teams 2.5", "a whole number, or a list of names"),
        ("--teams A,a", "different names"),
        ("--size 2,3", "a count such as 1, or a range"),
        ("--optional Cod", "Did you mean 'Code'?"),
        ("--no-scores --json", "JSON always holds the scores"),
        ("--no-scores -o a.json", "would hold scores"),
    ],
)
def test_a_mistaken_flag_is_explained(trgam, flags, words):
    write_table(6, 2)
    run = trgam(f"solve t.csv {flags}")
    assert (run.status, words in run.err) == (2, True)


@pytest.mark.parametrize("line", ["solve t.csv --everyone --teams 2", "split t.csv --teams 2"])
def test_someone_without_scores_is_named_or_placed(trgam, line):
    Path("t.csv").write_text("Name,Plan,Code\nAda,1,2\nBo,,\nCy,3,4\nDi,5,3\n")
    run = trgam(line)
    assert (run.status, "no score at all for 'Bo'" in run.err) == (2, True)
    members = trgam(f"{line} --blank 1 --json").json["members"]
    assert {each["name"] for each in members} == {"Ada", "Bo", "Cy", "Di"}


def test_scores_can_be_left_out(trgam):
    run = trgam("solve company.toml --no-scores -o a.html")
    assert (run.status, "a1" in run.out) == (0, True)
    assert "43.505" not in run.out + Path("a.html").read_text("utf-8")
