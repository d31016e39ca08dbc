"""From a bare table, with no project file, to a problem."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from trgam_core.common.errors import located
from trgam_core.model.problem import Count, Problem
from trgam_core.projects.pool import Pool, read_pool
from trgam_core.projects.project import Project
from trgam_core.projects.summary import summarize
from trgam_core.solving.pipeline import Pipeline
from trgam_core.tables.hints import Hints


@dataclass(frozen=True, kw_only=True)
class TableOptions(Hints):
    """How to read a bare table. Messages name these flags, so the command line needs them all.

    A list has one entry for each task, and a tuple is a range.

    Attributes:
        tasks: `--tasks A,B`: the headers of the scores. Default: every column of scores.
        name: `--name HEADER`: the header of the names.
        weights: `--weights 3,2`.
        leads: `--leads 1`.
        helpers: `--helpers 1` or `1-2`.
        helps: `--helps 1` or `1-2`.
        lead_share: `--lead-share 0.7`, or one for each load.
        sheet: `--sheet NAME`: the sheet of a workbook.
        orientation: `--orientation rows|columns|long`: where the people are.
        score: `--score HEADER`: the header of the scores in a long table.
        skip: `--skip NAME`, repeatable: a row that is not a person.
        levels: `--levels "Novice=1,Expert=5"`: the scores that words stand for.
        blank: `--blank unable|zero`: what a blank score means, or the number that it counts as.
        encoding: `--encoding NAME`, such as cp1250.
        separator: `--separator CHARACTER`, or `tab`.
        decimal: `--decimal "."` or `","`: the decimal mark.
    """

    tasks: Sequence[str] | None = None
    weights: float | Sequence[float] = 1
    leads: int | Sequence[int] = 1
    helpers: Count | list[Any] = 1
    helps: Count | list[Any] = 1
    lead_share: float | Sequence[float] = 0.7


def load_table(path: str | PathLike[str], options: TableOptions | None = None) -> Project:
    """Read a bare table. The project's `summary` says what was made of it."""
    path, options = Path(path), options or TableOptions()
    problem, pool = table_problem(path, options)
    return Project(problem, Pipeline(), (path,), tuple(summarize(pool, options)))


def table_problem(path: Path, options: TableOptions) -> tuple[Problem, Pool]:
    pool = read_pool(path, options.tasks or None, options)
    return pool_problem(pool, path, options), pool


def pool_problem(pool: Pool, path: Path, options: TableOptions) -> Problem:
    with located(path):
        return pool.problem(
            tasks=pool.table.tasks,
            weights=options.weights,
            leads=options.leads,
            helpers=options.helpers,
            helps=options.helps,
            lead_share=options.lead_share,
        )
