"""What every solving command does: read the input, do the work, and show and save the result."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TextIO

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.cli.flags import PIPELINE, TABLE
from trgam_core.cli.interrupts import Interrupts
from trgam_core.cli.statuses import INTERRUPTED, NO_TEAM, TEAM
from trgam_core.cli.streams import progress, say
from trgam_core.common.errors import InputError
from trgam_core.common.wording import listed
from trgam_core.model.problem import Problem
from trgam_core.model.solution import Solution
from trgam_core.projects import Project, TableOptions, is_project_file, load_project, load_table
from trgam_core.reports.result import Result, json_text, members_of, solution_of
from trgam_core.reports.saving import check_output, save
from trgam_core.solving.pipeline import Pipeline

Work = Callable[[Problem, Pipeline], Result]


def run(
    work: Work, source: Path, flags: dict[str, Any], stdout: TextIO, inputs: Sequence[Path] = ()
) -> int:
    """Do the work on the problem in `source`, and return the exit status."""
    outputs: Sequence[Path] = flags["outputs"]
    for path in outputs:
        check_output(path, [source, *inputs])
    with progress(f"Reading {source.name}"):
        project = _project(source, TABLE.given(flags))
    for path in outputs:
        check_output(path, project.files)
    pipeline = replace(project.pipeline, **PIPELINE.given(flags))
    for line in project.summary:
        say(line)

    interrupts = Interrupts()
    with interrupts.caught():
        with progress("Searching") as report:
            pipeline = replace(pipeline, progress=report, stop=interrupts.arrived)
            result = work(project.problem, pipeline)
        try:
            _show(result, flags["as_json"], stdout)
        finally:  # a reader who leaves early must not cost the user their files
            for path in outputs:
                _save(result, path)
    if interrupts.arrived():
        return INTERRUPTED
    succeeded = result.valid if isinstance(result, Evaluation) else members_of(result)
    return TEAM if succeeded else NO_TEAM


def _project(source: Path, table_flags: dict[str, Any]) -> Project:
    if not is_project_file(source):
        return load_table(source, TableOptions(**table_flags))
    if table_flags:
        given = listed("--" + name.replace("_", "-") for name in table_flags)
        raise InputError(
            f"{given} can only describe a bare table, and {source} is a project file. "
            "Make the change in that file."
        )
    return load_project(source)


def _show(result: Result, as_json: bool, stdout: TextIO) -> None:
    if as_json:
        stdout.write(json_text(result.to_dict()))
    else:
        from trgam_core.reports import report, terminal

        terminal.show(report.sections(result), stdout)
    stdout.flush()
    for note in solution_of(result).notes:
        say(f"Note: {note}")


def _save(result: Result, path: Path) -> None:
    save(result, path, overwrite=True)
    has_more = not isinstance(result, Solution) or result.alternatives
    only = ", which holds the team alone" if has_more and path.suffix.lower() == ".csv" else ""
    say(f"Wrote {path}{only}.")
