"""The example plugin and two new ones, installed side by side and used from other processes."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from trgam_core.extending.scaffold import write_plugin

MENTORING = Path(__file__).parents[2] / "plugins/trgam-mentoring"
TRGAM = ["-c", "from trgam_core.cli import main; main()"]


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("installed")
    shutil.copytree(MENTORING, home / "mentoring")
    for folder in ("acme", "budget"):
        write_plugin(home / folder)
    write_plugin(home / "fair", "goal")
    install = ["install", "--no-deps", "--python", sys.executable, "--target", "site"]
    run(home, "-m", "uv", "pip", *install, "./mentoring", "./acme", "./budget", "./fair")
    return home


def run(home, *arguments):
    environment = {**os.environ, "PYTHONPATH": str(home / "site")}
    command = [sys.executable, *arguments]
    done = subprocess.run(command, cwd=home, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_they_are_listed(home):
    listing = run(home, *TRGAM, "plugins", "--json")
    for name in ("mentoring", "acme", "budget-plugin"):
        assert f'"{name}"' in listing
        assert f'"trgam-{name}"' in listing
    goal = json.loads(listing)["goals"][-1]
    assert (goal["name"], goal["provider"]) == ("fair-plugin", "trgam-fair-plugin")


@pytest.mark.parametrize(
    ("folder", "value", "members"),
    [("mentoring", 7.6333, ["Di", "Ed", "Cy"]), ("budget", 7.6, ["Ada", "Ed", "Cy"])],
)
def test_the_example_project_is_solved_under_the_rule(home, folder, value, members):
    solution = json.loads(run(home, *TRGAM, "solve", f"{folder}/example/team.toml", "--json"))
    assert (solution["status"], round(solution["value"], 4)) == ("optimal", value)
    assert [member["name"] for member in solution["members"]] == members


def test_the_example_project_is_solved_under_the_goal(home):
    solution = json.loads(run(home, *TRGAM, "solve", "fair/example/team.toml", "--json"))
    # Every task can be covered, so the answer is the one under the rule that demands it.
    assert (solution["status"], round(solution["value"], 4)) == ("optimal", 7.6)
    assert solution["goals"][0] == {
        "name": "fair-plugin",
        "proven": True,
        "description": "a certified person is on 3 of the 3 tasks",
    }


def test_their_own_tests_pass_untouched(home):
    folders = ("mentoring/tests", "acme/tests", "fair/tests")
    report = run(home, "-m", "pytest", "-q", *folders, "--rootdir=.")
    assert "37 passed in" in report
