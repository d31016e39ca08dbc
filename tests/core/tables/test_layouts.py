import pytest

from tests.core.bare_tables import load_table
from tests.core.tables.writers import (
    CLEAN,
    EXPECTED,
    HEADER,
    NAMES,
    PEOPLE,
    SCORES,
    TASKS,
    contents,
    turned,
    write_csv,
)
from trgam_core import InputError
from trgam_core.cli.voice import FlagVoice

LEGEND = [["Key", "Level"], ["New", 1], ["Able", 2], ["Expert", 3]]
LONG = [
    [name, task, score] for name, *row in PEOPLE for task, score in zip(TASKS, row, strict=True)
]


def beside(left, right):
    right = [*right, *[[]] * len(left)]
    return [[*row, *more] for row, more in zip(left, right, strict=False)]


def column(*cells):
    return [[cell] for cell in cells]


LAYOUTS = {
    "title": [["Skills review"], ["Name:", "Platform team"], ["Year", 2024], [], *CLEAN],
    "legend above": [*LEGEND, [], *CLEAN],
    "legend across": [["", "New", "Able", "Good", "Expert"], ["", 1, 2, 3, 4], [], *CLEAN],
    "legend below": [*CLEAN, [], *LEGEND],
    "legend below its title": [*CLEAN, [], ["Legend"], [], *LEGEND[1:]],
    "untitled legend below": [*CLEAN, [], *LEGEND[1:]],
    "reversed legend below": [*CLEAN, [], [1, "New"], [2, "Able"]],
    "legend beside": beside(CLEAN, [["", *row] for row in LEGEND]),
    "untitled legend beside": beside(CLEAN, [[], *(["", *row] for row in LEGEND[1:])]),
    "weights above": [["Task", *TASKS], ["Weight", 3, 2, 1], [], *CLEAN],
    "weights within": [HEADER, ["Weight", 3, 2, 1], *PEOPLE],
    "grouped headers": [["Name", "Technical", "", "Other"], ["", *TASKS], *PEOPLE],
    "units under headers": [HEADER, ["", "1 to 5", "1 to 5", "1 to 5"], *PEOPLE],
    "empty lines": [
        ["", row[0], "", row[1], "", *row[2:]] if row else [] for r in CLEAN for row in (r, [])
    ],
    "serial numbers": beside(column("Lfd.", 1, 2, 3, 4, 5), CLEAN) + column(6, 7),
    "no corner": [["", *TASKS], *PEOPLE],
    "foreign corner": [["Työntekijä", *TASKS], *PEOPLE],
    "name last": [[*row[1:], row[0]] for row in CLEAN],
    "attributes": beside(
        column("Site", *"NSNSN"), beside(CLEAN, column("Age", 30, 41, 29, 35, 50))
    ),
    "codes and dates": beside(CLEAN, [["Band", "Start", "Level"], *[["L2", "01.02.2020", 3]] * 5]),
    "a year in the footer": [*CLEAN, [], ["Printed in", 2024]],
    "the team's total": [*CLEAN, ["Team", 16, 16, ""]],
    "money": beside(CLEAN, column("Per day", *["$400"] * 5)),
    "total column": beside(CLEAN, column("Total score", 8, 10, 9, 9, 10)),
    "foreign total column": beside(CLEAN, column("Yhteensä", 8, 10, 9, 9, 10)),
    "total rows": [*CLEAN, ["TOTAL", 16, 16, 14], ["Team average", 3.2, 3.2, 2.8]],
    "foreign total rows": [*CLEAN, ["Yhteensä", 16, 16, 14], ["Keskiarvo", 3.2, 3.2, 2.8]],
    "unlabelled totals": [*CLEAN, ["", 16, 16, 14], ["", 5, 5, 5]],
    "extremes": [*CLEAN, ["Max", 5, 5, 5], ["Min", 1, 1, 1]],
    "subtotals": [HEADER, ["North"], *PEOPLE[:2], ["Total North", 6, 6, 6], ["South"], *PEOPLE[2:]],
    "footers": [
        *CLEAN,
        ["Headcount:", 5],
        ["Updated", "4 May"],
        [],
        ["Owner", "HR"],
        ["", "", "Draft"],
    ],
    "the top of the scale": [HEADER, ["Max score", 5, 5, 5], *PEOPLE],
    "sums over each group": [HEADER, ["A", 6, 6, 6], *PEOPLE[:2], ["B", 10, 10, 8], *PEOPLE[2:]],
    "sums under each group": [HEADER, *PEOPLE[:2], ["A", 6, 6, 6], *PEOPLE[2:], ["B", 10, 10, 8]],
    "legend touching below": [*CLEAN, ["Novice", 1], ["Able", 2], ["Expert", 5]],
    "legend touching beside": beside(CLEAN, [["Key"], [1, "New"], [2, "Able"], [3, "Expert"]]),
    "a header in no group": [["Name", "Technical", "", "Test"], ["", *TASKS[:2]], *PEOPLE],
    "ids last": beside(CLEAN, column("Badge", 4411, 1032, 2210, 9001, 3312)),
    "facts with units": beside(
        CLEAN, [["Hours/week", "Desk no", "Availability"], *[[8, 2, 1]] * 5]
    ),
    "weighted score": beside(CLEAN, column("Weighted score", 3.1, 2.9, 3.3, 3.4, 2.8)),
    "a form's answers": beside(
        column("Timestamp", *(f"3/{day}/2024 10:11" for day in range(1, 6))),
        [["Your name", *TASKS], *PEOPLE],
    ),
    "job titles first": beside(column("Job title", *"VWXYZ"), [["Työntekijä", *TASKS], *PEOPLE]),
    "a header for each group": [["North", *TASKS], *PEOPLE[:2], [], ["South", *TASKS], *PEOPLE[2:]],
    "tasks in the corner": turned([["Skill", *TASKS], *PEOPLE]),
    "long": [["Name", "Task", "Score"], *LONG],
    "long, foreign": [["Kuka", "Mitä", "Paljonko"], *LONG],
    "long, by task": [
        ["Level", "Skill", "Who"],
        *(row[::-1] for n in range(3) for row in LONG[n::3]),
    ],
    "long, names once": [
        ["Name", "Task", "Score"],
        *([n * (t == "Design"), t, s] for n, t, s in LONG),
    ],
    "long, decorated": [
        ["Export"],
        ["#", "Name", "Site", "Task", "Hours", "Score"],
        *([n, name, "Oslo", task, n % 4, score] for n, (name, task, score) in enumerate(LONG, 1)),
        ["", "Total", "", "", "", 46],
    ],
}


