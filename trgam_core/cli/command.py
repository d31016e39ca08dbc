"""The kind of command that all of trgam's are."""

import sys
from contextlib import redirect_stdout
from typing import Any

import click


class Command(click.Command):
    """Gets the stream for its results as `context.obj`. Whatever else is printed goes to stderr."""

    def invoke(self, context: click.Context) -> Any:
        context.obj = sys.stdout
        with redirect_stdout(sys.stderr):
            return super().invoke(context)
