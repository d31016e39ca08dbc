"""Forms for rules that the page has never seen."""

import runpy
from enum import Enum
from pathlib import Path
from typing import Annotated, Literal

import pytest
from pydantic import BaseModel, ConfigDict, Field

from tests.web.conftest import STAFF
from trgam_core import PluginError, RefersTo, Rule, load_problem
from trgam_core.extending.registry import Entry, installed
from trgam_core.web import guessing
from trgam_core.web.opening import opened_from_disk
from trgam_core.web.options import form_of
from trgam_plugins import Quota

RELEASE_1 = Path(__file__).parents[1] / "promises/release_1"
Column = Annotated[str, RefersTo("column")]
TaskName = Annotated[str, RefersTo("task")]
File = Annotated[str, RefersTo("file")]


class Shift(Enum):
    EARLY = "early"
    LATE = "late"


class Exotic(Rule):
    """Has an option of every kind."""

    who: list[str] = Field(default_factory=list)
    boss: str = Field(default="", description="The person in charge.")
    level_column: str = "Level"
    tasks: tuple[str, ...] = ()
    shift: Shift = Shift.EARLY
    grade: Literal[1, 2] = 1
    strict: bool = False
    limits: dict[str, int] = Field(default_factory=dict)
    off: int = 0
    calendar: Path | None = None

    def constraints(self, team):
        return ()


class Marked(Rule):
    """No name or description tells what its options are, and the last three mislead."""

    a: Column = "Level"
    b: Annotated[str | None, RefersTo("value")] = None
    c: Annotated[list[str], RefersTo("person")] = Field(default_factory=list)
    d: tuple[TaskName, ...] | None = None
    e: float | Column = 1
    f: dict[TaskName, Column] = Field(default_factory=dict)
    g: Column | TaskName = ""
    h: File = ""
    header: str = ""
    task: Column = ""
    per_task: dict[str, int] = Field(default_factory=dict)

    def constraints(self, team):
        return ()


class Source(BaseModel):
    title: str
    where: File


class Opaque:
    """Pydantic has no schema for it."""


class Reading(Rule):
    """Names files in every way."""

    model_config = ConfigDict(arbitrary_types_allowed=True, populate_by_name=True)

    one: Annotated[Path, RefersTo("file")] | None = None
    several: Annotated[list[str], RefersTo("file")] = Field(default_factory=list)
    by_task: dict[TaskName, File | Literal["none"]] = Field(default_factory=dict)
    pair: tuple[Column, File] | None = None
    nested: Source | None = None
    opaque: Opaque | File = ""
    spelt: File = Field(default="", alias="spelt-so")
    usual: File = "usual.txt"
    unmarked: Path | None = None

    def constraints(self, team):
        return ()


class TaskQuota(Quota):
    """An unmarked plugin that inherits markers."""

    task: str = ""


@pytest.fixture(autouse=True)
def install(monkeypatch):
    def install(*rules):
        entries = [Entry("rule", rule.name, "tests", rule) for rule in rules]
        monkeypatch.setattr(installed(), "entries", [*installed().entries, *entries])

    install(Exotic, Marked, Reading, TaskQuota)
    yield install
    form_of.cache_clear()


@pytest.fixture
def project(tmp_path):
    """Writes a project in a folder of its own, with these options for the rule `reading`."""

    def write(options):
        (folder := tmp_path / "project").mkdir()
        (folder / "staff.csv").write_text(STAFF)
        start = 'candidates.file = "staff.csv"\ntask = [{ name = "Design" }, { name = "Test" }]\n'
        (path := folder / "team.toml").write_text(f'{start}[[rule]]\nuse = "reading"\n{options}')
        return path

    return write


@pytest.mark.parametrize(
    ("use", "pickers"),
    [
        ("require", "person task task"),
        ("apart", "person column"),
        ("quota", "column value number number text"),
        ("min-score", "number number task"),
        ("workload", "amount amount amount amount"),
        ("exotic", "person person column task choice choice choice any number text"),
        ("marked", "column value person task amount column text file text column any"),
        ("task-quota", "column value number number text task"),
    ],
)
def test_each_option_gets_its_picker(use, pickers):
    assert [option.picker for option in form_of(use)] == pickers.split()


def test_the_form_gives_each_option_its_type(staffed):
    assert "Default: early" in staffed.get("dialog/rule?use=exotic").json["html"]
    given = {"who": ["Ada", "", "Bo"], "tasks": "Test", "shift": "late", "grade": "2"}
    given |= {"strict": "yes", "limits": "{ a = 3 }", "off": "1"}
    assert not staffed.do("save-rule", use="exotic", **{f"option.{k}": v for k, v in given.items()})
    assert staffed.state.answer.problem.rules == (
        Exotic(
            who=["Ada", "Bo"],
            tasks=["Test"],
            shift="late",
            grade=2,
            strict=True,
            limits={"a": 3},
            off=1,
        ),
    )


