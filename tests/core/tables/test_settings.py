"""What the settings and the plain kinds of cell mean, at their edges."""

import datetime

import pytest
import xlwt

from tests.core.tables.writers import CLEAN, EXPECTED, contents, turned, write_csv, write_xlsx
from trgam_core import InputError, load_problem


@pytest.mark.parametrize("area", ["A1:D6", "d6:a1", "$A$1:$D$6", "A1:D99"])
def test_a_range_may_be_written_as_a_spreadsheet_takes_it(read, area):
    assert contents(read([[*row, "", "l0"] for row in CLEAN], range=area)) == EXPECTED


@pytest.mark.parametrize(("area", "cause"), [("A1", "two corners"), ("K1:M5", "no names, headers")])
def test_a_range_with_no_table_is_refused(read, area, cause):
    with pytest.raises(InputError, match=cause):
        read(CLEAN, range=area)


def test_a_mistake_in_a_range_has_the_sheets_own_address(read):
    rows = [["Title"], *(["", *row] for row in turned([*CLEAN, ["Bo", 1, "l0", 2]]))]
    with pytest.raises(InputError, match='cell H4 holds "l0"'):
        read(rows, range="B2:H5", orientation="columns")


def test_workbook_durations_are_seconds(read, tmp_path):
    times = [datetime.time(0, 1, 2, 350_000), datetime.timedelta(hours=25, seconds=1)]
    path = write_xlsx(tmp_path / "t.xlsx", {"S": [["Name", "A", "B"], ["Ana", *times]]})
    assert read(path).scores.tolist() == [[-62.35, -90_001]]
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for column, (header, days, shown) in enumerate(
        [("Name", "Ana", ""), ("A", 62.35 / 86_400, "mm:ss.00"), ("B", 25 / 24, "[h]:mm:ss")]
    ):
        sheet.write(0, column, header)
        sheet.write(1, column, days, xlwt.easyxf(num_format_str=shown or "General"))
    book.save(str(tmp_path / "t.xls"))
    assert read(tmp_path / "t.xls").scores.tolist() == [[-62.35, -90_000]]


def test_headers_and_names_that_look_like_times_or_answers_stay_words(read):
    problem = read("Who,9:00,2. Build\n1. Ana,4,5\n2. Bo,3,3\n")
    assert contents(problem) == (["1. Ana", "2. Bo"], ["9:00", "2. Build"], [[4, 5], [3, 3]])


@pytest.mark.parametrize("cell", ["9:30", "4-Mar", "3. März 2024"])
def test_an_hour_or_a_date_beside_ratings_is_no_score(read, cell):
    assert (
        contents(read([[*CLEAN[0], "Arrives"], *([*row, cell] for row in CLEAN[1:])])) == EXPECTED
    )


def test_times_and_answers_may_come_before_the_names(read):
    problem = read("A,B,Name\n1:02.5,59,Ana\n,1:00,Bo\n")
    assert contents(problem) == (["Ana", "Bo"], ["A", "B"], [[-62.5, -59], [None, -60]])
    assert contents(read("A,Name\n2. Fair,Ana\n3. Good,Bo\n"))[2] == [[2], [3]]


def test_a_mistyped_time_is_a_mistake(read):
    with pytest.raises(InputError, match="cell B3"):
        read("Name,A,B\nAna,1:02.3,30\nBo,1:0x.2,31\n")


def test_a_word_for_unable_is_not_a_blank(read):
    problem = read("Name,A,B,C\nAna,No,,1\n", levels={"No": "unable"}, tasks=[*"ABC"], blank=2)
    assert contents(problem)[2] == [[None, 2, 1]]


@pytest.mark.parametrize(
    ("how", "scores"), [("best", [4, 2]), ("mean", [2.5, 2]), ("last", [1, 2])]
)
def test_repeats_also_join_the_rows_of_one_name(read, how, scores):
    problem = read("Name,A,B\nAna,4,2\nBo,3,3\nana,1,\n", repeats=how)
    assert contents(problem)[::2] == (["Ana", "Bo"], [scores, [3, 3]])


def test_the_best_of_several_times_is_the_shortest(read):
    text = "Name,Event,Time\nAna,A,59.5\nAna,A,1:00.5\nBo,A,58\nAna,B,40\nBo,B,41\n"
    assert contents(read(text, repeats="best"))[2] == [[-59.5, -40], [-58, -41]]


