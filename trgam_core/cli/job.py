"""What every solving command does: read the input, do the work, and show and save the result."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, TextIO

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.cli.flags import PIPELINE, TABLE, refuse_table_flags
from trgam_core.cli.interrupts import Interrupts
from trgam_core.cli.offers import offer
from trgam_core.cli.statuses import INTERRUPTED, NO_TEAM, TEAM
from trgam_core.cli.streams import progress, say
from trgam_core.cli.voice import voice_for
from trgam_core.common.errors import InputError
from trgam_core.common.messages import Voice
from trgam_core.model.problem import Problem
from trgam_core.model.solution import Solution
from trgam_core.projects import Project, TableOptions, is_project_file, load_project, load_table
from trgam_core.reports.result import Result, json_text, members_of, solution_of
from trgam_core.reports.saving import check_output, save
from trgam_core.solving.conflict import Finding
from trgam_core.solving.pipeline import Pipeline

Work = Callable[[Problem, Pipeline], Result]


def run(
    work: Work,
    source: Path,
    flags: dict[str, Any],
    stdout: TextIO,
    inputs: Sequence[Path] = (),
    load: Callable[[Path, dict[str, Any]], Project] | None = None,
) -> int:
    """Do the work on the problem in `source`, and return the exit status."""
    _check_outputs(flags, [source, *inputs])
    started = time.monotonic()
    with progress(f"Reading {source.name}"):
        project = (load or _project)(source, TABLE.given(flags))
    project = _worded(project, voice_for(source))
    _check_outputs(flags, project.files)
    pipeline = replace(project.pipeline, **PIPELINE.given(flags))
    if pipeline.time_limit is not None:  # one clock covers the reading too
        left = max(0.0, pipeline.time_limit - (time.monotonic() - started))
        pipeline = replace(pipeline, time_limit=left)
    for line in project.summary:
        say(line)

    interrupts = Interrupts()
    with interrupts.caught():
        with progress("Searching") as spinner:
            pipeline = replace(
                pipeline, progress=partial(_report, spinner), stop=interrupts.arrived
            )
            result = work(project.problem, pipeline)
            offered = offer(solution_of(result), project, pipeline, TABLE.given(flags))
        _deliver(result, offered, flags, stdout)
    if interrupts.arrived():
        return INTERRUPTED
    succeeded = result.valid if isinstance(result, Evaluation) else members_of(result)
    return TEAM if succeeded else NO_TEAM


def _worded(project: Project, voice: Voice) -> Project:
    """The project, with its summary and its problem's notes in this voice."""
    problem = project.problem
    notes = tuple(map(voice.say, problem.notes))
    if notes != problem.notes:
        problem = replace(problem, notes=notes)
    return replace(project, problem=problem, summary=tuple(map(voice.say, project.summary)))


def _check_outputs(flags: dict[str, Any], inputs: Sequence[Path]) -> None:
    if flags["no_scores"] and flags["as_json"]:
        raise InputError("JSON always holds the scores. Leave out --json or --no-scores.")
    for path in flags["outputs"]:
        check_output(path, inputs, scores=not flags["no_scores"])


def _report(spinner: Callable[[str], None] | None, line: str) -> None:
    if isinstance(line, Finding):
        say(line)
    elif spinner:
        spinner(line)


def _project(source: Path, table_flags: dict[str, Any]) -> Project:
    if not is_project_file(source):
        return load_table(source, TableOptions(**table_flags))
    refuse_table_flags(source, table_flags)
    return load_project(source)


def _deliver(result: Result, offered: list[str], flags: dict[str, Any], stdout: TextIO) -> None:
    """The offer comes last, where it is easy to copy. Files and JSON have it as a note."""
    notes, scores = solution_of(result).notes, not flags["no_scores"]
    if offered:
        result = _with_notes(result, (*notes, "\n".join(offered)))
    try:
        _show(result, flags["as_json"], scores, stdout)
        for note in notes:
            say(f"Note: {note}")
    finally:  # a reader who leaves early must not cost the user their files
        for path in flags["outputs"]:
            _save(result, path, scores)
    for line in offered:
        say(line)


def _with_notes(result: Result, notes: tuple[str, ...]) -> Result:
    solution = replace(solution_of(result), notes=notes)
    if isinstance(result, Evaluation):
        return replace(result, best=solution)
    return solution if isinstance(result, Solution) else replace(result, solution=solution)


def _show(result: Result, as_json: bool, scores: bool, stdout: TextIO) -> None:
    if as_json:
        stdout.write(json_text(result.to_dict()))
    else:
        from trgam_core.reports import report, terminal

        terminal.show(report.sections(result, scores=scores), stdout)
    stdout.flush()


def _save(result: Result, path: Path, scores: bool) -> None:
    save(result, path, overwrite=True, scores=scores)
    has_more = not isinstance(result, Solution) or result.alternatives
    only = ", which holds the team alone" if has_more and path.suffix.lower() == ".csv" else ""
    say(f"Wrote {path}{only}.")
