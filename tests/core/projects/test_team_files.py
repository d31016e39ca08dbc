import csv
import io
import tempfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tests.core.tables.writers import NAMES, SCORES, TASKS, write_xlsx
from trgam_core import InputError, Problem, Role
from trgam_core.analysis.given_team import roster_of
from trgam_core.common.wording import fold
from trgam_core.projects import team_csv

PROBLEM = Problem.from_scores(SCORES, names=NAMES, tasks=TASKS)
TEAM = (Role(0, 0, (1, 2)), Role(3, 1, ()))

AWKWARD = [
    "007",
    "7",
    "=1+1",
    "'t Hooft",
    "t Hooft",
    "''",
    "a",
    "b",
    "a;b",
    '"a"',
    "a\nb",
    "-",
    "n/a",
    "name",
]
labels = st.sampled_from(AWKWARD) | st.text("ab1 ;,'\"\n\r\t=@é", min_size=1, max_size=4)


def read_team(path, problem):
    return tuple(roster_of(problem, path).roles)


@given(
    st.lists(labels, min_size=3, max_size=3, unique=True),
    st.lists(labels, min_size=3, max_size=3, unique=True),
)
def test_a_written_team_reads_back_whatever_the_names(names, tasks):
    problem = Problem.from_scores(np.ones((3, 3)), names=names, tasks=tasks)
    team = (Role(2, 0, (1, 2)), Role(0, 1, ()), Role(1, 2, (0,)))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "team.csv")
        path.write_bytes(team_csv(problem.members(team)))
        assert read_team(path, problem) == team


@example(["a", "b", "a;b"], ["007", "=1"])
@given(
    st.lists(labels, min_size=3, max_size=3, unique=True),
    st.lists(labels.filter(str.strip), min_size=2, max_size=2, unique_by=fold),
)
def test_teams_of_any_shape_read_back_whatever_the_names(tasks, teams):
    problem = Problem.from_scores(np.ones((4, 3)), tasks=tasks, teams=teams, leads_each=(0, 3))
    team = (
        Role(2, (0, 1), (2,)),
        Role(0, (), (0, 1)),
        Role(1, 2, team=1),
        Role(3, (), (2,), team=1),
    )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "team.csv")
        path.write_bytes(team_csv(problem.members(team), {"remark": ["=1", "", "a,b", ""]}))
        assert read_team(path, problem) == team


def test_a_team_column_is_needed_for_several_teams_and_questioned_for_one(tmp_path):
    path, several = tmp_path / "team.csv", Problem.from_scores(np.ones((2, 1)), teams=2)
    path.write_text("name,leads\n1,T1\n2,T1")
    with pytest.raises(InputError, match='needs one column "team"'):
        read_team(path, several)
    path.write_text("Team,name,leads\n2,1,T1\n1,2,T1")
    assert [role.team for role in read_team(path, several)] == [1, 0]
    with pytest.warns(UserWarning, match="was ignored, since one team"):
        read_team(path, Problem.from_scores(np.ones((2, 1))))


@pytest.mark.parametrize(
    ("name", "written"),
    [
        *(
            (name, "'" + name)
            for name in ("=1+1", "+1", "-2", "@a", "\t=1", "007", "1e5", "3/4", "TRUE", "May 4")
        ),
        *((name, name) for name in ("Zoë", "13", "May")),
    ],
)
def test_a_name_that_a_spreadsheet_would_change_is_marked_as_text(name, written):
    problem = Problem.from_scores(np.ones((1, 2)), names=[name], tasks=["A", name])
    text = team_csv(problem.members([Role(0, 0, (1,))])).decode("utf-8-sig")
    assert list(csv.reader(io.StringIO(text)))[1] == [written, "A", written]


@pytest.mark.parametrize(
    "data",
    [
        "name,leads,helps\nZoë,Design,Build;Test\nLi Wei,Build,".encode(),
        "Our team\r\n\r\nValue,Helps, Name ,LEADS\r\n"
        "3,build ; test;,zoë,design\r\n1,-,Li Wei,Build\r\n4,,Total,\r\n".encode("utf-16"),
        'name;leads;helps\nZoë;Design;"Build;Test"\nLi Wei;Build;\n'.encode("cp1252"),
        "name;leads;helps\nZoë;Design;Build;Test\nLi Wei;Build\n".encode(),
    ],
)
def test_a_team_may_be_typed_or_saved_in_many_ways(tmp_path, data):
    (tmp_path / "team.csv").write_bytes(data)
    assert read_team(tmp_path / "team.csv", PROBLEM) == TEAM


def test_the_tasks_helped_with_may_have_numbered_columns(tmp_path):
    text = "name,leads,helps,Helps 2\nZoë,Design,Build,Test\nLi Wei,Build,,\n"
    (tmp_path / "team.csv").write_bytes(text.encode())
    assert read_team(tmp_path / "team.csv", PROBLEM) == TEAM


def test_a_team_may_be_in_a_workbook(tmp_path):
    rows = [["Name", "Leads", "Helps"], ["Zoë", "Design", "Build; Test"], ["Li Wei", "Build"]]
    assert (
        read_team(write_xlsx(tmp_path / "t.xlsx", {"About": [["x"]], "Team": rows}), PROBLEM)
        == TEAM
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,leads,helps\nZoe,Design,", r"cell A2.*Did you mean 'Zoë'"),
        ("name,leads,helps\nZoë,Design,Biuld", r"cell C2.*Did you mean 'Build'"),
        ('name,leads,helps\nZoë,Design,"Build, Test"', 'Put ";" between'),
        ("name,leads,helps\nZoë,,", "cell B2 is empty"),
        ("name,leads,helps\nZoe,,\nNoor,Test,", r"cell B2 is empty"),
        ("name,leads,hepls\nZoë,Design,Build", "no row with the headers"),
        ("name,leads,helps\n", "no members"),
    ],
)
def test_a_mistake_in_a_team_is_located(tmp_path, text, message):
    (tmp_path / "team.csv").write_bytes(text.encode())
    with pytest.raises(InputError, match=message):
        read_team(tmp_path / "team.csv", PROBLEM)
