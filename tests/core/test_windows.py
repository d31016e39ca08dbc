"""What differs on Windows, as far as it can be simulated anywhere."""

import errno
import io
import sys
from pathlib import Path

import pytest

from trgam_core.cli import exits
from trgam_core.projects.project_file import table_path


@pytest.mark.parametrize(("is_windows", "status"), [(True, 141), (False, 2)])
def test_a_reader_who_leaves_early_is_an_invalid_argument(monkeypatch, is_windows, status):
    class Left(io.StringIO):
        def flush(self):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(exits, "_IS_WINDOWS", is_windows)
    monkeypatch.setattr(sys, "stdout", Left())
    assert exits.run(["plugins", "--json"]) == status


@pytest.mark.parametrize("written", ["~/hr/staff.csv", "~\\hr\\staff.csv"])
def test_the_home_folder_is_named_with_either_separator(written):
    assert table_path(Path("a/project.toml"), written) == Path.home() / "hr" / "staff.csv"


def test_a_pipe_in_a_code_page_takes_any_name(monkeypatch, tmp_path):
    table = tmp_path / "staff.csv"
    table.write_text("Name,A,B\nZoë,3,1\n李,1,3\n", encoding="utf-8")
    pipe = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(pipe, "cp1252", newline="\r\n"))
    assert exits.run(["solve", str(table)]) == 0
    assert b"Zo\xeb" in pipe.getvalue()
    assert rb"\u674e" in pipe.getvalue()


def test_a_file_that_is_open_elsewhere_stays_as_it_was(monkeypatch, tmp_path, capsys):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    team = tmp_path / "team.csv"
    team.write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", refuse)
    assert exits.run(["example", "--output", str(team)]) == 2
    assert f"Cannot write {team}: Access is denied." in capsys.readouterr().err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]
