"""Text in any common encoding, as UTF-8.

A byte-order mark goes first, then the user's setting, then UTF-8 if the bytes are valid as that.
Only what is left is guessed, and a note then shows a word for the user to check.
"""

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
_SAMPLE = 65_536  # bytes
_BYTES_PER_CONTROL = 50  # a text has fewer control characters than one in this many bytes
_LONGEST_CUT = 3  # bytes that can be left of a character that was cut off
_MOST_WORDS = 500


def to_utf8(data: bytes, source: str, hints: Hints) -> tuple[bytes, list[str]]:
    """The text without a byte-order mark, and a note if its encoding had to be guessed.

    Raises:
        InputError: The bytes are not text, were cut off, or have no clear encoding.
    """
    encoding = _marked_encoding(data) or hints.encoding
    if encoding:
        data = _recode(data, encoding, source)
    _refuse_binary(data, source)

    notes = []
    if not encoding and not _is_utf8(data, source, hints):
        data, note = _recode_by_guess(data, source, hints)
        notes.append(note)
    # A DOS end-of-file mark may close the text.
    return data.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a"), notes


def _recode_by_guess(data: bytes, source: str, hints: Hints) -> tuple[bytes, str]:
    """The text in UTF-8, and the note that tells of the guess."""
    encoding = guess_code_page(b"\n".join(_unusual_words(data)))
    if encoding is None:
        advice = Advice(" To settle it, ", _remedy(hints), ".")
        raise InputError(Message(f"{source} is not UTF-8, and its encoding is unclear.", advice))
    data = _recode(data, encoding, source)
    example = quote(_unusual_words(data)[0].decode(errors="ignore"))
    guess = f"{source} is not UTF-8 and was read as {encoding}, which gives {example}."
    return data, Message(guess, " If that is misspelt, ", _remedy(hints), ".")


def _remedy(hints: Hints) -> Remedy | str:
    return Remedy({"encoding": "NAME"}) if hints.takes_settings else "save the file as UTF-8"


def _marked_encoding(data: bytes) -> str | None:
    """The form of Unicode that the bytes themselves show, if they show one."""
    for mark, encoding in _MARKED:
        if data.startswith(mark):
            return encoding
    if data.startswith(codecs.BOM_UTF8):
        return "utf-8"
    # UTF-16 with no mark shows itself by the zero byte beside each digit and separator.
    sample = data[:_SAMPLE]
    even_zeros = sample[0::2].count(0)
    odd_zeros = sample[1::2].count(0)
    fewer, more = sorted([even_zeros, odd_zeros])
    if more > 4 * fewer and more > len(sample) / 8:
        return "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"
    return None


def _recode(data: bytes, encoding: str, source: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except LookupError:
        raise InputError(
            f"{source}: {quote(encoding)} is not an encoding. Use a name such as utf-8 or cp1252."
        ) from None
    except UnicodeError as error:
        readable = data[:_SAMPLE].decode(encoding, "ignore")
        _refuse_binary(readable.encode(errors="ignore"), source)
        position = getattr(error, "start", 0)
        if position >= len(data) - _LONGEST_CUT:
            raise _cut_off(source) from None
        line = data.count(b"\n", 0, position) + 1
        raise InputError(
            f"{source}: line {line} is not valid {encoding} text. Save the file as UTF-8."
        ) from None


def _refuse_binary(data: bytes, source: str) -> None:
    sample = data[:_SAMPLE]
    has_many_controls = len(_CONTROL.findall(sample)) > len(sample) / _BYTES_PER_CONTROL
    if b"\0" in data or sample.startswith(b"%PDF-") or has_many_controls:
        raise InputError(
            f"{source} holds binary data, not text or a workbook. "
            "Tables are read from CSV, TSV, xlsx, xls and ods files."
        )


def _is_utf8(data: bytes, source: str, hints: Hints) -> bool:
    """Whether the text is valid UTF-8. One that is so only in part raises `InputError`."""
    if data.isascii():
        return True
    try:
        data.decode()
    except UnicodeDecodeError as error:
        before = data[: error.start]
        if error.reason == "unexpected end of data" and not before.isascii():
            raise _cut_off(source) from None
        if _is_mostly_utf8(data):
            line = before.count(b"\n") + 1
            mistake = f"{source} is UTF-8 in part, but line {line} is not."
            message = Message(mistake, " Type that line again, or ", _remedy(hints), ".")
            raise InputError(message) from None
        return False
    return True


def _is_mostly_utf8(data: bytes) -> bool:
    """Chance makes a few valid sequences in other encodings, but hardly whole lines of them."""
    lines = [line for line in data[: 16 * _SAMPLE].splitlines() if not line.isascii()]
    valid = [line for line in lines if "\ufffd" not in line.decode(errors="replace")]
    return len(valid) >= max(2, len(lines) / 2)


def _cut_off(source: str) -> InputError:
    return InputError(f"{source} ends in the middle of a character: it was cut off. Save it again.")


def _unusual_words(data: bytes) -> list[bytes]:
    """The first cells that have a byte outside ASCII, or one empty cell if there are none."""
    first_byte = re.search(rb"[\x80-\xff]", data)
    line_start = data.rfind(b"\n", 0, first_byte.start() if first_byte else 0) + 1
    cells = re.split(rb'[,;\t\r\n"]', data[line_start : line_start + _SAMPLE])
    unusual = [cell for cell in cells if not cell.isascii()]
    return unusual[:_MOST_WORDS] or [b""]
