"""Columns that are named by hand or known by their cells, and what is offered for the rest."""

import json
import shlex

import click
import numpy as np
import pytest

from tests.core.bare_tables import inspect_table, load_table
from tests.core.tables.writers import write_xlsx
from trgam_core import InputError
from trgam_core.cli.flags import READING
from trgam_core.cli.voice import FlagVoice
from trgam_core.projects import load_problem

PEOPLE = ["Ana", "Bo", "Cy", "Di"]
CHOSEN = [("Ton", "Film"), ("Film", "Chor"), ("Chor", "Ton"), ("Ton", "Chor")]
RANKS = {"Ton": [1, None, 2, 1], "Film": [2, 1, None, None], "Chor": [None, 2, 1, 2]}


def form(header, row):
    """The choices above, with each row made from a pattern."""
    rows = zip(PEOPLE, CHOSEN, strict=True)
    lines = [row.format(name=name, a=a, b=b, n=n) for n, (name, (a, b)) in enumerate(rows, 1)]
    return "\n".join([header, *lines] if header else lines) + "\n"


@pytest.fixture(params=["csv", "xlsx"])
def saved(request, tmp_path):
    """Saves a text as it is, or as a workbook of the cells between its commas or tabs."""

    def saved(text):
        if request.param == "xlsx":
            separator = "\t" if "\t" in text else ","
            rows = [line.split(separator) for line in text.splitlines()]
            return write_xlsx(tmp_path / "t.xlsx", {"Sheet": rows})
        (path := tmp_path / "t.csv").write_text(text, encoding="utf-8")
        return path

    return saved


@pytest.fixture
def look(saved):
    return lambda text, **settings: inspect_table(saved(text), **settings).worded(FlagVoice())


def by_task(found):
    assert found.error is None
    return dict(zip(found.tasks, np.transpose(found.to_dict()["scores"]).tolist(), strict=True))


def offers(found):
    return [dict(reading.settings) for reading in found.readings]


def notes(found):
    return " ".join(found.notes)


@pytest.mark.parametrize(
    ("header", "row", "settings"),
    [
        ("Name,Favourite,Second choice", "{name},{a},{b}", {}),
        ("Zeitstempel,Wer?,Erstwunsch,Zweitwunsch", "1.3.2024 9:0{n},{name},{a},{b}", {}),
        ("Vœu 2,Vœu 1,Courriel,Nom", "{b},{a},e{n}@example.org,{name}", {}),
        ("氏名,第一志望,第二志望", "{name},{a},{b}", {}),
        ("Jina,Kwanza,Pili", "{name},{a},{b}", {}),
        ("Name,Klasse,Wunsch A,Wunsch B", "{name},7,{a},{b}", {"kind": "assign"}),
        ("Team,1st choice,2nd choice", "{name},{a},{b}", {}),
        ("ID,Start time,Name,Rank these", "{n},3/1/24 9:00:0{n},{name},{a};{b};", {}),
        ("naam\tvoorkeur", "{name}\t{a}, {b}", {}),
        ("Name,Clubs", "{name},{a} | {b}", {"kind": "assign"}),
        ("Name,Then,Now", "{name},{b},{a}", {"choices": "now,Then"}),
        ("Name,Pick,Pick", "{name},{b},{a}", {"choices": "C,B"}),
        ("Name,C,B", "{name},{a},{b}", {"choices": "C,B"}),
        ("", "{n},{name},{a},{b}", {"no_header": True, "name": "B", "choices": "C,D"}),
        ("Name,Wahl 1,Wahl 2,Note", "{name},{a},{b},6{n}", {"tasks": list(RANKS)}),
        ("Name,Note,Erstwunsch,Zweitwunsch", "{name},6{n},{a},{b}", {"tasks": list(RANKS)}),
    ],
)
def test_choices_are_read_in_their_order(look, header, row, settings):
    found = look(form(header, row), **settings)
    assert (by_task(found), found.people, found.better) == (RANKS, PEOPLE, "lower")


