"""The likeliest code page of a text that is not Unicode.

A few names are too little for statistics, so their spelling is judged before those are asked.
"""

import re
import unicodedata
from itertools import pairwise

# What spreadsheets save as "CSV" around the world, the most usual first.
_LEGACY = (
    *("cp1252", "cp1250", "mac_roman", "cp850", "cp1254", "cp1257", "cp1251", "cp1253"),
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
    for encoding in _LEGACY[:4]:
        if _reads_as_latin(sample.decode(encoding, "replace")):
            return encoding
    if not sample.decode("cp1251", "replace").istitle():  # as names in any alphabet would be
        for encoding, core, characters in _EAST_ASIAN:
            if re.fullmatch(characters, sample.decode(core, "replace")):
                return encoding

    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(_LEGACY), threshold=0.5).best()
    return best.encoding if best else None


def _reads_as_latin(text: str) -> bool:
    """Whether accented letters stand among plain ones, and signs stand apart from both."""
    for word in re.findall(r"[^\s\d!-@\[-`{-~]+", re.sub("(?<=\\w)[’´–—](?=\\w)", " ", text)):
        word = word.lstrip("“„«¿¡").rstrip("”“»…®™")
        if word.isascii() or word in "€£¥°§–—·•×½²":
            continue
        latin = all(unicodedata.name(c, "").startswith("LATIN") and c != "ƒ" for c in word)
        if not latin or re.search(r"[^\0-\x7f]{4}", word) or not re.search("[a-zA-Z]|^.$", word):
            return False
        if any(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(word)):
            return False
    return True
