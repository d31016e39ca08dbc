import math
import pickle

import numpy as np
import pytest

from tests.core.tables.writers import WORKBOOKS, turned, write_csv
from trgam_core import InputError, load_problem
from trgam_core.projects.pool import read_pool
from trgam_core.tables.hints import Hints

TASKS = ["Design", "Build"]
WIDE = [
    ["Name", *TASKS, "Cost"],
    ["Ana", 5, 1, 30],
    ["Bo", "", "", 20],
    ["Cy", 2, "", "lots"],
    ["Di", 3, 4, 10],
    ["Ed", "-", "-", 15],
]
LONG = [
    ["Name", "Task", "Score", "Cost"],
    *([row[0], task, row[k], row[3]] for row in WIDE[1:] for k, task in enumerate(TASKS, 1)),
]
# Each layout, and the cell that has Cy's cost.
LAYOUTS = {
    "wide": ([["Skills"], *WIDE], "D5"),
    "turned": (turned([[], ["Skill", *WIDE[0][1:]], *WIDE[1:]]), "E4"),
    "long": (LONG, "D6"),
}
layouts = pytest.mark.parametrize("layout", LAYOUTS)


@pytest.fixture
def pool(tmp_path):
    def pool(rows, **hints):
        return read_pool(write_csv(tmp_path / "staff.csv", rows), TASKS, Hints(**hints))

    return pool


@layouts
def test_people_with_no_score_are_left_out_and_named(pool, layout):
    found = pool(LAYOUTS[layout][0], blank=7)
    assert found.table.names == ["Ana", "Cy", "Di"]
    assert found.scores.tolist() == [[5, 1], [2, 7], [3, 4]]
    assert found.unscored == ("Bo", "Ed")


@layouts
@pytest.mark.parametrize(("blank", "score"), [("unable", math.nan), ("zero", 0), (-2.5, -2.5)])
def test_people_with_no_score_can_be_kept(pool, layout, blank, score):
    found = pool(LAYOUTS[layout][0], blank=blank, keep_unscored=True)
    assert found.table.names == ["Ana", "Bo", "Cy", "Di", "Ed"]
    expected = [[5, 1], [score, score], [2, score], [3, 4], [score, score]]
    assert np.array_equal(found.scores, expected, equal_nan=True)
    assert found.unscored == ()
    assert not any("Left out" in note for note in found.notes)


def test_footers_headings_and_totals_are_never_people(pool):
    rows = [WIDE[0], ["Engineers:"], *WIDE[1:], ["Total", 10, 5], ["Average"], ["Updated in May"]]
    assert pool(rows).unscored == ("Bo", "Ed")
    assert pool(rows, keep_unscored=True).table.names == ["Ana", "Bo", "Cy", "Di", "Ed"]


def test_a_long_table_may_list_someone_with_no_task(pool):
    rows = [*LONG[:3], ["Al", "", "", 8], ["Ana"], *LONG[3:], ["Al"], ["Updated in May"]]
    assert pool(rows).unscored == ("Bo", "Ed", "Al")
    kept = pool(rows, keep_unscored=True, blank=9)
    assert kept.table.names == ["Ana", "Al", "Bo", "Cy", "Di", "Ed"]
    assert kept.scores[:2].tolist() == [[5, 1], [9, 9]]
    assert kept.columns["Cost"].texts()[1] == "8"


def test_those_left_out_have_their_whole_names(pool):
    rows = [
        ["First name", "Last name", *TASKS],
        ["Ana", "Li", 1, 2],
        ["Bo", "Wu"],
        ["Cy", "Ng", 3, 1],
    ]
    assert pool(rows).unscored == ("Bo Wu",)
    assert pool(rows, keep_unscored=True).table.names == ["Ana Li", "Bo Wu", "Cy Ng"]


def test_someone_who_has_scores_in_another_row_is_not_unscored(pool):
    assert pool([*WIDE, ["ana"], ["Bo"]]).unscored == ("Bo", "Ed")


def test_lacking_a_skill_leaves_someone_out_unless_all_are_kept(pool):
    def summed(found):
        return found.rescored(found.scores.sum(axis=1, keepdims=True))

    assert summed(pool(WIDE)).table.names == ["Ana", "Di"]
    assert summed(pool(WIDE)).unscored == ("Bo", "Ed", "Cy")
    kept = summed(pool(WIDE, keep_unscored=True))
    assert (len(kept.scores), kept.unscored) == (5, ())


@pytest.mark.parametrize("blank", [math.nan, math.inf, 1e200, True, "none", None])
def test_a_blank_counts_only_as_an_ordinary_number(blank):
    with pytest.raises(InputError, match="`blank` is"):
        Hints(blank=blank)


@layouts
def test_a_column_gives_the_address_of_a_candidates_cell(pool, tmp_path, layout):
    rows, cell = LAYOUTS[layout]
    assert pool(rows).columns["Cost"].address(1) == f"{tmp_path / 'staff.csv'}, cell {cell}"


def test_a_score_with_no_row_in_a_long_table_has_the_address_of_the_name(pool):
    assert pool([LONG[0], LONG[1], *LONG[3:]]).columns["Build"].address(0).endswith("cell A2")


@layouts
@pytest.mark.parametrize("form", ["csv", *WORKBOOKS])
def test_a_problem_from_a_file_pickles_with_its_columns(tmp_path, layout, form):
    (rows, cell), path = LAYOUTS[layout], tmp_path / f"staff.{form}"
    problem = load_problem(write_csv(path, rows) if form == "csv" else write(path, form, rows))
    path.unlink()
    copy = pickle.loads(pickle.dumps(problem))
    assert np.array_equal(copy.scores, problem.scores, equal_nan=True)
    assert copy.candidates.texts("Cost") == ("30", "lots", "10")
    with pytest.raises(InputError, match=f'cell {cell} holds "lots"'):
        copy.candidates.numbers("Cost")


def write(path, form, rows):
    return WORKBOOKS[form](path, {"Staff": rows})


def test_a_pickle_holds_the_table_once(tmp_path):
    scores = np.random.default_rng(0).integers(100, size=(2000, 20))
    rows = [[f"P{n}", *row] for n, row in enumerate(scores.tolist())]
    path = write_csv(tmp_path / "staff.csv", [["Name", *(f"T{k}" for k in range(20))], *rows])
    problem = load_problem(path)
    assert len(pickle.dumps(problem)) < 5 * problem.scores.nbytes


def test_a_blank_that_counts_as_zero_gets_a_warning_when_lower_is_better(tmp_path):
    path = tmp_path / "times.csv"
    path.write_text("Name,A,B\nAna,31,\nBo,29,40\n")
    lower = read_pool(path, None, Hints(better="lower", blank="zero"))
    assert lower.better == "lower"
    assert "a missing score beats any real one (1 blank)" in lower.notes[-1]
    assert not read_pool(path, None, Hints(better="lower", blank=99)).notes
