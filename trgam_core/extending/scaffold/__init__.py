"""Writing a new plugin package, ready to install and test."""

import hashlib
import re
import unicodedata
from importlib import resources
from pathlib import Path
from string import Template

from trgam_core.common.errors import InputError
from trgam_core.common.wording import listed
from trgam_core.extending.hooks import PROJECT
from trgam_core.extending.registry import installed

# Where each template goes. `$kind` is a folder of those that differ for a rule and a goal.
_FILES = {
    "pyproject.toml": "pyproject.toml",
    "$kind/README.md": "README.md",
    "$kind/plugin.py": "src/$package/__init__.py",
    "$kind/test.py": "tests/test_$package.py",
    "$kind/team.toml": "example/team.toml",
    "staff.csv": "example/staff.csv",
}
_OWN_PACKAGES = ("core", "plugins")
_LONGEST_NAME = 40


def write_plugin(directory: Path, kind: str = "rule") -> list[Path]:
    """Write a package with one "rule" or one "goal", and return its files.

    It is named after its folder, and overwrites nothing.
    """
    name = _plugin_name(directory.resolve().name, kind)
    distribution = f"{PROJECT}-{name}"
    package = distribution.replace("-", "_")
    names = {"kind": kind, "name": name, "distribution": distribution, "package": package}

    templates = resources.files(__name__) / "template"
    texts = {}
    for source, target in _FILES.items():
        file_name = Template(source).substitute(names)
        template = (templates / f"{file_name}.in").read_text(encoding="utf-8")
        path = directory / Template(target).substitute(names)
        texts[path] = Template(template).substitute(names)

    try:
        _write_new(directory, texts)
    except OSError as error:
        raise InputError(
            f"Cannot write {error.filename or directory}: {error.strerror}. Choose another folder."
        ) from None
    return list(texts)


def _write_new(directory: Path, texts: dict[Path, str]) -> None:
    """Write each text to its path, unless any of those paths is taken."""
    taken = [path for path in texts if path.is_symlink() or path.exists()]
    if taken:
        files = listed(path.relative_to(directory).as_posix() for path in taken)
        raise InputError(f"{directory} already has {files}. Choose a new or empty folder.")
    # Folders come first: a file in the way of one then stops the work before anything is written.
    for path in texts:
        path.parent.mkdir(parents=True, exist_ok=True)
    for path, text in texts.items():
        with path.open("x", encoding="utf-8", newline="\n") as file:
            file.write(text)


def _plugin_name(folder: str, kind: str) -> str:
    """A name that suits a rule or a goal and, after a prefix, a distribution and a package.

    >>> _plugin_name("trgam-Café Rota", "rule")
    'cafe-rota'
    """
    letters = _without_accents(folder).casefold()
    words = re.findall("[a-z0-9]+", letters)
    whole = "-".join(words).removeprefix(f"{PROJECT}-")
    name = whole[:_LONGEST_NAME].strip("-")
    if not name or name != whole or not letters.isascii():
        # A digest stands for what was left out, so that different folders keep different names.
        digest = hashlib.sha256(folder.encode(errors="replace")).hexdigest()[:6]
        name = f"{name or kind}-{digest}"
    while name in _OWN_PACKAGES or _is_taken(name, kind):
        name += "-plugin"
    return name


def _without_accents(text: str) -> str:
    decomposed = unicodedata.normalize("NFKD", text)
    return "".join(character for character in decomposed if not unicodedata.combining(character))


def _is_taken(name: str, kind: str) -> bool:
    """Whether a distribution that this one would not replace has that name for that kind."""
    replaced = f"{PROJECT}-{name}"
    return any(entry.provider != replaced for entry in installed().named(kind, name))
