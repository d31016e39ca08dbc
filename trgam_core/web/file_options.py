"""The files that a project names beside its table. A browser must never choose a path.

What a browser writes for a file is only ever a key of `Draft.files`, which has the copies of what
the user has uploaded or pasted. Any other path must come from the project that the command line
named, and must stand as it did there.
"""

import copy
from collections.abc import Callable, Collection, Iterator
from functools import cache
from typing import Any

from trgam_core.common.errors import InputError, TrgamError
from trgam_core.extending.option_types import referents_of, variants_of, with_files_located
from trgam_core.extending.options import spellings_of
from trgam_core.extending.registry import installed
from trgam_core.projects.project_file import table_path
from trgam_core.web import guessing
from trgam_core.web.draft import Document, Draft

# The kind of plugin that each key of `[pipeline]` names.
_STRATEGY_KINDS = {"search": "search", "solver": "solver", "refiners": "refiner", "cases": "case"}


def check_paths(draft: Draft) -> None:
    """Refuse a draft that names a file which neither the user nor the command line has given."""
    untrusted = set(paths_in(draft.document, given=draft.files) - draft.trusted_paths)
    task_table = task_table_named(draft.document)
    if task_table is not None and task_table not in draft.files:
        untrusted.add(f"The task table, {task_table!r},")
    if untrusted:
        raise InputError(
            f"{min(untrusted)} names a file that the page has not been given. Open the project "
            "file together with all its files, or start with: trgam serve FILE"
        )


def paths_in(document: Document, given: Collection[str] = ()) -> frozenset[str]:
    """A phrase for each option that names a file, with its plugin and its value.

    An option is passed over if it holds only names that are `given`, and so never reaches its
    plugin as it was written.
    """
    phrases = set()
    for kind, keys in _plugins_used(document):
        use = keys["use"]
        for key in keys.keys() & _file_keys(kind, use):
            if not _has_only(given, kind, keys, key):
                phrases.add(f"The option {key!r} of {use}, with {keys[key]!r},")
    return frozenset(phrases)


def task_table_named(document: Document) -> str | None:
    """The file of the task table as it is written, unless that is the people's own."""
    written: str | None = document.get("task_table", {}).get("file")
    return None if written == document["candidates"]["file"] else written


def files_named(document: Document) -> list[str]:
    """The task table and the plugins' files, each once, as the document writes them."""
    names = list(filter(None, [task_table_named(document)]))

    def record(written: str) -> str:
        names.append(written)
        return written

    with_files_as(document, record)
    return list(dict.fromkeys(names))


def with_files_found(document: Document, draft: Draft) -> Document:
    """The document with the path of each plugin's file: its copy, or else the command line's."""

    def locate(written: str) -> str:
        if written in draft.files:
            return str(draft.files[written])
        return str(table_path(draft.origin, written)) if draft.origin else written

    return with_files_as(document, locate)


def with_files_as(document: Document, rename: Callable[[str], str]) -> Document:
    """The document with `rename` applied to each text that a plugin's option marks as a file."""
    document = copy.deepcopy(document)
    for kind, keys in _plugins_used(document):
        for key in sorted(keys.keys() & _file_keys(kind, keys["use"])):
            keys[key] = _renamed(kind, keys, key, rename)
    return document


def _renamed(kind: str, keys: dict[str, Any], key: str, rename: Callable[[str], str]) -> Any:
    field = spellings_of(installed().find(kind, keys["use"]))[key]
    return with_files_located(keys[key], variants_of(field), rename)


def _has_only(given: Collection[str], kind: str, keys: dict[str, Any], key: str) -> bool:
    """Whether an option is a name or a list of names, of which each is replaced by a copy."""
    names = keys[key] if isinstance(keys[key], list) else [keys[key]]
    if not names or not all(isinstance(name, str) and name in given for name in names):
        return False
    blanked = _renamed(kind, keys, key, lambda _: "")
    return blanked in ("", [""] * len(names))


def _plugins_used(document: Document) -> Iterator[tuple[str, dict[str, Any]]]:
    """The kind and the keys of each rule, and of each strategy that is given options."""
    for section in ("rule", "wish"):
        for keys in document.get(section, []):
            yield "rule", keys
    for key, kind in _STRATEGY_KINDS.items():
        strategies = document.get("pipeline", {}).get(key, [])
        if not isinstance(strategies, list):
            strategies = [strategies]
        for strategy in strategies:
            if isinstance(strategy, dict):
                yield kind, strategy


@cache
def _file_keys(kind: str, use: str) -> set[str]:
    try:
        fields = spellings_of(installed().find(kind, use))
    except TrgamError:  # a plugin that is not installed can read nothing
        return set()
    return {
        key
        for key, field in fields.items()
        if "file" in referents_of(field) or guessing.may_be_path(field)
    }
