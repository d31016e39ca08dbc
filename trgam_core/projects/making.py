"""From a job to its problem: read the table, apply the settings, and fit the head counts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from trgam_core.common.errors import InputError, located
from trgam_core.common.messages import Advice
from trgam_core.model.job import Fitting, Job
from trgam_core.model.problem import Problem, make_problem, words_of
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.projects.fitting import fit_counts
from trgam_core.projects.fitting.settings import changed_counts
from trgam_core.projects.jobs import posed
from trgam_core.projects.jobs.scores import Posed, Read, place_of
from trgam_core.projects.pool import Pool, read_pool
from trgam_core.projects.reading_settings import InspectCommand
from trgam_core.projects.readings.description import describe
from trgam_core.projects.rule_sections import files_read_by
from trgam_core.projects.schema import ProjectFile
from trgam_core.solving.pipeline import Pipeline


@dataclass(frozen=True, eq=False)
class Project:
    """What a job amounts to: a problem, and the way to solve it.

    Attributes:
        job: What the user said.
        pool: The table as it was read.
        problem: The problem. Its `notes` tell of repeats, and of people who were left out.
        fitted: The settings that fitting changed, with their new values. It is `None` if no head
            counts were found that give a team, and the problem is then as it was asked.
        pipeline: The project file's `[pipeline]`, or the default one.
        settings: For a project file, its keys.
        other_files: What was read beside the project file and its table.
    """

    job: Job
    pool: Pool
    problem: Problem
    fitted: Mapping[str, Any] | None = field(default_factory=dict)
    pipeline: Pipeline = field(default_factory=Pipeline)
    settings: ProjectFile | None = None
    other_files: tuple[Path, ...] = ()

    @property
    def files(self) -> tuple[Path, ...]:
        """The input files that were read."""
        return tuple(filter(None, (self.job.project_file, self.job.file, *self.other_files)))

    @property
    def summary(self) -> tuple[str, ...]:
        """For a bare table, sentences that say what was read and what was skipped."""
        return () if self.job.project_file else tuple(_summarize(self))


def make_project(job: Job, read: Read = read_pool) -> Project:
    """Read a job's table, and make its problem with all defaults and fitting.

    Args:
        job: What a command, a project file or the page asks for.
        read: Reads the table. Whoever makes many jobs of one table can pass one that remembers.

    Raises:
        InputError: The table cannot be read, or a setting or a rule does not suit it.
        Overdue: The running clock's overtime is up.
    """
    fitting = job.fitting
    if fitting and fitting.purpose != "pick":
        job = replace(job, everyone=True)
    question = posed(job, read)
    asked = _problem(question)
    other_files = (*question.files, *files_read_by(asked.rules))
    project = Project(job, question.pool, asked, other_files=other_files)
    if fitting is None:
        return project

    problem = _fitted(asked, fitting)
    if problem is None:
        return replace(project, fitted=None)
    changes = changed_counts(asked, problem)
    if fitting.is_strict:
        binding = _binding(fitting, asked, problem)
        changes = {name: value for name, value in changes.items() if name not in binding}
        problem = _problem(question._replace(job=replace(question.job, **changes)))
    return replace(project, problem=problem, fitted=changes)


class TooLateError(InputError):
    """The time limit was reached before there was a problem to solve."""


def too_late(source: object) -> TooLateError:
    """The error for a table or a project that could not be made into a problem in time."""
    return TooLateError(
        f"The time limit was reached before the search could start, while {source} was being "
        "read and its rules and head counts applied. Give a longer limit."
    )


def _problem(question: Posed) -> Problem:
    with located(place_of(question.job)):
        problem = make_problem(question.job, question.table)
        Ranking(problem)  # a goal that does not suit the table is a mistake in the settings too
    return problem


def _fitted(asked: Problem, fitting: Fitting) -> Problem | None:
    """The problem with head counts that give a team, or `None`."""
    shape = asked.shape
    if fitting.purpose == "split" and "teams" in fitting.chosen:
        # A number of teams that was chosen goes before a size.
        asked = replace(asked, shape=replace(shape, size=None))
    problem = fit_counts(asked, fitting.purpose, keep=fitting.chosen)
    if problem and "goal" in fitting.chosen:
        return replace(problem, shape=replace(problem.shape, goal=shape.goal))
    return problem


def _binding(fitting: Fitting, asked: Problem, fitted: Problem) -> set[str]:
    """The chosen settings that a strict fitting must leave as they are."""
    # A list of shares may have had to grow with the loads.
    binding = set(fitting.chosen) - {"lead_share"}

    # A size alone is a rough one. Beside a number of teams, it may only be narrowed.
    size = asked.shape.size
    even_sizes = fitted.shape.size
    is_narrowed = size and even_sizes and all(map(size.admits, even_sizes))
    if "teams" not in fitting.chosen or is_narrowed:
        binding.discard("size")
    return binding


def _summarize(project: Project) -> Iterator[str]:
    pool = project.pool
    yield from describe(pool.table, pool.hints, words_of(project.problem).candidate)
    if not pool.hints.needs_scores:
        return
    command = InspectCommand.of(pool.path, pool.settings, otherwise=" `trgam inspect`.")
    yield Advice("To see how each cell was read, run", command)
