"""Numbers and names, made fit to read."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from decimal import ROUND_CEILING, Context

_DIGITS = 6
# Control characters, and those that break a line or reorder the text around them.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    r"""The text on one line, with each control character spelt out, as in `\x1b`."""
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def figure(value: float) -> str:
    """Six digits or three decimals, whichever says more, and no trailing zeros."""
    return figures([value])[0]


def figures(values: Sequence[float]) -> list[str]:
    """Numbers for one column, with equally many decimals. Only 0 reads as 0.

    >>> figures([1200.5, 3, 0.0001])
    ['1,200.5', '3.0', '0.0001']
    """
    values = [value + 0.0 for value in values]  # which turns -0 into 0
    largest = max(map(abs, values), default=0)
    if not 1e-4 <= largest < 1e12:
        return [f"{value:.{_DIGITS}g}" for value in values]

    whole_digits = math.floor(math.log10(largest)) + 1
    decimals = max(3, _DIGITS - whole_digits)
    while decimals and all(_last_digit_is_zero(value, decimals) for value in values):
        decimals -= 1
    texts = []
    for value in values:
        rounds_to_zero = round(value, decimals) == 0
        texts.append(f"{value:.2g}" if rounds_to_zero else f"{value:,.{decimals}f}")
    return texts


def _last_digit_is_zero(value: float, decimals: int) -> bool:
    return round(value, decimals) == round(value, decimals - 1)


def percent(share: float) -> str:
    """A share as a percentage, with three digits below 100% and no decimals above."""
    return f"{100 * share + 0.0:.3g}%" if share < 1 else f"{share:,.0%}"


def percent_up(share: float) -> str:
    """A percentage that is never less than the truth, with one digit below 1% and two above."""
    digits = Context(prec=1 if share < 0.01 else 2, rounding=ROUND_CEILING)
    percentage = digits.create_decimal(repr(share)).scaleb(2)
    return f"{percentage.normalize():f}%"


def team_called(name: str, noun: str = "team") -> str:
    """Such as "team Apollo", and never "team Team 1"."""
    return name if name.casefold().startswith(("team ", "group ")) else f"{noun} {name}"


def csv_line(cells: Iterable[str], separator: str = ",") -> str:
    """The cells as one line of CSV without its ending, with quotes where they are needed."""
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerow(cells)
    return text.getvalue().removesuffix("\r\n")


def joined(names: Iterable[str]) -> str:
    """All of the names, told apart even where they have commas of their own."""
    names = list(names)
    separator = "; " if any("," in name for name in names) else ", "
    return separator.join(names)
