"""An offered command reaches the program word for word, through a POSIX shell or `cmd`."""

import re
import shutil
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from trgam_core.cli import quoting
from trgam_core.cli.quoting import quoted, quoted_path

WORDS = st.lists(st.text("ab é\\\"'%^&|<>()$`!*?~#;=,{}-", max_size=6), max_size=4)


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(quoting, "_IS_WINDOWS", True)


def after_cmd(line):
    """The line that `cmd` passes on, where the variables `a` and `b` are set."""
    line = re.sub("%[ab]%", "FILLED", line)
    passed = ""
    is_quoted = False
    characters = iter(line)
    for character in characters:
        if character == '"':
            is_quoted = not is_quoted
        elif not is_quoted:
            assert character not in "&|<>()"
            if character == "^":
                character = next(characters)
        passed += character
    return passed


def arguments_on_windows(line):
    """The words that Microsoft's C runtime makes of a line."""
    words = []
    word = None
    is_quoted = False
    while line:
        if line[0] == " " and not is_quoted:
            words.append(word)
            word, line = None, line[1:]
            continue
        word = word or ""
        if slashes := re.match(r'\\+(?=")', line):
            pairs, odd = divmod(slashes.end(), 2)
            word, line = word + "\\" * pairs + '"' * odd, line[slashes.end() + odd :]
        elif is_quoted and line.startswith('""'):
            word, line = word + '"', line[2:]
        elif line[0] == '"':
            is_quoted, line = not is_quoted, line[1:]
        else:
            word, line = word + line[0], line[1:]
    return [word for word in [*words, word] if word is not None]


@pytest.mark.parametrize(
    ("word", "typed"),
    [
        (r"C:\data\team.csv", r"C:\data\team.csv"),
        ("C:\\my data\\", '"C:\\my data\\\\"'),
        ("O'Neil & $5", '"O\'Neil & $5"'),
        ('the "A" team', '"the ""A"" team"'),
        ("50%", '"50%"'),
        ("x%PATH%y", '"x"^%"PATH"^%"y"'),
        ("", '""'),
    ],
)
def test_words_for_cmd(windows, word, typed):
    assert quoted(word) == typed


@given(WORDS)
def test_any_words_come_through_cmd(windows, words):
    assert arguments_on_windows(after_cmd(" ".join(map(quoted, words)))) == words


@pytest.mark.parametrize("shell", ["sh", "bash"])
def test_awkward_words_come_through_a_posix_shell(shell, monkeypatch):
    if not shutil.which(shell):
        pytest.skip(f"{shell} is not installed")
    monkeypatch.setattr(quoting, "_IS_WINDOWS", False)
    signs = "a é\\\"'%&|<>()$`!*?~#;=,{}[]\n"
    words = ["", "{a,b}", "a=~", *signs, *(first + second for first in signs for second in signs)]
    line = "printf '%s\\0' " + " ".join(map(quoted, words))
    done = subprocess.run([shell], input=line.encode(), capture_output=True, check=True)
    assert done.stdout.decode().split("\0")[:-1] == words


def test_a_path_is_not_taken_for_a_flag():
    assert quoted_path("-a.csv") == "./-a.csv"


def test_commands_are_offered_for_cmd(windows, trgam, folder):
    (folder / "Jo's $5.csv").write_text("Name,A,B\nAna,1,2\nBo,3,1\nCy,2,2\n")
    run = trgam("init", "Jo's $5.csv", "--output", "Jo's $5.toml")
    assert 'run: trgam solve "Jo\'s $5.toml"' in run.err
