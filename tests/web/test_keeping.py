"""A project file comes back with all that it had."""

import tomllib
from pathlib import Path

import pytest

from tests.web.conftest import STAFF
from trgam_core import InputError, load_problem
from trgam_core.projects.rewriting import rewritten
from trgam_core.web.opening import opened_from_disk

STORED = sorted((Path(__file__).parents[1] / "stored").glob("*/project.toml"))
PROJECT = """\
# Our spring project
[candidates]
file = "staff.csv"  # from payroll

[team]
lead_share = [0.8, 0.6]

[[task]]
name = "Making # things"
skills = { Design = 1, Build = 2 }  # mostly building

[[task]]
name = "Test"
weight = 2  # it's what failed last time
lead_helps = 1

[[rule]]
use = "exclude"  # on leave
who = "Bo"
label = "Bo is away"

# Finance asked for this.
[[rule]]
use = "budget"
column = "Cost"
max = 900

[pipeline]
search = { use = "enumeration", prune = false }
"""


def kept(client):
    return client.get("download/project").text


@pytest.fixture
def opened(client):
    assert not client.upload("spring.toml", PROJECT)
    assert not client.upload("staff.csv", STAFF)
    return client


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.parent.name)
def test_a_stored_project_comes_back_and_its_forms_change_nothing(client, path):
    client.workspace.change(lambda _: opened_from_disk(path, client.workspace.folder))
    assert tomllib.loads(kept(client)) == tomllib.loads(path.read_text("utf-8"))
    for entry in client.state.draft.entries:
        assert "<form" in client.get(f"dialog/rule?id={entry.id}").json["html"]


def test_an_edit_changes_only_its_own_line(opened):
    assert kept(opened) == PROJECT
    opened.do("task", name="Test", key="weight", value="3")
    assert kept(opened) == PROJECT.replace("weight = 2", "weight = 3")
    opened.do("undo")
    assert kept(opened) == PROJECT
    opened.do("redo")
    assert "weight = 3" in kept(opened)


def test_no_comment_is_lost_with_a_rule(opened):
    opened.do("remove-rule", id=opened.rule_id())
    opened.do("soften-rule", id=opened.rule_id())
    opened.do("place", use="require", who="Di")
    text = kept(opened)
    assert tomllib.loads(text) == opened.state.draft.document
    for comment in ("Our spring", "from payroll", "on leave", "Finance asked", "it's what failed"):
        assert text.count(f"# {comment}") == 1


def test_a_table_in_another_folder_is_named_as_if_beside_it(client):
    client.upload("spring.toml", PROJECT.replace('"staff.csv"', '"../hr/staff.csv"'))
    client.upload("staff.csv", STAFF)
    assert tomllib.loads(kept(client))["candidates"]["file"] == "staff.csv"
    assert "../hr/staff.csv" in kept(client)


@pytest.mark.parametrize(
    "text",
    [
        'candidates.file = "a.csv"  # one\ntask = [{ name = "A" }, { name = "B" }]  # two\n',
        '[[task]]\nname = "A"  # one\n[candidates]\nfile = "a.csv"\n[[task]]\nname = "B"  # two',
        '[candidates]\nfile = "a.csv"\n[candidates.levels]  # one\n[[task]]  # two\nname = "B"',
    ],
)
def test_any_layout_takes_any_change(text):
    settings = {
        "candidates": {"file": "b.csv", "levels": {"Good": 2}},
        "team": {"helps": [0, 2]},
        "task": [{"name": "B", "weight": 2}, {"name": "C"}],
        "rule": [{"use": "workload", "max": 2, "lead": {"B": 2}}],
    }
    result = rewritten(text, settings)
    assert tomllib.loads(result) == settings
    assert (result.count("# one"), result.count("# two")) == (1, 1)


def test_a_rule_that_is_off_needs_no_plugin_and_leaves_a_note(staff):
    path, base = staff.with_suffix(".toml"), PROJECT.replace("staff.csv", staff.name)
    path.write_text(f'{base}\n[[wish]]\nuse = "absent"\noff = true\n')
    problem = load_problem(path)
    assert (len(problem.rules), problem.notes) == (
        2,
        ("Switched off, and so not applied: absent.",),
    )
    path.write_text(base.replace("max = 900", "max = 900\noff = false"))
    assert len(load_problem(path).rules) == 2
    path.write_text(base.replace("max = 900", 'max = 900\noff = "no"'))
    with pytest.raises(InputError, match="off cannot be 'no'"):
        load_problem(path)


def test_a_file_from_windows_keeps_its_line_ends(client):
    text = PROJECT.replace("\n", "\r\n")
    client.upload("spring.toml", text.replace('"staff.csv"', '"hr/staff.csv"'))
    client.upload("staff.csv", STAFF)
    reminder = '# Before it was downloaded, it had file = "hr/staff.csv"'
    assert kept(client) == f"{text}\r\n{reminder}\r\n"
