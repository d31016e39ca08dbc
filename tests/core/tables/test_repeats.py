import pytest

from tests.core.tables.writers import CLEAN, EXPECTED, TASKS, contents, turned
from trgam_core import InputError


def test_a_clean_table_has_no_notes(read):
    assert read(CLEAN).notes == ()


@pytest.mark.parametrize("more", [CLEAN, [["ZOË ", "5.0", 1, 2]]])
def test_equal_rows_count_once_with_a_note(read, more):
    problem = read([*CLEAN, *more])
    assert contents(problem) == EXPECTED
    assert problem.notes[0].startswith("Counted once")


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ([*CLEAN, ["Zoë", 1, 1, 1]], ["Zoë (row 2)", "Zoë (row 7)"]),
        (turned([*CLEAN, ["Zoë", 1, 1, 1]]), ["Zoë (column B)", "Zoë (column G)"]),
        (
            [["Name", "Site", *TASKS], ["Zoë", "N", 1, 2, 3], ["Zoë", "S", 1, 2, 3]],
            ["Zoë (row 2)", "Zoë (row 3)"],
        ),
    ],
)
def test_one_name_with_different_cells_is_two_people(read, rows, names):
    people = read(rows, tasks=TASKS).candidates
    assert [people.names[0], people.names[-1]] == names
    with pytest.raises(InputError) as error:
        people.index("Zoë")
    assert all(name in str(error.value) for name in names)


def test_names_stay_distinct_when_one_looks_like_a_namesake(read):
    assert len(set(read("Name,A\nAna,1\nAna,2\nAna (row 2),3\n").candidates.names)) == 3


@pytest.mark.parametrize("text", ["A,B\n1,2\n1,2\n1,2\n", "Site,A,B\nN,1,2\nN,1,2\nN,1,2\n"])
def test_without_names_equal_rows_are_different_people(read, text):
    assert len(read(text).candidates) == 3


@pytest.mark.parametrize("tasks", [None, ["A"]])
def test_a_repeated_header_that_a_task_needs_is_an_error(read, tasks):
    with pytest.raises(InputError, match="repeated, in cells B1 and D1"):
        read("Name,A,B,a\nAna,1,2,3\n", tasks=tasks)


def test_another_repeated_header_matters_only_to_a_rule_that_reads_it(read):
    problem = read("Name,Site,A,Site\nAna,N,1,S\n")
    with pytest.raises(InputError, match="B1 and D1"):
        problem.candidates.texts("Site")


def test_people_with_no_score_are_left_out_with_a_note(read):
    problem = read([*CLEAN, ["Newcomer", "", "-", "n/a"]])
    assert contents(problem) == EXPECTED
    assert problem.notes == ('Left out 1 with no score at all: "Newcomer".',)


def test_a_long_table_may_repeat_a_score_but_not_contradict_it(read):
    text = "Name,Task,Score\nAna,A,\nAna,A,1\nAna,B,2\nBo,A,3\nBo,B,4\n"
    assert contents(read(text + "ana,A,1.0\n"))[2] == [[1, 2], [3, 4]]
    with pytest.raises(InputError, match=r'C3 holds "1".*C7 holds "5"'):
        read(text + "Ana,A,5\n")
