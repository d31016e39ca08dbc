"""The command that divides a list of people into groups."""

from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

import click

from trgam_core.cli.command import Command
from trgam_core.cli.commands.analysing import next_best
from trgam_core.cli.flags import (
    ALTERNATIVES,
    GROUPING,
    JSON,
    OUTPUT,
    PATH,
    PIPELINE,
    READING_PEOPLE,
)
from trgam_core.cli.flags.groups import with_flags

if TYPE_CHECKING:
    from trgam_core.projects import Project


@with_flags(GROUPING, ALTERNATIVES, JSON, OUTPUT, PIPELINE, READING_PEOPLE)
@click.command(cls=Command)
@click.argument("source", metavar="TABLE", type=PATH)
@click.pass_obj
def group(stdout: TextIO, /, source: Path, **flags: Any) -> int:
    """Divide a list of people into even groups.

    TABLE has a row for each person. A text file with one name to a line will do, and `-` reads
    stdin. Give the number of groups with `--teams N`, or ask for groups of about K people with
    `--size K`. Everyone is placed, and the sizes are within one of each other. Another `--seed`
    gives other groups. For `explain`, `evaluate` and `replan`, give the same flags with
    `--job group`. To add rules, give them to `trgam init --job group`.
    """
    from trgam_core.cli.running import run

    return run(next_best(flags), source, flags, stdout, load=_load)


def _load(source: Path, given: dict[str, Any]) -> "Project":
    from trgam_core.cli.running import load_as

    return load_as("group", source, given)
