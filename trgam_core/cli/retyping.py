"""The running command's line again, with some flags changed, for the user to copy."""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import click

from trgam_core.cli.command import TYPED
from trgam_core.cli.flags.values import ALL
from trgam_core.common.text import csv_line


def running() -> str:
    return str(click.get_current_context().command.name)


def command_line(name: str, changes: Mapping[str, Any]) -> str:
    """The command `name`, with what was typed as far as it takes that. `None` drops a flag."""
    context = click.get_current_context()
    group = context.find_root().command
    assert isinstance(group, click.Group)
    parameters = group.commands[name].params
    typed = (context.meta[TYPED][p.name] for p in parameters if isinstance(p, click.Argument))
    paths = [f"./{path}" if path.startswith("-") else path for path in typed]
    return f"{shlex.join(['trgam', name, *paths])} {flags_line(parameters, changes)}".rstrip()


def flags_line(parameters: Sequence[click.Parameter], changes: Mapping[str, Any]) -> str:
    """Those of these flags that were typed or are changed."""
    options = {each.name: each for each in parameters if isinstance(each, click.Option)}
    values = click.get_current_context().meta[TYPED] | {
        name: value if isinstance(value, bool | None) else _written(value)
        for name, value in changes.items()
    }
    return shlex.join(
        word
        for name, value in values.items()
        if name in options and value not in (None, False)
        for word in _words(options[name], value)
    )


def _words(option: click.Option, value: Any) -> Iterator[str]:
    flag = option.opts[0]
    for each in value if option.multiple else [value]:
        is_bare = option.is_flag or (option.name, each) == ("optional", ALL)
        yield from [flag] if is_bare else [f"{flag}={each}"] if each[:1] == "-" else [flag, each]


def _written(value: Any) -> str:
    if isinstance(value, list):
        return csv_line(map(_written, value))
    return "-".join(map(str, value)) if isinstance(value, tuple) else str(value)
