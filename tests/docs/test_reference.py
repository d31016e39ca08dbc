import json
import re
from collections import defaultdict

import pytest

import trgam_core
import trgam_plugins
from tests.core.cli.test_assign_outputs import CHOICES
from tests.docs.pages import DOCS
from tests.docs.reference import generated
from trgam_core import testing
from trgam_core.cli import exits
from trgam_core.cli.app import trgam
from trgam_core.cli.flags import JSON

PAGES = generated()
TEAM = str(DOCS / "examples/team.toml")
WISHES = str(DOCS / "examples/wishes.toml")
PROPOSAL = str(DOCS / "examples/proposal.csv")
JSON_RUNS = {
    "example": ("Solution", []),
    "solve": ("Solution", [WISHES, "--alternatives", "1"]),
    "split": ("Solution", [str(DOCS / "examples/all-rounders.csv"), "--teams", "2"]),
    "assign": ("Solution", ["choices.csv", "--places", "1"]),
    "group": ("Solution", [str(DOCS / "examples/all-rounders.csv"), "--teams", "2"]),
    "evaluate": ("Evaluation", [TEAM, PROPOSAL]),
    "replan": ("Replan", [TEAM, PROPOSAL]),
    "explain": ("Explanation", [TEAM, "--why-not", "Hal"]),
    "sensitivity": ("Sensitivity", [TEAM]),
    "inspect": ("Inspection", [str(DOCS / "examples/all-rounders.csv")]),
    "plugins": ("Catalogue", []),
}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_generated_page_is_current(page):
    assert page.read_text("utf-8") == PAGES[page], "Run: python -m tests.docs"


@pytest.mark.parametrize("package", [trgam_core, testing, trgam_plugins])
def test_every_public_name_is_in_the_reference(package):
    found = re.findall(rf"(?:{package.__name__}\.|@)(\w+)", "".join(PAGES.values()))
    assert set(package.__all__) <= set(found)


def test_the_json_page_has_exactly_the_keys_that_the_commands_print(capsys, tmp_path, monkeypatch):
    (tmp_path / "choices.csv").write_text(CHOICES)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("trgam_core.analysis.assignment.review.MOMENT_SECONDS", 60)
    printing = {name for name, each in trgam.commands.items() if JSON.options[0] in each.params}
    assert printing == set(JSON_RUNS)
    shapes, seen = documented_shapes(), defaultdict(set)
    for command, (shape, arguments) in JSON_RUNS.items():
        exits.run([command, *arguments, "--json"])
        check(json.loads(capsys.readouterr().out), shape, shapes, seen)
    for command, shape in (("explain", "Explanation"), ("sensitivity", "Sensitivity")):
        exits.run([command, "choices.csv", "--job", "assign", "--json", "-o", "plan.csv"])
        check(json.loads(capsys.readouterr().out), shape, shapes, seen)
    exits.run(["replan", "choices.csv", "plan.csv", "--job", "assign", "--json"])
    check(json.loads(capsys.readouterr().out), "Replan", shapes, seen)
    del shapes["Replan"]["review"]  # as the page says
    assert seen == {shape: set(keys) for shape, keys in shapes.items()}


def documented_shapes():
    """For each heading of the page, its keys and their types."""
    shapes = {}
    for section in re.split(r"(?m)^#{2,} ", (DOCS / "reference/json.md").read_text("utf-8"))[1:]:
        base = re.search(r"the keys of \[(.+?)\]", section)
        keys = dict(re.findall(r"(?m)^\| `(\w+)` \| (.+?) \|", section))
        shapes[section.splitlines()[0]] = keys, base and base[1]
    return {name: shapes.get(base, [{}])[0] | keys for name, (keys, base) in shapes.items()}


def check(value, kind, shapes, seen):
    """Fail unless a value is of the documented kind, and record the keys that it has."""
    plain = {"text": str, "number": int | float, "true or false": bool, "any": object}
    kind = re.sub(r"\[(.+?)\]\(.+?\)", r"\1", kind)
    if kind.startswith("("):
        check(value, kind[1:-1], shapes, seen)
    elif kind.endswith(" or null"):
        if value is not None:
            check(value, kind.removesuffix(" or null"), shapes, seen)
    elif kind.startswith("list of "):
        assert isinstance(value, list)
        for item in value:
            check(item, kind.removeprefix("list of "), shapes, seen)
    elif kind in plain:
        assert isinstance(value, plain[kind])
    else:
        seen[kind].update(value)
        for key, item in value.items():
            check(item, shapes[kind][key], shapes, seen)
