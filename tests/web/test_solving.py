"""Slow searches: they are cancelled, previewed and stopped, and never answer late."""

import threading
from types import SimpleNamespace

import pytest

from tests.web.conftest import STAFF
from trgam_core import Pipeline, SearchResult, SearchStrategy, solve
from trgam_core.common import clock
from trgam_core.extending.registry import Entry, installed
from trgam_core.web import loading, reading, work, workspace

PROJECT = """\
candidates.file = "staff.csv"
task = [{ name = "Design" }, { name = "Test" }]
pipeline.search = "endless"
"""


@pytest.fixture
def endless(client, monkeypatch):
    """The client, with a search that finds the best team and goes on until it is released."""
    client.release = threading.Event()
    client.searches = 0

    class Endless(SearchStrategy):
        def search(self, problem, context):
            client.searches += 1
            best = solve(problem)
            while not (client.release.wait(0.01) or context.should_stop()):
                context.report(best.value, team=best.team)
            return SearchResult(best.team, proven=client.release.is_set())

    entry = Entry(kind="search", name="endless", provider="tests", implementation=Endless)
    monkeypatch.setattr(installed(), "entries", [*installed().entries, entry])
    monkeypatch.setattr(work, "_PREVIEW_SECONDS", 0.05)
    client.upload("team.toml", PROJECT)
    client.http.post("/key/upload?name=staff.csv", data=STAFF)
    return client


def previewed(client):
    for _ in range(600):
        if (state := client.workspace.settled(0.05)).is_preview:
            return state
    pytest.fail("no preview came")


def test_a_long_search_shows_its_best_so_far_and_can_be_stopped(endless):
    assert previewed(endless).solution.members
    assert "The best so far" in endless.text()
    assert endless.get("download/report").status_code == 422
    endless.do("stop")
    assert (endless.state.answer.status, endless.state.answer.stopped) == ("feasible", "interrupt")
    assert "Search to the end" in endless.text()
    endless.release.set()
    endless.do("again")
    assert endless.state.answer.status == "optimal"


def test_a_long_search_is_never_begun_again(endless):
    preview = previewed(endless).solution
    assert preview.status == "feasible"
    endless.release.set()
    answer = endless.workspace.settled(60).answer
    assert (answer.status, answer.team, endless.searches) == ("optimal", preview.team, 1)


def test_previews_are_spaced_out_and_show_the_newest_team(monkeypatch):
    now = SimpleNamespace(seconds=0)
    monkeypatch.setattr(work, "time", SimpleNamespace(monotonic=lambda: now.seconds))
    running = work.Work()
    on_best = running.previewing(Pipeline()).on_best
    shown = []
    for now.seconds, teams in [(0.1, ""), (0.2, "a"), (1.1, "bc"), (1.3, ""), (9, "")]:
        for team in teams:
            on_best(team)
        shown.append(running.take_preview())
    assert shown == [None, "a", None, "c", None]


def test_a_newer_change_cancels_the_search_whose_answer_is_then_dropped(endless):
    previewed(endless)
    for weight in (2, 3, 4):
        endless.http.post("/key/do/task", data={"name": "Test", "key": "weight", "value": weight})
        assert endless.state.is_solving
    assert previewed(endless).solution.problem.tasks[1].weight == 4
    endless.release.set()
    answer = endless.workspace.settled(60).answer
    assert (answer.status, answer.problem.tasks[1].weight) == ("optimal", 4)


def test_a_slider_does_not_read_the_table_again(staffed, monkeypatch):
    staffed.text()
    monkeypatch.setattr(reading, "read_pool", None)
    assert not staffed.do("task", name="Test", key="weight", value="9")
    assert staffed.state.answer.problem.tasks[2].weight == 9


def test_the_page_counts_loading_against_the_time_limit(endless, monkeypatch):
    time = SimpleNamespace(now=0.0, monotonic=lambda: time.now)
    monkeypatch.setattr(clock, "time", time)

    def slowly_loaded(draft):
        time.now += 10
        return loading.loaded(draft)

    monkeypatch.setattr(workspace, "loaded", slowly_loaded)
    endless.upload("team.toml", PROJECT + "pipeline.time_limit = 10\n")
    endless.http.post("/key/upload?name=staff.csv", data=STAFF)
    assert endless.workspace.settled(60).answer.stopped == "time-limit"
