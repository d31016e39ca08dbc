"""Groups of flags. A flag that is not given is `None` or empty."""

from collections.abc import Callable
from typing import Any

import click


class Flags:
    """Flags that go together."""

    def __init__(self, *options: click.Option) -> None:
        self.options = options

    def given(self, flags: dict[str, Any]) -> dict[str, Any]:
        """The values of those flags of this group that the user gave."""
        found = {str(option.name): flags.get(str(option.name)) for option in self.options}
        return {name: value for name, value in found.items() if value not in (None, ())}


def flag(names: str, help: str, **settings: Any) -> click.Option:
    return click.Option(names.split(), help=help, **settings)


def choice(*words: str) -> "click.Choice[str]":
    return click.Choice(words, case_sensitive=False)


def with_flags(*groups: Flags) -> Callable[[click.Command], click.Command]:
    def add(command: click.Command) -> click.Command:
        command.params += [option for group in groups for option in group.options]
        return command

    return add
