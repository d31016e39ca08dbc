"""What is installed: each plugin class with its provider and its options.

`listing` gathers the facts as plain data, and `sections` sets that data out for a reader.
"""

import inspect
import json
from collections.abc import Callable, Iterator
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic.fields import FieldInfo
from pydantic_core import to_jsonable_python

from trgam_core.extending.hooks import KINDS
from trgam_core.extending.options import options_of
from trgam_core.extending.registry import Entry, Registry
from trgam_core.reports.section import Section
from trgam_core.strategies.features import FEATURES, supported

_PLURALS = {kind: hook.removeprefix("trgam_") for kind, (hook, _) in KINDS.items()}
# The kinds of plugin that declare features, each with the method that the declaration covers.
_DECLARING_METHODS = {"search": "search", "refiner": "refine"}
_INTRODUCTIONS = {"goals": ("Choose one, or list several in order of priority.",)}
_OPTION_HEADERS = ("Option", "Type", "Default", "Meaning")
_SHARED_KEYS = (
    ("label", "text", "The rule's name in messages."),
    (
        "within",
        '"team" or "task" or "all"',
        "It holds in each team, in each task, or over everyone who is placed. "
        'Default: "team", or "all" for require and exclude.',
    ),
    ("only", "list of text", "The teams, or the tasks, in which it holds."),
    ("penalty", "number", "In a [[wish]]: the price in each team or task where it is broken."),
    ("penalty_per_unit", "number", "In a [[wish]]: the price for each unit of missing it."),
)
_TYPE_WORDS: dict[object, str] = {
    Any: "any",
    str: "text",
    int: "whole number",
    float: "number",
    bool: "true/false",
}


def listing(registry: Registry) -> dict[str, Any]:
    """The catalogue as `trgam plugins --json` prints it."""
    catalogue: dict[str, Any] = {}
    for kind, plural in _PLURALS.items():
        catalogue[plural] = [_plugin(entry) for entry in registry.entries if entry.kind == kind]
    catalogue["failures"] = registry.failures
    catalogue["clashes"] = registry.clashes()
    return catalogue


def _plugin(entry: Entry) -> dict[str, Any]:
    """One plugin class, as it appears in the listing."""
    implementation = entry.implementation
    docstring = inspect.cleandoc(implementation.__doc__ or "")
    options = [
        _option(key, field)
        for key, field in options_of(implementation).items()
        if (entry.kind, key) != ("rule", "label")  # It is listed once, among the shared keys.
    ]
    if entry.kind == "goal":  # It is asked for by name alone, so only Python can give it options.
        options = []
    plugin = {
        "name": entry.name,
        "provider": entry.provider,
        "summary": docstring.partition("\n")[0],
        "options": options,
    }
    if method := _DECLARING_METHODS.get(entry.kind):
        declared = supported(implementation, method)
        plugin["supported_features"] = [feature for feature in FEATURES if feature in declared]
    return plugin


def _option(key: str, field: FieldInfo) -> dict[str, Any]:
    """One option, as it appears in the listing."""
    # A factory may need the other options, so only a plain default can be shown.
    has_plain_default = not field.is_required() and field.default_factory is None
    return {
        "name": key,
        "type": _type_words(field.annotation),
        "required": field.is_required(),
        "default": _as_json(field.default) if has_plain_default else None,
        "description": field.description or "",
    }


def _as_json(default: object) -> Any:
    try:
        return to_jsonable_python(default, inf_nan_mode="strings", fallback=str)
    except (TypeError, ValueError):  # such as bytes that are not text
        return str(default)


def _type_words(annotation: Any) -> str:
    """A type in the words of a project file.

    >>> _type_words(str | tuple[str, ...] | None)
    'text or list of text'
    """
    origin = get_origin(annotation)
    arguments = get_args(annotation)
    if origin is Annotated:
        return _type_words(arguments[0])
    if origin is Callable:
        return "function"
    if origin is Literal:
        return " or ".join(json.dumps(value, default=str) for value in arguments)

    words = [_type_words(argument) for argument in arguments if argument not in (NoneType, ...)]
    if origin in (Union, UnionType):
        return " or ".join(words)
    if len(words) == 2 and hasattr(origin, "keys"):
        return f"table of {words[1]}"
    if words:
        return f"list of {', '.join(words)}"
    return _TYPE_WORDS.get(annotation) or getattr(annotation, "__name__", str(annotation))


def sections(catalogue: dict[str, Any]) -> Iterator[Section]:
    """A `listing` as tables: the plugins of each kind, then their options and features."""
    for plural in _PLURALS.values():
        rows = [
            [plugin["name"], plugin["provider"], plugin["summary"]] for plugin in catalogue[plural]
        ]
        sentences = _INTRODUCTIONS.get(plural, ())
        headers = ("Name", "Provider", "What it does")
        yield Section(plural, plural.capitalize(), sentences, headers, rows)
    yield Section(
        "options",
        "Options of the rules",
        headers=("Rule", *_OPTION_HEADERS),
        rows=_option_rows(catalogue["rules"]),
    )
    yield Section(
        "shared-keys",
        "Keys that every rule takes",
        ["Where a rule has an option of the same name, its own wins."],
        ("Key", "Type", "Meaning"),
        _SHARED_KEYS,
    )
    yield _features_section(catalogue)
    for kind, plural in _PLURALS.items():
        rows = _option_rows(catalogue[plural])
        if rows and kind != "rule":
            option_headers = (kind.capitalize(), *_OPTION_HEADERS)
            yield Section(f"{kind}-options", f"Options of the {plural}", (), option_headers, rows)


def _features_section(catalogue: dict[str, Any]) -> Section:
    rows = []
    for kind in _DECLARING_METHODS:
        for plugin in catalogue[_PLURALS[kind]]:
            rows.append([plugin["name"], kind, _feature_words(plugin["supported_features"])])
    sentence = (
        "Each handles one team in which every member leads one task, and also what is listed."
    )
    title = "What the searches and refiners can handle"
    return Section("features", title, [sentence], ("Name", "Kind", "Also handles"), rows)


def _feature_words(features: list[str]) -> str:
    if not features:
        return "nothing more"
    if len(features) == len(FEATURES):
        return "everything"
    return "; ".join(FEATURES[feature] for feature in features)


def _option_rows(plugins: list[dict[str, Any]]) -> list[list[str]]:
    """A row for each option. Only a plugin's first row has its name."""
    rows = []
    for plugin in plugins:
        for index, option in enumerate(plugin["options"]):
            owner = plugin["name"] if index == 0 else ""
            default = _default_words(option)
            rows.append([owner, option["name"], option["type"], default, option["description"]])
    return rows


def _default_words(option: dict[str, Any]) -> str:
    if option["required"]:
        return "required"
    if option["default"] is None:
        return "none"
    return json.dumps(option["default"], ensure_ascii=False)
