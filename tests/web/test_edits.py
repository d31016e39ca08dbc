"""What each control does to the project and to the answer."""

import pytest

from tests.web.conftest import STAFF
from trgam_core.web.views import answer


def names(client):
    return [entry.keys["label"] for entry in client.state.draft.entries]


def test_a_job_starts_from_fitted_counts_and_leaves_none_behind(staffed):
    before = staffed.state.answer.value
    staffed.do("purpose", value="share")
    assert len(staffed.state.answer.members) == 6
    staffed.do("purpose", value="split")
    staffed.do("teams", by="size", value="2")
    assert [len(team.members) for team in staffed.state.answer.teams] == [2, 2, 2]
    staffed.do("purpose", value="pick")
    assert staffed.state.answer.value == before


def test_tasks_can_do_without_helpers(staffed):
    staffed.do("helpers", value="false")
    assert staffed.state.answer.score_total == 9 + 9 + 10
    staffed.do("purpose", value="share")
    assert not any(member.helps for member in staffed.state.answer.members)


def test_correcting_the_table_keeps_the_weights(staffed):
    staffed.do("task", name="Test", key="weight", value="2,5")
    staffed.do("reading", key="better", value="lower")
    staffed.do("column", name="Build", value="false")
    staffed.do("skip", name="Fay", value="true")
    assert [task.weight for task in staffed.state.answer.problem.tasks] == [1, 2.5]
    assert staffed.leads == {"Design": "Ed", "Test": "Di"}


@pytest.mark.parametrize(
    ("action", "form", "words"),
    [
        ("task", {"name": "Test", "key": "weight", "value": "-1"}, "below 0"),
        ("task", {"name": "Test", "key": "weight", "value": "1,000"}, "two numbers"),
        ("task", {"name": "Test", "key": "weight", "value": "nan"}, "not a number"),
        ("task", {"key": "weight", "value": "0"}, "weight"),
        ("task", {"key": "leads", "value": "3-1"}, "range"),
        ("teams", {"value": "7"}, "from 1 to 6"),
        ("reading", {"key": "range", "value": "somewhere"}, "somewhere"),
        ("reading", {"key": "encoding", "value": "runes"}, "runes"),
        ("save-rule", {"use": "require", "option.who": "Adda"}, "Ada"),
        ("save-rule", {"use": "budget", "option.column": "Cost"}, "“At least”"),
        ("remove-rule", {"id": "rule-0-0"}, "in the meantime"),
        ("ask", {"topic": "why-not", "person": " "}, "Choose a person"),
    ],
)
def test_a_mistake_is_refused_and_changes_nothing(staffed, action, form, words):
    before = staffed.state
    error = staffed.do(action, **form)
    assert words in error
    assert "trgam-private" not in error
    assert staffed.state is before


def test_a_move_takes_the_place_of_a_pin(staffed):
    staffed.do("place", use="require", who="Ada", role="leads", task="Design")
    old = {"from-role": "leads", "from-task": "Design"}
    staffed.do("move", who="Ada", place="leads:Test", **old)
    assert (names(staffed), staffed.leads["Test"]) == (["Ada leads Test"], "Ada")
    staffed.do("place", use="exclude", who="Ada")
    assert names(staffed) == ["Ada is not picked"]
    assert "Ada leaves" in staffed.text()


def test_a_member_moves_out_of_a_pinned_team(staffed):
    staffed.do("purpose", value="split")
    staffed.do("place", use="require", who=["Ada", "Bo", "Cy"], team="1")
    staffed.do("move", who="Cy", team="2", **{"from-team": "1"})
    assert names(staffed) == ["Ada and Bo are in team 1", "Cy is in team 2"]
    teams = {member.name: member.team for member in staffed.state.answer.members}
    assert [teams[name] for name in ("Ada", "Bo", "Cy")] == ["1", "1", "2"]


def test_a_clashing_rule_can_become_a_wish(staffed):
    best = staffed.state.answer.value
    staffed.do("save-rule", use="budget", **{"option.column": "Cost", "option.max": "900"})
    assert "Clashes" in staffed.text("rules")
    staffed.do("soften-rule", id=staffed.rule_id())
    staffed.do("price", id=staffed.rule_id(), value="0.5")
    assert staffed.state.answer.value == pytest.approx(best - 0.5)
    assert "Not met" in staffed.text("rules")
    staffed.do("harden-rule", id=staffed.rule_id())
    assert staffed.state.answer.status == "infeasible"


