"""Turning the arguments of `Problem.from_scores` about tasks and teams into checked values."""

import math
from collections.abc import Iterator, Mapping, Sequence
from numbers import Real
from typing import Any, get_args

import numpy as np

from trgam_core.common.errors import InputError, located
from trgam_core.common.lookup import position
from trgam_core.common.wording import counted, fold, listed
from trgam_core.model.values.columns import cell_text
from trgam_core.model.values.shape import Goal, Shape
from trgam_core.model.values.task import Range, Task

# What a task gets when a dict does not name it.
_DEFAULTS = {"weights": 1, "leads": 1, "helpers": 1, "helps": 1, "optional": False}
_MOST_TEAMS = 10_000


def team_shape(
    leads_each: Any, helps: Any, size: Any, everyone: Any, teams: Any, goal: Any
) -> Shape:
    each = _range("leads_each", leads_each)
    if isinstance(helps, list | Mapping) or getattr(helps, "shape", ()) != ():
        if not each.min:
            raise InputError(
                "`helps` must be one count or range where a member may lead nothing. Use "
                "`lead_helps` for the leads of each task. In Python a range is a tuple: (1, 2)."
            )
        helps = 1
    members = None if size is None else _range("size", size)
    if members and not members.max:
        raise InputError(f"size is {size!r}. A team has at least one member.")
    return Shape(
        each,
        _range("helps", helps),
        members,
        _truth("everyone", everyone),
        _team_names(teams),
        one_of("goal", goal, get_args(Goal)),
    )


def task_list(names: Sequence[str], shape: Shape, **settings: Any) -> tuple[Task, ...]:
    spread = {key: _per_task(key, value, names) for key, value in settings.items()}
    tasks = tuple(
        _task(name, shape, **{key: values[index] for key, values in spread.items()})
        for index, name in enumerate(names)
    )
    if not any(task.weight for task in tasks):
        raise InputError("Every weight is 0. Give at least one task a weight above 0.")
    weighted = {team for task in tasks if task.weight for team in task.teams}
    if idle := [name for team, name in enumerate(shape.teams) if team not in weighted]:
        raise InputError(f"The team {idle[0]!r} has no task with a weight above 0. Give it one.")
    return tasks


def doubts(leads: Any, task_count: int) -> Iterator[str]:
    is_pair = type(leads) is tuple and len(leads) == task_count == 2 and all(map(_is_count, leads))
    if is_pair and leads[0] < leads[1]:
        yield (
            f"leads={leads} was read as one count for each of the two tasks. "
            f"For a range in both, pass [{leads}, {leads}]."
        )


def shares(lead_share: Any) -> float | tuple[float, ...]:
    several = isinstance(lead_share, list | tuple | np.ndarray)
    values = list(lead_share) if several else [lead_share]
    if not values or not all(_is_number(value) and 0 <= value <= 1 for value in values):
        raise InputError(
            f"lead_share is {lead_share!r}. It must be a number from 0 to 1, such as 0.7, "
            "or a list with one for each load from 1 up."
        )
    return tuple(map(float, values)) if several else float(lead_share)


def one_of(key: str, value: Any, choices: Sequence[str]) -> Any:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{key} is {value!r}. The choices are {listed(map(repr, choices))}.")
    return value


def _task(name: str, shape: Shape, weights: Any, lead_helps: Any, **given: Any) -> Task:
    if not _is_number(weights) or weights < 0:
        raise InputError(f"The weight of {name!r} is {weights!r}. It must be a number, 0 or more.")
    loads = _range("helps", given["helps"])
    return Task(
        name,
        float(weights),
        lead_count=_range(f"leads of {name!r}", given["leads"]),
        helpers=_range(f"helpers of {name!r}", given["helpers"]),
        lead_helps=loads if lead_helps is None else _range(f"lead_helps of {name!r}", lead_helps),
        optional=_truth(f"optional of {name!r}", given["optional"]),
        teams=_teams_with(name, given["task_teams"], shape.teams),
    )


def _team_names(teams: Any) -> tuple[str, ...]:
    if _is_count(teams) and 1 <= teams <= _MOST_TEAMS:
        return tuple(str(number) for number in range(1, int(teams) + 1))
    names = tuple(map(cell_text, teams)) if isinstance(teams, list | tuple) else ()
    if not names or not all(names) or len(set(map(fold, names))) < len(names):
        raise InputError(
            f"The teams are {teams!r}. Give their number, from 1 to {_MOST_TEAMS:,}, "
            "or a list of different names."
        )
    return names


def _teams_with(task: str, given: Any, teams: Sequence[str]) -> tuple[int, ...]:
    if given is None:
        return tuple(range(len(teams)))
    with located(f"The teams of {task!r}"):
        if not (names := given if isinstance(given, list | tuple) else [given]):
            raise InputError("the list is empty. Name at least one team.")
        return tuple(sorted({position(cell_text(name), teams, "team") for name in names}))


def _range(what: str, value: Any) -> Range:
    ends = tuple(value) if isinstance(value, tuple | list) else (value, value)
    if len(ends) != 2 or not all(map(_is_count, ends)) or not 0 <= ends[0] <= ends[1]:
        raise InputError(
            f"{what} is {value!r}. It must be a whole number, 0 or more, "
            "or a range of two with the smaller first."
        )
    return Range(int(ends[0]), int(ends[1]))


def _truth(what: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{what} is {value!r}. It must be True or False.")
    return bool(value)


def _per_task(key: str, value: Any, names: Sequence[str]) -> Sequence[Any]:
    if isinstance(value, Mapping):
        with located(f"`{key}`"):
            given = {position(cell_text(task), names, "task"): each for task, each in value.items()}
        if len(given) < len(value):
            raise InputError(f"`{key}` names one task twice.")
        return [given.get(index, _DEFAULTS.get(key)) for index in range(len(names))]
    if hasattr(value, "tolist"):
        value = value.tolist()
    # A tuple is a range, but weights have none, and leads take one count for each task if they can.
    if isinstance(value, tuple) and not isinstance(value, Range):
        is_range = key.endswith(("helps", "helpers")) or (
            key == "leads" and len(value) == 2 != len(names)
        )
        value = value if is_range else list(value)
    if not isinstance(value, list):
        return [value] * len(names)
    if len(value) != len(names):
        hint = " In Python a range is a tuple: (1, 2)." * key.endswith(("helps", "helpers"))
        entries = counted(len(value), "entry", "entries")
        raise InputError(f"{key} has {entries} for {counted(len(names), 'task')}.{hint}")
    return value


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


def _is_count(value: Any) -> bool:
    return _is_number(value) and value == int(value)
