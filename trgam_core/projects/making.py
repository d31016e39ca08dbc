"""From a job to its problem: read the table, apply the settings, and fit the head counts."""

import os.path
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.common.errors import InputError, located
from trgam_core.common.messages import Advice, Place
from trgam_core.model.arguments import task_names
from trgam_core.model.job import Fitting, Job
from trgam_core.model.problem import Problem, make_problem
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.score_table import ScoreTable, checked_scores
from trgam_core.projects.fitting import fit_counts
from trgam_core.projects.fitting.settings import changed_counts
from trgam_core.projects.pool import Pool, read_pool
from trgam_core.projects.reading_settings import InspectCommand
from trgam_core.projects.readings.description import describe
from trgam_core.projects.schema import ProjectFile
from trgam_core.settings.declaring import declarations
from trgam_core.settings.reading import ReadingSettings
from trgam_core.solving.pipeline import Pipeline
from trgam_core.tables.hints import Hints

# Gives the pool in a file, with the scores under these headers or else under all.
Read = Callable[[Path, Sequence[str] | None, Hints], Pool]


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
    """

    job: Job
    pool: Pool
    problem: Problem
    fitted: Mapping[str, Any] | None = field(default_factory=dict)
    pipeline: Pipeline = field(default_factory=Pipeline)
    settings: ProjectFile | None = None

    @property
    def files(self) -> tuple[Path, ...]:
        """The input files that were read."""
        return tuple(filter(None, (self.job.project_file, self.job.file)))

    @property
    def summary(self) -> tuple[str, ...]:
        """For a bare table, sentences that say what was read and what was skipped."""
        return () if self.job.project_file else tuple(_summarize(self.pool))


def make_project(
    job: Job, read: Read = read_pool, stop: Callable[[], bool] | None = None
) -> Project:
    """Read a job's table, and make its problem with all defaults and fitting.

    Args:
        job: What a command, a project file or the page asks for.
        read: Reads the table. Whoever makes many jobs of one table can pass one that remembers.
        stop: Ends the fitting early when it returns true.

    Raises:
        InputError: The table cannot be read, or a setting or a rule does not suit it.
    """
    fitting = job.fitting
    if fitting and fitting.purpose != "pick":
        job = replace(job, everyone=True)
    pool = _pool(job, read)
    asked = _problem(job, pool)
    if fitting is None:
        return Project(job, pool, asked)

    problem = _fitted(asked, fitting, stop)
    if problem is None:
        return Project(job, pool, asked, fitted=None)
    changes = changed_counts(asked, problem)
    if fitting.is_strict:
        binding = _binding(fitting, asked, problem)
        changes = {name: value for name, value in changes.items() if name not in binding}
        problem = _problem(replace(job, **changes), pool)
    return Project(job, pool, problem, changes)


def table_of(job: Job) -> Path:
    """The file that has a job's scores."""
    if job.file is None:
        raise InputError("This project has no table yet.")
    return job.file


def hints_of(job: Job) -> Hints:
    """How a job's table is to be read."""
    reading = {each.name: getattr(job, each.name) for each in declarations(ReadingSettings)}
    with located(_place(job)) if job.project_file else nullcontext():
        return Hints(
            **reading,
            keep_unscored=job.everyone,
            in_project=job.project_file is not None,
            shown_as=job.shown_as,
        )


def columns_of(job: Job) -> list[str] | None:
    """The headers of the scores that a job needs, or `None` if it takes all that are found."""
    if not job.tasks:
        return None
    if job.skills is None:
        return list(job.tasks)
    columns = (column for recipe in _recipes(job) for column in recipe)
    return list(dict.fromkeys(columns))


def _pool(job: Job, read: Read) -> Pool:
    """The people in the job's table, with a score for each of its tasks."""
    table = table_of(job)
    columns = columns_of(job)
    hints = hints_of(job)
    # A wrong path is a mistake in the project file. Any other is the table's.
    is_misdirected = job.project_file and not os.path.lexists(table)
    place = Place(f"{job.project_file}, [candidates] file", is_in_settings=True)
    with located(place) if is_misdirected else nullcontext():
        pool = read(table, columns, hints)

    if columns and job.skills is not None:
        is_one_to_one = not any(job.skills) and len(columns) == len(job.skills)
        if not is_one_to_one:
            return pool.rescored(_weighted_sums(pool.scores, columns, _recipes(job)))
    return pool


def _problem(job: Job, pool: Pool) -> Problem:
    # A project spells its tasks as it likes, and a bare table's are spelt as in its headers.
    if job.project_file and job.tasks:
        names = [name.strip() for name in job.tasks]
    else:
        names = list(pool.table.tasks)
    with located(_place(job)):
        table = ScoreTable(
            checked_scores(pool.scores), pool.candidates, task_names(names, len(names)), pool.better
        )
        problem = make_problem(replace(job, notes=(*job.notes, *pool.notes)), table)
        Ranking(problem)  # a goal that does not suit the table is a mistake in the settings too
    return problem


def _fitted(asked: Problem, fitting: Fitting, stop: Callable[[], bool] | None) -> Problem | None:
    """The problem with head counts that give a team, or `None`."""
    shape = asked.shape
    if fitting.purpose == "split" and "teams" in fitting.chosen:
        # A number of teams that was chosen goes before a size.
        asked = replace(asked, shape=replace(shape, size=None))
    problem = fit_counts(asked, fitting.purpose, keep=fitting.chosen, stop=stop)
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


def _recipes(job: Job) -> list[Mapping[str, float]]:
    """For each task, the factor of each column that counts towards its score."""
    pairs = zip(job.tasks or (), job.skills or (), strict=True)
    return [skills or {task: 1.0} for task, skills in pairs]


def _weighted_sums(
    scores: Floats, columns: Sequence[str], recipes: Sequence[Mapping[str, float]]
) -> Floats:
    """Each task's scores. Whoever lacks a skill that counts towards a task cannot do it.

    Args:
        scores: Shape (people, columns).
        columns: The headers of `scores`.
        recipes: For each task, the factor of some of the columns.

    Returns:
        Shape (people, tasks).
    """
    position = {column: index for index, column in enumerate(columns)}
    sums = np.zeros((len(recipes), len(scores)))
    with np.errstate(over="ignore"):  # the model refuses a score that is too large
        for total, recipe in zip(sums, recipes, strict=True):
            for column, factor in recipe.items():
                if factor:
                    total += factor * scores[:, position[column]]
    return sums.T


def _place(job: Job) -> Place:
    """Where a mistaken setting is said to be."""
    return Place(str(job.project_file or job.shown_as or job.file), is_in_settings=True)


def _summarize(pool: Pool) -> Iterator[str]:
    yield from describe(pool.table, pool.hints)
    command = InspectCommand.of(pool.path, pool.settings, otherwise=" `trgam inspect`.")
    yield Advice("To see how each cell was read, run", command)
