from dataclasses import replace
from pathlib import Path

import pytest

from tests.core.bare_tables import load_table
from tests.core.tables.writers import write_csv
from trgam_core.cli.command import errors_worded_for
from trgam_core.cli.voice import FlagVoice


@pytest.fixture
def read(tmp_path):
    """The problem in a bare table, which is given as rows, text, bytes or a file.

    Its notes and errors are worded as the terminal words them.
    """

    def read(table, **options):
        path = table if isinstance(table, Path) else tmp_path / "staff.csv"
        if isinstance(table, list):
            write_csv(path, table)
        elif table is not path:
            path.write_bytes(table.encode() if isinstance(table, str) else table)
        with errors_worded_for(path):
            problem = load_table(path, **options).problem
        return replace(problem, notes=tuple(map(FlagVoice().say, problem.notes)))

    return read
