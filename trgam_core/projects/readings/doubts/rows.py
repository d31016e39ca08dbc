"""Doubts about rows that were read as people, and may be totals or a legend."""

from collections.abc import Iterator

import numpy as np

from trgam_core.projects.readings.doubts.doubt import Doubt
from trgam_core.tables.cells.blocks import after_gaps
from trgam_core.tables.cells.grid import quote
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.legends import lone_scores
from trgam_core.tables.layout.rows import Reason, doubtful_people
from trgam_core.tables.layout.table import Table

_MOST_ODD_ROWS = 3  # at an end of the table; more are likelier a group of people
_DEMANDS = frozenset({"needed", "required", "demand", "capacity"})


def odd_rows(table: Table, hints: Hints) -> Iterator[Doubt]:
    """Rows at the table's ends that are unlike the people, as totals and legends are."""
    if not table.names or table.orientation in ("long", "choices"):
        return
    odd = {*_trailing_rows(table), *_full_marks(table), *_demands(table.names)}
    if not odd:
        return
    grid = table.grid
    rows = table.rows[sorted(odd)]
    names = grid.texts(rows, table.name_columns[0])
    shown = [f"{quote(name)} ({grid.row_name(row)})" for name, row in zip(names, rows, strict=True)]
    yield Doubt(doubtful_people(shown, names[0]), {"skip": [*hints.skip, *names]})


def _trailing_rows(table: Table) -> range:
    """The last people, if they have one score each, or are a few that stand apart."""
    people = len(table.rows)
    lone = len(lone_scores(table.grid, table.rows, np.array(table.score_columns)))
    count = lone if lone > 1 else 0

    block_starts = after_gaps(table.rows)
    if len(block_starts):
        start = int(block_starts[0])
        are_few = people - start <= min(_MOST_ODD_ROWS, people // 3)
        if are_few and _is_break(table, table.rows[start - 1] + 1):
            count = max(count, people - start)
    return range(people - count, people)


def _is_break(table: Table, row: int) -> bool:
    """Whether a row that was passed over parts the table, as a copy or a merged cell does not."""
    if any(row in rows for reason, rows in table.skipped if reason != Reason.USER):
        return True
    return not table.grid.kinds[row, table.score_columns].any()


def _full_marks(table: Table) -> Iterator[int]:
    """The first or last person, if they have one score throughout that nobody else reaches."""
    scores = table.scores
    people, tasks = scores.shape
    if people < 4 or tasks < 3:  # then a real person may well do so
        return
    for person, neighbour in ((0, 1), (people - 1, people - 2)):
        own = scores[person]
        # The neighbour rules out most tables, with no pass over all their scores.
        if np.ptp(own) == 0 and (own > scores[neighbour]).all():
            reaching = (scores >= own[0]).any(axis=1)
            if reaching.sum() == 1:
                yield person


def _demands(names: list[str]) -> list[int]:
    """The people at either end with a name such as "Hours needed"."""
    people = range(len(names))
    outer = {*people[:_MOST_ODD_ROWS], *people[-_MOST_ODD_ROWS:]}
    return [
        person
        for person in outer
        if _DEMANDS.intersection(says.words(names[person])) or says.heads_places(names[person])
    ]
