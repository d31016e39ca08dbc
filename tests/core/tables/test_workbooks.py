import datetime
import zipfile

import openpyxl
import pytest
import xlsxwriter

from tests.core.tables.writers import (
    CLEAN,
    EXPECTED,
    HEADER,
    PEOPLE,
    TASKS,
    WORKBOOKS,
    contents,
    write_ods_xml,
    write_xlsx,
)
from trgam_core import InputError

ABOUT = [["How to fill this in"], [], ["Level", "Score"], ["New", 1], ["Able", 2], ["Expert", 3]]


@pytest.fixture(params=WORKBOOKS)
def book(request, tmp_path):
    write = WORKBOOKS[request.param]
    return lambda sheets, merges=(): write(tmp_path / f"staff.{request.param}", sheets, merges)


@pytest.mark.parametrize("tasks", [None, TASKS])
def test_the_table_is_found_on_a_later_sheet(read, book, tasks):
    shifted = [[], [], *(["", "", *row] for row in CLEAN)]
    assert contents(read(book({"About": ABOUT, "Matrix": shifted}), tasks=tasks)) == EXPECTED


@pytest.mark.parametrize("tasks", [None, TASKS])
def test_two_likely_sheets_need_the_setting(read, book, tasks):
    path = book({"Spring": CLEAN[:-1], "Autumn": CLEAN})
    with pytest.raises(InputError, match=r"'Autumn'.*'Spring'.*--sheet"):
        read(path, tasks=tasks)
    assert contents(read(path, sheet=" autumn")) == EXPECTED
    with pytest.raises(InputError, match="Did you mean 'Autumn'"):
        read(path, sheet="Autum")


def test_a_hidden_sheet_is_read_only_by_name(read, tmp_path):
    path = write_xlsx(tmp_path / "t.xlsx", {"Now": CLEAN, "Old": CLEAN[:-1]})
    book = openpyxl.load_workbook(path)
    book["Old"].sheet_state = "hidden"
    book.save(path)
    assert (len(read(path).scores), len(read(path, sheet="Old").scores)) == (5, 4)


def test_merged_cells_hold_for_their_whole_area(read, book):
    rows = [
        ["Skills"],
        ["Office", "Name", "Technical"],
        ["", "", *TASKS],
        ["Oslo", "Ana", 3, "", 1],
        ["", "Bo", 1, 2, 5],
        ["Rome", "Cy", 2, 4, 4],
    ]
    merges = [(0, 0, 0, 4), (1, 0, 2, 0), (1, 1, 2, 1), (1, 2, 1, 4), (3, 0, 4, 0), (3, 2, 3, 3)]
    problem = read(book({"S": rows}, merges))
    assert contents(problem) == (["Ana", "Bo", "Cy"], TASKS, [[3, 3, 1], [1, 2, 5], [2, 4, 4]])
    assert problem.candidates.texts("Office") == ("Oslo", "Oslo", "Rome")


def test_numbers_and_text_keep_their_meaning(read, book):
    problem = read(book({"S": [["ID", "A", "B"], ["007", 1.234, "2,5"], [8, "4", 1e-7]]}))
    assert contents(problem) == (["007", "8"], ["A", "B"], [[1.234, 2.5], [4, 1e-7]])


def test_an_error_value_is_not_a_blank(read, book):
    with pytest.raises(InputError, match=r"sheet 'S': cell D7 holds \"#DIV/0!\""):
        read(book({"S": [*CLEAN, ["Bo", 1, 2, "#DIV/0!"]]}))


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_a_formula_with_no_saved_value_is_not_a_blank(read, tmp_path, kind):
    path = WORKBOOKS[kind](tmp_path / "t", {"S": [*CLEAN, ["Bo", 1, "=B2+1", 2]]})
    with pytest.raises(InputError, match=r'C7 holds "=B2\+1", a formula with no saved value'):
        read(path)


def with_formulas(path, values):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Name", "A", "B"])
        for row, value in enumerate(values, 1):
            sheet.write_row(row, 0, [f"P{row}", 7 * row % 5])
            sheet.write_formula(row, 2, "=SQRT(D9)", None, value)
    return path


def test_formulas_are_read_as_their_values(read, tmp_path):
    problem = read(with_formulas(tmp_path / "t.xlsx", [2.5, 0, "n/a"]))
    assert contents(problem)[2] == [[2, 2.5], [4, 0], [1, None]]


def test_the_zeros_of_formulas_that_were_never_calculated_are_not_scores(read, tmp_path):
    with pytest.raises(InputError, match="a formula with no saved value"):
        read(with_formulas(tmp_path / "t.xlsx", [0, 0]))


def test_an_uncalculated_total_does_no_harm(read, tmp_path):
    rows = [[*HEADER, "Total"], *([*row, "=SUM(B2:D2)"] for row in PEOPLE), ["Total", *["=B2"] * 3]]
    assert contents(read(write_xlsx(tmp_path / "t.xlsx", {"S": rows}))) == EXPECTED


@pytest.mark.parametrize(
    ("cell", "shown"), [(datetime.date(2024, 5, 4), "2024-05-04"), (True, "TRUE")]
)
def test_a_date_or_a_truth_value_is_no_score(read, tmp_path, cell, shown):
    with pytest.raises(InputError, match=f'B7 holds "{shown}"'):
        read(write_xlsx(tmp_path / "t.xlsx", {"S": [*CLEAN, ["Bo", cell, 1, 1]]}))


def test_a_cut_off_workbook_gets_one_line(read, book):
    path = book({"S": CLEAN})
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 3])
    with pytest.raises(InputError, match="damaged or was cut off"):
        read(path)


def test_an_empty_workbook_and_a_plain_archive_are_named_as_such(read, tmp_path):
    with pytest.raises(InputError, match="is empty"):
        read(write_xlsx(tmp_path / "t.xlsx", {"S": []}))
    with zipfile.ZipFile(tmp_path / "t.zip", "w") as archive:
        archive.writestr("t.csv", "a,b")
    with pytest.raises(InputError, match="a zip archive"):
        read(tmp_path / "t.zip")


def far_cell(path, address, value):
    book = openpyxl.load_workbook(write_xlsx(path, {"S": CLEAN}))
    book["S"][address] = value
    book["S"][address].number_format = "0.0"
    book.save(path)
    return path


def test_a_far_away_cell_is_named_instead_of_exhausting_memory(read, tmp_path):
    with pytest.raises(InputError, match="as far as XFD1048576"):
        read(far_cell(tmp_path / "t.xlsx", "XFD1048576", "x"))


@pytest.mark.parametrize(
    ("address", "value"), [("XFD1048576", None), ("XFD3", "x"), ("A20000", "x")]
)
def test_a_vast_declared_size_or_a_nearer_stray_cell_does_no_harm(read, tmp_path, address, value):
    assert contents(read(far_cell(tmp_path / "t.xlsx", address, value))) == EXPECTED


def test_repeated_cells_of_an_ods_file_are_counted_before_they_are_made(read, tmp_path):
    table = (
        '<table:table table:name="S"><table:table-row table:number-rows-repeated="1000000">'
        '<table:table-cell table:number-columns-repeated="16000" office:value-type="float" '
        'office:value="1"/></table:table-row></table:table>'
    )
    with pytest.raises(InputError, match="16,000,000,000 cells"):
        read(write_ods_xml(tmp_path / "t.ods", table))
