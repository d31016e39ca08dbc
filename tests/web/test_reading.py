"""The page reads a table as `trgam solve` does."""

import numpy as np

from tests.core.bare_tables import inspect_table


def test_every_reference_table_is_read_as_inspect_reads_it(client, shared):
    tables = [*shared.glob("sheets/*.[cx]*"), *shared.glob("inputs/*.[cx]*")]
    assert tables
    for path in tables:
        assert not client.upload(path.name, path.read_bytes())
        expected, answer = inspect_table(path), client.state.answer
        assert bool(expected.error) == (answer is None), path
        if answer:
            problem, sign = answer.problem, 1 if expected.better == "higher" else -1
            assert list(problem.candidates.names) == list(expected.people), path
            assert [task.name for task in problem.tasks] == list(expected.tasks), path
            assert np.array_equal(sign * problem.scores, expected.scores, equal_nan=True), path