@pytest.mark.parametrize("tasks", [None, TASKS], ids=["bare", "tasks given"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_gives_the_same_as_the_clean_table(read, layout, tasks):
    assert contents(read(LAYOUTS[layout], tasks=tasks)) == EXPECTED


@pytest.mark.parametrize(
    "layout", [name for name in LAYOUTS if not name.startswith(("long", "tasks"))]
)
def test_the_tasks_show_that_people_are_in_columns(read, layout):
    assert contents(read(turned(LAYOUTS[layout]), tasks=TASKS)) == EXPECTED


def test_categories_and_descriptions_may_stand_among_the_skills(read):
    rows = turned([["Name", *TASKS], ["Description", "Draws", "Makes", "Checks"], *PEOPLE])
    rows[1:1], rows[4:4] = [["Delivery"]], [[], ["Quality"]]
    assert contents(read(rows, tasks=TASKS)) == EXPECTED
    assert contents(read(rows, orientation="columns")) == EXPECTED


def test_a_bare_table_far_wider_than_tall_needs_its_orientation(read):
    rows = turned([*CLEAN, ["Bo", 1, 1, 3]])
    with pytest.raises(InputError, match="--orientation columns"):
        read(rows)
    assert read(rows, orientation="columns").scores.shape == (6, 3)
    assert read(rows, orientation="rows").scores.shape == (3, 6)


def test_a_wrong_orientation_is_told_from_a_missing_header(read):
    with pytest.raises(InputError, match=r"named in row 1.*--orientation rows"):
        read(CLEAN, tasks=TASKS, orientation="columns")


@pytest.mark.parametrize("rows", [CLEAN, turned(CLEAN), LAYOUTS["long"]])
def test_a_misspelt_task_gets_the_nearest_header(read, rows):
    with pytest.raises(InputError, match=r"'Biuld'\. Did you mean 'Build'"):
        read(rows, tasks=["Design", "Biuld"])


def test_headers_match_whatever_their_case_spaces_and_unicode_form(read):
    problem = read("FULL  name, cafe\u0301 \nAna,1\n", name="Full Name", tasks=["Café"])
    assert contents(problem)[::2] == (["Ana"], [[1]])


@pytest.mark.parametrize("tasks", [None, ["1", "2", "3"]])
@pytest.mark.parametrize("corner", ["Name", ""])
def test_headers_may_be_numbers(read, corner, tasks):
    problem = read([[corner, 1, 2, 3], *PEOPLE, ["Bo", 1, 2, 3]], tasks=tasks)
    assert contents(problem) == ([*NAMES, "Bo"], ["1", "2", "3"], [*SCORES, [1, 2, 3]])


@pytest.mark.parametrize(
    ("header", "ids"),
    [
        ("Member", [1, 2, 3, 4, 5]),
        ("", [0, 1, 2, 3, 4]),
        ("emp_id", [4, 2, 9, 1, 7]),
        ("Badge", [1041, 1007, 1230, 1100, 1099]),
    ],
)
def test_a_first_column_of_ids_is_the_name_and_not_a_task(read, header, ids):
    problem = read(beside(column(header, *ids), [TASKS, *SCORES]))
    assert contents(problem) == (list(map(str, ids)), TASKS, SCORES)


def test_ids_give_way_to_names_unless_names_repeat(read):
    assert read("ID,Name,A\n71,Ana,1\n35,Bo,2\n").candidates.names == ("Ana", "Bo")
    assert read("ID,Name,A\n71,Ana,1\n35,Ana,2\n").candidates.names == ("71", "35")


def test_without_names_people_are_numbered_and_an_attribute_is_no_name(read):
    problem = read(beside(column("Site", *"NSNSN"), [TASKS, *SCORES]))
    assert contents(problem) == (list("12345"), TASKS, SCORES)


@pytest.mark.parametrize("name", ["Max", "Min", "Li Sum", "Key", "Na", "Average Joe", "Max Best"])
@pytest.mark.parametrize("gap", [[], [[]]])
def test_a_person_whose_name_is_also_a_label_stays(read, name, gap):
    assert read([*CLEAN, *gap, [name, 5, 2, 3]]).candidates.names[-1] == name


def test_a_row_that_may_be_a_summary_gets_a_note_and_can_be_skipped(read):
    rows = [*CLEAN, ["Max", 5, 5, 5]]
    assert "--skip Max" in read(rows).notes[0]
    assert contents(read(rows, skip=["max"])) == EXPECTED


def test_a_task_whose_name_has_a_label_in_it_stays(read):
    tasks = ["Total quality", "Cost control", "Code"]
    assert contents(read([["Name", *tasks], *PEOPLE]))[1] == tasks


@pytest.mark.parametrize("last", [["Bo", "l0"], ["Bo", "good", "bad", "good"], ["", "inf"]])
def test_a_mistaken_last_row_is_not_taken_for_a_footer(read, last):
    with pytest.raises(InputError, match=r"(row |B)8"):
        read([*CLEAN, [], last])


def test_scores_without_a_name_are_an_error(read):
    with pytest.raises(InputError, match="row 7 has scores, but its name in cell A7 is blank"):
        read([*CLEAN, ["", 1, 2, 2]])


def test_two_tables_with_their_columns_in_another_order_are_an_error(read):
    with pytest.raises(InputError, match="two tables"):
        read([*CLEAN, [], ["Name", *TASKS[::-1]], ["Bo", 1, 2, 3]], tasks=TASKS)


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        (turned([*CLEAN, ["Bo", 1, "l0", 2]]), "G3"),
        ([*LAYOUTS["long"], ["Bo", "Test", "l0"]], "C17"),
    ],
)
def test_an_address_is_the_one_in_the_file_however_the_table_lies(read, rows, cell):
    with pytest.raises(InputError, match=f'cell {cell} holds "l0"'):
        read(rows, tasks=TASKS)


