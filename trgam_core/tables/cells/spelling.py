"""Numbers as people write them, one cell at a time: 80%, $1,200, 1 234,5, (300), n/a.

>>> [read_cell(text)[1] for text in ["80%", "$1,200", "1 234,5", "($300)", "n/a", "Ana"]]
[0.8, 1200.0, 1234.5, -300.0, nan, nan]
"""

import math
import re
import unicodedata

from trgam_core.tables.cells.kinds import (
    BLANK,
    COMMA,
    DASH,
    MONEY,
    NUMBER,
    PERCENT,
    POINT,
    TEXT,
    UNSURE,
)
from trgam_core.tables.limits import LARGEST

INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff"
NOTHING = ("n/a", "n.a.", "n.a", "na", "null")
CURRENCY_CODES = (
    *("usd", "eur", "gbp", "chf", "jpy", "cny", "rmb", "inr", "cad", "aud", "nzd", "sgd", "hkd"),
    *("sek", "nok", "dkk", "pln", "czk", "huf", "brl", "mxn", "zar", "kr", "kr.", "rs", "rs."),
    *("us$", "ca$", "au$", "nz$", "hk$", "a$", "c$", "r$", "s$", "zł", "kč", "元", "円"),
)

_CODES = "|".join(map(re.escape, sorted(CURRENCY_CODES, key=len, reverse=True)))
_CURRENCY = rf"(?:[$¢£¥\u20a0-\u20c0฿]|{_CODES})"
# Digits with all that may stand around them: a sign, a currency, an exponent or a percent sign.
_DRESSED = re.compile(
    rf"(?P<sign>[-+]?) ?(?P<before>{_CURRENCY})? ?(?P<inner_sign>-?)"
    r"(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?[.,]?)(?P<exponent>e[-+]?\d{1,3})?"
    rf"(?:(?<=[.,])-)? ?(?:(?P<percent>%)|(?P<after>{_CURRENCY}))?"
)
_SCIENTIFIC = re.compile(r"-?[0-9]\.[0-9]+[eE][-+]?[0-9]{1,2}")
_DASHES = re.compile(rf"(?:{_CURRENCY} ?)?[-–—]+(?: ?{_CURRENCY})?")
_BRACKETED = re.compile(rf"({_CURRENCY})? ?\((.+)\)")
_GROUPS = r"[1-9]\d{0,2}(?P<group>[%s])(?:\d{2,3}(?P=group))*\d{3}"
# How the digits are written by those who use each decimal mark.
_STYLES = {
    POINT: re.compile(r"(?P<whole>\d*|" + _GROUPS % ",' " + r")(?:\.(?P<part>\d*))?"),
    COMMA: re.compile(r"(?P<whole>\d*|" + _GROUPS % ".' " + r")(?:,(?P<part>\d*))?"),
}
_SAME_SIGNS = str.maketrans("−–’٫", "--'.", INVISIBLE)
_NO_NUMBER = TEXT, math.nan

_CODE_OR_DATE = re.compile(r"[A-Z]\d+|\d+\.\d+\.\d+")
_SLIPS = (
    re.compile(r"[-+]?(inf(inity)?|nan|∞|[\d.]+e\+?\d+)"),  # not a finite number
    re.compile(r"#[a-z][a-z/0_ ]+[!?]|#n/a|=.+"),  # a spreadsheet's error, or its formula
    re.compile(r"(?=.*\d)[-+]?[\d.,?*lio]{1,8}"),  # digits among their look-alikes
)


def read_cell(text: str) -> tuple[int, float]:
    """The kind and value of one cell. The value is NaN unless it is a number."""
    if _SCIENTIFIC.fullmatch(text):  # a program may have written every cell so
        return NUMBER | POINT, float(text)
    text = _plain(text)
    if not text:
        return BLANK, math.nan
    if text in NOTHING or _DASHES.fullmatch(text):
        return DASH, math.nan
    bracketed = _BRACKETED.fullmatch(text)
    if bracketed and re.search(rf"{_CURRENCY}|\d[.,]\d", text):
        text = "-" + "".join(bracketed.groups(""))  # an accountant's negative; "(3)" is not one
    number = _DRESSED.fullmatch(text)
    return _read_number(number) if number else _NO_NUMBER


def is_number(text: str) -> bool:
    """Whether a cell with this text would be read as a number."""
    kind, _ = read_cell(text)
    return bool(kind & NUMBER)


def looks_mistyped(text: str) -> bool:
    """Whether text that is no number was surely meant for one: l0, 4..5, inf, #DIV/0!."""
    if _CODE_OR_DATE.fullmatch(text):
        return False
    text = _plain(text)
    return any(slip.fullmatch(text) for slip in _SLIPS)


def _plain(text: str) -> str:
    """The text in lower case, with single spaces, and with ASCII in place of its look-alikes."""
    if not text.isascii():
        if re.search("[¹²³⁰-₉]", text):  # NFKC would turn the footnote in 4¹ into a digit
            text = unicodedata.normalize("NFC", text)
        else:
            text = unicodedata.normalize("NFKC", text)
        text = text.translate(_SAME_SIGNS)
    text = " ".join(text.lower().split())
    # Spreadsheets are told to keep a number as text by '5 or ="5".
    if text.startswith('="') and text.endswith('"'):
        return text[1:].strip('"')
    return text.removeprefix("'")


def _read_number(number: re.Match[str]) -> tuple[int, float]:
    """The kind and value of a match of `_DRESSED`."""
    readings = {}
    for mark, pattern in _STYLES.items():
        if reading := pattern.fullmatch(number["digits"]):
            readings[mark] = reading
    has_two_signs = number["sign"] and number["inner_sign"]
    if not readings or has_two_signs:
        return _NO_NUMBER

    currency = number["before"] or number["after"]
    style = next(iter(readings)) if len(readings) == 1 else _likelier_style(number, currency)
    kind = NUMBER | style
    exponent = int(number["exponent"][1:]) if number["exponent"] else 0
    if number["percent"]:
        kind |= PERCENT
        exponent -= 2
    if currency:
        kind |= MONEY

    digits = readings[COMMA if style & COMMA else POINT]
    sign = number["sign"] or number["inner_sign"]
    whole = re.sub(r"\D", "", digits["whole"])
    value = float(f"{sign}0{whole}.{digits['part'] or 0}e{exponent}")
    return (kind, value) if abs(value) <= LARGEST else _NO_NUMBER


def _likelier_style(number: re.Match[str], currency: str | None) -> int:
    """The bits for the writer's decimal mark, where the digits can be read with either."""
    if "." in number["digits"]:
        as_decimal, as_thousands = POINT, COMMA
    elif "," in number["digits"]:
        as_decimal, as_thousands = COMMA, POINT
    else:
        return 0
    if number["exponent"] or number["percent"]:
        return as_decimal
    # Money has two decimals at most, so $1,234 and 1.234 € are thousands.
    if currency and (as_decimal == COMMA or currency not in "$£"):
        return as_thousands
    return as_decimal | UNSURE
