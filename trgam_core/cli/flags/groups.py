"""Groups of flags. A flag that is not given is `None` or empty."""

from collections.abc import Callable, Mapping
from typing import Any

import click


class Flags:
    """Flags that go together."""

    def __init__(self, *options: click.Option) -> None:
        self.options = options

    def given(self, flags: Mapping[str, Any]) -> dict[str, Any]:
        """The values of those flags of this group that the user gave, by their names in Python."""
        given = {}
        for option in self.options:
            name = str(option.name)
            if flags.get(name) not in (None, ()):
                given[name] = flags[name]
        return given


def with_flags(*groups: Flags) -> Callable[[click.Command], click.Command]:
    """A decorator that gives a command all the flags of these groups."""

    def add(command: click.Command) -> click.Command:
        for group in groups:
            command.params += group.options
        return command

    return add
