"""What is installed: each plugin class with its provider and its options."""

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
_DECLARING_METHODS = {"search": "search", "refiner": "refine"}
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
    by_kind = {
        plural: [_described(entry) for entry in registry.entries if entry.kind == kind]
        for kind, plural in _PLURALS.items()
    }
    return {**by_kind, "failures": registry.failures, "clashes": registry.clashes()}


def sections(catalogue: dict[str, Any]) -> Iterator[Section]:
    for plural in _PLURALS.values():
        rows = [[each["name"], each["provider"], each["summary"]] for each in catalogue[plural]]
        headers = ("Name", "Provider", "What it does")
        yield Section(plural, plural.capitalize(), (), headers, rows)
    yield Section(
        "options",
        "Options of the rules",
        (),
        ("Rule", "Option", "Type", "Default", "Meaning"),
        _option_rows(catalogue["rules"]),
    )
    yield Section(
        "shared-keys",
        "Keys that every rule takes",
        ["Where a rule has an option of the same name, its own wins."],
        ("Key", "Type", "Meaning"),
        _SHARED_KEYS,
    )
    yield _support(catalogue)
    for kind, plural in _PLURALS.items():
        if kind != "rule" and (rows := _option_rows(catalogue[plural])):
            columns = (kind.capitalize(), "Option", "Type", "Default", "Meaning")
            yield Section(f"{kind}-options", f"Options of the {plural}", (), columns, rows)


def _support(catalogue: dict[str, Any]) -> Section:
    rows = [
        [each["name"], kind, _feature_words(each["supported_features"])]
        for kind in _DECLARING_METHODS
        for each in catalogue[_PLURALS[kind]]
    ]
    sentence = (
        "Each handles one team in which every member leads one task, and also what is listed."
    )
    title = "What the searches and refiners can handle"
    return Section("features", title, [sentence], ("Name", "Kind", "Also handles"), rows)


def _feature_words(features: list[str]) -> str:
    if len(features) == len(FEATURES):
        return "everything"
    return "; ".join(FEATURES[feature] for feature in features) or "nothing more"


def _option_rows(plugins: list[dict[str, Any]]) -> list[list[str]]:
    return [
        ["" if place else plugin["name"], *_option_cells(option)]
        for plugin in plugins
        for place, option in enumerate(plugin["options"])
    ]


def _described(entry: Entry) -> dict[str, Any]:
    kind = entry.implementation
    summary = inspect.cleandoc(kind.__doc__ or "").partition("\n")[0]
    options = [
        _option(key, field)
        for key, field in options_of(kind).items()
        if (entry.kind, key) != ("rule", "label")
    ]
    about = {"name": entry.name, "provider": entry.provider, "summary": summary, "options": options}
    if method := _DECLARING_METHODS.get(entry.kind):
        features = [each for each in FEATURES if each in supported(kind, method)]
        return {**about, "supported_features": features}
    return about


def _option(key: str, field: FieldInfo) -> dict[str, Any]:
    # A factory may need the other options, so only a plain default can be shown.
    is_plain = not field.is_required() and field.default_factory is None
    return {
        "name": key,
        "type": _type_words(field.annotation),
        "required": field.is_required(),
        "default": _as_json(field.default) if is_plain else None,
        "description": field.description or "",
    }


def _as_json(default: object) -> Any:
    try:
        return to_jsonable_python(default, inf_nan_mode="strings", fallback=str)
    except (TypeError, ValueError):  # such as bytes that are not text
        return str(default)


def _option_cells(option: dict[str, Any]) -> list[str]:
    default = option["default"]
    shown = "none" if default is None else json.dumps(default, ensure_ascii=False)
    required = "required" if option["required"] else shown
    return [option["name"], option["type"], required, option["description"]]


def _type_words(annotation: Any) -> str:
    """A type in the words of a project file."""
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _type_words(parts[0])
    if origin is Callable:
        return "function"
    if origin is Literal:
        return " or ".join(json.dumps(part, default=str) for part in parts)
    words = [_type_words(part) for part in parts if part not in (NoneType, ...)]
    if origin in (Union, UnionType):
        return " or ".join(words)
    if words:
        is_table = len(words) == 2 and hasattr(origin, "keys")
        return f"table of {words[1]}" if is_table else f"list of {', '.join(words)}"
    return _TYPE_WORDS.get(annotation) or getattr(annotation, "__name__", str(annotation))
