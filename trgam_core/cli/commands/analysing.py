"""The commands that answer questions about a problem. Each imports its work when it runs."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

import click

from trgam_core.cli.command import Command
from trgam_core.cli.flags import ALTERNATIVES, JSON, OUTPUT, PATH, PIPELINE, TABLE
from trgam_core.cli.flags.groups import with_flags

if TYPE_CHECKING:
    from trgam_core.cli.running import Work

_input = click.argument("source", metavar="INPUT", type=PATH)
_INPUT_HELP = (
    "INPUT is a project file (.toml) or a bare table (CSV, TSV, xlsx, xls or ods). The flags from "
    "--tasks on describe a bare table. Those from --search to --seed override a project file's "
    "[pipeline]. Ctrl-C stops the search and shows the best so far."
)


@with_flags(ALTERNATIVES, JSON, OUTPUT, PIPELINE, TABLE)
@click.command(cls=Command, epilog=_INPUT_HELP)
@_input
@click.pass_obj
def solve(stdout: TextIO, /, source: Path, **flags: Any) -> int:
    """Find the best team, and prove it.

    Shows each task's lead and helpers, each member's share of energy and value, and whether the
    team is proven best. If no team exists, it says why. Where the head counts are the cause,
    it ends with a command, or lines for the project file, that does give a team.
    """
    from trgam_core.cli.running import run

    return run(next_best(flags), source, flags, stdout)


def next_best(flags: dict[str, Any]) -> "Work":
    """The work of solving, with as many next-best teams as the flags ask for."""
    from trgam_core.analysis.next_best import alternatives

    count = flags["alternatives"] or 0
    return lambda problem, pipeline: alternatives(problem, count, pipeline)


@with_flags(JSON, OUTPUT, PIPELINE, TABLE)
@click.command(cls=Command, epilog=_INPUT_HELP)
@_input
@click.argument("team", type=PATH)
@click.pass_obj
def evaluate(stdout: TextIO, /, source: Path, team: Path, **flags: Any) -> int:
    """Value and check a team that you propose.

    Shows what the team is worth, each head count and rule that it breaks, and how far it is from
    the best. TEAM is a CSV file with the headers name, leads and helps, and team if there are
    several teams. Put ";" between several tasks, and leave leads blank for someone who only helps.
    `trgam solve --output team.csv` writes one to edit. In the job `group`, the headers are name and
    group, and the groups may have any names.
    """
    from trgam_core.analysis.evaluation import evaluate
    from trgam_core.cli.running import load_input, run

    return run(
        lambda problem, pipeline: evaluate(problem, team, pipeline),
        source,
        flags,
        stdout,
        [team],
        load=partial(load_input, answer=team),
    )


@with_flags(JSON, OUTPUT, PIPELINE, TABLE)
@click.command(cls=Command, epilog=_INPUT_HELP)
@_input
@click.argument("team", type=PATH)
@click.option(
    "--changes",
    type=click.IntRange(min=0),
    metavar="K",
    help="Find the best team with at most K changes. Default: as few as give a valid team.",
)
@click.pass_obj
def replan(stdout: TextIO, /, source: Path, team: Path, changes: int | None, **flags: Any) -> int:
    """Mend a team with as few changes as possible.

    Use it when someone has left or joined, or a rule has been added. TEAM is the old team, in the
    file that `evaluate` reads, and may list people who are no longer in the table. A change is a
    place in the old team that the new one does not keep. It shows the changes, and how much
    better the team would be with each further one.
    """
    from trgam_core.analysis.replanning import replan
    from trgam_core.cli.running import load_input, run

    return run(
        lambda problem, pipeline: replan(problem, team, changes, pipeline),
        source,
        flags,
        stdout,
        [team],
        load=partial(load_input, answer=team),
    )


@with_flags(ALTERNATIVES, JSON, OUTPUT, PIPELINE, TABLE)
@click.command(cls=Command, epilog=_INPUT_HELP)
@_input
@click.option(
    "--why-not",
    metavar="NAME",
    multiple=True,
    help="Also show the best team with this person and what it gives up, or the rules that bar "
    "them. Repeat it for more.",
)
@click.pass_obj
def explain(stdout: TextIO, /, source: Path, why_not: tuple[str, ...], **flags: Any) -> int:
    """Show what each member adds and each rule costs.

    For each member, finds the best team without them: who steps in, and what is lost. For each
    rule, finds the best team with that rule lifted.
    """
    from trgam_core.analysis.explanation import explained
    from trgam_core.cli.running import run

    count = flags["alternatives"] or 0
    return run(
        lambda problem, pipeline: explained(problem, why_not, pipeline, count),
        source,
        flags,
        stdout,
    )


@with_flags(ALTERNATIVES, JSON, OUTPUT, PIPELINE, TABLE)
@click.command(cls=Command, epilog=_INPUT_HELP)
@_input
@click.pass_obj
def sensitivity(stdout: TextIO, /, source: Path, **flags: Any) -> int:
    """Show over which weights the team stays best.

    For each task's weight, and for the lead share, gives the exact range over which the same
    people in the same roles stay best, and the team that takes over at each end. One setting moves
    at a time, and weights are in the units in which you gave them.
    """
    from trgam_core.analysis.ranges import stable_ranges
    from trgam_core.cli.running import run

    count = flags["alternatives"] or 0
    return run(
        lambda problem, pipeline: stable_ranges(problem, pipeline, count), source, flags, stdout
    )
