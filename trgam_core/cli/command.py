"""The kind of command that all of trgam's are."""

import os.path
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from itertools import pairwise
from pathlib import Path
from typing import Any

import click

from trgam_core.cli.flags.values import ALL
from trgam_core.common.errors import TrgamError, message_of

# The key in `context.meta` of each parameter's value as it was typed.
TYPED = "trgam.typed"


class Command(click.Command):
    """Gets the stream for its results as `context.obj`. Whatever else is printed goes to stderr."""

    def parse_args(self, context: click.Context, args: list[str]) -> list[str]:
        """Parse as click does, and remember what was typed, so that it can be offered again."""
        args = self._with_lists_spelt_out(args)
        typed, _, order = self.make_parser(context).parse_args(list(args))
        context.meta[TYPED] = {param.name: typed.get(str(param.name)) for param in order}
        return super().parse_args(context, args)

    def invoke(self, context: click.Context) -> Any:
        """Run the command, with its errors worded for its input."""
        context.obj = sys.stdout
        source = context.params.get("source") or context.params.get("table")
        with redirect_stdout(sys.stderr), errors_worded_for(source):
            return super().invoke(context)

    def _with_lists_spelt_out(self, args: list[str]) -> list[str]:
        """In `--optional staff.csv`, the file is no list of tasks, so the flag gets its `ALL`."""
        may_be_bare = [param.opts[0] for param in self.params if may_list_tasks(param)]
        words = []
        for word, following in pairwise([*args, "--"]):
            is_bare = word in may_be_bare and _is_no_value(following)
            words.append(f"{word}={ALL}" if is_bare else word)
        return words


@contextmanager
def errors_worded_for(source: Path | None) -> Iterator[None]:
    """Put the errors of a command into the voice that suits its input, if it has one."""
    try:
        yield
    except TrgamError as error:
        if source is not None:
            from trgam_core.cli.voice import voice_for

            error.args = (voice_for(source).say(message_of(error)),)
        raise


def may_list_tasks(param: click.Parameter) -> bool:
    """Whether this is a flag that stands alone for all tasks, and may also list some."""
    return isinstance(param, click.Option) and param.flag_value == ALL


def _is_no_value(word: str) -> bool:
    return word.startswith("-") or os.path.isfile(word)  # noqa: PTH113, as Path raises for long names
