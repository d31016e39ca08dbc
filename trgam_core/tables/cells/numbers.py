"""The numbers in a block of cells, or an error about the first cell that is not clearly one.

A cell such as 1.250 is settled by its neighbours. Here 2,5 shows that the decimal mark is a comma:

>>> grid = Grid.from_rows("t.csv", [["1.250"], ["2,5"]], {})
>>> read_numbers(grid, np.arange(2), np.arange(1), Hints(), scores=True).tolist()
[[1250.0], [2.5]]
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.common.wording import did_you_mean
from trgam_core.tables.cells.blocks import block
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import COMMA, NUMBER, PERCENT, POINT, TEXT, UNSURE, Kinds, has
from trgam_core.tables.cells.spelling import looks_mistyped
from trgam_core.tables.hints import Hints
from trgam_core.tables.refusals import DoubtError

_MARKS = {".": POINT, ",": COMMA}
_EITHER_MARK = POINT | COMMA
_NO_MARK = 0
_WORDS_SEARCHED = 10_000  # cells that are enough to show every level


@dataclass(frozen=True)
class _Cells:
    """A block of a grid, which can name one of its cells in an error."""

    grid: Grid
    rows: Indices
    columns: Indices

    def refuse(self, wrong: Mask, reason: str, key: str = "", values: Iterable[str] = ()) -> None:
        """Raise `DoubtError` about the first cell of the block that is `wrong`, if any is."""
        if wrong.any():
            row, column = np.unravel_index(wrong.argmax(), wrong.shape)
            cell = self.grid.describe(self.rows[row], self.columns[column])
            raise DoubtError(f"{cell}, {reason}", key, values)


def read_numbers(
    grid: Grid, rows: Indices, columns: Indices, hints: Hints, *, scores: bool
) -> Floats:
    """The values of a block of cells.

    Args:
        grid: The sheet.
        rows: The block's rows, in ascending order.
        columns: Its columns.
        hints: The user's levels and decimal mark.
        scores: False for costs and the like, which have no levels and are often in thousands.

    Returns:
        An array by row and column, with NaN for a blank. It may be a view of the grid's values.

    Raises:
        DoubtError: A cell is no number, or could be either of two.
    """
    cells = _Cells(grid, rows, columns)
    kinds = block(grid.kinds, rows, columns)
    values = block(grid.values, rows, columns)

    is_text = kinds == TEXT
    if is_text.any():
        _refuse_text(cells, is_text, hints, scores)
    bits_seen = int(np.bitwise_or.reduce(kinds, axis=None))
    if bits_seen & PERCENT:
        is_percentage = has(kinds, PERCENT)
        lacks_sign = is_percentage.any(axis=0) & ~is_percentage & (values > 1)
        cells.refuse(lacks_sign, "among percentages. Add its % sign.")
    if hints.decimal:
        other_mark = _EITHER_MARK ^ _MARKS[hints.decimal]
        surely_has_other = kinds & (other_mark | UNSURE) == other_mark
        cells.refuse(surely_has_other, f'but the decimal mark is "{hints.decimal}".')
    if bits_seen & UNSURE:
        is_unsure = has(kinds, UNSURE)
        marks = _decimal_marks(grid, kinds, hints, scores)
        doubt = "whose mark could set off decimals or thousands."
        cells.refuse(is_unsure & (marks == _NO_MARK), doubt, "decimal", [",", "."])
        in_thousands = is_unsure & (kinds & marks == 0)
        if in_thousands.any():
            return np.where(in_thousands, np.round(values * 1000), values)
    return values


def _refuse_text(cells: _Cells, is_text: Mask, hints: Hints, scores: bool) -> None:
    """Say what is wrong with the first text. If it is a word, ask for all words as levels."""
    keys = block(cells.grid.keys, cells.rows, cells.columns)[is_text]
    texts = [text.strip() for text in cells.grid.store.take(keys[:_WORDS_SEARCHED])]
    first = texts[0]
    if first.startswith("="):
        reason = "a formula with no saved value. Open the file in a spreadsheet and save it."
    elif not scores:
        reason = "which is not a number. Correct it."
    elif hints.levels:
        reason = f"which is neither a number nor a level. {did_you_mean(first, hints.levels)}"
    else:
        reason = "which is not a number. Correct it, or leave it blank for no score."

    if scores and not first.startswith("=") and _is_word(first):
        cells.refuse(is_text, reason, "levels", filter(_is_word, dict.fromkeys(texts)))
    cells.refuse(is_text, reason)


def _is_word(text: str) -> bool:
    return bool(re.search(r"[^\W\d]", text)) and not looks_mistyped(text)


def _decimal_marks(grid: Grid, kinds: Kinds, hints: Hints, scores: bool) -> Kinds:
    """The decimal mark of each column of a block: POINT, COMMA, or `_NO_MARK` if nothing tells.

    The user's setting goes first, then the column's own cells, then the sheet's, and then custom.
    """
    if hints.decimal:
        return np.full(kinds.shape[1], _MARKS[hints.decimal], np.uint8)
    marks: Kinds = np.bitwise_or.reduce(_sure_marks(kinds), axis=0)
    if not marks.all():
        elsewhere = np.bitwise_or.reduce(_sure_marks(grid.kinds), axis=None)
        marks[marks == _NO_MARK] = elsewhere or _customary_mark(grid, kinds, scores)
    marks[marks == _EITHER_MARK] = _NO_MARK
    return marks


def _sure_marks(kinds: Kinds) -> Kinds:
    """The mark that each cell shows beyond doubt."""
    return (kinds & _EITHER_MARK) * ~has(kinds, UNSURE)


def _customary_mark(grid: Grid, kinds: Kinds, scores: bool) -> int:
    """The mark to assume when no cell shows it."""
    if grid.separator == ";":  # which goes with either mark
        return _NO_MARK
    has_commas = (kinds == NUMBER | COMMA | UNSURE).any()
    # A cost of 52,000 in a comma-separated file is usual; a score of 4,125 is not.
    if not has_commas or (grid.separator == "," and not scores):
        return POINT
    return _NO_MARK
