"""What was made of a table, in sentences, so that the user can see a wrong guess at once."""

from collections.abc import Iterator

import numpy as np

from trgam_core.common.messages import Advice, Message, Remedy
from trgam_core.common.wording import counted, listed
from trgam_core.model.values.words import WORDS, Noun
from trgam_core.tables.hints import TASKS, Hints
from trgam_core.tables.layout.rows import Reason
from trgam_core.tables.layout.table import Table

_LAYOUTS = {
    "rows": "in rows",
    "columns": "in columns",
    "long": "with a row for each score",
    "choices": "with ranked choices",
}
# The user knows of these rows already, from a note or from their own setting.
_KNOWN = (Reason.NO_SCORE, Reason.SUMMARY, Reason.USER)
_EXAMPLES = 3
_MOST_HEADERS = 20


def describe(table: Table, hints: Hints, noun: Noun = WORDS["pick"].candidate) -> Iterator[str]:
    """Sentences on who the people are, what the tasks are, and what was skipped."""
    if not hints.needs_scores:
        yield f"Read {table.grid.source}: {in_brief(table, hints)}."
        if skipped := list(_skipped(table)):
            yield f"Skipped {listed(skipped)}."
        return
    people, tasks = table.scores.shape
    unit = ", and times are in seconds" if table.timed.any() else ""
    yield (
        f"Read {table.grid.source}: {noun.counted(people)} {_LAYOUTS[table.orientation]} "
        f"({_first_names(table)}) and {counted(tasks, 'task')} "
        f"({listed(table.tasks, _MOST_HEADERS)}). {_direction(table, hints).capitalize()}{unit}."
    )
    if table.facts:
        advice = "" if hints.in_project else Advice(" To choose the tasks, add ", TASKS, ".")
        yield Message(f"Not read as tasks: {listed(table.facts.values(), _MOST_HEADERS)}.", advice)
    if skipped := list(_skipped(table)):
        yield f"Skipped {listed(skipped)}."
    if people < tasks and table.orientation == "rows" and not hints.orientation:
        yield Message("If the people are in the columns, ", Remedy({"orientation": "columns"}), ".")


def in_brief(table: Table, hints: Hints) -> str:
    """Such as "2 people (Ana and Bo) and 1 task (Design), where higher is better"."""
    people = counted(len(table.rows), "person", "people")
    if not hints.needs_scores:
        return f"{people} ({_first_names(table)})"
    names = listed(table.names or ["unnamed"], _EXAMPLES)
    tasks = f"{counted(len(table.tasks), 'task')} ({listed(table.tasks, _EXAMPLES)})"
    return f"{people} ({names}) and {tasks}, where {_direction(table, hints)}"


def _first_names(table: Table) -> str:
    """Such as "Name: Ana, Bo, Cy, ..."."""
    if not table.names:
        return "numbered from 1, as no column has names"
    names = ", ".join(table.names[:_EXAMPLES])
    if len(table.names) > _EXAMPLES:
        names += ", ..."
    headers = [table.labels[column] for column in table.name_columns if column in table.labels]
    return f"{listed(headers)}: {names}" if headers and table.has_header else names


def _direction(table: Table, hints: Hints) -> str:
    return "lower is better" if table.lower_is_better(hints) else "higher is better"


def _skipped(table: Table) -> Iterator[str]:
    """A phrase for each part of the sheet that was passed over."""
    grid, frame = table.grid, table.frame
    across = grid.turn()  # whose rows are the table's columns
    above = np.flatnonzero(grid.kinds[: frame.header].any(axis=1))
    if len(above):
        yield f"what comes before the header ({grid.span(above[0], above[-1])})"
    if frame.legend:
        yield f"a legend ({across.span(frame.legend[0], frame.legend[-1])})"
    for column, label in frame.labels.items():
        if not label and column not in table.name_columns:
            yield f"{across.row_name(column)}, which has no header"
    for reason, rows in table.skipped:
        if reason not in _KNOWN:
            yield f"{reason} ({listed(map(grid.row_name, rows), _EXAMPLES)})"
