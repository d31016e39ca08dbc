"""Lists of people who need no scores, and what their columns hold."""

import numpy as np
import pytest

from tests.core.tables.writers import write_xlsx
from trgam_core import InputError
from trgam_core.projects.pool import read_pool
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.contents import Content, content_of


@pytest.fixture
def read(tmp_path):
    def pool(text, **settings):
        path = tmp_path / "list.txt"
        path.write_text(text, encoding="utf-8")
        return read_pool(path, None, Hints(needs_scores=False, **settings))

    return pool


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Ada\nBo\nCy", "Ada|Bo|Cy"),
        ("\nMark\n\nMax\n\nNa\nKey\nSum\nNull\n\n", "Mark|Max|Na|Key|Sum|Null"),
        ("Lee, Ann\nWu, Li\nLee, Bo\n", "Lee, Ann|Wu, Li|Lee, Bo"),
        ("Lee, Ann\nLee, Bo\nWu, Li\nWu, Na\n", "Lee, Ann|Lee, Bo|Wu, Li|Wu, Na"),
        ('Bo\n"Lee, Ann"\nKing, Martin, Jr.\nCy,\nDi\n', "Bo|Lee, Ann|King, Martin, Jr.|Cy|Di"),
        ("Ada\nBo\nMaria de los Angeles Ruiz\n", "Ada|Bo|Maria de los Angeles Ruiz"),
        ("Pupil 1\nChild 2\nPlayer 3\n", "Pupil 1|Child 2|Player 3"),
        ("Class 1\nClass 2\nClass 3\n", "Class 1|Class 2|Class 3"),
        ("Ada\nPlayer\nBo\n", "Ada|Player|Bo"),
        ("1043\n2077\n", "1043|2077"),
        ("a@x.org\nb@x.org\n", "a@x.org|b@x.org"),
        ("Ada, Bo, Cy\n", "Ada|Bo|Cy"),
        ("Ada\tLee\nBo\tWu\n", "Ada Lee|Bo Wu"),
        ("```text\nAda\n-----\nBo\n```\n", "Ada|Bo"),
        ("Name\nLee, Ann\nBo\n", "Lee, Ann|Bo"),
        ("Class 7a\n\nPupils\nAda\nBo\n", "Ada|Bo"),
        ("Class 7a\nAda\nBo\nCy\n", "Ada|Bo|Cy"),
        ("Ada,F,61\nBo,M,74\nCy,M,58\nDi,F,70\n", "Ada|Bo|Cy|Di"),
        ("Ada,F\nBo,M\nCy,M\nDi,F\n", "Ada|Bo|Cy|Di"),
        ("Ada,F\nBo,M\nCy,M\nEd,M\n", "Ada|Bo|Cy|Ed"),
        ("Abe, Jo\nLee, Ann\nLee, Bo\nLee, Cy\n", "Abe, Jo|Lee, Ann|Lee, Bo|Lee, Cy"),
        ("Kind,Haus\nAda,Rot\nBo,Blau\nCy,Rot\nDi,Blau\n", "Ada|Bo|Cy|Di"),
        ("Who,Role\nAda,Student\nBo,Staff\nCy,Student\n", "Ada|Bo|Cy"),
        ("Surname,First name,Mark\nLee,Ann,3\nLee,Bo,\n", "Ann Lee|Bo Lee"),
        (
            "Autumn\n\nNo,Name,Mark\n1,Ada,3\n2,Bo,\n3,Cy,5\n4,,\nNo,Name,Mark\n,Average,4\n",
            "Ada|Bo|Cy",
        ),
        ("Name,Mark\nAda,1\nBo,2\nCy,3\nDi,4\nEd,10\n", "Ada|Bo|Cy|Di|Ed"),
        ("Art,Maths\nkg,cm\n61,70\n74,52\n58,66\n", "1|2|3"),
        ("Mark\nabsent\n74\n58\n", "1|2|3"),
        ("Lee, Ann\nBo\nBo\n", "Lee, Ann|Bo (row 2)|Bo (row 3)"),
        ("Mark\n61\n74\n58\n", "1|2|3"),
    ],
)
def test_everyone_is_read_and_nobody_else(read, text, names):
    assert list(read(text).candidates.names) == names.split("|")


