"""The command that places people by their choices."""

from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

import click

from trgam_core.cli.command import Command
from trgam_core.cli.commands.analysing import next_best
from trgam_core.cli.flags import ALTERNATIVES, ASSIGNING, JSON, OUTPUT, PATH, PIPELINE, READING
from trgam_core.cli.flags.groups import with_flags

if TYPE_CHECKING:
    from trgam_core.projects import Project


@with_flags(ASSIGNING, ALTERNATIVES, JSON, OUTPUT, PIPELINE, READING)
@click.command(cls=Command)
@click.argument("source", metavar="TABLE", type=PATH)
@click.pass_obj
def assign(stdout: TextIO, /, source: Path, **flags: Any) -> int:
    """Place people in tasks by their choices.

    TABLE has a row for each person, with columns such as "1st choice", or with a rank or a score
    under each task. As many people as possible are placed, then as many places filled, and then
    the choices are as good as possible in all. `--goal` puts other aims before that last one. Ties
    are drawn by lot, and whoever cannot be placed is named. For `explain`, `evaluate` and `replan`,
    give the same flags with `--job assign`. To add rules, give them to `trgam init --job assign`.
    """
    from trgam_core.cli.running import run

    return run(next_best(flags), source, flags, stdout, load=_load)


def _load(source: Path, given: dict[str, Any]) -> "Project":
    from trgam_core.cli.running import load_as

    for header in given.get("tasks") or ():
        if header.lower().endswith((".csv", ".xlsx")):
            raise click.UsageError(
                f"--tasks takes headers. For a file of tasks, write --task-table {header}."
            )
    return load_as("assign", source, given)
