"""Which columns hold ranked choices: as the user says, by their headers, or by their cells.

Choices come from one set of words, and nobody gives one twice. Headers then only give the order:

>>> rows = [["Kdo", "Volba 2", "Volba 1"], ["Ana", "Sbor", "Film"], ["Bo", "Film", "Sbor"]]
>>> by_content(Frame(Grid.from_rows("t.csv", rows, {}), 0, 3)).ranks
{2: 1, 1: 2}
"""

import re
from collections.abc import Sequence
from itertools import chain, combinations, takewhile
from typing import NamedTuple

from trgam_core.common.errors import InputError
from trgam_core.common.messages import Message, Remedy, Setting
from trgam_core.common.text import csv_line
from trgam_core.common.wording import listed
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.contents import Content, Sample
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.headers import (
    TITLE_ROWS,
    full_rows,
    header_with,
    row_labels,
    top_rows,
    worded_header,
)
from trgam_core.tables.layout.names import roster

_SEARCHED_LABELS = 200  # of each row
_FEWEST_LISTS_IN_ORDER = 3  # different ones; fewer keep to one order by chance
_FEWEST_CHOOSERS = 4  # under headers that do not tell; fewer avoid repeats by chance
_CHOICES = Setting("choices", "candidates")


class ChoiceColumns(NamedTuple):
    """Where a table has its choices.

    Attributes:
        frame: The table.
        ranks: The rank that each column gives. In a list, that is the rank of its first item.
        separator: What parts the choices, if they are a list in one column.
        notes: What the user should check.
        is_guess: Whether only the cells show that they are choices.
    """

    frame: Frame
    ranks: dict[int, int]
    separator: str | None = None
    notes: tuple[str, ...] = ()
    is_guess: bool = False

    @property
    def setting(self) -> str:
        """The value of `choices` that names these columns."""
        in_order = sorted(self.ranks, key=self.ranks.__getitem__)
        return csv_line(map(self.frame.reference, in_order))


def as_told(grid: Grid, hints: Hints) -> ChoiceColumns | None:
    """The columns that the setting `choices` names, or that `orientation` says are there."""
    if not hints.choices:
        return by_headers(grid, fewest_ranks=1) or _by_position(grid)

    views = (grid, grid.turn())
    headed = [(view, header_with(view, hints.choices)) for view in views]
    frames = [Frame(view, row, view.height) for view, row in headed if row is not None]
    frame = frames[0] if frames else Frame(grid, worded_header(grid), grid.height)
    columns = frame.named(hints.choices)
    if len(set(columns)) < len(columns):
        raise InputError(Message(_CHOICES, " names one column twice."))
    if len(columns) == 1:
        return _listed_in(frame, columns[0])
    return ChoiceColumns(frame, _in_turn(columns))


def by_headers(grid: Grid, fewest_ranks: int = 2) -> ChoiceColumns | None:
    """The columns under headers such as "1st choice". A lone one may be a fact beside scores."""
    for view in (grid, grid.turn()):
        for row in top_rows(view, TITLE_ROWS).tolist():
            labels = row_labels(view, row, most=_SEARCHED_LABELS).items()
            ranks = {column: rank for column, label in labels if (rank := says.choice_rank(label))}
            if len(set(ranks.values())) >= fewest_ranks:
                return _completed(Frame(view, row, view.height), ranks)
    return None


def by_content(frame: Frame) -> ChoiceColumns | None:
    """The columns whose cells look like choices of tasks, and not like levels or friends."""
    if frame.is_mostly_numbers:
        return None
    samples = frame.samples
    names = roster(frame)
    of_people = [] if names is None else [names, *samples.naming(names)]

    for group in samples.word_sets(without=of_people):
        columns = [column for column in group if not says.heads_refusals(frame.labels[column])]
        if len(columns) > 1 and samples.seldom_repeat(columns) and _are_tasks(frame, columns):
            ordered = _in_order(frame, columns)
            found = ChoiceColumns(frame, _in_turn(ordered), is_guess=True)
            headers = listed(map(frame.reference, ordered))
            note = Message(
                f"Read as ranked choices, in this order: {headers}. For other columns or another "
                "order, give ",
                _CHOICES,
                ".",
            )
            return found._replace(notes=(note, *_left_over(found, group)))

    lists = []
    for column in samples.with_text:
        is_other = column in of_people or says.heads_refusals(frame.labels[column])
        if samples[column].content == Content.LISTS and not is_other:
            lists.append(column)
    if not lists:
        return None
    column = max(lists, key=lambda column: is_ranking(frame, column))
    found = _listed_in(frame, column)
    reading = (
        f"Each list under {frame.reference(column)} was read as ranked choices, the best first."
    )
    return found._replace(notes=(reading, *found.notes), is_guess=True)


def is_ranking(frame: Frame, column: int) -> bool:
    """Whether a column's header speaks of choices, or all its lists order the same items."""
    sets = set(map(frozenset, frame.samples[column].lists))
    return says.speaks_of_choices(frame.labels[column]) or len(sets) == 1


