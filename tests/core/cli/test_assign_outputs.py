"""What an organizer reads. The expected values are worked out by hand."""

import json
import re
from pathlib import Path

import openpyxl
import pytest

from trgam_core import alternatives, evaluate, explain, load_problem, replan, sensitivity
from trgam_core.analysis.assignment import review

# With one place each, the best is Ada in Art, Bo in Band and Cy in Chess: 1 + 1 + 4.
# The fairest is Cy in Art, Ada in Band and Bo in Chess: 1 + 3 + 3. Di chose nothing.
CHOICES = """\
Autumn clubs
Name,Note,1st choice,2nd choice,3rd choice,4th choice
Ada,=1+1,Art,,Band,
Bo,007,Band,,Chess,
Cy,12,Art,,,Chess
Di,1.50,,,,
"""
CROWD = "Name,1st choice,2nd choice\nAda,Art,Band\nBo,Art,Band\nCy,Band,Art\nDi,Chess,\n"
PROJECT = """\
job = "assign"
[candidates]
file = "c.csv"
[[rule]]
use = "exclude"
who = ["Di"]
[[wish]]
use = "quota"
column = "Note"
value = "12"
max = 0
penalty = 0.01
"""
FOREIGN = re.compile(r"\b(lead\w*|helper\w*|helps|energy|teams?|roles?|members?)\b", re.IGNORECASE)


@pytest.fixture(autouse=True)
def files(folder, monkeypatch):
    monkeypatch.setattr(review, "MOMENT_SECONDS", 60)
    monkeypatch.setenv("COLUMNS", "200")
    Path("c.csv").write_text(CHOICES)
    Path("crowd.csv").write_text(CROWD)
    Path("p.toml").write_text(PROJECT)
    Path("old.csv").write_text("name,task\nAda,Band\nBo,Chess\nCy,Art\nDi,\n")
    Path("bad.csv").write_text("name,task\nAda,Art;Chess\nCy,Art\nDi,Band\n")


def said(run):
    return " ".join(f"{run.out} {run.err}".split())


def sheets(path):
    book = openpyxl.load_workbook(path)
    return {sheet.title: [list(row) for row in sheet.values] for sheet in book}


def values_in(document):
    if isinstance(document, dict):
        document = [value for key, value in document.items() if key != "role"]
    if isinstance(document, list):
        return " ".join(map(values_in, document))
    return str(document)


@pytest.mark.parametrize(
    "command",
    [
        "assign c.csv --alternatives 2 --goal weakest",
        "assign c.csv --better higher --places 1-1",
        "assign c.csv --places 3-4",
        "assign crowd.csv --everyone --places 1",
        "explain p.toml --why-not Di --why-not Cy",
        "evaluate p.toml bad.csv",
        "replan p.toml old.csv",
        "replan p.toml bad.csv --changes 0",
        "sensitivity c.csv --job assign",
    ],
)
def test_no_output_has_the_words_of_another_job(trgam, command):
    run = trgam(f"{command} -o r.html -o r.xlsx -o r.csv -o r.json")
    page = re.sub(r"<style>.*</style>|<[^>]*>", " ", Path("r.html").read_text(), flags=re.DOTALL)
    document = values_in(json.loads(Path("r.json").read_text()))
    texts = [said(run), page, str(sheets("r.xlsx")), Path("r.csv").read_text(), document]
    # A project file has a section of that name in every job.
    assert FOREIGN.findall(" ".join(texts).replace("[team]", "")) == []


def test_no_notebook_view_has_them_either():
    problem = load_problem("p.toml")
    results = [alternatives(problem, 1), explain(problem), sensitivity(problem)]
    results += [evaluate(problem, "bad.csv"), replan(problem, "bad.csv"), problem]
    assert FOREIGN.findall(repr([*results, *results[0].alternatives])) == []
    assert "Not placed: Di" in repr(results[0])


