"""Numbers as people write them, one cell at a time: 80%, $1,200, 1 234,5, (300), n/a."""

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
_DRESSED = re.compile(
    rf"(?P<sign>[-+]?) ?(?P<before>{_CURRENCY})? ?(?P<inner_sign>-?)"
    r"(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?[.,]?)(?P<exponent>e[-+]?\d{1,3})?"
    rf"(?:(?<=[.,])-)? ?(?:(?P<percent>%)|(?P<after>{_CURRENCY}))?"
)
_SCIENTIFIC = re.compile(r"-?[0-9]\.[0-9]+[eE][-+]?[0-9]{1,2}")
_DASHES = re.compile(rf"(?:{_CURRENCY} ?)?[-–—]+(?: ?{_CURRENCY})?")
_BRACKETED = re.compile(rf"({_CURRENCY})? ?\((.+)\)")
_GROUPS = r"[1-9]\d{0,2}(?P<group>[%s])(?:\d{2,3}(?P=group))*\d{3}"
_STYLES = {
    POINT: re.compile(r"(?P<whole>\d*|" + _GROUPS % ",' " + r")(?:\.(?P<part>\d*))?"),
    COMMA: re.compile(r"(?P<whole>\d*|" + _GROUPS % ".' " + r")(?:,(?P<part>\d*))?"),
}
_SAME_SIGNS = str.maketrans("−–’٫", "--'.", INVISIBLE)
_NO_NUMBER = TEXT, math.nan


def read_cell(text: str) -> tuple[int, float]:
    """The kind and value of one cell."""
    if _SCIENTIFIC.fullmatch(text):  # a program may have written every cell so
        return NUMBER | POINT, float(text)
    text = _plain(text)
    if not text:
        return BLANK, math.nan
    if text in NOTHING or _DASHES.fullmatch(text):
        return DASH, math.nan
    if (negative := _BRACKETED.fullmatch(text)) and re.search(rf"{_CURRENCY}|\d[.,]\d", text):
        text = "-" + "".join(negative.groups(""))  # an accountant's negative; "(3)" is not one
    match = _DRESSED.fullmatch(text)
    return _read_number(match) if match else _NO_NUMBER


def looks_mistyped(text: str) -> bool:
    """Whether text that is no number was surely meant for one: l0, 4..5, inf, #DIV/0!."""
    if re.fullmatch(r"[A-Z]\d+|\d+\.\d+\.\d+", text):  # a code or a date
        return False
    text = _plain(text)
    return bool(
        re.fullmatch(r"[-+]?(inf(inity)?|nan|∞|[\d.]+e\+?\d+)", text)
        or re.fullmatch(r"#[a-z][a-z/0_ ]+[!?]|#n/a|=.+", text)
        or re.fullmatch(r"(?=.*\d)[-+]?[\d.,?*lio]{1,8}", text)
    )


def _plain(text: str) -> str:
    if not text.isascii():
        # NFKC would turn the footnote in 4¹ into a digit.
        form = "NFC" if re.search("[¹²³⁰-₉]", text) else "NFKC"
        text = unicodedata.normalize(form, text).translate(_SAME_SIGNS)  # type: ignore[arg-type]
    text = " ".join(text.lower().split())
    # Spreadsheets are told to keep a number as text by '5 or ="5".
    return (
        text[1:].strip('"')
        if text.startswith('="') and text.endswith('"')
        else text.removeprefix("'")
    )


def _read_number(match: re.Match[str]) -> tuple[int, float]:
    readings = {
        style: found
        for style, pattern in _STYLES.items()
        if (found := pattern.fullmatch(match["digits"]))
    }
    if not readings or (match["sign"] and match["inner_sign"]):
        return _NO_NUMBER
    currency = match["before"] or match["after"]
    style = _style(readings, match, currency)
    reading = readings[COMMA if style & COMMA else POINT]
    whole = re.sub(r"\D", "", reading["whole"])
    sign = match["sign"] or match["inner_sign"]
    exponent = int((match["exponent"] or "e0")[1:]) - (2 if match["percent"] else 0)
    value = float(f"{sign}0{whole}.{reading['part'] or 0}e{exponent}")
    kind = NUMBER | style | (PERCENT if match["percent"] else 0) | (MONEY if currency else 0)
    return (kind, value) if abs(value) <= LARGEST else _NO_NUMBER


def _style(readings: dict[int, re.Match[str]], match: re.Match[str], currency: str | None) -> int:
    """What the number shows about the writer's decimal mark."""
    if len(readings) == 1:
        return next(iter(readings))
    if "." not in match["digits"] and "," not in match["digits"]:
        return 0
    as_decimal, as_thousands = (POINT, COMMA) if "." in match["digits"] else (COMMA, POINT)
    if match["exponent"] or match["percent"]:
        return as_decimal
    # Money has two decimals at most, so $1,234 and 1.234 € are thousands.
    if currency and (as_decimal == COMMA or currency not in "$£"):
        return as_thousands
    return as_decimal | UNSURE
