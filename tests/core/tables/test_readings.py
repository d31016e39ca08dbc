"""What an inspection shows of a workbook that it cannot read."""

import pytest

from tests.core.tables.writers import write_xlsx
from trgam_core.projects.inspection import inspect_with
from trgam_core.projects.readings.reader import Reader
from trgam_core.tables.hints import Hints

HEADER = ["Name", "A", "B"]


def test_one_doubt_after_another_is_settled_by_trying_each_value(tmp_path):
    sheets = {
        "May": [HEADER, ["Ana", "1,250", 2], ["Bo", 3, 4]],
        "June": [HEADER, ["Ana", 1, 2], ["Bo", 3, 4]],
    }
    inspection = inspect_with(Reader(write_xlsx(tmp_path / "t.xlsx", sheets), ["A", "B"], Hints()))
    assert [reading.settings for reading in inspection.readings] == [
        {"tasks": ["A", "B"], "sheet": "May", "decimal": ","},
        {"tasks": ["A", "B"], "sheet": "May", "decimal": "."},
        {"tasks": ["A", "B"], "sheet": "June"},
    ]


@pytest.mark.parametrize(
    ("wanted", "hints", "mistake"),
    [
        (None, Hints(), 'B2 holds "l0"'),
        (None, Hints(skip=["Di"]), "no 'Di' to skip"),
        (["A", "C"], Hints(), "no header 'C'"),
    ],
)
def test_the_sheet_with_the_mistake_is_shown_and_not_the_largest(tmp_path, wanted, hints, mistake):
    sheets = {
        "Notes": [["Read me"]] * 40,
        "May": [HEADER, ["Ana", "l0", 2], ["Bo", 3, 4], ["Cy", 1, 5]],
    }
    sheets["Notes"][0] = ["Notes", "on the scores"]
    inspection = inspect_with(Reader(write_xlsx(tmp_path / "t.xlsx", sheets), wanted, hints))
    assert mistake in inspection.error
    assert inspection.sheet == "May"