def test_a_long_table_keeps_attributes_and_leaves_missing_pairs_blank(read):
    problem = read("Name,Task,Score,Cost\nAna,A,1,$5\nAna,B,2,$5\nBo,B,3,$7\n")
    assert contents(problem) == (["Ana", "Bo"], ["A", "B"], [[1, 2], [None, 3]])
    assert problem.candidates.numbers("Cost").tolist() == [5, 7]


def test_a_long_table_with_two_kinds_of_score_needs_the_setting(read):
    rows = [["Name", "Task", "Self", "Peer"], *([n, t, 6 - s, s] for n, t, s in LONG)]
    with pytest.raises(InputError, match=r"'Self' and 'Peer'.*--score"):
        read(rows)
    assert contents(read(rows, score="peer")) == EXPECTED


def test_the_summary_says_what_was_read_and_what_was_skipped(tmp_path):
    path = write_csv(tmp_path / "t.csv", [["Skills"], *LAYOUTS["total column"], HEADER])
    assert tuple(map(FlagVoice().say, load_table(path).summary)) == (
        f"Read {path}: 5 candidates in rows (Name: Zoë, José, Amara, ...) and 3 tasks "
        "(Design, Build and Test). Higher is better.",
        "Not read as tasks: Total score. To choose the tasks, add --tasks.",
        "Skipped what comes before the header (row 1) and the header again (row 8).",
        f"To see how each cell was read, run: trgam inspect {path}",
    )


