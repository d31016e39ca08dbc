"""The command that splits a whole table into even teams."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

import click

from trgam_core.cli.command import Command
from trgam_core.cli.commands.analysing import next_best
from trgam_core.cli.flags import ALTERNATIVES, JSON, OUTPUT, PATH, PICKING, PIPELINE, READING, TABLE
from trgam_core.cli.flags.groups import with_flags
from trgam_core.cli.retyping import command_line, flags_line
from trgam_core.common.errors import InputError

if TYPE_CHECKING:
    from trgam_core.projects import Project


@with_flags(ALTERNATIVES, JSON, OUTPUT, PIPELINE, READING, PICKING)
@click.command(cls=Command)
@click.argument("source", metavar="TABLE", type=PATH)
@click.pass_obj
def split(stdout: TextIO, /, source: Path, **flags: Any) -> int:
    """Split everyone into even teams.

    Give the number of teams with `--teams N`, or ask for teams of about K people with `--size K`.
    Everyone is placed, the sizes are within one of each other, and the weakest team is made as
    strong as possible. The head counts that you do not give are fitted to the table. A note states
    them, with the flags that `evaluate`, `explain` and `replan` need for the same teams. To add
    rules, give the same flags to `trgam init`. For teams with even means and no roles, see
    `trgam group`.
    """
    from trgam_core.cli.running import run

    if flags["teams"] is None and flags["size"] is None:
        raise click.UsageError("Give the number of teams with --teams N, or a size with --size K.")
    return run(next_best(flags), source, flags, stdout, load=_split_project)


def _split_project(source: Path, given: dict[str, Any]) -> "Project":
    """The split of a bare table. The flags that were given stay even if they allow no teams."""
    from trgam_core.cli.offers import flags_for_fitted
    from trgam_core.model.job import Fitting, Job
    from trgam_core.projects import is_project_file, make_project
    from trgam_core.projects.fitting.description import described, no_split_found

    if is_project_file(source):
        raise InputError(
            f"{source} is a project file, and only a table can be split. Run `trgam solve` on it, "
            "or write one for a split with `trgam init TABLE --teams N`."
        )
    fitting = Fitting("split", chosen=given.keys(), is_strict=True)
    project = make_project(Job(file=source, fitting=fitting, **given))
    if project.fitted is None:
        raise no_split_found()

    same = flags_line(TABLE.options, flags_for_fitted(project))
    notes = (
        *project.problem.notes,
        described(project.problem),
        f"To evaluate, explain or replan these teams, give these flags with the table: {same}",
        *_offer_of_groups(project),
    )
    return replace(project, problem=replace(project.problem, notes=notes))


def _offer_of_groups(project: "Project") -> list[str]:
    """A note for teams of different sizes, whose even totals are uneven means."""
    shape = project.problem.shape
    if not shape.size or shape.size.min == shape.size.max or shape.goal != "weakest":
        return []
    note = "The sizes differ and the teams' totals were evened, so their means may be far apart. "
    table = project.pool.table
    if table.orientation not in ("rows", "columns"):
        return [f"{note}For even means, give `trgam group` a table with a row for each person."]
    changes = dict.fromkeys(("outputs", "search", "solver", "refiners", "repeats"))
    changes |= {"balance": table.tasks}
    if table.orientation == "columns":
        changes |= {"orientation": "columns"}
    return [f"{note}For even means, run: {command_line('group', changes)}"]
