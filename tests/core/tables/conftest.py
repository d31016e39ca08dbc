from pathlib import Path

import pytest

from tests.core.tables.writers import write_csv
from trgam_core.projects.bare import TableOptions, table_problem


@pytest.fixture
def read(tmp_path):
    """The problem in a bare table, which is given as rows, text, bytes or a file."""

    def read(table, **options):
        path = table if isinstance(table, Path) else tmp_path / "staff.csv"
        if isinstance(table, list):
            write_csv(path, table)
        elif table is not path:
            path.write_bytes(table.encode() if isinstance(table, str) else table)
        return table_problem(path, TableOptions(**options))[0]

    return read