def test_the_counts_the_price_of_fairness_and_the_bottlenecks(trgam):
    run = trgam("assign c.csv --places 1 -o r.json")
    text = said(run)
    assert "3 of the 4 people are placed. 2 get their 1st choice and 1 their 4th." in text
    assert "Di They chose nothing." in text
    fairness = (
        "worse than their 3rd choice, if 1 fewer gets their 1st choice: add --goal worst-off."
    )
    assert fairness in text
    assert "Art 1 2 1 more gets their 1st choice and 1 fewer their 4th" in text
    found = json.loads(Path("r.json").read_text())["review"]
    assert found["fairness"] == {"poorest": 3, "gain": {"people": 0, "places": 0, "total": -1}}
    assert [task["gain"]["total"] for task in found["bottlenecks"]] == [3, 1, 0]
    assert "fairness" not in said(trgam("assign c.csv --places 1 --goal worst-off"))


def test_with_rules_each_gain_takes_a_solve(trgam):
    gains = trgam("solve p.toml --json").json["review"]["bottlenecks"]
    assert [(task["task"], task["gain"]["total"]) for task in gains] == [("Art", 0)]


def test_scores_that_are_no_ranks_are_not_called_choices(trgam):
    Path("s.csv").write_text("Name,Art,Band\nAda,4.5,1\nBo,4,3\n")
    run = trgam("assign s.csv")
    assert "The scores add up to 7.5, and nobody has worse than a score of 3." in said(run)
    assert "choice" not in run.out


def test_the_unplaced_have_their_reasons(trgam):
    crowd = "are among 3 people who chose only among Art and Band, which have 2 places."
    assert crowd in said(trgam("assign crowd.csv --places 1"))
    floor = "Di What they chose is full, or has too few people to run (Chess)."
    assert floor in said(trgam("assign crowd.csv --places 2-3 --optional"))
    Path("q.toml").write_text(PROJECT.replace("c.csv", "crowd.csv").partition("[[wish]]")[0])
    assert "Di Any free place that they could take would break the rule" in said(
        trgam("solve q.toml")
    )


@pytest.mark.parametrize(
    ("flags", "reason", "remedy"),
    [
        ("--places 2-3", "Chess needs at least 2 people, but only Di chose it.", "add --optional."),
        ("--places 1 --everyone", "takes 4 places, and the tasks have 3.", "add --places 2."),
        ("--each 2 --places 4 --everyone", "Di chose only Chess.", "leave out --everyone."),
    ],
)
def test_no_answer_says_why_and_names_the_setting(trgam, flags, reason, remedy):
    text = said(trgam(f"assign crowd.csv {flags}"))
    assert reason in text
    assert remedy in text


def test_why_not_names_the_moves_and_the_goal_or_the_lot(trgam):
    text = said(trgam("explain c.csv --job assign --places 1 --why-not Cy"))
    assert "That loses on the goal total: 1 fewer gets their 1st choice, 2 more their 3rd" in text
    assert "Cy Chess (4th) Art (1st) Ada Art (1st) Band (3rd) Bo Band (1st) Chess (3rd)" in text
    assert "It is a tie, which the lot decided" in said(
        trgam("explain crowd.csv --job assign --places 1")
    )


def test_the_files_have_the_users_own_rows_and_read_back(trgam):
    trgam("assign c.csv --places 1 -o r.xlsx -o r.csv")
    assert Path("r.csv").read_text() == "name,task\nAda,Art\nBo,Band\nCy,Chess\nDi,\n"
    title, header, *rows = sheets("r.xlsx")["Your table"]
    assert (title[0], header[-3:]) == (
        "Autumn clubs",
        ["4th choice", "Assigned task", "Assigned rank"],
    )
    assert rows == [
        ["Ada", "=1+1", "Art", None, "Band", None, "Art", 1],
        ["Bo", "007", "Band", None, "Chess", None, "Band", 1],
        ["Cy", 12, "Art", None, None, "Chess", "Chess", 4],
        ["Di", "1.50", None, None, None, None, None, None],
    ]
    assert openpyxl.load_workbook("r.xlsx")["Your table"]["B3"].data_type == "s"
    Path("t.csv").write_text("name,leads,helps\nAda,Art,\nBo,Band,\nCy,Chess,\n")
    for file in ("r.csv", "r.xlsx", "t.csv"):
        assert "valid, and proven best" in said(
            trgam(f"evaluate c.csv {file} --job assign --places 1")
        )