def test_a_skipped_rank_is_filled_and_a_refusal_is_not(look):
    found = look("Name,Avoid,Choice 2,Choice 3,Top\nAna,D,B,C,A\nBo,A,C,D,B\nCy,B,D,A,C\n")
    assert found.scores[0, :3].tolist() == [1, 2, 3]
    assert found.tasks == ["A", "B", "C", "D"]
    assert "Not read as choices, though the same words stand there: Avoid." in found.notes


def test_choices_beside_scores_are_only_offered_for_picking(look):
    found = look(form("Name,Skill,Erstwunsch,Zweitwunsch", "{name},2.{n},{a},{b}"))
    assert found.tasks == ["Skill"]
    assert "add --choices Erstwunsch,Zweitwunsch" in notes(found)


def test_numbers_under_headers_of_choices_are_offered(look):
    found = look("Nom,Voeu 1,Voeu 2\nAna,4,1\nBo,2,4\nCy,3,2\n")
    assert offers(found)[0] == {"choices": "Voeu 1,Voeu 2"}


def test_ticked_boxes_are_not_ranked_in_silence(look):
    found = look("Name,Wishes\nAna,Ton;Film\nBo,Film;Chor\nCy,Ton;Chor\nDi,Ton;Film;Chor\n")
    assert "their order is no preference" in notes(found)


@pytest.mark.parametrize("words", [("High", "Low"), ("Erste Wahl", "Zweite Wahl")])
def test_grades_under_tasks_are_not_tasks(look, words):
    found = look("Name,Ton,Film\nAna,{0},{1}\nBo,{1},{0}\nCy,{0},{1}\n".format(*words))
    assert offers(found)[0] == {"levels": dict.fromkeys(words, "?")}


LONG = {"7": [3, 1], "9": [2, 5]}


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        (
            "Beitrag,Gutachter,Mail,Wert\n7,Ana,a@x.org,3\n9,Ana,a@x.org,2\n7,Bo,b@x.org,1\n"
            "9,Bo,b@x.org,5\n",
            {"name": "Gutachter", "task_column": "Beitrag", "score": "Wert"},
        ),
        (
            "Ana,7,3\nAna,9,2\nBo,7,1\nBo,9,5\n",
            {"no_header": True, "name": "A", "task_column": "B", "score": "C"},
        ),
    ],
)
def test_a_long_table_with_numbered_tasks_is_offered_and_read(look, text, settings):
    assert offers(look(text))[0] == settings
    found = look(text, **settings)
    assert (by_task(found), found.people) == (LONG, ["Ana", "Bo"])


def test_bids_in_words_are_offered_their_levels(look):
    text = "Nom,Article,Avis\nAna,7,oui\nAna,9,non\nAna,8,oui\nBo,7,non\nBo,9,non\nBo,8,oui\n"
    columns = {"name": "Nom", "task_column": "Article", "score": "Avis"}
    assert offers(look(text)) == [columns | {"levels": {"oui": "?", "non": "?"}}]


def test_a_table_with_no_header_keeps_its_first_person(look):
    text = "Ana,4,2\nBo,3,5\nCy,1,1\n"
    assert offers(look(text)) == [{"no_header": True}]
    found = look(text, no_header=True)
    assert (by_task(found), found.people) == ({"B": [4, 3, 1], "C": [2, 5, 1]}, ["Ana", "Bo", "Cy"])
    assert [cell.kind for cell in found.cells()[0]] == ["name", "score", "score"]
    assert by_task(look(text, no_header=True, tasks=["C"])) == {"C": [2, 5, 1]}
    assert look(text, no_header=True, kind="group").people == ["Ana", "Bo", "Cy"]


@pytest.mark.parametrize("kind", ["pick", "group"])
@pytest.mark.parametrize("name", ["Ruf,Sippe", "B,A"])
def test_several_columns_make_a_name(look, name, kind):
    found = look("Sippe,Ruf,Art\nWu,Ana,4\nWu,Bo,3\n", name=name, kind=kind)
    assert found.people == ["Ana Wu", "Bo Wu"]


