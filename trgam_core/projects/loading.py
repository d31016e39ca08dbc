"""From a project file to its problem and its pipeline."""

import os.path
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.common.errors import InputError, PluginError, located
from trgam_core.common.wording import listed
from trgam_core.extending.options import build
from trgam_core.extending.registry import installed
from trgam_core.model.problem import Problem, add_default_pipeline_note
from trgam_core.projects.bare import TableOptions, load_table, table_problem
from trgam_core.projects.pool import Pool, read_pool
from trgam_core.projects.project import Project
from trgam_core.projects.project_file import read_project_file, table_path
from trgam_core.projects.rule_sections import rules_in, switched_off_note
from trgam_core.projects.schema import PipelineSection, ProjectFile, StrategyTable
from trgam_core.solving.pipeline import Pipeline
from trgam_core.tables.hints import Hints

Read = Callable[[Path, Sequence[str] | None, Hints], Pool]


def load_problem(path: str | PathLike[str]) -> Problem:
    """Read a problem from a project file (`.toml`), or from a bare table with every default.

    Raises:
        InputError: A file is missing, mistaken or ambiguous. The message says what to do.
    """
    path = Path(path)
    if not is_project_file(path):
        return table_problem(path, TableOptions())[0]
    project, notes = read_project_file(path)
    problem = _problem(path, project, notes)
    default = PipelineSection()
    if settings := listed(key for key, value in project.pipeline if value != getattr(default, key)):
        add_default_pipeline_note(
            problem,
            f"The default pipeline was used, without the {settings} under [pipeline] in {path}. "
            "`load_pipeline` reads those settings.",
        )
    return problem


def load_pipeline(path: str | PathLike[str]) -> Pipeline:
    """Read the `[pipeline]` of a project file. A bare table has the default pipeline."""
    path = Path(path)
    return _pipeline(path, read_project_file(path)[0]) if is_project_file(path) else Pipeline()


def load_project(path: str | PathLike[str]) -> Project:
    """Read all of a project file, or a bare table with every default."""
    path = Path(path)
    if not is_project_file(path):
        return load_table(path)
    return _project(path, *read_project_file(path))


def project_from(
    settings: ProjectFile, folder: Path, name: str = "project.toml", read: Read = read_pool
) -> Project:
    """What these settings would load as, if they were saved in `folder` under `name`.

    Whoever loads many settings for one table can pass a `read` that remembers its pools.
    """
    return _project(folder / name, settings, [], read)


def is_project_file(path: str | PathLike[str]) -> bool:
    """Whether this is a project file and not a bare table. Notepad may have added ".txt"."""
    return Path(path).name.lower().endswith((".toml", ".toml.txt"))


def _project(
    path: Path, settings: ProjectFile, notes: list[str], read: Read = read_pool
) -> Project:
    pipeline = _pipeline(path, settings)
    files = path, table_path(path, settings.candidates.file)
    return Project(_problem(path, settings, notes, read), pipeline, files, settings=settings)


def _problem(path: Path, project: ProjectFile, notes: list[str], read: Read = read_pool) -> Problem:
    rules = list(rules_in(project, path))
    tasks = project.task
    recipes = [task.skills or {task.name: 1.0} for task in tasks]
    skills = list(dict.fromkeys(skill for recipe in recipes for skill in recipe))
    with located(path):
        hints = Hints(
            **project.candidates.model_dump(exclude={"file"}),
            in_project=True,
            keep_unscored=project.team.everyone,
        )
    table = table_path(path, project.candidates.file)
    # A wrong path is a mistake in the project file; any other is the table's.
    with nullcontext() if os.path.lexists(table) else located(f"{path}, [candidates] file"):
        pool = read(table, skills, hints)
    if any(task.skills for task in tasks) or len(skills) < len(tasks):
        pool = pool.rescored(_weighted_sums(pool.scores, skills, recipes))
    with located(path):
        return pool.problem(
            tasks=[task.name.strip() for task in tasks],
            weights=[task.weight for task in tasks],
            leads=[task.leads for task in tasks],
            helpers=[task.helpers for task in tasks],
            helps=project.team.helps,
            lead_helps=[task.lead_helps for task in tasks],
            lead_share=project.team.lead_share,
            optional=[task.optional for task in tasks],
            leads_each=project.team.leads_each,
            size=project.team.size,
            everyone=project.team.everyone,
            teams=project.team.names or project.team.count or 1,
            task_teams=[task.teams for task in tasks],
            goal=project.team.goal,
            rules=rules,
            notes=[*notes, *switched_off_note(project)],
        )


def _weighted_sums(scores: Floats, skills: list[str], recipes: list[dict[str, float]]) -> Floats:
    """Each task's scores. Whoever lacks a skill that counts towards a task cannot do it."""
    column = {skill: index for index, skill in enumerate(skills)}
    sums = np.zeros((len(recipes), len(scores)))
    with np.errstate(over="ignore"):  # the model refuses a score that is too large
        for total, recipe in zip(sums, recipes, strict=True):
            for skill, factor in recipe.items():
                if factor:
                    total += factor * scores[:, column[skill]]
    return sums.T


def _pipeline(path: Path, project: ProjectFile) -> Pipeline:
    section, place = project.pipeline, f"{path}, [pipeline]"
    search = _strategy("search", section.search, place, "search")
    solver = _strategy("solver", section.solver, place, "solver") if section.solver else None
    refiners = _strategies("refiner", section.refiners, place)
    cases = None if section.cases is None else _strategies("case", section.cases, place)
    with located(place):
        return Pipeline(
            search,
            solver=solver,
            refiners=refiners,
            cases=cases,
            time_limit=section.time_limit,
            seed=section.seed,
        )


def _strategies(kind: str, tables: list[StrategyTable], place: str) -> list[Any]:
    return [
        _strategy(kind, table, place, f"{kind}s number {number}")
        for number, table in enumerate(tables, 1)
    ]


def _strategy(kind: str, table: StrategyTable, place: str, key: str) -> Any:
    """What `Pipeline` takes for a strategy: an object if it has options, and else its name."""
    with located(place):
        implementation = installed().find(kind, table.use)
    try:
        strategy = build(kind, implementation, table.model_extra or {})
    except (InputError, PluginError) as error:
        raise type(error)(f"{place} {key}: {error}") from error.__cause__
    return strategy if table.model_extra else table.use
