"""A reader who follows one page from top to bottom, in a folder of their own.

| Block                      | The reader                                                       |
|----------------------------|------------------------------------------------------------------|
| titled with a file's name  | saves it under that name                                         |
| `console`                  | runs each `$ ` line, and expects the lines under it              |
| `python`                   | runs it, and expects the next block if that is titled "Output",  |
|                            | or else the comments on its `print` lines                        |
| `sh`                       | skips it, but installs the page's own package where it says so   |

In expected output, a line `...` stands for any lines. What `trgam` says on stderr may be left out.
"""

import io
import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import chdir, redirect_stderr, redirect_stdout
from itertools import zip_longest
from unittest import mock

from tests.docs.pages import DOCS, README
from trgam_core.cli import exits

_INSTALL = "python -m pip install -e ."
_GAP = re.compile(r"^\.\.\.\n", re.MULTILINE)
_DURATION = re.compile(r" in \d+\.\d+s\b")
_MODULES = {"trgam": ["-m", "trgam_core"], "pytest": ["-m", "pytest"], "python": []}


def stale_blocks(page, blocks, folder):
    """The right text for each block that shows something else."""
    if page == README:
        shutil.copytree(DOCS / "examples", folder / "docs/examples")
    elif not any(_INSTALL in block.text for block in blocks):
        shutil.copytree(DOCS / "examples", folder, dirs_exist_ok=True)
    reader = Reader(folder)
    with chdir(folder), mock.patch.dict(os.environ), mock.patch("sys.path", ["", *sys.path]):
        os.environ.update(COLUMNS="80", PYTHONUTF8="1", PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")
        for name in ("FORCE_COLOR", "PYTEST_ADDOPTS"):
            os.environ.pop(name, None)
        texts = [reader.follow(*pair) for pair in zip_longest(blocks, blocks[1:])]
    return {block: text for block, text in filter(None, texts) if text != block.text}


class Reader:
    def __init__(self, folder):
        self.folder, self.variables, self.has_plugin = folder, {"__name__": "page"}, False

    def follow(self, block, after):
        """Do what a block says. If there is output, give its block and what that should hold."""
        if block.title and "." in block.title:
            (self.folder / block.title).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / block.title).write_text(block.text, "utf-8")
        elif block.language == "console":
            _, *steps = re.split(r"(?m)^\$ ", block.text)
            assert steps, f"A console block needs a `$ ` line:\n{block.text}"
            return block, "".join(self._step(*step.split("\n", 1)) for step in steps)
        elif block.language == "python":
            printed, _ = _printed(lambda: exec(block.text, self.variables))
            if after and after.title == "Output":
                return after, _shown(after.text, printed)
            comments = re.findall(r"(?m)^ *print\(.*\)  +# (.*)$", block.text)
            assert printed.splitlines() == comments, f"{block.text}\nprints\n{printed}"
        elif _INSTALL in block.text and (self.folder / "pyproject.toml").exists():
            self._install()
        return None

    def _step(self, command, shown):
        program, *arguments = shlex.split(command, comments=True)
        if program == "trgam" and not self.has_plugin:  # far quicker than a new process
            printed, results = _printed(lambda: exits.run(arguments))
            if shown and _fits(shown, results) and "Error: " not in printed:
                return f"$ {command}\n{shown}"
        else:
            printed = _python(*_MODULES[program], *arguments).stdout
        return f"$ {command}\n{_shown(shown, printed.replace(f'{self.folder}{os.sep}', ''))}"

    def _install(self):
        """Build and install for real, but beside the page and not into the environment."""
        target = self.folder / ".site"
        options = ["--no-deps", "--python", sys.executable, "--target", target]
        done = _python("-m", "uv", "pip", "install", *options, ".")
        assert done.returncode == 0, done.stdout
        os.environ["PYTHONPATH"], self.has_plugin = str(target), True


class _Stdout(io.StringIO):
    """Keeps what is written, and passes it on to the screen, which it shares with stderr."""

    encoding = "utf-8"

    def __init__(self, screen):
        super().__init__()
        self.screen = screen

    def write(self, text):
        self.screen.write(text)
        return super().write(text)


def _printed(work):
    """All that a terminal would show, and the part of it that is stdout."""
    screen = io.StringIO()
    with redirect_stdout(_Stdout(screen)) as stdout, redirect_stderr(screen):
        work()
    return screen.getvalue(), stdout.getvalue()


def _python(*arguments):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    return subprocess.run([sys.executable, *arguments], encoding="utf-8", **streams)


def _fits(shown, printed):
    parts = (re.escape(_DURATION.sub("", part)) for part in _GAP.split(shown))
    return re.fullmatch(r"(?:.*\n)*?".join(parts), _DURATION.sub("", printed))


def _shown(shown, printed):
    """What is shown if that is true. If not, what was printed, shortened in the same way."""
    if _fits(shown, printed):
        return shown
    parts = _GAP.split(shown)
    refilled = [part and _paragraphs_like(part, printed) for part in parts]
    return printed if len(parts) == 1 or None in refilled else "...\n".join(refilled)


def _paragraphs_like(part, printed):
    """As many paragraphs as the part has, from where its first line is."""
    start = f"\n{printed}".find("\n" + part.splitlines()[0] + "\n")
    paragraphs = printed[start:].rstrip("\n").split("\n\n")[: part.count("\n\n") + 1]
    return None if start < 0 else "\n\n".join(paragraphs) + "\n"
