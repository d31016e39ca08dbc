"""Every entrance fills in the same job, and a declared setting reaches all of them."""

import inspect
import shutil
import subprocess
import sys
from pathlib import Path
from types import MappingProxyType

import numpy as np
import pytest

import trgam_core
from trgam_core import InputError, Problem, load_pipeline, load_problem, solve
from trgam_core.settings.declaring import declarations
from trgam_core.settings.team import TeamSettings

STAFF = "Name,Plan,Code,Cost\nAda,9,8,5\nBo,8,9,5\nCy,6,4,2\nDi,3,5,2\n"
TASKS = [{"name": "Plan"}, {"name": "Code"}]


@pytest.fixture(autouse=True)
def staff(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("staff.csv").write_text(STAFF)


def test_from_scores_takes_every_setting_of_a_team_with_its_declared_default():
    parameters = inspect.signature(Problem.from_scores).parameters
    for setting in declarations(TeamSettings):
        # The job `group` must tell "no number of teams" from 1. To pick a team, it means 1.
        default = 1 if setting.name == "teams" else setting.default
        assert parameters[setting.name].default == default


def test_a_mapping_is_read_as_a_project_file_is():
    project = {
        "candidates": MappingProxyType({"file": Path("staff.csv"), "sheet": None}),
        "team": {"helps": (0, 1), "lead_share": np.float64(0.5)},
        "task": ({"name": "Plan", "weight": np.int64(3)}, {"name": "Code", "helpers": 0}),
        "rule": [{"use": "budget", "column": "Cost", "max": 7}],
    }
    solution = solve(load_problem(project))
    # Ada leads Plan. Cy leads Code with half of their energy, and helps with Plan with the rest.
    assert [member.name for member in solution.members] == ["Ada", "Cy"]
    assert solution.value == pytest.approx(0.75 * 9 + 0.25 * 0.5 * 4 + 0.75 * 0.5 * 6)


def test_a_mapping_has_a_pipeline():
    project = {"candidates": {"file": "staff.csv"}, "task": TASKS, "pipeline": {"seed": 4}}
    assert load_pipeline(project).seed == 4
    assert solve(load_problem(project)).notes[-1] == (
        "The default pipeline was used, without the seed under [pipeline]. "
        "`load_pipeline` reads those settings."
    )


@pytest.mark.parametrize(
    ("project", "words"),
    [
        ({"task": TASKS}, r"The project: there is no \[candidates\]"),
        ({"candidates": {"file": "staff.csv"}, "tasks": TASKS}, "Did you mean 'task'"),
        ({"candidates": {"file": "gone.csv"}, "task": TASKS}, r"\[candidates\] file: .*gone.csv"),
        ({"candidates": {"file": "staff.csv"}, "task": TASKS, 3: 4}, "The project: 3"),
        ([[1, 2], [3, 4]], "and not list. For scores that you have in Python"),
    ],
)
def test_a_mistaken_mapping_is_explained(project, words):
    with pytest.raises(InputError, match=words):
        load_problem(project)


NEW_SETTING = """
    spare_seats: int = declare(
        default=0, kind=Kind.WHOLE, meaning="Seats to keep free.", section="team", label="Spare"
    )
"""
TRIAL = """
from pathlib import Path
from trgam_core.cli import exits
from trgam_core.projects import load_project
from trgam_core.projects.schema import TeamSection
from trgam_core.web.app import create_app
from trgam_core.web.workspace import Workspace

exits.run(["init", "--help"])
exits.run(["init", "staff.csv", "--spare-seats", "2"])
print("job:", load_project(Path("staff.toml")).job.spare_seats)
print("reference:", TeamSection.model_fields["spare_seats"].description)

workspace = Workspace(Path.cwd())
page = create_app(workspace, "key", 80).test_client()
page.post("/key/do/example")
reply = page.post("/key/do/team?key=spare_seats&step=job", data={"value": "3"})
print("draft:", workspace.state.draft.team["spare_seats"], reply.json["html"])
"""


def test_a_setting_that_is_declared_once_gets_a_flag_a_key_and_a_control():
    shutil.copytree(Path(trgam_core.__file__).parent, "trgam_core")
    with Path("trgam_core/settings/team.py").open("a") as file:
        file.write(NEW_SETTING)
    run = subprocess.run([sys.executable, "-c", TRIAL], capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    printed = " ".join(run.stdout.split())
    assert "--spare-seats N Seats to keep free." in printed
    assert "job: 2 reference: Seats to keep free. draft: 3" in printed
    assert '<label for="spare_seats">Spare</label>' in printed
