"""Reading the scores that a job is about."""

import os.path
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.common.errors import InputError, located
from trgam_core.common.messages import Place
from trgam_core.model.arguments import task_names
from trgam_core.model.job import Job
from trgam_core.model.score_table import ScoreTable, checked_scores
from trgam_core.projects.pool import Pool
from trgam_core.projects.source import SheetSource
from trgam_core.settings.declaring import declarations
from trgam_core.settings.reading import ReadingSettings
from trgam_core.tables.hints import Hints

# Gives the pool in a file, with the scores under these headers or else under all.
Read = Callable[[Path, Sequence[str] | None, Hints], Pool]


class Posed(NamedTuple):
    """A job in the model's own terms, with the table that it is about.

    Attributes:
        job: Has the head counts and goals that the user's job comes to.
        table: The scores, with the names of the people and the tasks.
        pool: The table as it was read.
        files: Any other files that were read.
    """

    job: Job
    table: ScoreTable
    pool: Pool
    files: tuple[Path, ...] = ()


def table_of(job: Job) -> Path:
    """The file that has a job's scores."""
    if job.file is None:
        raise InputError("This project has no table yet.")
    return job.file


def hints_of(job: Job) -> Hints:
    """How a job's table is to be read."""
    reading = {each.name: getattr(job, each.name) for each in declarations(ReadingSettings)}
    with located(place_of(job)) if job.project_file else nullcontext():
        return Hints(
            **reading,
            needs_scores=job.kind != "group",
            prefers_choices=job.kind == "assign",
            keep_unscored=job.everyone or job.kind != "pick",
            in_project=bool(job.project_file and job.tasks),
            not_sheet=job.task_sheet if job.task_table in (None, job.file) else None,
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


def pool_for(job: Job, read: Read) -> Pool:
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


def score_table(job: Job, pool: Pool) -> ScoreTable:
    """A pool's scores, checked, and with the names that the job has for its tasks."""
    # A project spells its tasks as it likes, and a bare table's are spelt as in its headers.
    if job.project_file and job.tasks:
        names = [name.strip() for name in job.tasks]
    else:
        names = list(pool.table.tasks)
    with located(place_of(job)):
        scores = checked_scores(pool.scores)
        tasks = task_names(names, len(names))
        source = SheetSource(pool.sheet, pool.table)
        return ScoreTable(scores, pool.candidates, tasks, pool.better, source=source)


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


def place_of(job: Job) -> Place:
    """Where a mistaken setting is said to be."""
    return Place(str(job.project_file or job.shown_as or job.file), is_in_settings=True)
