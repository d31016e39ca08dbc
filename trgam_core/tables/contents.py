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
from collections.abc import Collection, Sequence
from enum import StrEnum

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.common.wording import fold
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import DASH, MONEY, NUMBER, has
from trgam_core.tables.layout import vocabulary as says

_SAMPLE = 2_000  # filled cells that are enough to show what a column holds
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
_LIST_MARK = re.compile(r"[;,\n]")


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
    if len(items) <= len(cells) or not _come_from_a_set(items):
        return False
    has_semicolons = any(";" in cell for cell in cells)
    return has_semicolons or len(set(cells)) > len(set(items))
