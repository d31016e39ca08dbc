"""The likeliest code page of a text that is not Unicode.

A few names are too little for statistics, so their spelling is judged before those are asked.
The byte E9 is "é" in cp1252 and "È" in mac_roman, and only the first spells a likely word:

>>> guess_code_page("José".encode("cp1252")), guess_code_page("José".encode("mac_roman"))
('cp1252', 'mac_roman')
"""

import re
import unicodedata
from itertools import pairwise

# What spreadsheets save as "CSV" around the world, the most usual first.
_WESTERN = ("cp1252", "cp1250", "mac_roman", "cp850")
_LEGACY = (
    *_WESTERN,
    *("cp1254", "cp1257", "cp1251", "cp1253"),
    *("cp1255", "cp1256", "cp874", "gb18030", "cp932", "cp949", "cp950"),
)
# Each with its everyday characters: nearly any bytes are valid in the whole code page.
_EAST_ASIAN = (
    ("cp949", "euc_kr", "[\\x00-\\x7f가-힣]*"),
    ("gb18030", "gb2312", "[\\x00-\\x7f\\u3000-\\u303f\\uff01-\\uff5e·一-龥]*"),
    ("cp932", "shift_jis", "[\\x00-\\x7f\\u3000-\\u30ff\\uff01-\\uff5e一-龥]*"),
)


def guess_code_page(sample: bytes) -> str | None:
    """The code page of these words, or None if none fits."""
    for encoding in _WESTERN:
        if _reads_as_latin(sample.decode(encoding, "replace")):
            return encoding
    # Names in any alphabet would have capitals first, even when they are read as Cyrillic.
    is_alphabetic = sample.decode("cp1251", "replace").istitle()
    if not is_alphabetic:
        for encoding, core, characters in _EAST_ASIAN:
            if re.fullmatch(characters, sample.decode(core, "replace")):
                return encoding

    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(_LEGACY), threshold=0.5).best()
    return best.encoding if best else None


def _reads_as_latin(text: str) -> bool:
    """Whether accented letters stand among plain ones, and signs stand apart from both."""
    text = re.sub("(?<=\\w)[’´–—](?=\\w)", " ", text)
    words = re.findall(r"[^\s\d!-@\[-`{-~]+", text)  # between digits and ASCII punctuation
    return all(map(_is_latin_word, words))


def _is_latin_word(word: str) -> bool:
    word = word.lstrip("“„«¿¡").rstrip("”“»…®™")
    if word.isascii() or word in "€£¥°§–—·•×½²":
        return True
    if not all(map(_is_latin_letter, word)):
        return False
    has_run_of_accents = re.search(r"[^\0-\x7f]{4}", word)
    has_plain_letter = re.search("[a-zA-Z]", word)
    if has_run_of_accents or (len(word) > 1 and not has_plain_letter):
        return False
    # An accented capital in the middle of a word is a small letter of another code page.
    return not any(
        before.islower() and letter.isupper() and not letter.isascii()
        for before, letter in pairwise(word)
    )


def _is_latin_letter(character: str) -> bool:
    return unicodedata.name(character, "").startswith("LATIN") and character != "ƒ"
