"""Text in any common encoding, as UTF-8."""

import codecs
import re

from trgam_core.common.errors import InputError
from trgam_core.common.messages import Advice, Message, Remedy
from trgam_core.tables.cells.grid import quote
from trgam_core.tables.files.code_pages import guess_code_page
from trgam_core.tables.hints import Hints

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE = 65_536


def to_utf8(data: bytes, source: str, hints: Hints) -> tuple[bytes, list[str]]:
    """The text without a byte-order mark, and a note if its encoding had to be guessed."""
    notes: list[str] = []
    if encoding := _marked_encoding(data) or hints.encoding:
        data = _recode(data, encoding, source, hints)
    _refuse_binary(data, source)
    if not encoding and not _is_utf8(data, source, hints):
        encoding = guess_code_page(b"\n".join(_unusual_words(data)))
        if encoding is None:
            advice = Advice(" To settle it, ", _remedy(hints), ".")
            raise InputError(
                Message(f"{source} is not UTF-8, and its encoding is unclear.", advice)
            )
        data = _recode(data, encoding, source, hints)
        notes.append(
            Message(
                f"{source} is not UTF-8 and was read as {encoding}, which gives "
                f"{quote(_unusual_words(data)[0].decode(errors='ignore'))}. If that is misspelt, ",
                _remedy(hints),
                ".",
            )
        )
    # A DOS end-of-file mark may close the text.
    return data.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a"), notes


def _remedy(hints: Hints) -> Remedy | str:
    return Remedy({"encoding": "NAME"}) if hints.takes_settings else "save the file as UTF-8"


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKED:
        if data.startswith(mark):
            return encoding
    if data.startswith(codecs.BOM_UTF8):
        return "utf-8"
    # UTF-16 with no mark shows itself by the zero byte beside each digit and separator.
    even, odd = (data[first:_SAMPLE:2].count(0) for first in (0, 1))
    if max(even, odd) > max(4 * min(even, odd), min(len(data), _SAMPLE) / 8):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _recode(data: bytes, encoding: str, source: str, hints: Hints) -> bytes:
    try:
        return data.decode(encoding).encode()
    except LookupError:
        raise InputError(
            f"{source}: {quote(encoding)} is not an encoding. Use a name such as utf-8 or cp1252."
        ) from None
    except UnicodeError as error:
        _refuse_binary(data[:_SAMPLE].decode(encoding, "ignore").encode(errors="ignore"), source)
        at = getattr(error, "start", 0)
        if at >= len(data) - 3:
            raise _cut_off(source) from None
        line = data.count(b"\n", 0, at) + 1
        raise InputError(
            f"{source}: line {line} is not valid {encoding} text. Save the file as UTF-8."
        ) from None


def _refuse_binary(data: bytes, source: str) -> None:
    sample = data[:_SAMPLE]
    if (
        b"\0" in data
        or sample.startswith(b"%PDF-")
        or len(_CONTROL.findall(sample)) > len(sample) / 50
    ):
        raise InputError(
            f"{source} holds binary data, not text or a workbook. "
            "Tables are read from CSV, TSV, xlsx, xls and ods files."
        )


def _is_utf8(data: bytes, source: str, hints: Hints) -> bool:
    if data.isascii():
        return True
    try:
        data.decode()
    except UnicodeDecodeError as error:
        before = data[: error.start]
        if error.reason == "unexpected end of data" and not before.isascii():
            raise _cut_off(source) from None
        # Chance makes a few valid sequences in other encodings, but hardly a whole line of them.
        lines = [line for line in data[: 16 * _SAMPLE].splitlines() if not line.isascii()]
        valid = sum("\ufffd" not in line.decode(errors="replace") for line in lines)
        if valid >= max(2, len(lines) / 2):
            line = before.count(b"\n") + 1
            raise InputError(
                Message(
                    f"{source} is UTF-8 in part, but line {line} is not. Type that line again, or ",
                    _remedy(hints),
                    ".",
                )
            ) from None
        return False
    return True


def _cut_off(source: str) -> InputError:
    return InputError(f"{source} ends in the middle of a character: it was cut off. Save it again.")


def _unusual_words(data: bytes) -> list[bytes]:
    """The first cells that have a byte outside ASCII."""
    start = re.search(rb"[\x80-\xff]", data)
    first = data.rfind(b"\n", 0, start.start() if start else 0) + 1
    cells = re.split(rb'[,;\t\r\n"]', data[first : first + _SAMPLE])
    return [cell for cell in cells if not cell.isascii()][:500] or [b""]
