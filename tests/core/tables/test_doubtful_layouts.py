"""Layouts in which a wrong guess would change the team, and so must not pass in silence."""

import pytest

from tests.core.tables.writers import (
    CLEAN,
    EXPECTED,
    HEADER,
    PEOPLE,
    TASKS,
    WORKBOOKS,
    contents,
    write_xlsx,
)
from trgam_core import InputError

bare_or_not = pytest.mark.parametrize("tasks", [None, TASKS], ids=["bare", "tasks given"])


@bare_or_not
@pytest.mark.parametrize("form", WORKBOOKS)
def test_headers_may_be_merged_down_beside_a_group(read, tmp_path, form, tasks):
    rows = [["Name", "Technical", "", "Test"], ["", "Design", "Build"], *PEOPLE]
    merges = [(0, 0, 1, 0), (0, 1, 0, 2), (0, 3, 1, 3)]
    path = WORKBOOKS[form](tmp_path / f"t.{form}", {"S": rows}, merges)
    assert contents(read(path, tasks=tasks)) == EXPECTED


@bare_or_not
def test_a_header_may_be_merged_over_a_score_and_its_comment(read, tmp_path, tasks):
    rows = [
        ["Name", "Design", "", "Build", "Test"],
        ["", "Score", "Comment", "Score", "Score"],
        *([name, first, "Seen", *others] for name, first, *others in PEOPLE),
    ]
    path = write_xlsx(tmp_path / "t.xlsx", {"S": rows}, [(0, 0, 1, 0), (0, 1, 0, 2)])
    assert contents(read(path, tasks=tasks)) == EXPECTED


def test_a_second_score_under_one_header_gets_a_note(read):
    problem = read("Name,A,,B\n,Self,Peer,\nAna,1,2,3\nBo,4,5,1\n", tasks=["A", "B"])
    assert problem.scores.tolist() == [[1, 3], [4, 1]]
    assert problem.notes == ("Not read, for lack of a header: the numbers in column C.",)


@bare_or_not
def test_scores_under_other_headers_are_not_read_as_the_first_ones(read, tasks):
    with pytest.raises(InputError, match='B7 holds "Sell"'):
        read([*CLEAN, ["", "Sell", "Plan", "Hire"], ["Bo", 1, 2, 3]], tasks=tasks)


@pytest.mark.parametrize(
    "last",
    [
        [[], ["People at 3+", 3, 4, 2]],
        [["Total", 16, 16, 14], ["Cover", 3, 4, 2]],
        [["Bronze", 1], ["Gold", 4]],
    ],
)
def test_last_rows_that_are_unlike_the_people_get_a_note(read, last):
    problem = read([*CLEAN, *last])
    assert problem.candidates.names[-1] == last[-1][0]
    assert f'"{last[-1][0]}" (row 8). To leave one out' in problem.notes[-1]


@pytest.mark.parametrize("name", ["Sum", "Mean"])
def test_sum_or_mean_among_the_people_is_one_of_them(read, name):
    assert read([HEADER, *PEOPLE[:2], [name, 1, 2, 1], *PEOPLE[2:]]).candidates.names[2] == name


def test_a_sum_among_the_people_that_adds_up_is_no_person(read):
    assert contents(read([HEADER, *PEOPLE[:2], ["Sum", 6, 6, 6], *PEOPLE[2:]])) == EXPECTED


@pytest.mark.parametrize("cell", ["3-4", "4+", "4/5"])
def test_a_hedged_score_in_a_sparse_column_is_a_mistake(read, cell):
    with pytest.raises(InputError, match="cell C3 holds"):
        read([["Name", "A", "B", "C"], ["Ana", 1, "", 2], ["Bo", 3, cell, 4]])


def test_a_long_log_does_not_win_over_a_short_matrix_in_silence(read, tmp_path):
    log = [["Name", "Overtime"], *([f"P{n}", n % 3] for n in range(90))]
    path = write_xlsx(tmp_path / "t.xlsx", {"Matrix": CLEAN, "Log": log})
    assert "--sheet Matrix" in read(path).notes[0]
    assert contents(read(path, tasks=TASKS)) == EXPECTED


@pytest.mark.parametrize("label", ["Out of", "Points possible", "Priority", "Highest"])
@pytest.mark.parametrize("place", [1, len(CLEAN)])
def test_a_yardstick_is_no_person(read, label, place):
    assert contents(read([*CLEAN[:place], [label, 5, 5, 5], *CLEAN[place:]])) == EXPECTED


@pytest.mark.parametrize("place", [1, len(CLEAN)])
def test_a_level_row_out_of_everyones_reach_gets_a_note(read, place):
    notes = [read([*CLEAN[:place], ["Skala", *[n] * 3], *CLEAN[place:]]).notes for n in (5, 10)]
    assert notes[0] == ()
    assert "--skip Skala" in notes[1][0]


def long_table(header, ana, bo, cy):
    people = zip(["Ana", "Ana", "Bo", "Bo", "Cy", "Cy"], [*ana, *bo, *cy], strict=True)
    rows = ([*person, TASKS[n % 2], n] for n, person in enumerate(people))
    return [["Name", header, "Task", "Score"], *rows]


def test_one_name_with_two_ids_in_a_long_table_is_not_one_person(read):
    table = long_table("Staff ID", "AB", "CC", "DD")
    with pytest.raises(InputError, match=r'"Ana" has another .* B3.*--name "Staff ID"'):
        read(table)
    assert list(read(table, name="Staff ID").candidates.names) == list("ABCD")


def test_one_name_in_two_departments_of_a_long_table_gets_a_note(read):
    assert "\"Ana\" has another 'Dept'" in read(long_table("Dept", "AB", "AA", "BB")).notes[0]


def test_ids_of_the_rows_of_a_long_table_tell_nobody_apart(read):
    problem = read(long_table("Record ID", "AB", "CD", "EF"))
    assert (len(problem.candidates), problem.notes) == (3, ())


def test_a_date_among_the_scores_is_not_taken_for_a_level(read):
    with pytest.raises(InputError, match=r"2026-03-04.*for no score\.$"):
        read([*CLEAN, ["Bo", "2026-03-04", 1, 2]])
