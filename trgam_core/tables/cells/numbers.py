"""The numbers in a block of cells, or an error about the first cell that is not clearly one."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trgam_core.common.arrays import Floats, Indices, Mask
from trgam_core.common.wording import did_you_mean
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import COMMA, NUMBER, PERCENT, POINT, TEXT, UNSURE, Kinds, has
from trgam_core.tables.cells.spelling import looks_mistyped
from trgam_core.tables.hints import DoubtError, Hints

_MARKS = {".": POINT, ",": COMMA}


def read_numbers(
    grid: Grid, rows: Indices, columns: Indices, hints: Hints, *, scores: bool
) -> Floats:
    """The values of these cells, NaN where blank, perhaps as a view of the grid's.

    `scores` is false for costs and the like.
    """
    kinds, values = block(grid.kinds, rows, columns), block(grid.values, rows, columns)

    def refuse(cells: Mask, reason: str, key: str = "", *options: str) -> None:
        if cells.any():
            row, column = np.unravel_index(cells.argmax(), cells.shape)
            raise DoubtError(f"{grid.describe(rows[row], columns[column])}, {reason}", key, options)

    if (worded := kinds == TEXT).any():
        texts = grid.store.take(block(grid.keys, rows, columns)[worded][:10_000])
        refuse(worded, *_no_number([text.strip() for text in texts], hints, scores))
    seen = int(np.bitwise_or.reduce(kinds, axis=None))
    if seen & PERCENT:
        among_percentages = has(kinds, PERCENT).any(axis=0) & ~has(kinds, PERCENT)
        refuse(among_percentages & (values > 1), "among percentages. Add its % sign.")
    if hints.decimal:
        other = (POINT | COMMA) ^ _MARKS[hints.decimal]
        refuse(kinds & (other | UNSURE) == other, f'but the decimal mark is "{hints.decimal}".')
    if seen & UNSURE:
        unsure = has(kinds, UNSURE)
        marks = _decimal_marks(grid, kinds, hints, scores)
        doubt = "whose mark could set off decimals or thousands."
        refuse(unsure & (marks == 0), doubt, "decimal", ",", ".")
        thousands = unsure & (kinds & marks == 0)
        if thousands.any():
            return np.where(thousands, np.round(values * 1000), values)
    return values


def block(cells: NDArray[Any], rows: Indices, columns: Indices) -> NDArray[Any]:
    """These rows, which ascend, of these columns. Unbroken runs give a view, and cost nothing."""
    down, across = len(rows) and rows[-1] - rows[0] == len(rows) - 1, (np.diff(columns) == 1).all()
    if len(columns) and across:
        cells = cells[:, columns[0] : columns[-1] + 1]
        return cells[rows[0] : rows[-1] + 1] if down else cells[rows]
    return cells[rows[0] : rows[-1] + 1].take(columns, 1) if down else cells[np.ix_(rows, columns)]


def _decimal_marks(grid: Grid, kinds: Kinds, hints: Hints, scores: bool) -> Kinds:
    """Each column's decimal mark, or 0 where nothing tells: by its own cells, else the sheet's."""
    if hints.decimal:
        return np.full(kinds.shape[1], _MARKS[hints.decimal], np.uint8)
    shown = np.bitwise_or.reduce(_sure_marks(kinds), axis=0)
    if not shown.all():
        elsewhere = np.bitwise_or.reduce(_sure_marks(grid.kinds), axis=None)
        shown[shown == 0] = elsewhere or _customary_mark(grid, kinds, scores)
    marks: Kinds = shown * (shown != POINT | COMMA)
    return marks


def _sure_marks(kinds: Kinds) -> Kinds:
    return (kinds & (POINT | COMMA)) * ~has(kinds, UNSURE)


def _customary_mark(grid: Grid, kinds: Kinds, scores: bool) -> int:
    """The mark to assume when no cell shows it. Semicolons go with either mark."""
    if grid.separator == ";":
        return 0
    # A cost of 52,000 in a comma-separated file is usual; a score of 4,125 is not.
    commas = (kinds == NUMBER | COMMA | UNSURE).any()
    return POINT if not commas or (grid.separator == "," and not scores) else 0


def _no_number(texts: list[str], hints: Hints, scores: bool) -> tuple[str, ...]:
    """What is wrong with the first of these cells; then, if it is a word, the setting for words."""
    if texts[0].startswith("="):
        return ("a formula with no saved value. Open the file in a spreadsheet and save it.",)
    if not scores:
        return ("which is not a number. Correct it.",)
    words = [t for t in dict.fromkeys(texts) if re.search(r"[^\W\d]", t) and not looks_mistyped(t)]
    reason = "which is not a number. Correct it, or leave it blank for no score."
    if hints.levels:
        reason = f"which is neither a number nor a level. {did_you_mean(texts[0], hints.levels)}"
    return (reason, "levels", *words) if texts[0] in words else (reason,)