def test_a_later_set_of_choices_replaces_the_earlier_one(read):
    problem = read("Name,Choice 1,Choice 2\nAna,A,B\nAna,C,A\n", repeats="last")
    assert contents(problem)[1:] == (["A", "B", "C"], [[-2, None, -1]])


def test_choices_need_no_special_headers_when_the_setting_is_given(read):
    problem = read("Name,Class,Top,Else\nAna,7b,A,B\nBo,7c,B,C\n", orientation="choices")
    assert contents(problem)[1:] == (["A", "B", "C"], [[-1, -2, None], [None, -1, -2]])


def test_ranks_that_are_spelt_as_choices_are_scores_and_no_header(read):
    problem = read("Name,A,B\nAna,1st choice,2nd choice\nBo,2nd choice,1st choice\nCy,1st,2nd\n")
    assert contents(problem) == (["Ana", "Bo", "Cy"], ["A", "B"], [[1, 2], [2, 1], [1, 2]])
    assert "--better lower" in problem.notes[0]


@pytest.mark.parametrize("header", ["First,Last", "Your first name,Surname"])
def test_two_people_with_one_first_name_stay_two_in_a_long_table(read, header):
    text = f"{header},Event,Score\nAna,Li,A,9\nAna,Wu,B,9\nBo,Ng,A,5\nBo,Ng,B,6\n"
    assert read(text).candidates.names == ("Ana Li", "Ana Wu", "Bo Ng")


def test_scores_in_words_are_asked_for_before_a_year_is_offered_as_a_task(read):
    with pytest.raises(InputError, match=r'--levels "Yes=\?,No=\?"$'):
        read("Name,Year,A,B\nAna,7,Yes,No\nBo,8,No,Yes\n")


def test_a_task_that_nobody_chose_and_a_choice_that_is_no_task_get_notes(read):
    notes = read("Name,Choice 1,Choice 2\nAna,A,B\nBo,B,Cc\n", tasks=[*"ABC"]).notes
    assert "Nobody has a score for C" in notes[0]
    assert 'not among the tasks: "Cc"' in notes[1]


def test_a_project_reads_its_scores_whatever_choices_and_times_stand_beside_them(tmp_path):
    more = [["1st choice", "2nd choice", "Lap"], *[["Design", "Chess", "1:02"]] * 5]
    write_csv(tmp_path / "t.csv", [[*row, *cells] for row, cells in zip(CLEAN, more, strict=True)])
    tasks = "".join(f'[[task]]\nname = "{task}"\n' for task in EXPECTED[1])
    (tmp_path / "t.toml").write_text(f'[candidates]\nfile = "t.csv"\n{tasks}')
    assert contents(load_problem(tmp_path / "t.toml")) == EXPECTED


@pytest.mark.parametrize("second", [["", ""], [2, 9]])
def test_a_merged_name_is_never_two_people(read, tmp_path, second):
    rows = [["Name", "A", "B"], ["Ana", 4, 5], ["", *second], ["Bo", 3, 3]]
    path = write_xlsx(tmp_path / "t.xlsx", {"S": rows}, [(1, 0, 2, 0)])
    if any(second):
        with pytest.raises(InputError, match=r"merged.*--repeats best"):
            read(path)
    problem = read(path, repeats="best" if any(second) else None)
    assert (problem.candidates.names, problem.notes) == (("Ana", "Bo"), ())


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Name,Lap time,B\nAna,31,32\nBo,33,30\n", "--better lower"),
        ("Name,Cost A,Cost B\nAna,31,32\nBo,33,30\n", "--better lower"),
        ("Name,A,B,C\nAna,1,2,3\nBo,3,1,2\nCy,2,1,\n", "--better lower"),
        ("Name,Reach,A\nAna,181,3\nBo,170,5\n", "--tasks A."),
        ("Name,A,B,C\nAna,4,,3\nBo,3,,5\n", "all its cells are blank: B."),
        ("Name,A,B,C\nAna,4,Good,Poor\nBo,3,Poor,Good\n", '--levels "Good=?,Poor=?"'),
        ("Name,A,B,,Job,Days\nAna,4,3,,X,9\nBo,3,5,,Y,4\nCy,5,5,,,\n", "--tasks A,B."),
    ],
)
def test_a_doubt_gets_a_note_with_its_setting(read, text, note):
    assert any(note in each for each in read(text).notes)


def test_a_doubt_that_is_settled_or_groundless_gets_no_note(read):
    assert read("Name,Time management,Cost control\nAna,3,4\nBo,5,3\n").notes == ()
    assert read("Name,Time,B\nAna,3,4\nBo,5,3\n", better="higher").notes == ()