def test_a_real_header_wins_over_a_list_and_over_a_letter(look):
    text = "Last\tFirst\tLast, First\tA\tArt\nWu\tAna\tWu A.\tx1\t4\nLi\tBo\tLi B.\tx2\t3\n"
    assert look(text, name="Last, First").people == ["Wu A.", "Li B."]
    assert look(text, name="A").people == ["x1", "x2"]


def test_letters_name_tasks(look):
    found = look("Name,Art,Law,Film\nAna,1,2,3\nBo,4,5,6\n", tasks=["D", "Art"])
    assert by_task(found) == {"Film": [3, 6], "Art": [1, 4]}


def test_keys_take_lists(tmp_path):
    (tmp_path / "t.csv").write_text(form("", "{name},Wu,{b},{a}"))
    keys = 'file = "t.csv"\nno_header = true\nname = ["A", "B"]\nchoices = ["D", "C"]\n'
    (path := tmp_path / "p.toml").write_text(f'job = "assign"\n[candidates]\n{keys}')
    problem = load_problem(path)
    assert problem.candidates.names[0] == "Ana Wu"
    assert [task.name for task in problem.tasks] == ["Ton", "Film", "Chor"]


def test_two_layouts_are_refused(saved):
    with pytest.raises(InputError, match="two layouts"):
        load_table(saved("Name,A\nAna,1\n"), choices="A", task_column="A")


@pytest.mark.parametrize("header", ["No.,Name,Scale", "ID,Name,Rating"])
def test_one_evenly_stepped_rating_is_no_legend(look, header):
    found = look(f"{header}\n1,Ana,9\n2,Bo,8\n3,Cy,7\n")
    assert found.scores.tolist() == [[9], [8], [7]]


def test_a_log_is_offered_its_names(look):
    found = look("Hráč,Den,Góly\nAna,1.3.2024,2\nBo,1.3.2024,2\nAna,8.3.2024,0\nBo,8.3.2024,1\n")
    assert "Ana" in found.people[0] or {"name": "Hráč", "repeats": "mean"} in offers(found)


def test_levels_are_never_names_or_shifts(look):
    text = (
        "Zeit,Mit wem,Kürzel,Karten,Knoten,Schicht\n1.3.2024,bo,ana,viel,wenig,früh\n"
        "1.3.2024,cy,bo,viel,viel,spät\n2.3.2024,,cy,wenig,viel,früh\n2.3.2024,,di,wenig,wenig,früh\n"
    )
    assert offers(look(text))[0] == {"levels": {"viel": "?", "wenig": "?"}}


@pytest.mark.parametrize("header", ["Name,Choice 1,Choice 2", "Kind,Freund 1,Freund 2"])
def test_friends_are_offered_group(look, header):
    found = look(f"{header}\nAna,Bo,Cy\nBo,Ana,Di\nCy,Di,Ana\nDi,Cy,Bo\n", kind="assign")
    said = found.error or notes(found)
    assert "trgam group" in said
    assert shlex.split(said[said.index("--friends") :])[1] == header.partition(",")[2]


@pytest.mark.parametrize(
    "text", ["Nr,Name,Klasse\n1,Ana,7a\n2,Bo,7a\n3,Cy,7b\n", "Pupil,SEN\nAna,yes\nBo,no\nCy,no\n"]
)
def test_people_with_no_scores_are_offered_group_and_nothing_else(look, text):
    found = look(text)
    assert not found.readings
    assert "trgam group" in found.error
    assert "--choices" in found.error


@pytest.mark.parametrize(
    "rows", ["Plätze,1,3\nAna,5,1\nBo,4,2\n", "Ana,5,1\nBo,4,2\nMax size,1,3\n"]
)
def test_assign_takes_a_row_of_places(saved, rows):
    problem = load_table(saved(f"Name,Ton,Film\n{rows}"), kind="assign").problem
    assert list(problem.candidates.names) == ["Ana", "Bo"]
    assert [tuple(task.lead_count) for task in problem.tasks] == [(0, 1), (0, 3)]