def test_a_first_line_that_is_no_person_is_told(read):
    assert read("Names\nAda\nBo\n").notes == ('"Names" (row 1) was read as the header.',)
    assert '"Class 7a" (row 1)' in read("Class 7a\nAda\nBo\nCy\n").notes[0]
    assert "(row 1) was read as the header" in read("Kind,Haus\nAda,Rot\nBo,Rot\n").notes[0]
    assert read("Ada\nBo\n").notes == ()


def test_namesakes_are_two_people_even_if_their_rows_are_alike(read):
    text = "Name,Mark\nSam,3\nBo,4\nsam,3\n"
    pool = read(text)
    assert pool.candidates.names == ("Sam (row 2)", "Bo", "sam (row 4)")
    assert '"Sam" (row 2 and row 4)' in pool.notes[0]
    assert read(text, repeats="last").candidates.names == ("Bo", "sam")


def test_a_row_with_facts_and_no_name_is_refused(read):
    with pytest.raises(InputError, match="cell A3 has no name"):
        read("Name,House,Mark\nAda,Red,3\n,Blue,9\nCy,Red,4\n")


def test_people_may_stand_in_columns_or_in_a_range(read):
    pool = read("Name,Ada,Bo\nMark,3,4\n", orientation="columns")
    assert pool.candidates.names == ("Ada", "Bo")
    assert pool.candidates.numbers("Mark").tolist() == [3, 4]
    assert read("x,y\nz,Ada\nw,Bo\n", range="B2:B3").candidates.names == ("Ada", "Bo")


def test_two_like_sheets_are_not_guessed_between(tmp_path):
    path = tmp_path / "classes.xlsx"
    write_xlsx(path, {"7a": [["Name"], ["Ada"], ["Bo"]], "7b": [["Name"], ["Cy"], ["Di"]]})
    with pytest.raises(InputError, match='sheet = "7a"'):
        read_pool(path, None, Hints(needs_scores=False))
    pool = read_pool(path, None, Hints(needs_scores=False, sheet="7b"))
    assert pool.candidates.names == ("Cy", "Di")


@pytest.mark.parametrize(
    ("header", "cells", "content"),
    [
        ("Maths", "1|2|3|4|5|6", Content.NUMBERS),
        ("Maths", "61|absent|58|70", Content.NUMBERS),
        ("Pay", "52000|48500|61250|39900", Content.NUMBERS),
        ("Sales", "52000|48500|61250|39900", Content.NUMBERS),
        ("Student no.", "7|3|12|9", Content.IDS),
        ("Ref", "103|101|104|102", Content.IDS),
        ("Ref", "2024117|2024093|2023881|2024002", Content.IDS),
        ("Locker", "7|3|12|9", Content.IDS),
        ("Contact", "07700900123|07700900456|07700900123", Content.PHONES),
        ("Contact", "555-0134|(202) 555-0178|+1 202 555 0199", Content.PHONES),
        ("Parent's phone", "2025550134|2025550134|2025550199", Content.PHONES),
        ("Contact", "a@x.org|a@x.org|b@x.org|b@x.org", Content.EMAILS),
        ("Start", "1/9/2024|1/9/2024|6/1/2025|6/1/2025", Content.DATES),
        ("Start", "2 Mar 2014|March 5, 2014|2014-03-02 10:15:00", Content.DATES),
        ("Date of birth", "41700|41655|41700", Content.DATES),
        ("Year", "7|7|7.0|", Content.CONSTANT),
        ("Form", "7a|7A|7a", Content.CONSTANT),
        ("Notes", "|-|n/a", Content.BLANK),
        ("Gender", "F|M|f|M|", Content.WORDS),
        ("Keen", "Yes, very|No, not|Yes, very|No, not", Content.WORDS),
        ("Skills", "SQL; Go|Go|SQL|Go; SQL", Content.LISTS),
        ("Pals", "Ada|Ada|Bo|Ada, Bo", Content.PEOPLE),
    ],
)
def test_what_a_column_holds(header, cells, content):
    rows = [["someone", cell] for cell in cells.split("|")]
    grid = Grid.from_rows("t.csv", rows, {})
    assert content_of(grid, np.arange(len(rows)), 1, header, ["Ada", "Bo"]) == content