def test_a_price_is_in_the_units_of_the_table(staffed):
    staffed.do("helpers", value="false")
    staffed.do("reading", key="better", value="lower")
    wish = {"section": "wish", "priced": "penalty", "price": "1.5"}
    staffed.do("save-rule", use="require", **{"option.who": ["Ada", "Bo", "Cy"]}, **wish)
    assert "It totals 13." in staffed.text()
    assert "the total is 14.5" in staffed.text()


def test_a_rule_that_the_table_has_spoilt_is_never_dropped(staffed):
    staffed.do("place", use="require", who="Fay")
    staffed.upload("staff.csv", STAFF.replace("Fay", "Gus"))
    assert staffed.state.answer is None
    assert "A rule needs mending" in staffed.text()
    staffed.do("switch-rule", id=staffed.rule_id(), value="false")
    assert "Switched off, and so not applied: Fay is picked." in staffed.text()


def test_notes_speak_of_the_page_and_not_of_flags_or_folders(client):
    client.upload("laps.csv", "Name,Time 1,Time 2\nAda,61,70\nBo,63,66\nCy,,\n")
    for step in ("table", "job"):
        text = client.text(step)
        assert "If lower is better, set “Which is better” to “Lower, as for times” in the" in text
        assert "Cy" in text
        assert "trgam-private" not in text


def test_times_are_read_as_the_command_line_reads_them(client):
    client.upload("swim.csv", "Name,Back,Fly,Free\nAda,58.2,1:08.4,52\nBo,59,1:05,53\nCy,,1:02,\n")
    problem = client.state.answer.problem
    assert (problem.scores.shape, problem.better) == ((3, 3), "lower")
    client.do("column", name="Fly", value="false")
    assert client.state.answer.problem.better == "lower"
    assert "Lower is better" in client.text("table")


def test_someone_without_scores_can_be_left_out_of_a_split(client):
    client.upload("staff.csv", STAFF + "Gus,junior,300,,,\n")
    assert client.do("purpose", value="split").endswith(
        "To leave someone out, click their name on the sheet in the step Table. "
        "To count a blank as 0, use “A blank counts as” in the step Table."
    )
    assert 'data-person="Gus"' in client.get("view?step=table").json["html"]
    client.do("skip", name="Gus", value="true")
    assert not client.do("purpose", value="split")
    assert len(client.state.answer.members) == 6


@pytest.mark.parametrize("job", ["share", "split"])
def test_a_very_large_team_is_shown_in_part(client, monkeypatch, job):
    monkeypatch.setattr(answer, "_MOST_MEMBERS", 4)
    client.upload("class.csv", "Name,Mark\n" + "".join(f"Pupil {n},5\n" for n in range(16)))
    client.do("purpose", value=job)
    assert "Only some of the 16 members" in client.text()
    assert 0 < client.text().count("Pupil") <= 6


def test_why_not_names_the_rule_that_bars_someone(staffed):
    staffed.do("place", use="exclude", who="Fay")
    staffed.do("ask", topic="why-not", person="Fay")
    assert "1 rule bars them: Fay is not picked." in staffed.text()
    assert "interrupted" not in staffed.text()
    assert "Why not Fay?" in staffed.get("download/report").text


def test_a_long_table_is_never_listed_whole(client):
    rows = "".join(f"Person {n},{n % 97},{n % 89}\n" for n in range(3000))
    client.upload("many.csv", f"Name,Plan,Sell\n{rows}")
    assert client.text("table").count("Person ") < 60
    assert "Person 2999" in client.get("view?step=table&top=2980").json["html"]
    assert len(client.get("suggestions").json["values"]) < 200
    assert client.get("suggestions?text=n 2999").json["values"] == ["Person 2999"]


def test_teams_of_a_size_are_as_many_as_on_the_command_line(client):
    client.upload("class.csv", "Name,Mark\n" + "".join(f"P{n}x,{n % 2 + 1}\n" for n in range(26)))
    client.do("purpose", value="split")
    assert not client.do("teams", value="2")
    assert not client.do("teams", by="size", value="4")
    assert len(client.state.draft.team_names) == 7
