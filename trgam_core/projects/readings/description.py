"""What was made of a table, in sentences, so that the user can see a wrong guess at once."""

from collections.abc import Iterator

import numpy as np

from trgam_core.common.messages import Advice, Message, Remedy
from trgam_core.common.wording import counted, listed
from trgam_core.tables.hints import TASKS, Hints
from trgam_core.tables.layout.table import Table

_LIE = {
    "rows": "in rows",
    "columns": "in columns",
    "long": "with a row for each score",
    "choices": "with ranked choices",
}
_IN_NOTES = ("no score", "a total or the like", "left out by skip")


def describe(table: Table, hints: Hints) -> Iterator[str]:
    """Sentences on who the people are, what the tasks are, and what was skipped."""
    people, tasks = table.scores.shape
    names = "numbered from 1, as no column has names"
    if table.names:
        names = ", ".join(table.names[:3]) + (", ..." if people > 3 else "")
        if headers := [table.labels[c] for c in table.name_columns if c in table.labels]:
            names = f"{listed(headers)}: {names}"
    unit = ", and times are in seconds" if table.timed.any() else ""
    yield (
        f"Read {table.grid.source}: {counted(people, 'candidate')} {_LIE[table.orientation]} "
        f"({names}) and {counted(tasks, 'task')} ({listed(table.tasks, 20)}). "
        f"{_direction(table, hints).capitalize()}{unit}."
    )
    if others := facts(table):
        advice = "" if hints.in_project else Advice(" To choose the tasks, add ", TASKS, ".")
        yield Message(f"Not read as tasks: {listed(others, 20)}.", advice)
    if skipped := list(_skipped(table)):
        yield f"Skipped {listed(skipped)}."
    if people < tasks and table.orientation == "rows" and not hints.orientation:
        yield Message("If the people are in the columns, ", Remedy({"orientation": "columns"}), ".")


def in_brief(table: Table, hints: Hints) -> str:
    """Such as "2 people (Ana and Bo) and 1 task (Design), where higher is better"."""
    people = counted(len(table.rows), "person", "people")
    names = listed(table.names or ["unnamed"], 3)
    tasks = f"{counted(len(table.tasks), 'task')} ({listed(table.tasks, 3)})"
    return f"{people} ({names}) and {tasks}, where {_direction(table, hints)}"


def facts(table: Table) -> list[str]:
    """The headers that are neither those of the names nor those of tasks."""
    taken = {*table.name_columns, *table.score_columns}
    return [label for column, label in table.labels.items() if column not in taken]


def _direction(table: Table, hints: Hints) -> str:
    return f"{'lower' if table.lower_is_better(hints) else 'higher'} is better"


def _skipped(table: Table) -> Iterator[str]:
    grid, frame = table.grid, table.frame
    above = np.flatnonzero(grid.kinds[: frame.header].any(axis=1))
    if len(above):
        yield f"what comes before the header ({grid.span(above[0], above[-1])})"
    if frame.legend:
        yield f"a legend ({grid.turn().span(frame.legend[0], frame.legend[-1])})"
    for column, label in frame.labels.items():
        if not label and column not in table.name_columns:
            yield f"{grid.turn().row_name(column)}, which has no header"
    for what, rows in table.skipped:
        if what not in _IN_NOTES:
            yield f"{what} ({listed(map(grid.row_name, rows), 3)})"