@pytest.mark.parametrize(
    ("table", "flags", "expected"),
    [
        (
            "Task,Ada,Bo\nArt,5,1\nBand,2,4\n",
            "--orientation columns",
            [["Assigned task", "Art", "Band"], ["Assigned score", 5, 4]],
        ),
        (
            "Name,Task,Score\nAda,Art,5\nBo,Art,1\nAda,Band,2\nBo,Band,4\n",
            "--orientation long",
            [["Ada", "Band", 2, "Art", 5], ["Bo", "Band", 4, "Band", 4]],
        ),
    ],
)
def test_a_table_that_lies_another_way_comes_back_so(trgam, table, flags, expected):
    Path("s.csv").write_text(table)
    trgam(f"assign s.csv {flags} -o r.xlsx")
    assert sheets("r.xlsx")["Your table"][-2:] == expected


def test_a_handout_has_no_ranks(trgam):
    run = trgam("assign c.csv --places 1 --no-scores -o r.xlsx -o r.html")
    page = Path("r.html").read_text().partition("</style>")[2]
    assert "Chess 1 of 1 Cy" in said(run)
    assert not re.search("1st|4th|[Rr]ank|choice", run.out + page + str(sheets("r.xlsx")))


def test_replan_takes_a_late_sign_up_and_a_withdrawal(trgam):
    Path("was.csv").write_text("name,task\nAda,Art\nBo,Band\nEd,Chess\n")
    Path("now.csv").write_text("Name,1st choice,2nd choice\nAda,Art,Chess\nBo,Band,Art\nFay,Art,\n")
    text = said(trgam("replan now.csv was.csv --job assign --places 1"))
    assert "Ed Chess has left Ada Art Chess (2nd) Fay not placed Art (1st)" in text


@pytest.mark.parametrize("flags", ["--tasks Band,Chess --places 2", "--task-table t.csv"])
def test_replan_takes_a_cancelled_task(trgam, flags):
    Path("t.csv").write_text("Club,Places,Min\nArt,0,1\nBand,2,0\nChess,2,0\n")
    plan = trgam(f"replan c.csv old.csv --job assign --json {flags}").json
    assert [(place["name"], place["task"]) for place in plan["dropped"]] == [("Cy", "Art")]
    assert [(place["name"], place["task"]) for place in plan["added"]] == [("Cy", "Chess")]


def test_a_choice_with_no_row_says_how_to_cancel_it(trgam):
    Path("t.csv").write_text("Club,Places\nBand,2\nChess,2\n")
    run = trgam("replan c.csv old.csv --job assign --task-table t.csv")
    assert "keep its row and give it 0 places, or leave it out of --tasks." in said(run)


def test_a_task_table_may_have_headings_over_its_header(trgam):
    Path("t.csv").write_text("Details,,Values\nClub,Room,Capacity\nArt,A,3\nBand,B,4\nChess,C,5\n")
    assert "Art 2 of 3 Ada, Cy Band 1 of 4 Bo" in said(trgam("assign c.csv --task-table t.csv"))


def test_a_name_that_reads_like_a_remark_is_not_skipped(trgam):
    Path("t.csv").write_text("name,task\nAda,Art\nwho was it that came late on Monday?,Band\n")
    assert "t.csv, cell A3" in said(trgam("evaluate c.csv t.csv --job assign"))


def test_a_search_that_cannot_assign_is_refused_in_these_words(trgam):
    text = said(trgam("assign c.csv --search enumeration --each 1-2"))
    assert "does not support people with several tasks" in text
    assert FOREIGN.findall(text) == []
