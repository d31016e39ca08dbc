"""The running command's line again, with some flags changed, for the user to copy."""

from collections.abc import Mapping, Sequence
from typing import Any

import click

from trgam_core.cli.command import TYPED, may_list_tasks
from trgam_core.cli.flags.values import ALL
from trgam_core.cli.quoting import quoted, quoted_path
from trgam_core.common.text import csv_line


def running() -> str:
    """The name of the command that is running."""
    return str(click.get_current_context().command.name)


def command_line(name: str, changes: Mapping[str, Any]) -> str:
    """The command `name`, with what was typed as far as it takes that.

    Args:
        name: The command to offer.
        changes: New values of flags, by their names in Python. `None` drops a flag.
    """
    context = click.get_current_context()
    group = context.find_root().command
    assert isinstance(group, click.Group)
    parameters = group.commands[name].params

    words = ["trgam", name]
    for parameter in parameters:
        if isinstance(parameter, click.Argument):
            words.append(quoted_path(context.meta[TYPED][parameter.name]))
    return " ".join([*words, flags_line(parameters, changes)]).rstrip()


def flags_line(parameters: Sequence[click.Parameter], changes: Mapping[str, Any]) -> str:
    """Those of these flags that were typed or are changed, in the order of typing."""
    options = {param.name: param for param in parameters if isinstance(param, click.Option)}
    values = dict(click.get_current_context().meta[TYPED])
    for name, value in changes.items():
        values[name] = value if isinstance(value, bool | None) else _as_typed(value)

    words = []
    for name, value in values.items():
        if name not in options or value in (None, False):
            continue
        option = options[name]
        for text in value if option.multiple else [value]:
            words += _words(option, text)
    return " ".join(map(quoted, words))


def _words(option: click.Option, text: Any) -> list[str]:
    """One use of a flag."""
    flag = option.opts[0]
    if option.is_flag or (may_list_tasks(option) and text == ALL):
        return [flag]
    if text.startswith("-"):  # it would be taken for another flag
        return [f"{flag}={text}"]
    return [flag, text]


def _as_typed(value: Any) -> str:
    """A list as "2,1", and a range as "1-2"."""
    if isinstance(value, list):
        return csv_line(map(_as_typed, value))
    if isinstance(value, tuple):
        return "-".join(map(str, value))
    return str(value)
