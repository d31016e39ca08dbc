"""The files that `new-teammates` and `chemistry` read."""

import re

import pytest
import xlsxwriter

from tests.plugins.rules.test_company import HALVES, NAMES, class_with, notes_of
from trgam_core import InputError, Wish
from trgam_plugins import Chemistry, NewTeammates


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(content):
        if isinstance(content, str):
            (tmp_path / "f").write_text(content, "utf-8")
            return "f"
        with xlsxwriter.Workbook("f") as book:
            for rows in content:
                sheet = book.add_worksheet()
                for number, row in enumerate(rows):
                    sheet.write_row(number, 0, row)
        return "f"

    return write


def after(file, names=NAMES):
    return class_with(Wish(NewTeammates(files=file), penalty_per_unit=1), names)


WEEK = [["Name", "Team"], ["Ada", 1], ["Bo", 1]]


@pytest.mark.parametrize(
    ("content", "repeats"),
    [
        ("name,team\nAda,1\nBo,1\nCy,1\nDi,2\nEddie,1\n", 3),
        ("Week 1\n\nGroup;Mark;NAME\nRed;3;ada\nred ;4;Bo\nGroup;Mark;NAME\nRed;;Bo\n", 1),
        ("name,leads,helps\nAda,Plan,\nBo,Build,\n", 1),
        ("name,team,group\nAda,Sales,1\nBo,Sales,2\n", 0),
        ("name,team\nAda,-\nBo,-\nCy,\nDi,#REF!\nEddie,#REF!\n", 0),
        ([WEEK, [["Notes"]], WEEK, [*WEEK, ["Cy", 1]]], 4),
    ],
)
def test_each_pair_counts_for_each_earlier_time(file, content, repeats):
    assert after(file(content)).value(HALVES) == -repeats


def test_the_apostrophe_of_a_saved_team_file_is_dropped(file):
    problem = after(file("name,team\n'007,'01\nBo,'01\n"), ["007", *NAMES[1:]])
    assert problem.value(HALVES) == -1


def test_those_who_left_get_one_note_and_a_slip_is_pointed_out(file):
    text = (
        'name,team\nAda,1\nAdah,1\nZed,1\nEdie,2\n"Lee, Flo",2\nBo,\nCy,l\nTotal,7\nSaved in May\n'
    )
    assert notes_of(after(file(text))) == [
        "Not in the table, and so passed over: Adah, Edie, Lee, Flo and Zed.",
        "f, cell A5 has 'Edie', who is not in the table. Did you mean 'Eddie'?",
        "f, cell A6 has 'Lee, Flo', who is not in the table. Did you mean 'Flo Lee'?",
        "f shows no teammates for Bo and Cy.",
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Ada,1\nBo,1\n", "f has no row with the headers name and team"),
        ("name,team\n", "f lists no members"),
        ("name,team\nAda,1\nAda,2\n", "f, cell A3 has 'Ada' in a second team"),
    ],
)
def test_a_mistake_in_a_team_file_is_named(file, text, words):
    with pytest.raises(InputError, match=words):
        after(file(text))


PAIRS = [["Ada", "Bo", 4], ["Bo", "Ada", 2], ["Cy", "Ada", 5.5]]


@pytest.mark.parametrize(
    "content",
    [
        "Person,With,Value\nAda,Bo,4\nBo,Ada,2\nCy,Ada,5.5\nAda,Di,9\nAda,Cy,\n",
        "Ada;Bo;6\nbo;ada;0\nCy;Ada;5,5\nCy;Cy;99\n",
        ",A,B,Value,Why\n0,Ada,Bo,3,old friends\n1,Cy,Ada,5.5,\n",
        "Value,Person,With\n3,Ada,Bo\n5.5,Cy,Ada\n8.5,Total,\n",
        "Bo,Cy,Name,Total,Remarks\npoints,points,,,\n3,5.5,Ada,8.5,new\n3,5.5,Total,8.5,\n",
        ",Ada,Bo,Cy\nAda,x,4,-\nBo,2,x,\nCy,5.5,,x\n",
        "Chemistry\n\nName\tCy\tBo\nAda\t5.5\t3\n\nSaved in May\n",
        [[["Name", "Mark"], ["Ada", 1], ["Bo", 2]], PAIRS],
    ],
)
def test_a_pair_has_the_mean_of_the_directions_that_are_given(file, content):
    assert class_with(Chemistry(file=file(content), factor=2)).value(HALVES) == 17


@pytest.mark.parametrize("text", [",1,2,3\n1,,4,\n3,1,,\n", "ID,1,2,3\n1,,4,1\n", "1,2,4\n3,1,1\n"])
def test_people_may_be_known_by_numbers(file, text):
    assert class_with(Chemistry(file=file(text)), list("123456")).value(HALVES) == 5


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("A,B,N\nAda,Edie,1\n", "f, cell B2: There is no candidate 'Edie'. Did you mean 'Eddie'?"),
        ("Adda,Boo,1\nAda,Cy,2\n", "f, cell A1: There is no candidate 'Adda'. Did you mean 'Ada'?"),
        ("Name,Ada,Boo\nAda,,1\n", "f, cell C1: There is no candidate 'Boo'. Did you mean 'Bo'?"),
        ("Ada,Bo,1\nada,Bo,1\n", "C2 is a second number for 'Ada' with 'Bo', after f, cell C1"),
        (",Ada,Bo,Bo\nAda,,1,2\n", "D2 is a second number for 'Ada' with 'Bo', after f, cell C2"),
        ("Ada,Bo,1\nAda,Cy,1O\n", 'f: cell C2 holds "1O", which is not a number'),
        ("Ada;Bo;1.250\n", "could set off decimals or thousands. Write it"),
        ("Ada,Bo,1\nAda,,2\n", "f, cell B2 is empty"),
        ("Ada,Bo,1,2\n", "f has 2 columns of numbers"),
        ("Ada,Bo\nCy,Di\n", "f has no columns of numbers"),
        ("Name,Ada,Bo\n", "f has no pairs"),
        ("Name\nAda\n", "f has no pairs"),
        ([PAIRS, PAIRS], "have pairs"),
    ],
)
def test_a_mistake_in_the_pairs_is_named(file, content, words):
    with pytest.raises(InputError, match=re.escape(words)):
        class_with(Chemistry(file=file(content)))
