"""What was made of a bare table, so that the user can see a wrong guess at once."""

from collections.abc import Iterator

from trgam_core.common.wording import counted, listed
from trgam_core.projects.pool import Pool
from trgam_core.tables.hints import Hints


def summarize(pool: Pool, hints: Hints) -> Iterator[str]:
    """Sentences on who the people are, what the tasks are, and what was skipped."""
    table = pool.table
    people, tasks = pool.scores.shape
    lie = {"rows": "in rows", "columns": "in columns", "long": "with a row for each score"}
    names = "numbered from 1, as no column has names"
    if table.names:
        names = ", ".join(table.names[:3]) + (", ..." if people > 3 else "")
        if headers := [table.labels[c] for c in table.name_columns if c in table.labels]:
            names = f"{listed(headers)}: {names}"
    yield (
        f"Read {table.grid.source}: {counted(people, 'candidate')} {lie[table.orientation]} "
        f"({names}) and {counted(tasks, 'task')} ({listed(table.tasks, 20)})."
    )
    others = [
        label
        for column, label in table.labels.items()
        if column not in table.name_columns + table.score_columns
    ]
    if others:
        yield f"Not read as tasks: {listed(others, 20)}. To choose the tasks, add --tasks."
    if table.skipped:
        yield f"Skipped {listed(table.skipped)}."
    if people < tasks and table.orientation == "rows" and not hints.orientation:
        yield f"If the people are in the columns, {hints.advice('orientation', 'columns')}."
