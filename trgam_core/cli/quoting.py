r"""Quoting for every command that trgam offers, in the shell of the system that it runs on.

The word         POSIX shells       cmd
my team.csv      "my team.csv"      "my team.csv"
data\team.csv    'data\team.csv'    data\team.csv
the "A" team     'the "A" team'     "the ""A"" team"
"""

import os
import re
import shlex
from pathlib import Path

_IS_WINDOWS = os.name == "nt"
# A word that no shell reads anything into.
_PLAIN = re.compile(r"[\w./-][\w.,:/=+-]*")


def quoted(word: str) -> str:
    """A word as it is typed, so that the command gets it whole and unchanged."""
    if _IS_WINDOWS:
        return _for_cmd(word)
    if _PLAIN.fullmatch(word):
        return word
    # Double quotes are used where they serve, so that most commands read the same everywhere.
    if re.search(r'["$`!\\]', word):
        return shlex.quote(word)
    return f'"{word}"'


def quoted_path(path: Path | str) -> str:
    """A path as it is typed for an argument, where it must not be taken for a flag."""
    word = str(path)
    return quoted(f"./{word}" if word.startswith("-") else word)


def _for_cmd(word: str) -> str:
    """The word is read twice: by `cmd`, and then by the program that it starts."""
    if _PLAIN.fullmatch(word.replace("\\", "/")):
        return word
    if word.count("%") < 2:
        return _in_double_quotes(word)
    # `cmd` fills in %NAME% even inside quotes, and its escape, ^, works only outside them.
    return "^%".join(map(_in_double_quotes, word.split("%")))


def _in_double_quotes(text: str) -> str:
    r"""A quote is doubled, since `cmd` does not know \". So are backslashes before a quote."""
    text = re.sub(r'(\\+)(?="|\Z)', r"\1\1", text)
    return '"' + text.replace('"', '""') + '"'
