"""The kind of command that all of trgam's are."""

import os.path
import sys
from contextlib import redirect_stdout
from itertools import pairwise
from typing import Any

import click

from trgam_core.cli.exits import errors_worded_for
from trgam_core.cli.flags.values import ALL

# The key in `context.meta` of each parameter's value as it was typed.
TYPED = "trgam.typed"


class Command(click.Command):
    """Gets the stream for its results as `context.obj`. Whatever else is printed goes to stderr."""

    def parse_args(self, context: click.Context, args: list[str]) -> list[str]:
        # In `--optional staff.csv`, the file is no list of tasks.
        args = [
            f"{word}={ALL}" if word == "--optional" and _is_no_value(following) else word
            for word, following in pairwise([*args, "--"])
        ]
        typed, _, order = self.make_parser(context).parse_args(list(args))
        context.meta[TYPED] = {each.name: typed.get(str(each.name)) for each in order}
        return super().parse_args(context, args)

    def invoke(self, context: click.Context) -> Any:
        context.obj = sys.stdout
        source = context.params.get("source") or context.params.get("table")
        with redirect_stdout(sys.stderr), errors_worded_for(source):
            return super().invoke(context)


def _is_no_value(word: str) -> bool:
    return word.startswith("-") or os.path.isfile(word)  # noqa: PTH113, as Path raises for long names
