"""The commands that answer questions about a problem. Each imports its work when it runs."""

from pathlib import Path
from typing import Any, TextIO

import click

from trgam_core.cli.command import Command
from trgam_core.cli.flag_groups import with_flags
from trgam_core.cli.flags import ALTERNATIVES, JSON, OUTPUT, PATH, PIPELINE, TABLE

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
    team is proven best. If no team exists, it says why.
    """
    return solved(stdout, source, flags)


def solved(stdout: TextIO, source: Path, flags: dict[str, Any], *inputs: Path) -> int:
    from trgam_core.analysis.next_best import alternatives
    from trgam_core.cli.job import run

    count = flags["alternatives"] or 0
    return run(
        lambda problem, pipeline: alternatives(problem, count, pipeline),
        source,
        flags,
        stdout,
        inputs,
    )


@with_flags(JSON, OUTPUT, PIPELINE, TABLE)
@click.command(cls=Command, epilog=_INPUT_HELP)
@_input
@click.argument("team", type=PATH)
@click.pass_obj
def evaluate(stdout: TextIO, /, source: Path, team: Path, **flags: Any) -> int:
    """Value and check a team that you propose.

    Shows what the team is worth, each head count and rule that it breaks, and how far it is from
    the best. TEAM is a CSV file with the headers name, leads and helps, and ";" between the tasks
    that a member helps with. `trgam solve --output team.csv` writes one to edit.
    """
    from trgam_core.analysis.evaluation import evaluate
    from trgam_core.cli.job import run

    return run(
        lambda problem, pipeline: evaluate(problem, team, pipeline), source, flags, stdout, [team]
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
    from trgam_core.cli.job import run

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
    from trgam_core.cli.job import run

    count = flags["alternatives"] or 0
    return run(
        lambda problem, pipeline: stable_ranges(problem, pipeline, count), source, flags, stdout
    )
