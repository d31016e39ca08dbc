"""The commented project file that `trgam init` writes for a table."""

import json
import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import fields, replace
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.common.wording import listed
from trgam_core.model.problem import Problem
from trgam_core.model.values.task import Range, Task
from trgam_core.projects.bare import TableOptions, pool_problem, table_problem
from trgam_core.projects.pool import Pool
from trgam_core.projects.summary import summarize
from trgam_core.tables.hints import Hints

_ENDING = """
# Rules go here, one [[rule]] for each. `trgam plugins` lists them and their options.
# [[rule]]
# use = "require"
# who = [{someone}]

# [pipeline]
# time_limit = 60  # seconds, after which the best team so far is given
"""


class Starter(NamedTuple):
    """A project file's text, and what to tell the user of how it came from the table."""

    text: str
    remarks: list[str]


def starter_project(
    table_path: str | PathLike[str],
    destination: str | PathLike[str],
    options: TableOptions | None = None,
) -> Starter:
    """A project file for this table, to be saved as `destination`, which solves as it stands."""
    path, options = Path(table_path), options or TableOptions()
    problem, pool = table_problem(path, options)
    staffed = _staffed_tasks(problem)
    notes = list(problem.notes)
    if left_out := [task.name for k, task in enumerate(problem.tasks) if k not in staffed]:
        notes.append(f"Commented out, as too few people can lead them too: {listed(left_out)}.")
    by_default = options.helpers == options.helps == 1
    if by_default and not _can_all_help(problem, staffed):
        options = replace(options, helpers=(0, 1), helps=(0, 1))
        problem = pool_problem(pool, path, options)
        notes.append("Helping is optional in this project, as some task may find no helper.")

    summary = list(summarize(pool, options))
    lines = [_comment(line.partition(" To choose")[0]) for line in summary]
    lines += _candidates(_relative(path, Path(destination)), pool, options)
    lines += _team(problem)
    for index, task in enumerate(problem.tasks):
        section = list(_task(task, problem.tasks[0].lead_helps, explain=index == 0))
        if index not in staffed:
            section = [
                "# Too few people are able to lead this task as well:",
                *map(_comment, section),
            ]
        lines += ["", *section]
    text = "\n".join(lines) + "\n" + _ENDING.format(someone=_toml(problem.candidates.names[0]))
    return Starter(text, [*summary, *(f"Note: {note}" for note in notes)])


def _staffed_tasks(problem: Problem) -> dict[int, list[int]]:
    """As many of the tasks as can have leads at once, each with people who could be its leads."""
    from scipy.optimize import linear_sum_assignment

    places = np.repeat(np.arange(len(problem.tasks)), [task.leads for task in problem.tasks])
    able = ~np.isnan(problem.scores)
    # A task never needs more of its able people than the team has places.
    people = np.unique(np.concatenate([np.flatnonzero(task)[: len(places)] for task in able.T]))
    worth = able[np.ix_(people, places)] * np.linspace(2, 1, len(places))  # earlier tasks first
    leads: dict[int, list[int]] = {}
    for person, place in zip(*linear_sum_assignment(worth, maximize=True), strict=True):
        if worth[person, place]:
            leads.setdefault(int(places[place]), []).append(int(people[person]))
    staffed = {k: found for k, found in leads.items() if len(found) == problem.tasks[k].leads}
    return staffed or {0: []}


def _can_all_help(problem: Problem, staffed: dict[int, list[int]]) -> bool:
    """Whether these leads prove that a team exists in which each helps with one other task."""
    from scipy.optimize import linear_sum_assignment

    if any(len(leads) != 1 for leads in staffed.values()):
        return False
    scores: Floats = problem.scores[np.ix_([leads[0] for leads in staffed.values()], list(staffed))]
    able = ~np.isnan(scores) & ~np.eye(len(staffed), dtype=bool)
    return bool(able[linear_sum_assignment(able, maximize=True)].all())


def _relative(table: Path, destination: Path) -> str:
    try:
        return Path(os.path.relpath(table.resolve(), destination.parent.resolve())).as_posix()
    except ValueError:  # on another drive
        return table.resolve().as_posix()


def _candidates(file: str, pool: Pool, options: TableOptions) -> Iterator[str]:
    yield from ("", "[candidates]", f"file = {_toml(file)}  # relative to this file")
    table, defaults = pool.table, Hints()
    settings = {field.name: getattr(options, field.name) for field in fields(Hints)}
    del settings["keep_unscored"]  # which is no key of a project file
    # What was found is written down, so that the file keeps its meaning as the table changes.
    settings["sheet"], settings["orientation"] = table.grid.sheet, table.orientation
    if len(table.name_columns) == 1:
        settings["name"] = table.labels.get(table.name_columns[0])
    for key, value in settings.items():
        if key == "blank":
            yield f'blank = {_toml(value)}  # a blank score means "unable", or "zero"'
        elif value and value != getattr(defaults, key):
            yield f"{key} = {_toml(value)}"


def _team(problem: Problem) -> Iterator[str]:
    yield from ("", "[team]")
    yield f"lead_share = {_toml(problem.lead_share)}  # a member's energy for the task they lead"
    helps = _toml(problem.tasks[0].lead_helps)
    yield f"helps = {helps}  # other tasks that each member helps with: a count or [min, max]"


def _task(task: Task, helps: Range, explain: bool) -> Iterator[str]:
    yield "[[task]]"
    settings: list[tuple[str, Any, str]] = [
        ("name", task.name, "the header of its scores"),
        ("weight", task.weight, "its importance, relative to the other tasks"),
        ("leads", task.leads, "how many members lead it"),
        ("helpers", task.helpers, "how many members help with it: a count or [min, max]"),
    ]
    if task.lead_helps != helps:
        settings.append(("lead_helps", task.lead_helps, "overrides helps for its leads"))
    for key, value, meaning in settings:
        yield f"{key} = {_toml(value)}" + (f"  # {meaning}" if explain else "")


def _toml(value: Any) -> str:
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, Range) and value.min == value.max:
        return str(value.min)
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{_toml(k)} = {_toml(v)}" for k, v in value.items()) + " }"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_toml, value))}]"
    return repr(float(value)).removesuffix(".0")


def _comment(text: str) -> str:
    return "# " + re.sub(r"[\0-\x1f\x7f]", " ", text)