def test_a_sheet_of_places_is_offered_however_large(tmp_path):
    clubs = [["Kurs", "Raum", "Plätze", "Min"], *([task, 8, 2, 1] for task in RANKS)]
    wishes = [line.split(",") for line in form("Name,Wahl 1,Wahl 2", "{name},{a},{b}").splitlines()]
    path = write_xlsx(tmp_path / "t.xlsx", {"Kurse": clubs, "Wahl": wishes})
    found = inspect_table(path, kind="assign").worded(FlagVoice())
    assert by_task(found) == RANKS
    assert "add --task-sheet Kurse" in notes(found)


def test_a_skill_may_repeat_where_people_are_in_columns(look):
    text = "Name,Ana,Bo\nHolz,,\nSägen,3,1\nLeimen,1,2\nMetall,,\nSägen,2,4\n"
    assert {"orientation": "columns"} in offers(look(text))
    expected = {"Sägen (row 3)": [3, 1], "Leimen": [1, 2], "Sägen (row 6)": [2, 4]}
    assert by_task(look(text, orientation="columns")) == expected


def test_people_in_merged_cells_beside_a_legend(tmp_path):
    rows = [
        ["Skill", "Ana", None, "Bo", None, None, "1- none", None, 1],
        ["Lathe", 3, None, 1, None, None, "2- seen", None, 2],
        ["Kiln", 2, None, 4, None, None, "3- helped", None, 3],
        ["Loom", 4, None, 4, None, None, "4- alone", None, 4],
    ]
    merges = [(row, left, row, left + 1) for left in (1, 3, 6) for row in range(4)]
    found = inspect_table(write_xlsx(tmp_path / "t.xlsx", {"Sheet": rows}, merges))
    assert by_task(found) == {"Lathe": [3, 1], "Kiln": [2, 4], "Loom": [4, 4]}


@pytest.mark.parametrize(
    ("rows", "is_doubted"),
    [
        ("Ana,61.5,0\nBo,58.0,70.1\nCy,60.2,66.0", True),
        ("Ana,1:01.5,0\nBo,0:58.0,1:10.1\nCy,1:00.2,1:06.0", True),
        ("Ana,1,0\nBo,2,1\nCy,1,2\nDi,2,1", True),
        ("Ana,3,0\nBo,1,1\nCy,7,2", False),
    ],
)
def test_a_zero_that_would_win_is_doubted(look, rows, is_doubted):
    assert ("The 0 in C2" in notes(look(f"Name,A,B\n{rows}\n", better="lower"))) == is_doubted


@pytest.mark.parametrize(
    "rows", ["Ana,9,2,3\nBo,10,4,1\nCy,9,1,4", "Ana,90,20,30,95\nBo,100,40,10,5\nCy,95,10,40,30"]
)
def test_a_task_that_everyone_likes_is_on_the_scale(look, rows):
    header = "Name,A,B,C,D"[: 4 + 2 * rows.partition("\n")[0].count(",")]
    assert "scale" not in notes(look(f"{header}\n{rows}\n"))


def test_lone_slips_and_unlisted_choices_are_named(look):
    text = form("Name,Wahl 1,Wahl 2", "{name},{a},{b}") + "Ed,Radio,Ton\nFay,Radoi,Ton\n"
    assert '"Radoi" and "Radio" were read as two tasks' in notes(look(text, kind="assign"))
    listed = look(text, kind="assign", tasks=[*RANKS, "Radio"])
    assert 'not among the tasks: "Radoi" (nearly "Radio")' in notes(listed)


def test_each_sample_has_its_expected_reading(shared):
    folder = shared / "columns"
    for file, expected in json.loads((folder / "expected.json").read_text()).items():
        command = click.Command("read", params=list(READING.options))
        flags = command.make_context("read", list(expected["flags"])).params
        found = inspect_table(folder / file, **READING.given(flags)).to_dict()
        people = found["people"] if isinstance(expected["people"], list) else len(found["people"])
        reading = (people, found["tasks"], found["scores"][0], found["better"])
        assert reading == tuple(expected[key] for key in ("people", "tasks", "first", "better"))
