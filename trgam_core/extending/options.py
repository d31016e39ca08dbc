"""A strategy's options, which are the arguments of its constructor."""

import inspect
import re
import sys
from collections.abc import Container, Iterable, Mapping
from dataclasses import InitVar, is_dataclass
from inspect import Parameter
from types import SimpleNamespace
from typing import Any, cast, get_args, get_origin, get_type_hints

from pydantic import AliasChoices, BaseModel, ConfigDict, Field, ValidationError, create_model
from pydantic.fields import FieldInfo

from trgam_core.common.errors import InputError, blaming
from trgam_core.common.validation import describe, unknown_option

_LIKE_A_RULE = ConfigDict(
    allow_inf_nan=False, coerce_numbers_to_str=True, arbitrary_types_allowed=True
)


def options_of(plugin: type) -> dict[str, FieldInfo]:
    """The options of a rule or a strategy, by their keys in a project file."""
    fields = _own_fields(plugin)
    if fields is None:
        fields = _arguments_model(plugin).model_fields
    return {_key(name, field): field for name, field in fields.items() if field.init is not False}


def build(kind: str, strategy: Any, options: Mapping[str, Any]) -> Any:
    """An object of a strategy's class. A mistake in the options is an `InputError`."""
    with blaming(f"The {kind} {strategy.name!r}"):
        known = options_of(strategy) if options else {}
        unknown = [key for key in options if key not in known]
        if unknown and not _takes_any_option(strategy):
            mistake = unknown_option(unknown[0], known)
        else:
            try:
                return strategy(**_checked(strategy, options))
            except ValidationError as error:
                mistake = describe(error, known)
            except (ValueError, AssertionError) as error:  # how a pydantic validator refuses, too
                if not options:
                    raise
                mistake = f"{str(error).rstrip('.') or 'It does not accept these options'}."
    raise InputError(f"{kind.capitalize()} {strategy.name!r}: {mistake}")


def _checked(strategy: type, options: Mapping[str, Any]) -> dict[str, Any]:
    """The given options, converted to their types. The constructor supplies the defaults."""
    # Building a model takes a tenth of a small solve, so it is done only with something to check.
    has_nothing = not options and all(
        each.default is not each.empty for each in _parameters(strategy)
    )
    if has_nothing or _own_fields(strategy) is not None:
        return dict(options)
    model = _arguments_model(strategy, given=options)
    values = model.model_validate(options)
    fields = model.model_fields.items()
    return {**options, **{_key(name, field): getattr(values, name) for name, field in fields}}


def _own_fields(plugin: type) -> dict[str, FieldInfo] | None:
    """The fields of a pydantic model or pydantic dataclass, which checks them itself."""
    if issubclass(plugin, BaseModel):
        return plugin.model_fields
    return vars(plugin).get("__pydantic_fields__")


def _takes_any_option(strategy: type) -> bool:
    if issubclass(strategy, BaseModel):
        return strategy.model_config.get("extra") == "allow"
    return any(each.kind is each.VAR_KEYWORD for each in _parameters(strategy))


def _key(name: str, field: FieldInfo) -> str:
    alias = field.validation_alias
    choices = alias.choices if isinstance(alias, AliasChoices) else [alias]
    return next((choice for choice in choices if isinstance(choice, str)), name)


def _parameters(strategy: type) -> Iterable[Parameter]:
    try:
        return inspect.signature(strategy).parameters.values()
    except ValueError:  # the constructor is written in C
        return ()


def _arguments_model(strategy: type, given: Container[str] | None = None) -> type[BaseModel]:
    """A model of the constructor's arguments, or of the required and the `given` ones."""
    # Each argument's name is an alias, as a model keeps names such as `copy` for itself.
    fields: dict[str, Any] = {
        f"argument_{place}": (_annotation(strategy, each), _field(strategy, each))
        for place, each in enumerate(_parameters(strategy))
        if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY)
        and (given is None or each.name in given or each.default is each.empty)
    }
    return create_model(strategy.__name__, __config__=_LIKE_A_RULE, **fields)


def _field(strategy: type, parameter: Parameter) -> Any:
    settings: dict[str, Any] = {"alias": parameter.name}
    declared = getattr(strategy, "__dataclass_fields__", {}).get(parameter.name)
    if declared and callable(declared.default_factory):
        settings["default"] = None  # as for a rule, a factory's value is not shown
    elif parameter.default is not parameter.empty:
        settings["default"] = parameter.default
    # An entry under "Attributes:" or "Args:" in the docstring, with its indented lines.
    entry = rf"(?m)^( +){parameter.name}: (.+(?:\n\1 .+)*)"
    if found := re.search(entry, inspect.cleandoc(strategy.__doc__ or "")):
        settings["description"] = " ".join(found[2].split())
    return Field(**settings)


def _annotation(strategy: type, parameter: Parameter) -> Any:
    """The type to check an option against, or `Any` if there is none that pydantic can check."""
    if parameter.annotation is parameter.empty:
        return Any
    owner = _declaring_class(strategy, parameter.name)
    try:
        # One at a time, since a name that is imported only for type checkers cannot be resolved.
        holder = SimpleNamespace(__annotations__={"option": parameter.annotation})
        names = {**vars(owner), **vars(sys.modules[owner.__module__])}
        hint = get_type_hints(holder, names, include_extras=True)["option"]
        if isinstance(hint, InitVar):
            hint = hint.type
        if get_origin(hint) is Iterable:  # pydantic would give an iterator, good for one pass
            hint = cast(Any, list)[get_args(hint)]
        create_model("Trial", __config__=_LIKE_A_RULE, option=(hint, ...)).model_rebuild()
    except Exception:
        return Any
    return hint


def _declaring_class(strategy: type, argument: str) -> type:
    """The class in whose module the annotation of a constructor's argument was written."""
    owner = next((base for base in strategy.__mro__ if "__init__" in vars(base)), strategy)
    bases = owner.__mro__ if is_dataclass(owner) else ()
    return next((base for base in bases if argument in inspect.get_annotations(base)), owner)
