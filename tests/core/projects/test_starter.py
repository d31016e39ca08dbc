import re

import pytest

from tests.core.bare_tables import load_table
from tests.core.tables.test_layouts import LAYOUTS
from tests.core.tables.writers import (
    CLEAN,
    HEADER,
    PEOPLE,
    contents,
    turned,
    write_csv,
    write_xlsx,
)
from trgam_core import solve
from trgam_core.model.job import Fitting, Job
from trgam_core.projects import load_problem, starter_project


def started(table, **options):
    project = table.parent / "plans" / "team.toml"
    project.parent.mkdir()
    project.write_bytes(
        starter_project(Job(file=table, fitting=Fitting("pick"), **options), project).text.encode()
    )
    return load_problem(project)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_project_file_reads_what_the_bare_table_does(tmp_path, layout):
    table = write_xlsx(tmp_path / "staff.xlsx", {"Matrix": LAYOUTS[layout]})
    bare, problem = load_table(table).problem, started(table)
    assert (contents(problem), problem.tasks) == (contents(bare), bare.tasks)


@pytest.mark.parametrize(
    ("rows", "members"),
    [
        (CLEAN, 3),
        ([row[:2] for row in CLEAN], 1),
        (CLEAN[:3], 2),
        (CLEAN[:2], 1),
        ([row[1:] for row in CLEAN], 3),
        ([HEADER, ["Ana", 1], ["Bo", "", 2], ["Cy", "", "", 3]], 3),
        ([HEADER, ["Ana", 1, 2], ["Bo", "", "", 2], ["Cy", "", "", 3]], 2),
        ([['Say "hi"', "a\\b", "x\ny", "#1 é"], *PEOPLE], 3),
    ],
)
def test_it_solves_as_it_stands(tmp_path, rows, members):
    solution = solve(started(write_csv(tmp_path / "staff.csv", rows)))
    assert (solution.status, len(solution.members)) == ("optimal", members)


def test_options_are_written_down(tmp_path):
    table = write_csv(tmp_path / "staff.csv", turned([*CLEAN, ["Bo", "Very good", "", 1]]), ";")
    options = {
        "orientation": "columns",
        "levels": {"Very good": 4.5},
        "blank": "zero",
        "skip": ["Noor"],
    }
    options |= {
        "tasks": ["Test", "Design"],
        "weights": [2, 0.5],
        "helps": (0, 1),
        "lead_share": 0.6,
    }
    bare, problem = load_table(table, **options).problem, started(table, **options)
    assert (contents(problem), problem.tasks, problem.lead_share) == (
        contents(bare),
        bare.tasks,
        0.6,
    )


def test_the_examples_in_the_comments_work(tmp_path):
    project = tmp_path / "team.toml"
    text = starter_project(Job(file=write_csv(tmp_path / "staff.csv", CLEAN)), project).text
    project.write_bytes(re.sub(r"(?m)^# (?=\[|\w+ = )", "", text).encode())
    solution = solve(load_problem(project))
    assert (solution.status, len(solution.problem.rules), len(solution.wishes)) == ("optimal", 2, 1)
