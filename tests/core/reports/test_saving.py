import json
import os
import re

import openpyxl
import pytest

from trgam_core import (
    InputError,
    Problem,
    alternatives,
    evaluate,
    explain,
    save,
    sensitivity,
    solve,
)
from trgam_plugins import Exclude

SMALL = Problem.from_scores([[3, 1], [1, 3], [2, 2]])


@pytest.fixture(scope="module")
def solution(awkward):
    return alternatives(awkward, 1)


@pytest.mark.parametrize("name", ["team.csv", "team.xlsx"])
def test_evaluate_reads_a_saved_team_back_whatever_the_names(awkward, solution, tmp_path, name):
    save(solution, tmp_path / name)
    assert evaluate(awkward, tmp_path / name).members == solution.members


def test_a_workbook_holds_names_as_text_and_figures_as_numbers(solution, tmp_path):
    save(solution, tmp_path / "team.xlsx")
    book = openpyxl.load_workbook(tmp_path / "team.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert book.sheetnames == ["Report", "Team", "Other teams"]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert {"=1+1", "007", "<r>x</r>", round(solution.value, 10)} <= {cell.value for cell in cells}


@pytest.mark.parametrize("problem", [SMALL, SMALL.with_rules(Exclude(who=["1", "2"]))])
@pytest.mark.parametrize(
    "analysis",
    [solve, sensitivity, lambda p: explain(p, "3"), lambda p: evaluate(p, [("1", "T1", "T2")])],
)
def test_every_result_saves_in_every_format(problem, analysis, tmp_path):
    result = analysis(problem)
    names = ["a.HTML", "a.csv", "a.json", "a.xlsx"]
    for name in names:
        save(result, tmp_path / name)
    assert sorted(path.name for path in tmp_path.iterdir()) == names
    assert json.loads((tmp_path / "a.json").read_text()) == result.to_dict()


@pytest.mark.parametrize(
    ("name", "words"),
    [("a.pdf", "endings are"), ("no/a.csv", "no folder"), ("old.csv", "overwrite=True")],
)
def test_a_bad_destination_is_refused(solution, tmp_path, name, words):
    (tmp_path / "old.csv").touch()
    with pytest.raises(InputError, match=words):
        save(solution, tmp_path / name)


def test_a_json_file_has_the_best_team(tmp_path):
    save(solve(Problem.from_scores([[10, 0], [0, 10], [1, 1]])), tmp_path / "a.json")
    saved = json.loads((tmp_path / "a.json").read_text())
    assert (saved["status"], saved["value"]) == ("optimal", 7)
    assert [(member["name"], member["helps"]) for member in saved["members"]] == [
        ("1", ["T2"]),
        ("2", ["T1"]),
    ]


def test_a_failed_write_leaves_the_old_file_and_nothing_else(solution, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "team.json"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        save(solution, path, overwrite=True)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


@pytest.mark.skipif(os.name == "nt", reason="needs symbolic links and file modes")
def test_overwriting_keeps_a_link_and_the_files_mode(solution, tmp_path):
    real, link = tmp_path / "real.json", tmp_path / "link.json"
    real.touch(0o600)
    link.symlink_to(real)
    save(solution, link, overwrite=True)
    assert link.is_symlink()
    assert (real.stat().st_mode & 0o777, json.loads(real.read_text())) == (
        0o600,
        solution.to_dict(),
    )


@pytest.mark.parametrize("name", ["x" * 40_000, "😀" * 17_000], ids=["letters", "emoji"])
def test_a_text_too_long_for_a_cell_is_kept_whole_on_another_sheet(name, tmp_path):
    save(solve(Problem.from_scores([[1]], names=[name], helpers=0, helps=0)), tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    first, last = map(int, re.search(r"rows (\d+) to (\d+)", book["Team"]["A2"].value).groups())
    assert "".join(row[0].value for row in book["Long texts"][first:last]) == name
