import pytest

from tests.core.tables.writers import contents
from trgam_core import solve
from trgam_core.projects import load_problem

LAYOUTS = [
    "legend-and-totals",
    "one-row-per-score",
    "pasted-twice",
    "people-in-columns",
    "semicolons",
    "side-legend",
    "word-levels",
]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_saved_layout_is_the_clean_table(shared, layout):
    problem = load_problem(shared / "inputs" / f"{layout}.toml")
    assert contents(problem) == contents(load_problem(shared / "inputs" / "clean.csv"))
    assert (len(problem.candidates), solve(problem).value) == (8, pytest.approx(4.55))


@pytest.mark.parametrize(
    ("file", "shape", "first_name", "first_task"),
    [
        ("software-company", (37, 5), "1", "a1"),
        ("fifa18", (15_905, 10), "20801", "CB"),
        ("marks", (88, 5), "1", "mechanics"),
        ("judges", (43, 12), "AARONSON,L.H.", "CONT"),
        ("decathlon", (41, 11), "Sebrle (row 2)", "100m"),
        ("midl", (177, 118), "R1", "P1"),
    ],
)
def test_public_tables_are_read_without_settings(shared, file, shape, first_name, first_task):
    problem = load_problem(shared / "data" / f"{file}.csv")
    assert problem.scores.shape == shape
    assert (problem.candidates.names[0], problem.tasks[0].name) == (first_name, first_task)
