"""Whether a person could mean a reading. Many settings read a file, and most are nonsense."""

import numpy as np

from trgam_core.tables.cells.kinds import NUMBER, has
from trgam_core.tables.cells.spelling import is_number
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.contents import SAMPLED_ROWS, Content, content_of
from trgam_core.tables.layout.table import Table

_MOST_CHECKED = 20  # tasks
_NO_SCORES = (Content.DATES, Content.EMAILS, Content.PHONES)


def makes_sense(table: Table) -> bool:
    """Whether its people could be people, and its tasks could be tasks."""
    if not table.score_columns:  # a list of people
        return True
    return _could_be_people(table) and _could_be_tasks(table)


def _could_be_people(table: Table) -> bool:
    """One row, dates, grades and scores are not. Whole numbers may be, if they all differ."""
    if len(table.rows) < 2:
        return False
    if not table.names:
        return True
    grid = table.grid
    rows = table.rows[:SAMPLED_ROWS]
    column = table.name_columns[0]
    names = grid.joined(rows, table.name_columns)
    if content_of(grid, rows, column) == Content.DATES or _mostly_grades(names):
        return False
    if 2 * sum(map(is_number, names)) <= len(names):
        return True
    return len(set(names)) == len(names) and all(map(str.isdecimal, names))


def _could_be_tasks(table: Table) -> bool:
    """IDs, dates, grades and a row of scores are not."""
    tasks = table.tasks
    if table.orientation == "long":
        is_headed = not is_number(table.measure) and not says.heads_ids(table.measure)
        return is_headed and not _mostly_grades(tasks)
    if table.orientation == "choices":
        return not _mostly_grades(tasks)
    if _header_has_scores(table):
        return False
    rows = table.rows[:SAMPLED_ROWS]
    for column, task in list(zip(table.score_columns, tasks, strict=True))[:_MOST_CHECKED]:
        content = content_of(table.grid, rows, column)
        is_date = says.heads_dates(task) or content in _NO_SCORES
        if is_date or says.heads_ids(task) or says.heads_codes(task):
            return False
    return True


def _header_has_scores(table: Table) -> bool:
    """Whether the tasks are headed by numbers, other than whole ones that rise or are no scores."""
    grid, header = table.grid, table.frame.header
    is_numbered = has(grid.kinds[header, table.score_columns], NUMBER)
    if 2 * is_numbered.sum() <= len(is_numbered):
        return False
    numbers = grid.values[header, table.score_columns][is_numbered]
    if (numbers % 1).any():
        return True
    rise = len(numbers) > 1 and (np.diff(numbers) > 0).all()
    return not rise and bool(numbers.min() <= np.nanmax(table.scores))


def _mostly_grades(labels: list[str]) -> bool:
    # A lone letter may well name a task or a person.
    grades = [label for label in labels if len(label) > 1 and says.is_answer(label)]
    return 2 * len(grades) > len(labels)
