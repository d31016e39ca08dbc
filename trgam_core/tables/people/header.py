"""The header of a list of people. Where there is none, one is made up, so that nobody is lost.

Name,Mark       Kind,Note       Ana,61          Lee, Ann
Ana,61          Ana,61          Bo,74           Bo

a label such    a word over     none: these     none, and each
as "Name"       the numbers     are A and B     line is a name
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.messages import Message, Remedy
from trgam_core.common.wording import fold
from trgam_core.tables.cells.grid import Grid, letters, quote
from trgam_core.tables.cells.kinds import BLANK
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.contents import Content, content_of
from trgam_core.tables.layout.frame import Frame, headers_in
from trgam_core.tables.layout.headers import TITLE_ROWS, row_labels, top_rows
from trgam_core.tables.refusals import DoubtError

_FEWEST_NAMES_ON_ONE_LINE = 3  # two are more likely a surname and a first name
_MOST_PARTS_OF_NAME = 3  # as in "King, Martin Luther, Jr."
_MOST_COMPARED = 50  # columns whose first cell is compared with the rest
# Columns whose cells all have one form, which a header lacks.
_FORMS = (Content.NUMBERS, Content.IDS, Content.DATES, Content.EMAILS, Content.PHONES)
_OF_PEOPLE = (Content.NAMES, Content.IDS, Content.EMAILS)


class Headed(NamedTuple):
    """A sheet under its header.

    Attributes:
        frame: The header and the cells under it.
        has_header: False if the header is made up.
        notes: What was made of the first rows, where that could be wrong.
    """

    frame: Frame
    has_header: bool
    notes: Sequence[str] = ()


def has_name_header(grid: Grid, hints: Hints) -> bool:
    """Whether a sheet has the user's header for the names, or else a label such as "Name"."""
    return _row_with_name_label(grid, hints) is not None


def headed(grid: Grid, hints: Hints) -> Headed:
    """Find the header of a sheet that is not empty, or give it one."""
    rows = np.flatnonzero(grid.kinds.any(axis=1))
    if hints.no_header:
        return _lettered(grid, rows, hints)._replace(notes=())
    header = _row_with_name_label(grid, hints)
    if header is not None:
        return _under(grid, header, rows[rows > header], hints)

    cell_counts = np.count_nonzero(grid.kinds[rows], axis=1)
    if len(rows) == 1 and cell_counts[0] >= _FEWEST_NAMES_ON_ONE_LINE and not grid.turned:
        note = "There is only one row, so each of its cells was read as a person."
        return headed(grid.turn(), hints)._replace(notes=[note])
    if np.median(cell_counts) >= 2:
        # A title fills one cell, and a header most of the columns.
        is_wide = (cell_counts > 1) & (2 * cell_counts >= np.median(cell_counts))
        body = rows[int(is_wide.argmax()) :]
        if hints.name:
            return _under(grid, int(body[0]), body[1:], hints)
        if not _are_split_names(grid, body) and _is_unlike_the_rest(grid, body):
            top = _under(grid, int(body[0]), body[1:], hints)
            return top._replace(notes=_doubt_of_header(top.frame))
    elif hints.name or _tops_one_column(grid, rows):
        return _under(grid, int(rows[0]), rows[1:], hints)

    if _lines_are_names(grid, rows):
        frame = _one_column(grid, "Name", int(rows[0]), rows, hints)
        return Headed(frame, has_header=False, notes=_doubt_of_title(frame, rows, hints))
    return _lettered(grid, rows, hints)


def _row_with_name_label(grid: Grid, hints: Hints) -> int | None:
    rows = top_rows(grid, TITLE_ROWS).tolist()
    filled = np.flatnonzero(grid.kinds.any(axis=1))
    for row in rows:
        for column, label in row_labels(grid, row, numbers_too=True).items():
            if hints.name:
                if fold(label) in map(fold, [hints.name, *headers_in(hints.name)]):
                    return int(row)
            elif says.heads_people(label) and _heads_list(grid, row, column, filled):
                return int(row)
    return None


def _heads_list(grid: Grid, row: int, column: int, filled: Indices) -> bool:
    """Whether a label such as "Student" is a header, and not someone's role, name or a title."""
    below = filled[filled > row]
    cell_count = np.count_nonzero(grid.kinds[row])
    if cell_count > 1:
        content = content_of(grid, below, column)
        return bool(row == filled[0] and column == 0) or content in _OF_PEOPLE
    if len(below) and not _lines_are_names(grid, below):
        return False
    if len(below) and any(map(says.heads_people, row_labels(grid, below[0]).values())):
        return False
    above = filled[filled < row]
    follows_gap = len(above) and above[-1] < row - 1
    titles = (says.titles_list(" ".join(grid.row_texts(line))) for line in above)
    return bool(follows_gap or all(titles) or fold(grid.text(row, column)) == "name")


def _is_unlike_the_rest(grid: Grid, rows: Indices) -> bool:
    """Whether more of the first row's cells stand out from their columns than fit into them."""
    first, rest = rows[:1], rows[1:]
    votes = 0
    for column in range(min(grid.width, _MOST_COMPARED)):
        content = content_of(grid, rest, column)
        text = grid.text(first[0], column)
        if not text:
            votes += content == Content.NAMES and column == 0  # a blank corner
        elif content in _FORMS:
            has_form = any(map(str.isdigit, text[:2])) or "@" in text
            votes += -1 if has_form else 1
        elif says.heads_groups(text) or says.heads_ids(text):
            votes += 1
        elif content in (Content.WORDS, Content.CONSTANT) and len(rest) > 1:
            recurs = fold(text) in set(map(fold, grid.texts(rest, column)))
            votes += -1 if recurs or len(text) == 1 else 1
    return votes > 0


