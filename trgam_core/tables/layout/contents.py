"""What a column holds, going by its cells and its header.

>>> rows = [
...     ["Pupil", "Badge", "House", "Mark", "Born", "Clubs", "Sits with"],
...     ["Ana", "0412", "Red", "61", "2014-03-02", "Art; Chess", "Bo"],
...     ["Bo", "0388", "Blue", "74", "2013-11-20", "Art", "Ana, Cy"],
...     ["Cy", "0907", "Red", "", "2014-06-15", "Chess; Judo", ""],
...     ["Di", "0150", "Blue", "58", "2014-01-09", "Judo; Art", "Cy"],
... ]
>>> grid = Grid.from_rows("t.csv", rows, {})
>>> people = ["Ana", "Bo", "Cy", "Di"]
>>> [
...     content_of(grid, np.arange(1, 5), column, header, people if column else ()).name
...     for column, header in enumerate(rows[0])
... ]
['NAMES', 'IDS', 'WORDS', 'NUMBERS', 'DATES', 'LISTS', 'PEOPLE']
"""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from enum import StrEnum
from functools import cached_property
from itertools import chain

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.wording import fold
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import DASH, MONEY, NUMBER, has
from trgam_core.tables.layout import vocabulary as says

_SAMPLE = 2_000  # filled cells that are enough to show what a column holds
SAMPLED_ROWS = 500  # in which columns are compared
_MOST_COMPARED = 200  # columns of words
_MOST_WORDS = 20  # different ones, in a column of words from a set
_MOST_WORDS_IN_NAME = 5
_FEWEST_IN_SERIES = 4  # fewer numbers run 1, 2, 3 by chance
_FEWEST_IN_LONG_SERIES = 20  # so many marks would have a tie or a gap
_SMALLEST_CODE = 100  # where a run of numbers starts that count nothing, such as 101, 102, 103
_FEWEST_DIGITS_IN_CODE = 5

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE = re.compile(
    r"(?:[a-z]+,? )?"  # a weekday
    r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.] ?\d\d?[-/.] ?\d{2,4}"
    rf"|\d\d?(?:st|nd|rd|th|\.)?[-/ ]{_MONTH}(?:[-/, ]+\d{{2,4}})?|{_MONTH}[-/ ]\d.*)"
    r"(?:,?[ t]\d\d?:\d\d.*)?",
    re.IGNORECASE,
)
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+\.[^@\s]+>?")
_PHONE = re.compile(r"'?[+(]{0,2}\d(?:[-./ ()]{0,2}\d){6,14}")
_LIST_MARKS = ";\n|,"  # the comma comes last, as it also stands within names
_LIST_MARK = re.compile(f"[{_LIST_MARKS}]")


class Content(StrEnum):
    """What a column holds, in the words that the user sees."""

    BLANK = "blank"
    CONSTANT = "the same for all"
    NAMES = "names"
    PEOPLE = "other people's names"
    NUMBERS = "numbers"  # of which a few may be mistyped
    WORDS = "words from a set"
    LISTS = "lists"  # of words from a set
    DATES = "dates"
    IDS = "IDs"
    EMAILS = "email addresses"
    PHONES = "phone numbers"
    TEXT = "free text"


def content_of(
    grid: Grid, rows: Indices, column: int, header: str = "", people: Collection[str] = ()
) -> Content:
    """What a column holds.

    Args:
        grid: The sheet.
        rows: The rows under the header.
        column: The column.
        header: Its header, if it has one.
        people: The people's names, if they are known to stand in another column.
    """
    kinds = grid.kinds[rows, column]
    filled = rows[kinds > DASH]
    if not len(filled):
        return Content.BLANK
    if len(filled) > _SAMPLE:  # from all over, since a table may be sorted by this column
        filled = filled[np.linspace(0, len(filled) - 1, _SAMPLE).astype(np.intp)]
    texts = grid.texts(filled, column)
    is_number = has(grid.kinds[filled, column], NUMBER)

    if _mostly(_EMAIL, texts):
        return Content.EMAILS
    if _mostly(_DATE, texts) or says.heads_dates(header):
        return Content.DATES
    if _are_phones(texts, header, are_numbers=bool(is_number.all())):
        return Content.PHONES
    if 2 * is_number.sum() > len(filled):
        return _content_of_numbers(grid, rows, filled[is_number], column, header)
    return _content_of_texts(texts, header, people)


def _mostly(pattern: re.Pattern[str], texts: Sequence[str]) -> bool:
    matches = sum(1 for text in texts if pattern.fullmatch(text))
    return 2 * matches > len(texts)


