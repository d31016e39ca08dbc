"""A plugin may have an option that names a file, which a browser must not choose."""

import copy
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from trgam_core.common.errors import InputError, TrgamError
from trgam_core.extending.option_types import referents_of
from trgam_core.extending.options import spellings_of
from trgam_core.extending.registry import installed
from trgam_core.projects.rule_sections import with_files_beside
from trgam_core.web import guessing
from trgam_core.web.draft import Document, Draft

# The kind of plugin that each key of `[pipeline]` names.
_STRATEGY_KINDS = {"search": "search", "solver": "solver", "refiners": "refiner", "cases": "case"}


def check_paths(draft: Draft) -> None:
    """Refuse a draft that gives a plugin a file, unless the command line's project did so."""
    untrusted = paths_in(draft.document) - draft.trusted_paths
    if untrusted:
        raise InputError(
            f"{min(untrusted)} names a file, which cannot be done from the page. "
            "Put it in a project file, and start with: trgam serve FILE"
        )


def paths_in(document: Document) -> frozenset[str]:
    """A phrase for each option that names a file, with its plugin and its value."""
    phrases = set()
    for kind, keys in _plugins_used(document):
        use = keys["use"]
        for key in keys.keys() & _file_keys(kind, use):
            phrases.add(f"The option {key!r} of {use}, with {keys[key]!r},")
    return frozenset(phrases)


def with_files_found(document: Document, origin: Path | None) -> Document:
    """The document with its plugins' files found from `origin`, the project file on disk.

    The page loads a draft in the private folder, which has a copy of the table and nothing else.
    """
    if origin is None:
        return document
    document = copy.deepcopy(document)
    for kind, keys in _plugins_used(document):
        if _file_keys(kind, keys["use"]):
            keys |= with_files_beside(origin, installed().find(kind, keys["use"]), keys)
    return document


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