def test_first_and_last_names_are_joined(read):
    problem = read("Last name,First name,A\nLee,Ana,1\nWu,Ana,3\n")
    assert problem.candidates.names == ("Ana Lee", "Ana Wu")


@pytest.mark.parametrize("title", [[], [["Level", "Score"]]])
def test_a_legend_of_the_levels_is_not_people(read, title):
    rows = [["Name", "A", "B"], ["Ana", "Good", "Poor"], [], *title, ["Poor", 1], ["Good", 5]]
    assert contents(read(rows, levels={"Poor": 1, "Good": 5})) == (["Ana"], ["A", "B"], [[5, 1]])


@pytest.mark.parametrize("options", [{"orientation": "long"}, {"tasks": ["10", "11"]}])
def test_a_long_table_may_be_all_numbers(read, options):
    problem = read("reviewer,paper,affinity\n1,10,0.5\n1,11,0.2\n2,10,0.1\n2,11,0.9\n", **options)
    assert contents(problem) == (["1", "2"], ["10", "11"], [[0.5, 0.2], [0.1, 0.9]])


@pytest.mark.parametrize("mistake", ["l0", "good"])
@pytest.mark.parametrize("gap", [[], [[]]])
def test_a_mistaken_first_row_is_not_taken_for_the_header(read, gap, mistake):
    with pytest.raises(InputError, match=f'holds "{mistake}"'):
        read([["Name", "A"], *gap, ["Ana", mistake], ["Bo", 1], ["Cy", 2]])


def test_a_misspelt_task_in_a_long_table_is_not_lost_in_silence(read):
    problem = read([["Name", "Task", "Score"], ["Zoë", "Desing", 5], *LONG[1:]], tasks=TASKS)
    assert '1 score, such as that of "Zoë" for "Design"' in problem.notes[0]
