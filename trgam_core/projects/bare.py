"""From a bare table, with no project file, to a problem."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

from trgam_core.common.errors import located
from trgam_core.common.messages import Advice
from trgam_core.model.problem import Count, Problem
from trgam_core.model.values.shape import Goal
from trgam_core.projects.pool import Pool, read_pool
from trgam_core.projects.project import Project
from trgam_core.projects.reading_settings import InspectCommand
from trgam_core.projects.readings.description import describe
from trgam_core.solving.pipeline import Pipeline
from trgam_core.tables.hints import Hints


@dataclass(frozen=True, kw_only=True)
class TableOptions(Hints):
    """How to read a bare table, and the team to pick from it. Each field is a flag's value.

    A list has one entry for each task, and a tuple is a range. `optional` is for all tasks, or
    names some.
    """

    tasks: Sequence[str] | None = None
    weights: float | Sequence[float] = 1
    leads: Count | list[Any] = 1
    helpers: Count | list[Any] = 1
    helps: Count | list[Any] = 1
    lead_share: float | Sequence[float] = 0.7
    leads_each: Count = 1
    size: Count | None = None
    everyone: bool = False
    optional: bool | Sequence[str] = False
    teams: int | Sequence[str] = 1
    goal: Goal = "total"


def load_table(path: str | PathLike[str], options: TableOptions | None = None) -> Project:
    """Read a bare table. The project's `summary` says what was made of it."""
    path, options = Path(path), options or TableOptions()
    return table_project(table_pool(path, options), path, options)


def table_project(pool: Pool, path: Path, options: TableOptions) -> Project:
    summary = tuple(summarize(pool, options))
    return Project(pool_problem(pool, path, options), Pipeline(), (path,), summary)


def summarize(pool: Pool, hints: Hints) -> Iterator[str]:
    """What was read and skipped, and the command that shows it cell by cell."""
    yield from describe(pool.table, hints)
    command = InspectCommand.of(pool.path, pool.settings, otherwise=" `trgam inspect`.")
    yield Advice("To see how each cell was read, run", command)


def table_problem(path: Path, options: TableOptions) -> tuple[Problem, Pool]:
    pool = table_pool(path, options)
    return pool_problem(pool, path, options), pool


def table_pool(path: Path, options: TableOptions) -> Pool:
    return read_pool(path, options.tasks or None, replace(options, keep_unscored=options.everyone))


def pool_problem(pool: Pool, path: Path, options: TableOptions) -> Problem:
    tasks, leads, optional = pool.table.tasks, options.leads, options.optional
    with located(path):
        return pool.problem(
            tasks=tasks,
            weights=options.weights,
            # With two tasks, `from_scores` would read a lone range as a count for each.
            leads=[leads] * len(tasks) if isinstance(leads, tuple) else leads,
            helpers=options.helpers,
            optional=optional if isinstance(optional, bool) else dict.fromkeys(optional, True),
            helps=options.helps,
            lead_share=options.lead_share,
            leads_each=options.leads_each,
            size=options.size,
            everyone=options.everyone,
            teams=options.teams,
            goal=options.goal,
        )