def _doubt_of_header(frame: Frame) -> list[str]:
    """A note if a header was guessed with no numbers under it, since it may be someone's row."""
    if frame.number_counts.any():
        return []
    cells = quote(", ".join(filter(None, frame.labels.values())))
    row = frame.grid.row_name(frame.header)
    return [f"{cells} ({row}) was read as the header. If it is a person, put a header before it."]


def _are_split_names(grid: Grid, rows: Indices) -> bool:
    """Whether the rows are like "Lee, Ann": a space after the comma, and many first names."""
    if grid.separator != "," or grid.width < 2 or grid.kinds[rows, _MOST_PARTS_OF_NAME:].any():
        return False
    first_names = [text for text in grid.typed(rows, 1) if text.strip()]
    if not first_names or not all(text.startswith(" ") for text in first_names):
        return False
    contents = [content_of(grid, rows, column) for column in range(grid.width)]
    return contents[1] in (Content.NAMES, Content.TEXT) and set(contents).isdisjoint(_FORMS)


def _tops_one_column(grid: Grid, rows: Indices) -> bool:
    """Whether a lone word stands over numbers, IDs or addresses."""
    column = int(grid.kinds[rows[0]].argmax())
    text = grid.text(rows[0], column)
    is_word = not any(map(str.isdigit, text)) and "@" not in text
    has_form = content_of(grid, rows[1:], column) in _FORMS
    return len(rows) > 1 and is_word and (has_form or text.casefold() == "id")


def _lines_are_names(grid: Grid, rows: Indices) -> bool:
    """Whether each row is one name, though a comma may have split it."""
    is_filled = grid.kinds[rows] > BLANK
    if is_filled.sum(axis=1).max() == 1 or _are_split_names(grid, rows):
        return True
    counts = is_filled.sum(axis=0)
    is_usual = 2 * counts > len(rows)
    if is_usual.sum() > _MOST_PARTS_OF_NAME:
        return False
    for column in np.flatnonzero(counts).tolist():
        content = content_of(grid, rows, column)
        is_fact = is_usual.sum() > 1 and is_usual[column] and content != Content.NAMES
        if is_fact or content in _FORMS:
            return False
    return True


def _under(grid: Grid, header: int, body: Indices, hints: Hints) -> Headed:
    """The sheet under a header of its own."""
    labels = [label for label in grid.row_texts(header) if label]
    if len(labels) > 1 or not len(body) or not _lines_are_names(grid, body):
        return Headed(Frame(grid, header, grid.height), has_header=True)

    notes = []
    if not hints.name:
        notes.append(f"{quote(labels[0])} ({grid.row_name(header)}) was read as the header.")
    if above := [row for row in top_rows(grid, TITLE_ROWS).tolist() if row < header]:
        span = grid.span(above[0], above[-1])
        notes.append(f"What comes before the header ({span}) was skipped.")
    return Headed(_one_column(grid, labels[0], header, body, hints), has_header=True, notes=notes)


def _one_column(grid: Grid, label: str, header: int, body: Indices, hints: Hints) -> Frame:
    """A frame in which each of the rows `body` is one cell, as it was typed."""
    joint = ", " if grid.separator == "," else " "
    lines = [[joint.join(filter(None, grid.row_texts(row)))] for row in body.tolist()]
    first_column = np.flatnonzero(grid.kinds[body].any(axis=0))[:1]
    return _rebuilt(grid, [[label], *lines], np.append(header, body), first_column, hints)


def _doubt_of_title(frame: Frame, rows: Indices, hints: Hints) -> list[str]:
    """A note if a first line is kept as a person though it alone is followed by a gap."""
    gaps = np.flatnonzero(np.diff(rows) > 1)
    first = frame.grid.text(1, 0)
    is_dropped = says.titles_list(first) or says.opens_footer(first) or hints.skip
    if gaps.tolist() != [0] or is_dropped:
        return []
    doubt = f"{quote(first)} was read as a person. If it is a title, "
    return [Message(doubt, Remedy({"skip": [first]}), ".")]


def _lettered(grid: Grid, rows: Indices, hints: Hints) -> Headed:
    """A table with no header, whose columns go by their letters."""
    if grid.turned:
        raise DoubtError(f"{grid.source} has no headers in its first column. Add them.")
    columns = np.flatnonzero(grid.kinds[rows].any(axis=0))
    labels = [letters(grid.origin(rows[0], column)[1]) for column in columns.tolist()]
    cells = [grid.texts(row, columns) for row in rows.tolist()]
    frame = _rebuilt(grid, [labels, *cells], np.append(rows[0], rows), columns, hints)
    note = (
        f"No header was found, so {grid.row_name(rows[0])} is read like the rest, and the columns "
        "go by their letters."
    )
    return Headed(frame, has_header=False, notes=[note])


def _rebuilt(
    grid: Grid, cells: list[list[str]], rows: Indices, columns: Indices, hints: Hints
) -> Frame:
    """A frame of new `cells`, header first, that have the addresses of these rows and columns."""
    origins = grid.origin(*np.broadcast_arrays(rows[:, None], columns))
    rebuilt = replace(
        Grid.from_rows(grid.source, cells, hints.levels),
        sheet=grid.sheet,
        separator=grid.separator,
        widths=None,
        turned=grid.turned,
        origins=origins,
    )
    return Frame(rebuilt, header=0, limit=rebuilt.height)
