"""What every solving command does: read the input, do the work, and show and save the result."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, TextIO

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.cli.flags import PIPELINE, TABLE, refuse_table_flags
from trgam_core.cli.interrupts import Interrupts
from trgam_core.cli.offers import offer, other_job
from trgam_core.cli.statuses import INTERRUPTED, NO_TEAM, TEAM
from trgam_core.cli.streams import progress, say
from trgam_core.cli.voice import voice_for
from trgam_core.common.clock import Clock, Overdue
from trgam_core.common.errors import InputError
from trgam_core.model.job import Job
from trgam_core.model.problem import Problem, words_of
from trgam_core.model.solution import Solution, StrategiesUsed
from trgam_core.projects import Project, is_project_file, load_project, make_project
from trgam_core.projects.making import TooLateError, too_late
from trgam_core.reports.result import (
    Result,
    json_text,
    members_of,
    reviewed,
    solution_of,
    with_notes,
    worded,
)
from trgam_core.reports.saving import check_output, save
from trgam_core.settings.declaring import JobName
from trgam_core.solving.conflict import Finding, beside_the_clash
from trgam_core.solving.pipeline import Pipeline, on_clock

Work = Callable[[Problem, Pipeline], Result]
Load = Callable[[Path, dict[str, Any]], Project]


def load_input(source: Path, table_flags: dict[str, Any], answer: Path | None = None) -> Project:
    """A project file, or a bare table with its flags, and the file of any answer to be judged."""
    if is_project_file(source):
        refuse_table_flags(source, table_flags)
        return load_project(source, answer)
    return make_project(Job(file=source, given_answer=answer, **table_flags))


def load_as(kind: JobName, source: Path, table_flags: dict[str, Any]) -> Project:
    """The same for the command of one job. A project file must be for that job too."""
    if not is_project_file(source):
        return load_input(source, {**table_flags, "kind": kind})
    project = load_input(source, table_flags)
    if project.job.kind != kind:
        raise InputError(
            f"{source} is a project for the job {project.job.kind}. Run `trgam solve` on it, or "
            f'write job = "{kind}" at its top.'
        )
    return project


def run(
    work: Work,
    source: Path,
    flags: dict[str, Any],
    stdout: TextIO,
    inputs: Sequence[Path] = (),
    load: Load = load_input,
) -> int:
    """Do a command's work on the problem in a file, and return the exit status.

    Args:
        work: Gives the result for a problem and a pipeline.
        source: The project file or the bare table.
        flags: The values of all the command's flags.
        stdout: The stream for the result.
        inputs: Other files that the command reads, and so must not overwrite.
        load: Makes the project from `source` and the table flags that were given.
    """
    voice = voice_for(source)
    table_flags = TABLE.given(flags)
    _check_outputs(flags, [source, *inputs])
    chosen = PIPELINE.given(flags)
    interrupts = Interrupts()
    clock = Clock(chosen.get("time_limit"), interrupts.arrived)
    with interrupts.caught():
        try:
            with progress(f"Reading {source.name}"), loading(source, clock):
                project = load(source, table_flags)
        except TooLateError as error:
            _deliver_nothing(str(error), chosen, flags["as_json"], stdout)
            return NO_TEAM
        _check_outputs(flags, project.files)
        pipeline = replace(project.pipeline, **chosen)
        for line in project.summary:
            say(voice.say(line))
        for line in other_job(project):
            say(line)

        with progress("Searching") as spinner:
            pipeline = replace(pipeline, progress=partial(_report, spinner))
            result = work(project.problem, on_clock(pipeline, clock))
            if not flags["no_scores"]:
                result = reviewed(result, on_clock(pipeline, clock))
            offered = offer(solution_of(result), project, on_clock(pipeline, clock), table_flags)
        _deliver(worded(result, voice), offered, flags, stdout)

    if interrupts.arrived():
        return INTERRUPTED
    succeeded = result.valid if isinstance(result, Evaluation) else members_of(result)
    return TEAM if succeeded else NO_TEAM


@contextmanager
def loading(source: Path, clock: Clock) -> Iterator[None]:
    """Run the clock while a project is made, and end the command if that is cut short."""
    try:
        with clock.running():
            yield
    except Overdue:
        if clock.is_interrupted():
            raise KeyboardInterrupt from None
        raise too_late(source) from None


def _check_outputs(flags: dict[str, Any], inputs: Sequence[Path]) -> None:
    if flags["no_scores"] and flags["as_json"]:
        raise InputError("JSON always holds the scores. Leave out --json or --no-scores.")
    for path in flags["outputs"]:
        check_output(path, inputs, scores=not flags["no_scores"])


def _report(spinner: Callable[[str], None] | None, line: str) -> None:
    """Show a line of progress. A finding is an answer, which a log should have too."""
    if isinstance(line, Finding):
        say(line)
    elif spinner:
        spinner(line)


def _deliver(result: Result, offered: list[str], flags: dict[str, Any], stdout: TextIO) -> None:
    """Show and save a result. An offer comes last, where it is easy to copy."""
    notes = solution_of(result).notes
    scores = not flags["no_scores"]
    if offered:  # files and JSON have it as a note
        result = with_notes(result, (*notes, "\n".join(offered)))
    try:
        _show(result, flags["as_json"], scores, stdout)
        for note in beside_the_clash(notes):
            say(f"Note: {note}")
    finally:  # a reader who leaves early must not cost the user their files
        for path in flags["outputs"]:
            _save(result, path, scores)
    for line in offered:
        say(line)


def _deliver_nothing(reason: str, chosen: dict[str, Any], as_json: bool, stdout: TextIO) -> None:
    """End as any run does that is stopped without a team, though there is no problem to name."""
    say(reason)
    if not as_json:
        return
    strategies = StrategiesUsed(chosen.get("search", "milp"))
    stand_in = Problem.from_scores([[0]])
    solution = Solution(stand_in, "unknown", (), None, strategies, "time-limit", notes=(reason,))
    stdout.write(json_text(solution.to_dict() | {"candidates": 0, "goals": [], "profile": None}))


def _show(result: Result, as_json: bool, scores: bool, stdout: TextIO) -> None:
    if as_json:
        stdout.write(json_text(result.to_dict()))
    else:
        from trgam_core.reports import report, terminal

        terminal.show(report.sections(result, scores=scores), stdout)
    stdout.flush()


def _save(result: Result, path: Path, scores: bool) -> None:
    save(result, path, overwrite=True, scores=scores)
    is_more_than_a_team = not isinstance(result, Solution) or result.alternatives
    if is_more_than_a_team and path.suffix.lower() == ".csv":
        answer = words_of(solution_of(result).problem).answer
        say(f"Wrote {path}, which holds the {answer} alone.")
    else:
        say(f"Wrote {path}.")
