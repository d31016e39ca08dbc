"""Forms for rules that the page has never seen."""

from enum import Enum
from pathlib import Path
from typing import Literal

import pytest
from pydantic import Field

from trgam_core import Rule
from trgam_core.extending.registry import Entry, installed
from trgam_core.web.options import form_of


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


@pytest.fixture(autouse=True)
def exotic(monkeypatch):
    entry = Entry(kind="rule", name="exotic", provider="tests", implementation=Exotic)
    monkeypatch.setattr(installed(), "entries", [*installed().entries, entry])


@pytest.mark.parametrize(
    ("use", "pickers"),
    [
        ("require", "person task task"),
        ("apart", "person column"),
        ("quota", "column value number number"),
        ("min-score", "number number task"),
        ("workload", "amount amount amount amount"),
        ("exotic", "person person column task choice choice choice any number text"),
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