def _are_phones(texts: Sequence[str], header: str, are_numbers: bool) -> bool:
    """Digits that could all be amounts, such as 1 250 000, need a header or a prefix."""
    if not _mostly(_PHONE, texts):
        return says.heads_phones(header) and all(map(_has_digit, texts))
    has_prefix = all(re.match(r"'?(\+|0\d)", text) for text in texts)
    return says.heads_phones(header) or has_prefix or not are_numbers


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _content_of_numbers(
    grid: Grid, rows: Indices, sample: Indices, column: int, header: str
) -> Content:
    """For a column that is mostly numbers. `sample` has some of the `rows` that hold one."""
    values = grid.values[rows, column]
    values = values[~np.isnan(values)]
    if not len(values) or values.min() == values.max():
        return Content.CONSTANT
    if says.heads_ids(header) or says.heads_names(header) or says.heads_codes(header):
        return Content.IDS
    is_amount = says.heads_measure(header) or has(grid.kinds[sample, column], MONEY).any()
    if is_amount or (values % 1).any():
        return Content.NUMBERS

    opens_table = not grid.kinds[rows, :column].any()
    texts = grid.texts(sample, column)
    if _count_the_rows(values, opens_table or not header) or _are_codes(values, texts):
        return Content.IDS
    return Content.NUMBERS


def _count_the_rows(values: Floats, is_where_ids_stand: bool) -> bool:
    """Whether whole numbers run on with no gap and no tie, and that is unlikely to be chance."""
    if len(values) < _FEWEST_IN_SERIES or (np.diff(np.sort(values)) != 1).any():
        return False
    is_long = len(values) >= _FEWEST_IN_LONG_SERIES
    return is_where_ids_stand or is_long or values.min() >= _SMALLEST_CODE


def _are_codes(values: Floats, texts: Sequence[str]) -> bool:
    """Whether whole numbers are written as codes are: long or padded, and nearly all different."""
    if 10 * len(np.unique(values)) < 9 * len(values) or not all(map(str.isdigit, texts)):
        return False
    if min(map(len, texts)) >= _FEWEST_DIGITS_IN_CODE:
        are_round = 2 * np.count_nonzero(values % 10 == 0) > len(values)
        return not are_round
    return any(len(text) > 2 and text[0] == "0" for text in texts)  # "07" may be a mark


def _content_of_texts(texts: Sequence[str], header: str, people: Collection[str]) -> Content:
    """For a column that is mostly words. `texts` has no blanks."""
    values = list(map(fold, texts))
    items: list[str] = []
    for text in texts:
        items += filter(None, map(fold, _LIST_MARK.split(text)))

    known = set(map(fold, people))
    names_people = (2 * sum(map(known.__contains__, own)) > len(own) for own in (values, items))
    if any(names_people):
        return Content.PEOPLE
    if says.heads_names(header) or says.asks_name(header):
        return Content.NAMES
    if len(set(values)) == 1:
        return Content.CONSTANT
    if says.heads_ids(header) or says.heads_codes(header):
        return Content.IDS
    if _are_lists(values, items):
        return Content.LISTS
    if _come_from_a_set(values) and len(set(values)) <= _MOST_WORDS:
        return Content.WORDS

    are_short = 2 * sum(len(text.split()) <= _MOST_WORDS_IN_NAME for text in texts) > len(texts)
    are_varied = 2 * len(set(values)) > len(values)
    return Content.NAMES if are_short and are_varied else Content.TEXT


def _come_from_a_set(values: Sequence[str]) -> bool:
    """Whether each value is there twice on average. Three people may have two."""
    return 2 * len(set(values)) <= len(values) + 1


def _are_lists(cells: Sequence[str], items: Sequence[str]) -> bool:
    """Whether cells combine items freely, unlike "Yes, often" and "Lee, Ann"."""
    if len(items) <= len(cells):
        return False
    has_semicolons = any(";" in cell for cell in cells)
    if _come_from_a_set(items) and (has_semicolons or len(set(cells)) > len(set(items))):
        return True
    # Or most of the items turn up in different company.
    lists = [set(_LIST_MARK.split(cell)) - {""} for cell in set(cells)]
    uses = Counter(chain.from_iterable(lists))
    shared_uses = sum(count for count in uses.values() if count > 1)
    return 2 * uses.total() >= 3 * len(lists) and 4 * shared_uses >= 3 * uses.total()


def items_of(text: str, separator: str | None) -> list[str]:
    """The items of a list. With no separator, a cell is one item."""
    pieces = text.split(separator) if separator else [text]
    return list(filter(None, map(str.strip, pieces)))


