from pathlib import Path

import pytest

from tests.core.reading.writers import CLEAN, write_xlsx
from trgam_core import InputError
from trgam_core.reading import limits

PAGE = Path(__file__).parents[3] / "docs" / "reference" / "tables.md"


@pytest.mark.parametrize(
    ("limit", "message"),
    [("TEXT_CELLS", "cells"), ("CANDIDATES", "5 candidates"), ("TASKS", "3 tasks")],
)
def test_a_text_table_past_a_limit_is_refused(read, monkeypatch, limit, message):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(InputError, match=f"{message}.*; the limit is 1"):
        read(CLEAN)


@pytest.mark.parametrize(
    ("limit", "message"), [("UNPACKED_BYTES", "unpacked"), ("WORKBOOK_CELLS", "24 cells")]
)
def test_a_workbook_past_a_limit_is_refused(read, monkeypatch, tmp_path, limit, message):
    monkeypatch.setattr(limits, limit, 20)
    with pytest.raises(InputError, match=f"{message}; the limit is 20"):
        read(write_xlsx(tmp_path / "t.xlsx", {"S": CLEAN}))


def test_a_file_past_the_limit_is_refused_unread(read, tmp_path):
    with (tmp_path / "t.csv").open("wb") as file:
        file.truncate(limits.TABLE_BYTES + 1)
    with pytest.raises(InputError, match="larger than the limit of 1,000 MB"):
        read(tmp_path / "t.csv")


def test_one_long_line_among_many_short_ones_is_refused_before_the_gaps_are_filled(read):
    with pytest.raises(InputError, match="10,000,200,001 cells"):
        read("," * 100_000 + "\n" + "1\n" * 100_000)


def test_500_tasks_are_within_the_limits(read):
    rows = [[f"P{n}", *((n * k) % 11 for k in range(1, 501))] for n in range(500)]
    assert read([["Name", *(f"T{k}" for k in range(500))], *rows]).scores.shape == (500, 500)


@pytest.mark.parametrize(
    ("what", "limit"),
    [
        ("Table file", f"{limits.TABLE_BYTES // limits.MEGABYTE:,} MB"),
        ("Project file", f"{limits.PROJECT_BYTES // limits.MEGABYTE:,} MB"),
        ("Workbook, unpacked", f"{limits.UNPACKED_BYTES // limits.MEGABYTE:,} MB"),
        ("Cells of a text file", f"{limits.TEXT_CELLS:,}"),
        ("Cells of a workbook", f"{limits.WORKBOOK_CELLS:,}"),
        ("Cells of a sheet that is nine tenths empty", f"{limits.SPARSE_CELLS:,}"),
        ("Candidates", f"{limits.CANDIDATES:,}"),
        ("Tasks", f"{limits.TASKS:,}"),
    ],
)
def test_the_manual_states_each_limit(what, limit):
    assert f"| {what} | {limit} |" in PAGE.read_text(encoding="utf-8")
