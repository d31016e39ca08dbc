"""A rule's typed options as the fields of a form, so that any installed rule has one."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from pydantic import TypeAdapter
from pydantic.fields import FieldInfo

from trgam_core.common.errors import InputError, TrgamError
from trgam_core.extending.options import options_of
from trgam_core.extending.registry import installed
from trgam_core.web.draft import Document, Draft

Picker = Literal["person", "task", "column", "value", "choice", "amount", "number", "text", "any"]
Schema = dict[str, Any]

_LABELS = {"min": "At least", "max": "At most", "helps": "Helps with", "only": "Only in"}
# A type says no more than "text", so a word in the option's name, or its description, must tell.
_NAMES: dict[Picker, str] = {
    "column": r"columns?|headers?",
    "task": r"tasks?|leads|helps",
    "person": r"who|whom|people|persons?|names?|members?|candidates?",
    "value": r"values?|groups?",
}
_DESCRIPTIONS: dict[Picker, str] = {
    "column": r"(an?|the) (\w+ )?columns?\b",
    "task": r"(an?|the) (\w+ )?tasks?\b",
    "person": r"(an?|the) (\w+ )?(person|people|candidates?|members?)\b",
}
_PIPELINE = {"search": "search", "solver": "solver", "refiners": "refiner", "cases": "case"}


@dataclass(frozen=True)
class Option:
    """One field of a form.

    Attributes:
        picker: What it holds. An "amount" is a number or a column, and "any" is written as TOML.
        is_list: Whether it holds several of those.
        by_task: Whether it may hold one for each task instead.
        choices: The values of a "choice".
    """

    key: str
    picker: Picker
    hint: str = ""
    is_required: bool = False
    default: Any = None
    is_list: bool = False
    by_task: bool = False
    choices: tuple[Any, ...] = ()

    @property
    def label(self) -> str:
        return title(self.key)


def title(key: str) -> str:
    return _LABELS.get(key) or re.sub(r"[-_]", " ", key).capitalize()


@cache
def form_of(use: str) -> tuple[Option, ...]:
    fields = options_of(installed().find("rule", use))
    return tuple(_option(key, field) for key, field in fields.items() if key != "label")


def check_paths(draft: Draft) -> None:
    """A plugin may have an option that names a file, which a browser must not choose."""
    if paths := sorted(paths_in(draft.document) - draft.trusted_paths):
        raise InputError(
            f"{paths[0]} names a file, which cannot be done from the page. "
            "Put it in a project file, and start with: trgam serve FILE"
        )


def paths_in(document: Document) -> frozenset[str]:
    used = [("rule", keys) for section in ("rule", "wish") for keys in document.get(section, [])]
    for key, kind in _PIPELINE.items():
        given = document.get("pipeline", {}).get(key, [])
        used += [(kind, keys) for keys in (given if isinstance(given, list) else [given])]
    return frozenset(
        f"{key} = {value!r} of {keys['use']}"
        for kind, keys in used
        if isinstance(keys, dict)
        for key, value in keys.items()
        if key in _path_options(kind, keys["use"])
    )


@cache
def _path_options(kind: str, use: str) -> set[str]:
    with suppress(TrgamError):  # one that is not installed can read nothing
        fields = options_of(installed().find(kind, use)).items()
        return {
            spelling
            for key, field in fields
            if re.search(r"Path|'format': '[\w-]*path'", f"{field} {_schema(field)}")
            for spelling in (key, *getattr(field.validation_alias, "choices", ()))
            if isinstance(spelling, str)
        }
    return set()


def _option(key: str, field: FieldInfo) -> Option:
    schema = _schema(field)
    forms = list(_forms(schema, schema))
    lists = [form for form in forms if form.get("type") == "array"]
    if lists:
        forms = list(_forms(lists[0].get("items", {}), schema))
    hint = field.description or ""
    by_task = any(f.get("type") == "object" for f in forms) and "task" in f"{key} {hint}".lower()
    if by_task:
        tables = [form.get("additionalProperties") for form in forms]
        forms = [f for each in tables if isinstance(each, dict) for f in _forms(each, schema)] or [
            {}
        ]
    choices = tuple(choice for form in forms for choice in _choices(form))
    is_choice = bool(forms) and all(map(_choices, forms))
    picker = "choice" if is_choice else _picker(key, hint, {form.get("type") for form in forms})
    default = None if field.is_required() or field.default_factory else field.default
    is_list = bool(lists) and picker != "any"
    return Option(key, picker, hint, field.is_required(), default, is_list, by_task, choices)


def _schema(field: FieldInfo) -> Schema:
    try:
        return TypeAdapter(field.annotation or Any).json_schema()
    except Exception:  # a plugin's own type may have none
        return {}


def _forms(schema: Schema, root: Schema) -> Iterator[Schema]:
    """The members of a union, without `None`."""
    if "$ref" in schema:
        schema = root["$defs"][schema["$ref"].rpartition("/")[2]]
    if "anyOf" in schema:
        yield from (form for part in schema["anyOf"] for form in _forms(part, root))
    elif schema.get("type") != "null":
        yield schema


def _choices(form: Schema) -> list[Any]:
    if form.get("type") == "boolean":
        return [True, False]
    return [form["const"]] if "const" in form else list(form.get("enum", []))


def _picker(key: str, hint: str, types: set[str | None]) -> Picker:
    if not types <= {"string", "number", "integer", "boolean"}:
        return "any"
    if "string" not in types:
        return "number"
    words = key.lower().replace("-", "_").split("_")
    named = (p for w in words[::-1] for p, pattern in _NAMES.items() if re.fullmatch(pattern, w))
    described = (p for p, pattern in _DESCRIPTIONS.items() if re.match(pattern, hint.lower()))
    found = next(named, None) or next(described, None)
    return (
        "amount" if types & {"number", "integer"} and found in (None, "column") else found or "text"
    )
