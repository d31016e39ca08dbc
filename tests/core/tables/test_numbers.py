import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.core.tables.writers import CLEAN, TASKS, contents, write_csv
from trgam_core import InputError
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import BLANK, COMMA, NUMBER, POINT, TEXT, UNSURE
from trgam_core.tables.cells.spelling import read_cell


def with_cell(text, row=2, column=1):
    rows = [list(row) for row in CLEAN]
    rows[row][column] = text
    return rows


def costs(read, cells, separator=",", **options):
    lines = [f'P{n}{separator}"{cell}"{separator}{n % 3}\n' for n, cell in enumerate(cells)]
    text = separator.join(["Name", "Cost", "Design"]) + "\n" + "".join(lines)
    return read(text, **options).candidates.numbers("Cost").tolist()


@given(
    st.lists(
        st.floats(-1e100, 1e100).map(repr)
        | st.from_regex(r"-?[0-9]{1,19}(\.[0-9]{0,19})?", fullmatch=True),
        min_size=1,
    )
)
def test_a_decimal_has_exactly_the_value_that_python_gives_it(texts):
    grid = Grid.from_rows("", [texts], {})
    assert grid.values[0].tolist() == [float(text) for text in texts]


def test_floats_written_in_full_come_back_unchanged():
    values = np.random.default_rng(0).lognormal(0, 3, 100_000)
    grid = Grid.from_rows("", [[repr(value)] for value in values.tolist()], {})
    assert np.array_equal(grid.values[:, 0], values)


def test_a_plain_decimal_shows_its_mark_and_whether_it_could_group_thousands():
    expected = {
        "12": NUMBER,
        "-1.5": NUMBER | POINT,
        "1,5": NUMBER | COMMA,
        "1.250": NUMBER | POINT | UNSURE,
        "-125,000": NUMBER | COMMA | UNSURE,
        "0.250": NUMBER | POINT,
        "1250.000": NUMBER | POINT,
        "1-2": TEXT,
        "": BLANK,
    }
    assert Grid.from_rows("", [list(expected)], {}).kinds[0].tolist() == list(expected.values())


@given(st.lists(st.text("0123456789.,-+ e%$nNaAkr/", max_size=9), min_size=1))
def test_the_quick_tests_agree_with_the_careful_one(texts):
    grid = Grid.from_rows("", [texts], {})
    kinds, values = zip(*map(read_cell, texts), strict=True)
    assert grid.kinds[0].tolist() == list(kinds)
    assert np.array_equal(grid.values[0], values, equal_nan=True)


@pytest.mark.parametrize(
    ("text", "score"),
    [
        *[(text, 3) for text in (" 3 ", "+3", "3.", "'3", '="3"', "３", "3,0", "0.3e1", "3\u200b")],
        ("−2", -2),
        (".5", 0.5),
        *[(text, None) for text in ("", " ", "-", "—", "n/a", "N/A", "NA", "null")],
    ],
)
def test_a_score_may_be_written_in_many_ways(read, text, score):
    assert contents(read(with_cell(text)))[2][1] == [score, 5, 4]


@pytest.mark.parametrize("tasks", [None, TASKS])
@pytest.mark.parametrize("row", [1, 3, 5])
@pytest.mark.parametrize(
    "text",
    [
        "l0",
        "inf",
        "-inf",
        "NaN",
        "1e999",
        "1e200",
        "#N/A",
        "4.5.1",
        "3-4",
        "4¹",
        "1_0",
        "good",
        "(3)",
    ],
)
def test_a_mistaken_score_is_an_error_with_its_address_and_content(read, text, row, tasks):
    with pytest.raises(InputError) as error:
        read(with_cell(text, row), tasks=tasks)
    assert f'staff.csv: cell B{row + 1} holds "{text}"' in str(error.value)


@pytest.mark.parametrize("cells", [["l0", "inf", "1O", "3"], ["#REF!"] * 4, ["x", "y", "z", "3"]])
def test_many_mistakes_do_not_turn_a_task_into_an_attribute(read, cells):
    rows = [[f"P{n}", n % 2, cell] for n, cell in enumerate(cells)]
    with pytest.raises(InputError, match="cell C2"):
        read([["Name", "Design", "Build"], *rows])


def test_percentages_are_fractions(read):
    assert contents(read("Name,A\nAna,7%\nBo,12.5 %\nCy,0.5\n"))[2] == [[0.07], [0.125], [0.5]]


