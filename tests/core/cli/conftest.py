import json
from typing import NamedTuple

import pytest

from trgam_core.cli import exits
from trgam_core.projects.example import write_example


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder, with the example's files in it."""
    write_example(tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    return tmp_path


@pytest.fixture
def trgam(folder, capsys):
    """Runs a command line in this process."""

    def run(line, *more):
        return Run(exits.run([*line.split(), *more]), *capsys.readouterr())

    return run


@pytest.fixture
def add_to_project(folder):
    def add(text):
        with (folder / "company.toml").open("a") as file:
            file.write(text)

    return add