def test_an_option_can_be_set_for_each_task(staffed):
    form = {"max": "9", "lead.task": ["Design", "Build", "Test"], "lead.amount": ["2", "", "Cost"]}
    assert not staffed.do(
        "save-rule", use="workload", **{f"option.{k}": v for k, v in form.items()}
    )
    assert staffed.state.draft.entries[0].keys["lead"] == {"Design": 2, "Test": "Cost"}


def test_a_browser_cannot_give_a_plugin_a_path(staffed, staff):
    assert "names a file" in staffed.do(
        "save-rule", use="exotic", **{"option.calendar": str(staff)}
    )
    project = staffed.get("download/project").text + '[[rule]]\nuse = "exotic"\ncalendar = "x"\n'
    assert "names a file" in staffed.upload("team.toml", project)


def test_markers_say_which_options_are_lists_or_by_task():
    assert [option.key for option in form_of("marked") if option.is_list] == ["c", "d"]
    assert [option.key for option in form_of("marked") if option.by_task] == ["f"]


def test_no_built_in_rule_needs_a_guess(monkeypatch):
    built_in = [e.name for e in installed().entries if (e.kind, e.provider) == ("rule", "trgam")]
    monkeypatch.setattr(guessing, "referent", lambda *_: None)
    monkeypatch.setattr(guessing, "has_tasks_as_keys", lambda *_: False)
    form_of.cache_clear()
    options = [option for use in built_in for option in form_of(use)]
    assert len(built_in) == 18
    typed = {option.key for option in options if option.picker in ("text", "any")}
    assert typed == {"separator", "column"}  # that of `capacity` is in the task table
    assert [option.key for option in options if option.by_task] == ["lead", "helper"]


@pytest.mark.parametrize(
    ("file", "name", "default"),
    [
        ("trgam-mentoring/trgam_mentoring.py", "Mentoring", "Level"),
        ("scaffold/src/trgam_sample/__init__.py", "Certified", "Certified"),
    ],
)
def test_a_released_plugin_keeps_its_form(install, file, name, default):
    install(rule := runpy.run_path(str(RELEASE_1 / file))[name])
    column = form_of(rule.name)[0]
    assert (column.key, column.picker, column.default) == ("column", "column", default)


def test_a_misspelt_marker_is_refused():
    with pytest.raises(PluginError, match="Did you mean 'column'"):
        RefersTo("columns")


def test_a_marked_file_is_relative_to_the_project_file(project, tmp_path):
    path = project(f"""
        one = "a.txt"
        several = ["data/b.txt", "{tmp_path.as_posix()}/c.txt"]
        by_task = {{ Design = "d.txt", Test = "none" }}
        pair = ["Level", "e.txt"]
        nested = {{ title = "May", where = "f.txt" }}
        opaque = "g.txt"
        spelt-so = "h.txt"
        unmarked = "i.txt"
    """)
    (rule,) = load_problem(path).rules
    folder = path.parent
    assert rule.one == folder / "a.txt"
    assert rule.several == [str(folder / "data/b.txt"), str(tmp_path / "c.txt")]
    assert rule.by_task == {"Design": str(folder / "d.txt"), "Test": "none"}
    assert rule.pair == ("Level", str(folder / "e.txt"))
    assert rule.nested == Source(title="May", where=str(folder / "f.txt"))
    assert (rule.opaque, rule.spelt) == (str(folder / "g.txt"), str(folder / "h.txt"))
    assert (rule.usual, rule.unmarked) == ("usual.txt", Path("i.txt"))


def test_the_page_finds_a_file_beside_the_project_that_the_command_named(client, project):
    path = project('one = "a.txt"')
    client.workspace.change(lambda _: opened_from_disk(path, client.workspace.folder))
    edit = {"id": client.rule_id(), "label": "Mine"}
    assert "names a file" in client.do("save-rule", **edit, **{"option.one": "b.txt"})
    assert not client.do("save-rule", **edit, **{"option.one": "a.txt"})
    assert client.state.answer.problem.rules[0].one == path.parent / "a.txt"
    assert 'one = "a.txt"' in client.get("download/project").text


@pytest.mark.parametrize(
    "option",
    [
        'several = ["x"]',
        'by_task = { Test = "x" }',
        'pair = ["Level", "x"]',
        'nested = { title = "", where = "x" }',
        'opaque = "x"',
        'spelt-so = "x"',
        'spelt = "x"',
    ],
)
def test_a_browser_cannot_give_a_marked_file(client, project, option):
    assert "names a file" in client.upload("team.toml", project(option).read_text())


@pytest.mark.parametrize(("use", "key"), [("new-teammates", "files"), ("chemistry", "file")])
def test_a_browser_cannot_give_a_built_in_rule_a_file(client, project, use, key):
    client.workspace.change(lambda _: opened_from_disk(project(""), client.workspace.folder))
    assert "names a file" in client.do("save-rule", use=use, **{f"option.{key}": "x.csv"})