def test_a_percentage_that_lacks_its_sign_is_an_error(read):
    with pytest.raises(InputError, match='B3 holds "75", among percentages'):
        read("Name,A\nAna,80%\nBo,75\n")


def test_levels_match_whatever_their_case_and_mix_with_numbers(read):
    problem = read(
        "Name,A,B\nAna, EXPERT,-\nBo,2,novice\n", levels={"Novice": 1, "Expert": 5, "-": 0}
    )
    assert contents(problem)[2] == [[5, 0], [2, 1]]


def test_a_misspelt_level_gets_the_nearest_one(read):
    with pytest.raises(InputError, match=r"B3 holds \"Exprt\".*Did you mean 'Expert'"):
        read("Name,A\nAna,Expert\nBo,Exprt\n", levels={"Novice": 1, "Expert": 5})


@pytest.mark.parametrize("levels", [{"3": 10}, {"Good": 1, "good": 2}, {"": 1}, {"Good": math.inf}])
def test_levels_that_could_not_be_honoured_are_refused(read, levels):
    with pytest.raises(InputError, match="level"):
        read(CLEAN, levels=levels)


@pytest.mark.parametrize("tasks", [None, ["A"]])
def test_words_without_levels_name_the_setting(read, tasks):
    with pytest.raises(InputError, match="--levels"):
        read("Name,A\nAna,Expert\nBo,Novice\n", tasks=tasks)


def test_a_blank_can_be_zero_but_a_row_of_blanks_is_still_nobody(read):
    problem = read("Name,A,B\nAna,1,\nBo,,\nCy,n/a,2\n", blank="zero")
    assert contents(problem) == (["Ana", "Cy"], ["A", "B"], [[1, 0], [0, 2]])


@pytest.mark.parametrize(
    ("cells", "separator", "values"),
    [
        (["$52,000", "$1,250.50", "-$3", "($4.50)"], ",", [52000, 1250.5, -3, -4.5]),
        (["52,000", "900"], ",", [52000, 900]),
        (["52.000 €", "1.250,50 €"], ";", [52000, 1250.5]),
        (["52.000", "1.250.000"], ";", [52000, 1250000]),
        (["1,250", "0,5"], ";", [1.25, 0.5]),
        (
            ["52\u202f000", "CHF 1'250.50", "12,50,000", "kr 300,-"],
            ";",
            [52000, 1250.5, 1250000, 300],
        ),
    ],
)
def test_costs_may_have_currencies_and_thousands_separators(read, cells, separator, values):
    assert costs(read, cells, separator) == values


@pytest.mark.parametrize(("decimal", "values"), [(".", [1.25, 52]), (",", [1250, 52000])])
def test_a_mark_that_could_be_either_needs_the_setting(read, decimal, values):
    with pytest.raises(InputError, match=r'B2 holds "1.250".*put decimal = ","'):
        costs(read, ["1.250", "52.000"], ";")
    assert costs(read, ["1.250", "52.000"], ";", decimal=decimal) == values


def test_other_columns_show_the_decimal_mark(read, tmp_path):
    rows = [["Name", "Cost", "A"], ["Ana", "52.000", "4,5"], ["Bo", "900", "3"]]
    problem = read(write_csv(tmp_path / "t.csv", rows, ";"))
    assert problem.candidates.numbers("Cost").tolist() == [52000, 900]


def test_a_number_that_contradicts_the_given_mark_is_an_error(read):
    with pytest.raises(InputError, match='"48,50", but the decimal mark is'):
        costs(read, ["52,000", "48,50"], decimal=".")


def test_a_bad_cost_is_an_error_only_when_it_is_needed(read):
    problem = read("Name,Cost,A\nAna,12,1\nBo,ask HR,2\n")
    assert problem.candidates.texts("Cost") == ("12", "ask HR")
    with pytest.raises(InputError, match='cell B3 holds "ask HR"'):
        problem.candidates.numbers("Cost")


def test_identifiers_and_attributes_stay_as_typed(read):
    problem = read(
        "ID,Code,Region,A\n007,010,NA,1\n1.50,1e3,n/a,2\n12345678901234567891,5,-,3\n", tasks=["A"]
    )
    assert problem.candidates.names == ("007", "1.50", "12345678901234567891")
    assert problem.candidates.texts("Code") == ("010", "1e3", "5")
    assert problem.candidates.texts("Region") == ("NA", "", "")
