"""Splitting a bare table into even teams, with the counts that were not given fitted to it."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from trgam_core.common.errors import InputError
from trgam_core.common.wording import counted, listed
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.values.task import Range
from trgam_core.projects.bare import TableOptions, pool_problem, table_pool, table_project
from trgam_core.projects.fitting import fit_counts
from trgam_core.projects.fitting.settings import count_options, differing
from trgam_core.projects.loading import is_project_file
from trgam_core.projects.project import Project


def split_table(path: Path, given: Mapping[str, Any]) -> Project:
    """The project that splits a table into even teams.

    `given` has the fields of `TableOptions` that the user chose. They are kept even if no team
    exists with them.
    """
    if is_project_file(path):
        raise InputError(
            f"{path} is a project file, and only a table can be split. Run `trgam solve` on it, "
            "or write one for a split with `trgam init TABLE --teams N`."
        )
    options = TableOptions(**{**given, "everyone": True})
    pool = table_pool(path, options)
    asked = pool_problem(pool, path, options)
    even = even_split(asked, given)
    # A size alone is a rough one, and a list of shares may have had to grow.
    binding = given.keys() - {"lead_share"} - ({"size"} if _is_rough(asked, even, given) else set())
    changes = differing(count_options(asked), count_options(even))
    fitted: dict[str, Any] = {"everyone": True}
    fitted |= {key: value for key, value in changes.items() if key not in binding}
    project = table_project(pool, path, replace(options, **fitted))
    problem = replace(project.problem, notes=(*project.problem.notes, described(project.problem)))
    return replace(project, problem=problem, fitted=fitted)


def even_split(asked: Problem, given: Collection[str]) -> Problem:
    """The split with fitted counts. A number of teams that was given goes before a size."""
    shape = replace(asked.shape, size=None) if "teams" in given else asked.shape
    even = fit_counts(replace(asked, shape=shape), "split", keep=given)
    if even is None:
        raise InputError("No head counts were found that split this table. Try fewer teams.")
    goal = asked.shape.goal if "goal" in given else even.shape.goal
    return replace(even, shape=replace(even.shape, goal=goal))


def described(problem: Problem) -> str:
    """The head counts in words."""
    shape, tasks = problem.shape, problem.tasks
    people = counted(instance_of(problem).scored, "person", "people")
    size = f" of {shape.size}" if shape.size else ""
    leads = _some({task.lead_count for task in tasks}, "lead")
    helpers = _some({task.helpers for task in tasks}, "helper")
    helps = _some({task.lead_helps for task in tasks}, "task")
    return (
        f"The head counts are for {people} in {counted(len(shape.teams), 'team')}{size}. "
        f"In a team, each task has {listed([leads, helpers])}, and each member leads "
        f"{_some({shape.leads_each}, 'task')} and helps with {helps}."
    )


def _is_rough(asked: Problem, even: Problem, given: Collection[str]) -> bool:
    """Whether the even sizes may stand in for the size that was given."""
    size, sizes = asked.shape.size, even.shape.size
    return "teams" not in given or bool(size and sizes and all(map(size.admits, sizes)))


def _some(ranges: set[Range], noun: str) -> str:
    hull = Range(min(ends.min for ends in ranges), max(ends.max for ends in ranges))
    return f"{hull if hull.max else 'no'} {noun}{'s' * (hull != (1, 1))}"
