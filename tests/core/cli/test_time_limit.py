"""What a command's clock covers. Time is simulated: it passes only where a test says so."""

import signal
from pathlib import Path
from types import SimpleNamespace

import pytest

from trgam_core import InputError, Pipeline, SearchResult, assign
from trgam_core.common import clock
from trgam_core.tables.cells.classify import Classifier
from trgam_plugins import Apart, Milp

CLASS = "Name,Art,Maths\nAda,1,2\nBo,3,4\nCy,5,6\nDi,7,8\nEd,2,2\nFlo,9,9\n"
CHOICES = "Name,1st choice,2nd choice\nAda,Art,Maths\nBo,Art,Maths\nCy,Art,\nDi,Maths,Art\n"
PROJECT = 'candidates.file = "class.csv"\ntask = [{ name = "Art" }, { name = "Maths" }]\n'
RULE = '[[rule]]\nuse = "apart"\nwho = ["Ada", "Bo"]\n'


@pytest.fixture(autouse=True)
def time(folder, monkeypatch):
    """The simulated time. The search finds nothing, and notes the seconds that it was given."""
    time = SimpleNamespace(now=0.0, monotonic=lambda: time.now, given=[])
    monkeypatch.setattr(clock, "time", time)
    monkeypatch.setattr(clock, "process_time", time.monotonic)
    monkeypatch.setattr(clock, "OVERTIME_SECONDS", 3)

    def search(self, problem, context):
        time.given.append(context.time_left())
        time.now += context.time_left() or 0
        assert context.should_stop()
        return SearchResult(None)

    monkeypatch.setattr(Milp, "search", search)
    monkeypatch.setattr(Milp, "search_in_order", lambda *_: None)
    Path("class.csv").write_text(CLASS)
    Path("choices.csv").write_text(CHOICES)
    return time


@pytest.fixture
def before_each(monkeypatch):
    """Has something happen before each call of a method."""

    def patch(kind, name, event):
        method = getattr(kind, name)

        def patched(*arguments):
            event()
            return method(*arguments)

        monkeypatch.setattr(kind, name, patched)

    return patch


def a_second_of(time):
    return lambda: setattr(time, "now", time.now + 1)


@pytest.fixture
def ctrl_c():
    """Presses it. Tests that were started in the background would otherwise ignore it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda: signal.getsignal(signal.SIGINT)(signal.SIGINT, None)
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize(
    ("line", "people"),
    [("split class.csv --size 2", 6), ("group class.csv --size 2", 6), ("assign choices.csv", 4)],
)
def test_no_time_at_all_still_places_everyone(trgam, line, people):
    run = trgam(f"{line} --time-limit 0 --json")
    assert (run.status, run.json["status"], run.json["stopped"]) == (0, "feasible", "time-limit")
    assert len(run.json["members"]) == people
    assert "is a simple draft" in run.err


@pytest.mark.parametrize(("key", "flag"), [(10, ""), (1, "--time-limit 10")])
def test_the_search_gets_what_binding_left(trgam, time, before_each, key, flag):
    before_each(Apart, "constraints", a_second_of(time))
    Path("p.toml").write_text(f"{PROJECT}pipeline.time_limit = {key}\n{RULE * 6}")
    trgam(f"solve p.toml {flag}")
    assert time.given == [4]


@pytest.mark.parametrize(
    ("key", "line"),
    [
        ("pipeline.time_limit = 5", "solve p.toml"),
        ("", "explain p.toml --time-limit 5"),
        ("", "export p.toml --time-limit 5 -o m.lp"),
    ],
)
def test_binding_ends_with_the_overtime(trgam, time, before_each, key, line):
    before_each(Apart, "constraints", a_second_of(time))
    Path("p.toml").write_text(f"{PROJECT}{key}\n{RULE * 50}")
    run = trgam(line)
    status = 2 if line.startswith("export") else 1  # which has no answer to be without
    assert (run.status, time.now, time.given) == (status, 5 + 3, [])
    assert "The time limit was reached before the search could start" in run.err


def test_reading_ends_with_the_overtime(trgam, time, before_each, monkeypatch):
    monkeypatch.setattr("trgam_core.tables.files.delimited._BATCH_BYTES", 1)  # a line at a time
    before_each(Classifier, "classify", a_second_of(time))
    run = trgam("solve class.csv --time-limit 1 --json")
    assert (run.status, time.now) == (1, 1 + 3)
    assert (run.json["status"], run.json["stopped"]) == ("unknown", "time-limit")
    assert "while class.csv was being read" in run.err
    with pytest.raises(InputError, match="before the search could start"):
        assign("class.csv", pipeline=Pipeline(time_limit=0))


def test_waiting_for_a_busy_machine_uses_no_overtime(trgam, time, before_each, monkeypatch):
    monkeypatch.setattr(clock, "process_time", lambda: 0.0)
    before_each(Classifier, "classify", lambda: setattr(time, "now", time.now + 60))
    assert len(trgam("split class.csv --size 2 --time-limit 0 --json").json["members"]) == 6


def test_ctrl_c_while_reading_still_gives_a_draft(trgam, before_each, ctrl_c):
    before_each(Classifier, "classify", ctrl_c)
    run = trgam("split class.csv --size 2 --json")
    assert (run.status, run.json["stopped"], len(run.json["members"])) == (130, "interrupt", 6)


def test_ctrl_c_ends_a_long_binding(trgam, time, before_each, monkeypatch, ctrl_c):
    monkeypatch.setattr("trgam_core.cli.interrupts._ECHO_SECONDS", float("inf"))
    before_each(Apart, "constraints", a_second_of(time))
    before_each(Apart, "constraints", ctrl_c)
    Path("p.toml").write_text(PROJECT + RULE * 50)
    run = trgam("solve p.toml")
    assert (run.status, run.err, time.now) == (130, "Interrupted.\n", 1 + 3)
