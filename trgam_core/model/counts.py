"""From a job's settings about tasks and teams to checked values."""

import math
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np

from trgam_core.common.errors import InputError, located
from trgam_core.common.lookup import position
from trgam_core.common.messages import Message, Setting
from trgam_core.common.wording import counted, fold, listed
from trgam_core.model.job import Job
from trgam_core.model.score_table import ScoreTable
from trgam_core.model.values.columns import cell_text
from trgam_core.model.values.shape import Goal, Shape
from trgam_core.model.values.task import Range, Task

_MOST_TEAMS = 10_000
_DEFAULTS = Job()


def team_shape(job: Job, measure: Goal) -> Shape:
    """The counts that hold for each member or team, and the teams' names and measure."""
    leads_each = as_range("leads_each", job.leads_each)
    helps = job.helps
    if isinstance(helps, list | Mapping):
        if leads_each.min == 0:
            raise InputError(
                Message(
                    Setting("helps", "team"),
                    " must be one count or range where a member may lead nothing. Use "
                    "`lead_helps` for the leads of each task. In Python a range is a tuple: "
                    "(1, 2).",
                )
            )
        # Everyone leads, so only each task's own count matters.
        helps = _DEFAULTS.helps

    size = None if job.size is None else as_range("size", job.size)
    if size and size.max == 0:
        raise InputError(f"size is {job.size!r}. A team has at least one member.")
    return Shape(
        leads_each=leads_each,
        helps=as_range("helps", helps),
        size=size,
        everyone=_truth("everyone", job.everyone),
        teams=team_names(1 if job.teams is None else job.teams),
        goal=measure,
    )


def task_list(job: Job, table: ScoreTable, shape: Shape) -> tuple[Task, ...]:
    """The table's tasks, each with its own weight and counts."""
    names = table.tasks
    weights = for_each_task(job, "weights", names)
    leads = for_each_task(job, "leads", names)
    helpers = for_each_task(job, "helpers", names)
    optional = for_each_task(job, "optional", names)
    helps = for_each_task(job, "helps", names)
    lead_helps = for_each_task(job, "lead_helps", names)
    teams = for_each_task(job, "task_teams", names)

    tasks = []
    for index, name in enumerate(names):
        loads = as_range("helps", helps[index])
        if lead_helps[index] is not None:
            loads = as_range(f"lead_helps of {name!r}", lead_helps[index])
        task = Task(
            name,
            weight=_weight(name, weights[index]),
            lead_count=as_range(f"leads of {name!r}", leads[index]),
            helpers=as_range(f"helpers of {name!r}", helpers[index]),
            lead_helps=loads,
            optional=_truth(f"optional of {name!r}", optional[index]),
            teams=_teams_with(name, teams[index], shape.teams),
            _row=table.task_rows[index] if table.task_rows else {},
        )
        tasks.append(task)
    _check_each_team_has_weight(tasks, shape)
    return tuple(tasks)


def lead_shares(job: Job) -> float | tuple[float, ...]:
    """The lead share: one number, or one for each load."""
    given: Any = job.lead_share
    is_by_load = isinstance(given, list | tuple | np.ndarray)
    shares = list(given) if is_by_load else [given]
    if not shares or not all(_is_number(share) and 0 <= share <= 1 for share in shares):
        raise InputError(
            f"lead_share is {given!r}. It must be a number from 0 to 1, such as 0.7, "
            "or a list with one for each load from 1 up."
        )
    return tuple(map(float, shares)) if is_by_load else float(given)


def one_of(name: str, value: Any, choices: Sequence[str]) -> Any:
    """The value of the setting `name`, if it is one of the choices."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} is {value!r}. The choices are {listed(map(repr, choices))}.")
    return value


def is_count(value: Any) -> bool:
    """Whether this is a whole number, though perhaps a float such as 2.0."""
    return _is_number(value) and value == int(value)


def for_each_task(job: Job, setting: str, names: Sequence[str]) -> Sequence[Any]:
    """A setting's value for each task, from one value, a list, or a mapping by name."""
    value = getattr(job, setting)
    if isinstance(value, Mapping):
        return _by_name(setting, value, names)
    if not isinstance(value, list):
        return [value] * len(names)
    if len(value) != len(names):
        entries = counted(len(value), "entry", "entries")
        message = f"{setting} has {entries} for {counted(len(names), 'task')}."
        if setting in ("helps", "helpers", "lead_helps"):
            message += " In Python a range is a tuple: (1, 2)."
        raise InputError(message)
    return value


def _by_name(setting: str, values: Mapping[Any, Any], names: Sequence[str]) -> list[Any]:
    by_index = {}
    with located(f"`{setting}`"):
        for task, value in values.items():
            by_index[position(cell_text(task), names, "task")] = value
    if len(by_index) < len(values):
        raise InputError(f"`{setting}` names one task twice.")
    default = getattr(_DEFAULTS, setting)
    return [by_index.get(index, default) for index in range(len(names))]


def _check_each_team_has_weight(tasks: Sequence[Task], shape: Shape) -> None:
    """A team's weights are scaled to sum to 1, so they must not all be 0."""
    weighted_teams = {team for task in tasks if task.weight for team in task.teams}
    if not weighted_teams:
        raise InputError("Every weight is 0. Give at least one task a weight above 0.")
    for team, name in enumerate(shape.teams):
        if team not in weighted_teams:
            raise InputError(f"The team {name!r} has no task with a weight above 0. Give it one.")


def team_names(teams: Any) -> tuple[str, ...]:
    """The names that were given or, for a number of teams, "1", "2" and so on."""
    if is_count(teams) and 1 <= teams <= _MOST_TEAMS:
        return tuple(str(number) for number in range(1, int(teams) + 1))
    names = tuple(map(cell_text, teams)) if isinstance(teams, list | tuple) else ()
    has_repeats = len(set(map(fold, names))) < len(names)
    if not names or "" in names or has_repeats:
        raise InputError(
            f"The teams are {teams!r}. Give their number, from 1 to {_MOST_TEAMS:,}, "
            "or a list of different names."
        )
    return names


def _teams_with(task: str, given: Any, teams: Sequence[str]) -> tuple[int, ...]:
    """The positions of the teams that have the task: those named, or else all."""
    if given is None:
        return tuple(range(len(teams)))
    names = given if isinstance(given, list | tuple) else [given]
    with located(f"The teams of {task!r}"):
        if not names:
            raise InputError("the list is empty. Name at least one team.")
        positions = {position(cell_text(name), teams, "team") for name in names}
    return tuple(sorted(positions))


def _weight(task: str, value: Any) -> float:
    if not _is_number(value) or value < 0:
        raise InputError(f"The weight of {task!r} is {value!r}. It must be a number, 0 or more.")
    return float(value)


def as_range(what: str, value: Any) -> Range:
    """A count or a pair of counts as a range. An error calls the value `what`."""
    ends = tuple(value) if isinstance(value, tuple | list) else (value, value)
    is_pair = len(ends) == 2 and all(map(is_count, ends))
    if not is_pair or not 0 <= ends[0] <= ends[1]:
        raise InputError(
            f"{what} is {value!r}. It must be a whole number, 0 or more, "
            "or a range of two with the smaller first."
        )
    return Range(int(ends[0]), int(ends[1]))


def _truth(what: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{what} is {value!r}. It must be True or False.")
    return bool(value)


def _is_number(value: Any) -> bool:
    if type(value) is int and abs(value) < 2**63:  # asking for `Real` is slow
        return True
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)