class Sample:
    """The top of one column.

    Attributes:
        content: What it holds.
        texts: The cell of each row, with "" for one that says nothing.
        keys: Their folded forms.
        counts: How many rows have each key.
    """

    def __init__(self, grid: Grid, rows: Indices, column: int, header: str) -> None:
        self.content = content_of(grid, rows, column, header)
        cells = zip(grid.texts(rows, column), grid.kinds[rows, column].tolist(), strict=True)
        self.texts = ["" if kind == DASH else text for text, kind in cells]
        self.keys = list(map(fold, self.texts))
        self.counts = Counter(filter(None, self.keys))

    @property
    def tells_rows_apart(self) -> bool:
        """Whether nearly every row has a cell of its own."""
        return 5 * len(self.counts) >= 4 * len(self.texts)

    @property
    def recurs(self) -> bool:
        """Whether it has several values, and two rows for each on average, or nearly so."""
        return 1 < len(self.counts) <= 2 * self.counts.total() / 3

    @cached_property
    def separator(self) -> str | None:
        """What parts the items of its cells, if they are taken for lists."""
        for mark in _LIST_MARKS:
            marked = sum(mark in text for text in self.texts)
            is_list = self.content == Content.LISTS or mark == ";"
            if marked and (is_list or 2 * marked >= self.counts.total()):
                return mark
        return None

    @cached_property
    def lists(self) -> list[list[str]]:
        """The folded items of each cell that has any."""
        cells = filter(None, self.texts)
        return [list(map(fold, items_of(cell, self.separator))) for cell in cells]


class Samples:
    """The columns of a table, each sampled when it is first asked for, and how they are related.

    >>> rows = [
    ...     ["Wer", "Zuerst", "Danach", "Freunde"],
    ...     ["Ana", "Ton", "Film", "Bo; Cy"],
    ...     ["Bo", "Film", "Ton", "Ana; Cy"],
    ...     ["Cy", "Ton", "Chor", "Ana"],
    ... ]
    >>> grid = Grid.from_rows("t.csv", rows, {})
    >>> samples = Samples(grid, np.arange(1, 4), dict(enumerate(rows[0])))
    >>> samples.naming(0), samples.word_sets(without=[0, 3])
    ([3], [[1, 2]])
    """

    def __init__(self, grid: Grid, rows: Indices, labels: Mapping[int, str]) -> None:
        self._grid = grid
        self._rows = rows[:SAMPLED_ROWS]
        self._labels = labels
        self._known: dict[int, Sample] = {}

    def __getitem__(self, column: int) -> Sample:
        if column not in self._known:
            self._known[column] = Sample(self._grid, self._rows, column, self._labels[column])
        return self._known[column]

    @cached_property
    def with_text(self) -> list[int]:
        """The columns that are mostly text. Finding them needs no look at any text."""
        columns = np.array(list(self._labels), np.intp)
        kinds = self._grid.kinds[np.ix_(self._rows, columns)]
        is_mostly_text = 2 * has(kinds, NUMBER).sum(axis=0) < (kinds > DASH).sum(axis=0)
        return [int(column) for column in columns[is_mostly_text][:_MOST_COMPARED]]

    @cached_property
    def worded(self) -> list[int]:
        """The columns with one word or name in each cell: no lists, dates or addresses."""
        formed = (Content.LISTS, Content.DATES, Content.EMAILS, Content.PHONES)
        return [column for column in self.with_text if self[column].content not in formed]

    def word_sets(self, without: Collection[int] = ()) -> list[list[int]]:
        """The groups of two or more columns that draw on one set of words, the largest first."""
        groups: list[tuple[list[int], Counter[str]]] = []  # each with the counts of its words
        for column in self.worded:
            if column in without:
                continue
            own = self[column].counts
            columns, counts = [column], own
            apart = []
            for other_columns, other_counts in groups:
                if _share_words(own, other_counts):
                    columns = other_columns + columns
                    counts = other_counts + counts
                else:
                    apart.append((other_columns, other_counts))
            groups = [*apart, (columns, counts)]
        several = [sorted(columns) for columns, _ in groups if len(columns) > 1]
        return sorted(several, key=len, reverse=True)

    def seldom_repeat(self, columns: Sequence[int]) -> bool:
        """Whether nine in ten rows have no value twice in these columns, as with choices."""
        rows = zip(*(self[column].keys for column in columns), strict=True)
        answers = [list(filter(None, row)) for row in rows]
        several = [values for values in answers if len(values) > 1]
        repeating = sum(len(set(values)) < len(values) for values in several)
        return bool(several) and 10 * repeating <= len(several)

    def naming(self, names: int) -> list[int]:
        """The columns whose cells mostly name other people of the column `names`."""
        people = self[names].counts
        columns = []
        for column in self.with_text:
            if column == names:
                continue
            sample = self[column]
            whole = sum(count for key, count in sample.counts.items() if key in people)
            items = list(chain.from_iterable(sample.lists))
            known = sum(item in people for item in items)
            pairs = zip(sample.keys, self[names].keys, strict=True)
            themselves = sum(1 for key, own in pairs if key and key == own)
            are_whole_names = 2 * (whole - themselves) > sample.counts.total()
            if are_whole_names or 2 * (known - themselves) > len(items):
                columns.append(column)
        return columns


def _share_words(first: Counter[str], second: Counter[str]) -> bool:
    """Whether a quarter of the cells on each side have a word that the other side has too."""
    shared = first.keys() & second.keys()
    sides = (first, second)
    return all(4 * sum(counts[word] for word in shared) >= counts.total() for counts in sides)