def _in_turn(columns: Sequence[int]) -> dict[int, int]:
    return {column: rank for rank, column in enumerate(columns, 1)}


def _listed_in(frame: Frame, column: int) -> ChoiceColumns:
    sample = frame.samples[column]
    notes = []
    if _keep_one_order(sample):
        notes.append(
            f"The lists under {frame.reference(column)} all keep to one order, as the ticked boxes "
            "of a form do. If so, their order is no preference, though it was read as one."
        )
    return ChoiceColumns(frame, {column: 1}, sample.separator, tuple(notes))


def _keep_one_order(sample: Sample) -> bool:
    """Whether no two items stand in one order in one list, and in the other order in another."""
    lists = {tuple(items[:_SEARCHED_LABELS]) for items in sample.lists if len(items) > 1}
    pairs = set(chain.from_iterable(combinations(items, 2) for items in lists))
    is_reversed = any((second, first) in pairs for first, second in pairs)
    return len(lists) >= _FEWEST_LISTS_IN_ORDER and not is_reversed


def _completed(frame: Frame, ranks: dict[int, int]) -> ChoiceColumns:
    """The ranked columns, with any such as "Top choice" that have the ranks which they skip."""
    names = roster(frame)
    groups = frame.samples.word_sets(without=[] if names is None else [names])
    group = next((group for group in groups if not ranks.keys().isdisjoint(group)), [])
    unranked = [
        column
        for column in group
        if column not in ranks and not says.heads_refusals(frame.labels[column])
    ]
    unranked.sort(key=lambda column: not says.speaks_of_choices(frame.labels[column]))
    skipped = [rank for rank in range(1, max(ranks.values())) if rank not in ranks.values()]
    added = dict(zip(sorted(unranked[: len(skipped)]), skipped, strict=False))

    notes = [
        f"{frame.reference(column)} was read as choice {rank}." for column, rank in added.items()
    ]
    found = ChoiceColumns(frame, ranks | added)
    return found._replace(notes=(*notes, *_left_over(found, group)))


def _left_over(found: ChoiceColumns, group: list[int]) -> list[str]:
    """A note on the columns that draw on the words of the choices, and were not read as such."""
    frame = found.frame
    others = [column for column in group if column not in found.ranks]
    if not others:
        return []
    headers = listed(map(frame.reference, others))
    doubt = f"Not read as choices, though the same words stand there: {headers}."
    further = [column for column in others if not says.heads_refusals(frame.labels[column])]
    if not further:
        return [doubt]
    remedy = Remedy({"choices": f"{found.setting},{csv_line(map(frame.reference, further))}"})
    return [Message(doubt, " To read them as later choices, ", remedy, ".")]


def _by_position(grid: Grid) -> ChoiceColumns | None:
    """Where no header gives a rank, the choices are the columns that share words, in order."""
    rows = full_rows(grid)
    if not rows:
        return None
    frame = Frame(grid, rows[0], grid.height)
    columns = list(frame.labels)[1:]  # the first holds the names
    words = {column: set(grid.texts(frame.rows, column)) - {""} for column in columns}
    sharing = [
        column
        for column in columns
        if any(words[column] & words[other] for other in columns if other != column)
    ]
    return ChoiceColumns(frame, _in_turn(sharing)) if sharing else by_content(frame)


def _are_tasks(frame: Frame, columns: list[int]) -> bool:
    """Whether the words of these columns name tasks, and are no grades for the tasks above them."""
    labels = [frame.labels[column] for column in columns]
    words = {text for column in columns for text in frame.samples[column].texts if text}
    grades = [word for word in words if says.is_grade(word)]
    is_headed_by_a_choice = not words.isdisjoint(labels)  # so that is a person's row
    if 2 * len(grades) >= len(words) or is_headed_by_a_choice:
        return False
    if any(map(says.speaks_of_choices, labels)):
        return True
    # Nobody skips a first choice and gives a second.
    filled = [frame.samples[column].counts.total() for column in _in_order(frame, columns)]
    if filled[0] < _FEWEST_CHOOSERS or 5 * filled[0] < 4 * max(filled):
        return False
    if len(words) > len(columns):
        return True
    # Everyone uses every word once. Then the ranks are whichever are worded more alike.
    return _likeness(labels) > _likeness(list(words))


def _likeness(texts: list[str]) -> int:
    """How many characters all the texts begin with, or end with."""
    openings = zip(*texts, strict=False)
    endings = zip(*map(reversed, texts), strict=False)
    shared = (takewhile(lambda letters: len(set(letters)) == 1, end) for end in (openings, endings))
    return max(len(list(run)) for run in shared)


def _in_order(frame: Frame, columns: list[int]) -> list[int]:
    """The columns by the one number in which their headers differ, or else from left to right."""
    numbers = {column: re.findall(r"\d{1,9}", frame.labels[column]) for column in columns}
    for place in zip(*numbers.values(), strict=False):
        if len(set(place)) == len(columns):
            number_of = dict(zip(columns, map(int, place), strict=True))
            return sorted(columns, key=number_of.__getitem__)
    return columns
