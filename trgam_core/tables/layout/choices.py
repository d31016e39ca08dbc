"""Ranked choices: columns such as "1st choice" hold tasks, and a task's score is its rank."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from trgam_core.common.wording import fold
from trgam_core.tables import limits
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import DASH, LEVEL, NUMBER
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.headers import SEARCHED_ROWS, full_rows, row_labels, top_rows
from trgam_core.tables.layout.vocabulary import choice_rank, is_summary


def find_choices(grid: Grid, wanted: Sequence[str] | None, hints: Hints) -> Frame | None:
    """The table of ranks that a grid of choices amounts to, or None if it has no choices."""
    told = hints.orientation == "choices"
    for view in (grid, grid.turn()):
        for row in top_rows(view, 12).tolist():
            labels = list(row_labels(view, row).items())[:SEARCHED_ROWS]
            ranks = {column: rank for column, text in labels if (rank := choice_rank(text))}
            if len(set(ranks.values())) >= 2 - told:
                return _ranked(Frame(view, row, len(view.kinds)), ranks, wanted, hints)
    if not told or not (full := full_rows(grid)):
        return None
    frame = Frame(grid, full[0], len(grid.kinds))  # the choices are the columns that share words
    held = {column: set(grid.texts(frame.rows, column)) - {""} for column in frame.labels}
    shared = [c for c in list(held)[1:] if any(held[c] & held[o] for o in list(held)[1:] if o != c)]
    return _ranked(frame, {column: n for n, column in enumerate(shared, 1)}, wanted, hints)


def _ranked(
    frame: Frame, ranks: dict[int, int], wanted: Sequence[str] | None, hints: Hints
) -> Frame | None:
    grid, rows = frame.grid, np.append(frame.header, frame.rows)
    facts = [column for column in frame.labels if column not in ranks]
    columns = sorted(ranks, key=ranks.__getitem__)
    lines = [grid.texts(row, np.array(facts, int)) for row in rows]
    cells = np.ix_(rows, np.array(columns, int))
    unable = (grid.kinds[cells] == LEVEL) & np.isnan(grid.values[cells])
    chosen = (grid.kinds[cells] > DASH) & ~unable
    chosen[[line == lines[0] or any(map(is_summary, line[:1])) for line in lines]] = False
    texts = [text.strip() for text in grid.store.take(grid.keys[cells][chosen])]
    tasks = {fold(text): text for text in reversed(texts)}
    names = [tasks[key] for key in dict.fromkeys(map(fold, texts))]
    if (grid.kinds[cells][chosen] == NUMBER).all():
        names.sort(key=lambda name: (len(name), name))
    have_own_scores = not hints.orientation and tasks.keys() <= set(map(fold, lines[0]))
    are_ranks = any(map(choice_rank, names))  # so the "header" was a person's row of ranks
    if have_own_scores or are_ranks or tasks.keys().isdisjoint(map(fold, wanted or names)):
        return None
    names += [task for task in wanted or () if fold(task) not in tasks]  # which nobody chose
    limits.check(grid.source, len(names), limits.TASKS, "tasks", "Are these columns choices?")
    place = {fold(name): index for index, name in enumerate(names, len(facts))}
    lines = [lines[0] + names, *(line + [""] * len(names) for line in lines[1:])]
    sources = np.tile([*facts, *columns[:1] * len(names)], (len(rows), 1))
    for (line, choice), text in reversed(list(zip(np.argwhere(chosen), texts, strict=True))):
        at, column = place[fold(text)], columns[choice]
        lines[line][at], sources[line, at] = str(ranks[column]), column
    origins = grid.gather(rows[:, None], sources).origins
    ranked = Grid.from_rows(grid.source, lines, hints.levels)
    ranked = replace(ranked, sheet=grid.sheet, turned=grid.turned, origins=origins, widths=None)
    return Frame(ranked, 0, len(rows), wanted or names)
